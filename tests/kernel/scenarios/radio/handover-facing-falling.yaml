# 3.15.1.3: a handover towards falling positions.
kind: scenario
name: handover-facing-falling
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, facing: falling, position: 10 km, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
track:
  - {at: 9000 m, balise_group: {NID_C: 1, NID_BG: 20, balises: [{packets: [{NID_PACKET: 131, Q_DIR: reverse, D_RBCTR: 0 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}, {NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 0 m, NID_C: 1, NID_RBC: 1, NID_RADIO: "4901", Q_SLEEPSESSION: 0}]}, {packets: []}]}}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: both, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - {packets: [{NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 8005 m}], from: 1/2}
  - drive: {to: 9050 m}
  - expect: {end_of_authority: 4000 m, stored: {rbc_transition: {at: 9000 m}}}
  - drive: {to: 8900 m}
  - expect: {end_of_authority: 2000 m, stored: {supervising_rbc: 1/2}}
  - drive: {to: 7000 m}
  - expect: {sent: [{NID_MESSAGE: 156, to: 1/1}]}
