# 3.16.2.7.1.1: a group with a lost balise has been detected, so the groups missed before and after it are not
# consecutive.
kind: scenario
name: missed-groups-faulty-between
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 36 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 400 m
  missing: [1]
  balise_group:
    NID_C: 1
    NID_BG: 3
    balises:
    - packets: []
    - packets: []
steps:
- packets:
  - NID_PACKET: 5
    Q_DIR: both
    links:
    - {D_LINK: 200 m, NID_BG: 2, Q_LINKORIENTATION: 1, Q_LINKREACTION: 2, Q_LOCACC: 2 m}
    - {D_LINK: 200 m, NID_BG: 3, Q_LINKORIENTATION: 1, Q_LINKREACTION: 2, Q_LOCACC: 2 m}
    - {D_LINK: 200 m, NID_BG: 4, Q_LINKORIENTATION: 1, Q_LINKREACTION: 2, Q_LOCACC: 2 m}
- drive: {to: 700 m}
- expect: {position: 700 m, service_brake: false}
