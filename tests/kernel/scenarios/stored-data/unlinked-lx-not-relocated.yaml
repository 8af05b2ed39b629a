# 3.6.4.3 b, 3.6.4.7: linking does not include an unlinked group, so its level crossing stays 600 m from it.
kind: scenario
name: unlinked-lx-not-relocated
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 40 km/h, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 400 m
  balise_group:
    NID_C: 1
    NID_BG: 7
    Q_LINK: 0
    balises: 2
    packets:
    - {NID_PACKET: 88, Q_DIR: nominal, NID_LX: 1, D_LX: 600 m, L_LX: 20 m, Q_LXSTATUS: not-protected, V_LX: 20 km/h}
- at: 540 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - packets: []
    - packets: []
steps:
- packets:
  - NID_PACKET: 5
    Q_DIR: nominal
    links:
    - {D_LINK: 500 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 30 m}
- drive: {speed: 40 km/h, to: 600 m}
- expect: {lrbg: 1/2, end_of_authority: 1000 m}
