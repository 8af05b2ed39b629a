# 3.16.2.4.8.1, 3.16.2.4.9: whichever twin is met first, the sound one counts, the rest of the other does not,
# and the driver is told.
kind: scenario
name: duplicate-default-any-order
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 20 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  lies: [nominal, reverse]
track:
- at: 100 m
  orientation: $lies
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - M_DUP: 1
      packets:
      - {NID_PACKET: 254, Q_DIR: both}
      - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 2, D_TSR: 0 m, L_TSR: 1 km, Q_FRONT: 1, V_TSR: 30 km/h}
    - M_DUP: 2
      packets:
      - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 0 m, L_TSR: 1 km, Q_FRONT: 1, V_TSR: 60 km/h}
steps:
- drive: {to: 120 m}
- expect:
    permitted_speed: 60 km/h
    messages: [Trackside malfunction]
