# 4.8.3 [1]: the area waits for level 1. Packet 143 is from the unit, though the RBC is still in session.
kind: scenario
name: infill-area-buffered-in-level-2
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - balise_group: {NID_C: 1, NID_BG: 20, balises: [{packets: [{NID_PACKET: 41, Q_DIR: nominal, D_LEVELTR: 500 m, levels: [{M_LEVELTR: L1, L_ACKLEVELTR: 0 m}]}, {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3000 m}, {NID_PACKET: 21, Q_DIR: nominal, gradients: [{D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 0 ‰}, {D_GRADIENT: 20000 m, Q_GDIR: 1, G_A: end}]}, {NID_PACKET: 27, Q_DIR: nominal, speeds: [{D_STATIC: 0 m, V_STATIC: 120 km/h, Q_FRONT: 1}, {D_STATIC: 20000 m, V_STATIC: end, Q_FRONT: 1}]}, {NID_PACKET: 5, Q_DIR: nominal, links: [{D_LINK: 2000 m, NID_BG: 30, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 5 m}]}, {NID_PACKET: 133, Q_DIR: nominal, Q_RIU: establish, NID_C: 1, NID_RIU: 5, NID_RADIO: "4905", D_INFILL: 300 m, NID_C_BG: 1, NID_BG: 30}]}, {packets: []}]}
  - drive: {to: 450 m}
  - expect: {not: {sent: [155]}}
  - drive: {to: 600 m, acknowledge: true}
  - expect: {sent: [{NID_MESSAGE: 153, to: 1/5}]}
  - radio: {NID_MESSAGE: 37, packets: [{NID_PACKET: 136, Q_DIR: nominal, NID_BG: 30}, {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3000 m}]}
  - expect: {end_of_authority: 4995 m}
  - radio: {NID_MESSAGE: 24, packets: [{NID_PACKET: 143, Q_DIR: both, Q_RIU: establish, NID_C: 1, NID_RIU: 6, NID_RADIO: "4906"}]}
  - expect: {packets: [{NID_PACKET: 143, outcome: accepted}]}
