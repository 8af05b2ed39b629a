# 8.4.4.4.1, 8.5.3: a unit sends no emergency stop, and no level order in a general message.
kind: scenario
name: infill-unit-is-no-rbc
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L1, mode: FS, speed: 72 km/h, authority: 3 km, line_speed: 160 km/h, stored: [{NID_PACKET: 5, Q_DIR: nominal, links: [{D_LINK: 2005 m, NID_BG: 30, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 5 m}, {D_LINK: 2000 m, NID_BG: 31, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 5 m}]}]}
steps:
  - balise_group: {NID_C: 1, NID_BG: 19, Q_LINK: 0, balises: [{packets: [{NID_PACKET: 133, Q_DIR: nominal, Q_RIU: establish, NID_C: 1, NID_RIU: 5, NID_RADIO: "4905", D_INFILL: 0 m, NID_C_BG: 1, NID_BG: 30}]}, {packets: []}]}
  - {radio: {NID_MESSAGE: 16, NID_EM: 1}, from: 1/5}
  - {radio: {NID_MESSAGE: 24, packets: [{NID_PACKET: 41, Q_DIR: nominal, D_LEVELTR: now, levels: [{M_LEVELTR: L0, L_ACKLEVELTR: 0 m}]}]}, from: 1/5}
  - expect: {mode: FS, level: L1}
