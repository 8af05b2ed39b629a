# 3.16.3.3: each session has its own sequence of time stamps.
kind: scenario
name: handover-time-stamps-per-session
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - wait: 20 s
  - radio: {NID_MESSAGE: 24}
  - {radio: {NID_MESSAGE: 3, T_TRAIN: 10 s, packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 8005 m}]}, from: 1/2, keep_stamp: true}
  - {radio: {NID_MESSAGE: 3, T_TRAIN: 9 s, packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 9005 m}]}, from: 1/2, keep_stamp: true}
  - expect: {sent: [{NID_MESSAGE: 136, to: 1/2, M_ERROR: 4}]}
  - drive: {to: 1100 m}
  - expect: {end_of_authority: 8000 m}
