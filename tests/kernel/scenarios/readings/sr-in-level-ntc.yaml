# 4.4.11.2.1: SR is not used in level NTC.
kind: scenario
name: sr-in-level-ntc
start: {level: L2, mode: PT, position: 5 m}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- radio: {NID_MESSAGE: 6}
- radio:
    NID_MESSAGE: 24
    packets:
    - NID_PACKET: 41
      Q_DIR: both
      D_LEVELTR: 2 m
      levels:
      - {M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 0 m}
- {driver: override}
- expect:
    level: NTC
    mode: SN
