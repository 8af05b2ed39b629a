# 4.8.1.6, 3.6.4.3 a: in a radio message linking is evaluated before any other location data. It says that the
# LRBG 1/2, measured at 1000 m, is 960 m from the reference 1/1. The border 2000 m from 1/1 is at 2040 m, as
# the TSR with the same distance is.
kind: scenario
name: level-order-before-linking
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 60 km/h, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 1000 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - packets: []
    - packets: []
steps:
- drive: {speed: 60 km/h, to: 1100 m}
- radio:
    NID_MESSAGE: 24
    NID_LRBG: 1/1
    packets:
    - NID_PACKET: 5
      Q_DIR: nominal
      links:
      - {D_LINK: 960 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
    - {NID_PACKET: 65, Q_DIR: nominal, NID_TSR: 1, D_TSR: 2000 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 80 km/h}
    - NID_PACKET: 41
      Q_DIR: nominal
      D_LEVELTR: 2000 m
      levels:
      - {M_LEVELTR: L1, L_ACKLEVELTR: 0 m}
- expect:
    stored:
      tsrs:
      - {from: 2040 m}
      level_order: {at: 2040 m}
