# 3.5.3.5.2, 3.17.2.8 b: past the border, a balise names another RBC than the one that does not answer.
kind: scenario
name: handover-unfinished-then-third-rbc
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
rbc: {id: 1/3, version: "1.1"}
steps:
  - rbc: {1/2: disconnected}
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 505 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {to: 600 m}
  - balise_group: {NID_C: 1, NID_BG: 21, balises: [{packets: [{NID_PACKET: 42, Q_DIR: both, Q_RBC: establish, NID_C: 1, NID_RBC: 3, NID_RADIO: "4903", Q_SLEEPSESSION: 0}]}, {packets: []}]}
  - expect: {version: "1.1", stored: {supervising_rbc: 1/3, rbc: 1/3}}
