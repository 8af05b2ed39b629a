# 5.10.4.2: the 5 s count from the unacknowledged transition, whatever order comes in between.
kind: scenario
name: level-ack-time-runs-on
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 36 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  next: [now, 700 m]
steps:
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: now
    levels:
    - {M_LEVELTR: L0, L_ACKLEVELTR: 0 m}
- {wait: 3 s}
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 500 m
    levels:
    - {M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 600 m}
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: $next
    levels:
    - {M_LEVELTR: L0, L_ACKLEVELTR: 0 m}
- expect: {service_brake: false}
- {wait: 2.5 s}
- expect: {service_brake: true}
- {driver: acknowledge}
- expect:
    service_brake: false
    acknowledgements: []
