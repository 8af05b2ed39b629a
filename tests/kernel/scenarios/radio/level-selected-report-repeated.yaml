# 5.10.3.15.4 of SRS 3.6.0: no order to terminate follows the report of a level that the driver chose.
kind: scenario
name: level-selected-report-repeated
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 3005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - driver: {level: L0}
  - expect: {sent: [{NID_MESSAGE: 136, to: 1/1, M_LEVEL: 0, M_MODE: 4}]}
  - wait: 59 s
  - expect: {not: {sent: [156]}}
  - wait: 2 s
  - {expect: {sent: [{NID_MESSAGE: 156, to: 1/1}, {NID_MESSAGE: 156, to: 1/2}], session: false}, when: {train.srs: 3.6.0}}
  - {expect: {stored: {sessions: [1/1, 1/2]}}, when: {train.srs: 3.4.0}}
