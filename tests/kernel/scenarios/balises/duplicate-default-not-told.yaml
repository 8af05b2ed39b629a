# 3.16.2.4.8.1 ignores only the other information of a duplicate that holds packet 254. The TSR of the sound
# twin is used, and the driver is told (3.16.2.4.9).
kind: scenario
name: duplicate-default-not-told
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 40 km/h, line_speed: 160 km/h}
track:
- at: 200 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - M_DUP: 1
      packets:
      - {NID_PACKET: 65, Q_DIR: nominal, NID_TSR: 1, D_TSR: 400 m, L_TSR: 50 m, Q_FRONT: front, V_TSR: 60 km/h}
    - M_DUP: 2
      packets:
      - {NID_PACKET: 254, Q_DIR: both}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- drive: {speed: 40 km/h, to: 210 m}
- expect:
    stored:
      tsrs:
      - {speed: 60 km/h}
    messages: [Trackside malfunction]
