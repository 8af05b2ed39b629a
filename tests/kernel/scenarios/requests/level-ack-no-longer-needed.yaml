# 5.10.4.4: NTC to level 1 is acknowledged, but level 0 to level 1 is not. The request ends when the driver
# selects level 0.
kind: scenario
name: level-ack-no-longer-needed
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: NTC}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 500 m
    levels:
    - {M_LEVELTR: L1, L_ACKLEVELTR: 600 m}
- expect:
    acknowledgements: [level]
- driver: {level: L0}
- expect:
    level: L0
    acknowledgements: []
