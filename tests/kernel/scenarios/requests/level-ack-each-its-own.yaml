# 5.10.4.1: the answer for level 0 does not count for the announced level NTC, which is asked for next and
# brakes in its turn.
kind: scenario
name: level-ack-each-its-own
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 36 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: now
    levels:
    - {M_LEVELTR: L0, L_ACKLEVELTR: 0 m}
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 100 m
    levels:
    - {M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 200 m}
- expect:
    acknowledgements: [level]
    symbols: [LE07]
- {driver: acknowledge}
- expect:
    acknowledgements: [level]
    symbols: [LE09]
- drive: {to: 145 m}
- expect: {level: NTC, service_brake: false}
- {wait: 1 s}
- expect: {service_brake: true}
- {driver: acknowledge}
- expect:
    service_brake: false
    acknowledgements: []
