# 5.10.1.6: the request for an announcement goes with it, and an answer in advance holds for a repeated one.
kind: scenario
name: level-ack-order-replaced
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 100 m
    levels:
    - {M_LEVELTR: L0, L_ACKLEVELTR: 200 m}
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 100 m
    levels:
    - {M_LEVELTR: L1, L_ACKLEVELTR: 0 m}
- expect:
    acknowledgements: []
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 100 m
    levels:
    - {M_LEVELTR: L0, L_ACKLEVELTR: 200 m}
- {driver: acknowledge}
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 100 m
    levels:
    - {M_LEVELTR: L0, L_ACKLEVELTR: 200 m}
- drive: {speed: 36 km/h, to: 200 m}
- expect:
    level: L0
    acknowledgements: []
    service_brake: false
