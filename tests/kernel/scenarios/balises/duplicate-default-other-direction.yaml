# 3.6.3.1.3, 3.16.2.4.8.2: default information for the other direction is ignored, so the last twin counts and
# nothing is shown.
kind: scenario
name: duplicate-default-other-direction
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 20 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 100 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - M_DUP: 1
      packets:
      - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 0 m, L_TSR: 1 km, Q_FRONT: 1, V_TSR: 30 km/h}
    - M_DUP: 2
      packets:
      - {NID_PACKET: 254, Q_DIR: reverse}
      - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 0 m, L_TSR: 1 km, Q_FRONT: 1, V_TSR: 60 km/h}
steps:
- drive: {to: 120 m}
- expect:
    permitted_speed: 60 km/h
    messages: []
