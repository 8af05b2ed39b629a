# 5.10.4.3: selecting the announced level does not answer the request for the transition before.
kind: scenario
name: level-ack-survives-selection
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: now
    levels:
    - {M_LEVELTR: L0, L_ACKLEVELTR: 0 m}
- {wait: 6 s}
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 500 m
    levels:
    - {M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 600 m}
- driver: {level: NTC}
- expect:
    level: NTC
    service_brake: true
    acknowledgements: [level]
