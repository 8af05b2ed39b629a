# 3.18.4.2.5: until the border the driver may select from the table in force and from the announced one, and
# beyond it only from the latter.
kind: scenario
name: level-table-from-the-border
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
    - {M_LEVELTR: L1, L_ACKLEVELTR: 0 m}
- packets:
  - NID_PACKET: 41
    Q_DIR: both
    D_LEVELTR: 100 m
    levels:
    - {M_LEVELTR: L0, L_ACKLEVELTR: 100 m}
- driver: {level: NTC}
- expect: {level: L1}
- drive: {speed: 20 km/h, to: 110 m, acknowledge: true}
- {drive: 0 km/h}
- driver: {level: L1}
- expect:
    level: L0
    stored:
      supported_levels: [L0]
