# 3.17.2.8 c: a message 32 from the accepting RBC gives it its version.
kind: scenario
name: handover-version-by-message-32
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - radio: {NID_MESSAGE: 24, packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]}
  - {radio: {NID_MESSAGE: 32, M_VERSION: "1.1"}, from: 1/2}
  - expect: {version: ["2.0", "2.1"]}
  - {radio: {NID_MESSAGE: 8}, from: 1/2}
  - {radio: {NID_MESSAGE: 3, packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 8005 m}, {NID_PACKET: 21, Q_DIR: nominal, gradients: [{D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 0 ‰}, {D_GRADIENT: 20000 m, Q_GDIR: 1, G_A: end}]}, {NID_PACKET: 27, Q_DIR: nominal, speeds: [{D_STATIC: 0 m, V_STATIC: 120 km/h, Q_FRONT: 1}, {D_STATIC: 20000 m, V_STATIC: end, Q_FRONT: 1}]}]}, from: 1/2}
  - drive: {to: 1100 m}
  - expect: {version: "1.1", end_of_authority: 8000 m}
