# 4.4.11.1.6.2: SR that the driver starts in level 1 has the national distance, not that of an authorisation
# which he never acknowledged.
kind: scenario
name: sr-authorisation-not-used
start: {level: L2, mode: SB, position: 5 m}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- {driver: start}
- radio:
    NID_MESSAGE: 2
    D_SR: 50 m
    packets:
    - NID_PACKET: 63
      Q_DIR: both
      groups: []
- driver: {level: L1}
- {driver: start}
- {driver: acknowledge}
- expect: {mode: SR}
- drive: {speed: 20 km/h, to: 200 m}
- expect: {mode: SR, position: 200 m}
