# 3.5.3.7 a, 3.17.2.8 a: a handover that never ended has no say in the next level 2 area.
kind: scenario
name: handover-unfinished-then-level-1
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
rbc: {id: 1/3, version: "1.1"}
steps:
  - rbc: {1/2: disconnected}
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 505 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {to: 600 m}
  - balise_group: {NID_C: 1, NID_BG: 20, balises: [{packets: [{NID_PACKET: 41, Q_DIR: nominal, D_LEVELTR: now, levels: [{M_LEVELTR: L1, L_ACKLEVELTR: 0 m}]}, {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 9000 m}, {NID_PACKET: 21, Q_DIR: nominal, gradients: [{D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 0 ‰}, {D_GRADIENT: 20000 m, Q_GDIR: 1, G_A: end}]}, {NID_PACKET: 27, Q_DIR: nominal, speeds: [{D_STATIC: 0 m, V_STATIC: 120 km/h, Q_FRONT: 1}, {D_STATIC: 20000 m, V_STATIC: end, Q_FRONT: 1}]}]}, {packets: []}]}
  - drive: {to: 2500 m, acknowledge: true}
  - balise_group: {NID_C: 1, NID_BG: 21, balises: [{packets: [{NID_PACKET: 42, Q_DIR: both, Q_RBC: establish, NID_C: 1, NID_RBC: 3, NID_RADIO: "4903", Q_SLEEPSESSION: 0}, {NID_PACKET: 41, Q_DIR: nominal, D_LEVELTR: 500 m, levels: [{M_LEVELTR: L2, L_ACKLEVELTR: 0 m}]}]}, {packets: []}]}
  - {packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 5000 m}], from: 1/3}
  - drive: {to: 3100 m}
  - expect: {level: L2, mode: FS, version: "1.1", stored: {supervising_rbc: 1/3}}
