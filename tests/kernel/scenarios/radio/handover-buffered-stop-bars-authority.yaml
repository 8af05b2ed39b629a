# 4.8.5.7, 4.8.2.1 c: a buffered stop bars the authority behind it, and a request to shorten is not buffered.
kind: scenario
name: handover-buffered-stop-bars-authority
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - {radio: {NID_MESSAGE: 15, NID_EM: 3, D_REF: 0 m, Q_DIR: nominal, D_EMERGENCYSTOP: 4005 m}, from: 1/2}
  - {packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 8005 m}], from: 1/2}
  - {radio: {NID_MESSAGE: 9, packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 5005 m}]}, from: 1/2}
  - expect: {not: {sent: [147, 137, 138]}}
  - drive: {to: 1020 m}
  - expect: {end_of_authority: 4000 m, sent: [{NID_MESSAGE: 147, to: 1/2}], not: {sent: [137, 138]}}
