# 3.5.5.1 a: a balise ends the session with the old RBC, which has no name.
kind: scenario
name: handover-balise-ends-unnamed-session
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, speed: 72 km/h, authority: 6 km}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {to: 1300 m}
  - balise_group: {NID_C: 1, NID_BG: 21, balises: [{packets: [{NID_PACKET: 42, Q_DIR: both, Q_RBC: terminate, NID_C: 1, NID_RBC: 1, NID_RADIO: "4901", Q_SLEEPSESSION: 0}]}, {packets: []}]}
  - expect: {stored: {sessions: [1/2]}, sent: [156]}
