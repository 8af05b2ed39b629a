# 5.12.2, 3.15.1.3: change of cab beyond the border, and back over it.
kind: scenario
name: cab-change-and-back-over-the-border
matrix: {train.srs: [3.4.0, 3.6.0]}
train: {length: 200 m}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
track:
  - {at: 1000 m, balise_group: {NID_C: 1, NID_BG: 20, balises: [{packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 0 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}, {NID_PACKET: 131, Q_DIR: reverse, D_RBCTR: 0 m, NID_C: 1, NID_RBC: 1, NID_RADIO: "4901", Q_SLEEPSESSION: 0}]}, {packets: []}]}}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {speed: 30 km/h, to: 1500 m}
  - drive: 0 km/h
  - driver: [change-cab, driver-id, train-data, start]
  - expect: {sent: [{NID_MESSAGE: 157, to: 1/2}, {NID_MESSAGE: 132, to: 1/2}]}
  - radio: {NID_MESSAGE: 2, D_SR: infinite}
  - driver: acknowledge
  - drive: {speed: 30 km/h, to: 0 m}
  - expect: {mode: SR, stored: {supervising_rbc: 1/1}, sent: [{NID_MESSAGE: 129, to: 1/1}, {NID_MESSAGE: 156, to: 1/2}]}
