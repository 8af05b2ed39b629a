# 3.5.3.4 f, 3.15.1.3.8.1 of SRS 3.6.0: the old RBC has yet to learn that the rear end has left.
kind: scenario
name: handover-old-rbc-called-again
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {speed: 20 km/h, to: 1050 m}
  - drive: 0 km/h
  - rbc: {1/1: disconnected}
  - wait: 320 s
  - expect: {not: {stored: {sessions: [1/1]}}}
  - rbc: answering
  - wait: 10 s
  - expect: {sent: [{NID_MESSAGE: 155, to: 1/1}], stored: {supervising_rbc: 1/2, rbc: 1/2, sessions: [1/1, 1/2]}, not: {sent: [156]}}
  - drive: {speed: 40 km/h, to: 2200 m}
  - expect: {sent: [{NID_MESSAGE: 156, to: 1/1}], not: {sent: [{NID_MESSAGE: 156, to: 1/2}]}}
