# 5.15.1.5, 3.5.5.1 e: the train is ordered back to the first RBC while it still waits to be let go by it.
kind: scenario
name: handover-there-and-back
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {to: 1300 m}
  - {packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 3005 m, NID_C: 1, NID_RBC: 1, NID_RADIO: "4901", Q_SLEEPSESSION: 0}], from: 1/2}
  - drive: {to: 2900 m}
  - {packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 8005 m}], from: 1/1}
  - drive: {to: 3100 m}
  - expect: {end_of_authority: 8000 m, stored: {supervising_rbc: 1/1}}
  - drive: {to: 5000 m}
  - expect: {stored: {sessions: [1/1]}, not: {stored: {sessions: [1/2]}}}
