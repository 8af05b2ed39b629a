# 5.10.3.15.4 of SRS 3.6.0: the driver returns to level 2, and the session is kept.
kind: scenario
name: level-selected-and-taken-back
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: SB}
steps:
  - driver: [{level: L1}, {level: L2}]
  - wait: 70 s
  - expect: {always: {session: true}}
