# 5.15.1.5: the second order comes while the first session is open.
kind: scenario
name: handover-twice-in-a-row
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h, national_values: {T_NVCONTACT: 20 s, M_NVCONTACT: 0}}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {to: 1050 m}
  - {packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 2005 m, NID_C: 1, NID_RBC: 3, NID_RADIO: "4903", Q_SLEEPSESSION: 0}], from: 1/2}
  - drive: {to: 1300 m}
  - {packets: [{NID_PACKET: 42, Q_DIR: both, Q_RBC: terminate, NID_C: 1, NID_RBC: 1, NID_RADIO: "4901", Q_SLEEPSESSION: 0}], from: 1/1}
  - drive: {to: 1400 m}
  - expect: {sent: [{NID_MESSAGE: 156, to: 1/1}, {NID_MESSAGE: 155, to: 1/3}, {NID_MESSAGE: 129, to: 1/3}], not: {sent: [{NID_MESSAGE: 156, to: 1/2}]}}
  - {packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 8005 m}], from: 1/3}
  - drive: {to: 2050 m}
  - expect: {mode: FS, end_of_authority: 8000 m, sent: [{NID_MESSAGE: 136, to: 1/2}, {NID_MESSAGE: 136, to: 1/3}]}
  - drive: {to: 4000 m}
  - expect: {sent: [{NID_MESSAGE: 156, to: 1/2}], not: {sent: [{NID_MESSAGE: 156, to: 1/3}]}}
