# 3.15.1.3.5, 3.5.5.1 a: with no start.rbc, `from` names the old RBC, even after the border.
kind: scenario
name: handover-from-names-the-old-rbc
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - radio: {NID_MESSAGE: 24, packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]}
  - expect: {sent: [{NID_MESSAGE: 155, to: 1/2}]}
  - {radio: {NID_MESSAGE: 3, packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 8005 m}]}, from: 1/2}
  - expect: {end_of_authority: 6000 m}
  - drive: {to: 1500 m}
  - expect: {end_of_authority: 8000 m, sent: [{NID_MESSAGE: 136, to: 1/2}]}
  - {radio: {NID_MESSAGE: 24, packets: [{NID_PACKET: 42, Q_DIR: both, Q_RBC: terminate, NID_C: 1, NID_RBC: 1, NID_RADIO: "4901", Q_SLEEPSESSION: 0}]}, from: 1/1}
  - expect: {sent: [156], not: {sent: [{NID_MESSAGE: 156, to: 1/2}]}, session: true}
