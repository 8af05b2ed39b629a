# 3.5.3.8 b: the accepting RBC has X=3.
kind: scenario
name: handover-to-version-3
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
rbc: {id: 1/2, version: "3.0"}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - expect: {sent: [{NID_MESSAGE: 154, to: 1/2}, {NID_MESSAGE: 156, to: 1/2}], messages: [Trackside not compatible], not: {sent: [{NID_MESSAGE: 156, to: 1/1}, {NID_MESSAGE: 129, to: 1/2}]}}
  - drive: {to: 900 m}
  - expect: {not: {sent: [155]}, mode: FS}
  - drive: {to: 1100 m}
  - expect: {version: ["2.0", "2.1"], stored: {supervising_rbc: 1/1}}
