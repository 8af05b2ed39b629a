# 4.4.11.2.1: SR is not used in level 0.
kind: scenario
name: sr-in-level-0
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
      - {M_LEVELTR: L0, L_ACKLEVELTR: 0 m}
- {driver: override}
- expect:
    level: L0
    mode: UN
