# 3.16.2.7.1.1: new linking by radio, or an unlinked group in between, does not make two missed groups any
# less consecutive.
kind: scenario
name: missed-groups-across-linking
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 36 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 300 m
  balise_group:
    NID_C: 1
    NID_BG: 3
    Q_LINK: 0
    balises:
    - packets: []
    - packets: []
steps:
- packets:
  - NID_PACKET: 5
    Q_DIR: both
    links:
    - {D_LINK: 200 m, NID_BG: 2, Q_LINKORIENTATION: 1, Q_LINKREACTION: 2, Q_LOCACC: 2 m}
- drive: {to: 400 m}
- packets:
  - NID_PACKET: 5
    Q_DIR: both
    links:
    - {D_LINK: 600 m, NID_BG: 4, Q_LINKORIENTATION: 1, Q_LINKREACTION: 2, Q_LOCACC: 2 m}
- drive: {to: 590 m}
- expect: {service_brake: false}
- drive: {to: 620 m}
- expect: {service_brake: true}
