# 3.5.5.1 a: an order to terminate that names another RBC than its sender is for the old one, which has no name.
kind: scenario
name: handover-order-names-the-old-rbc
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS}
steps:
  - driver: [close-desk, open-desk, driver-id, train-data, start]
  - packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 6005 m}, {NID_PACKET: 21, Q_DIR: nominal, gradients: [{D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 0 ‰}, {D_GRADIENT: 20000 m, Q_GDIR: 1, G_A: end}]}, {NID_PACKET: 27, Q_DIR: nominal, speeds: [{D_STATIC: 0 m, V_STATIC: 120 km/h, Q_FRONT: 1}, {D_STATIC: 20000 m, V_STATIC: end, Q_FRONT: 1}]}, {NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {speed: 72 km/h, to: 1300 m}
  - packets: [{NID_PACKET: 42, Q_DIR: both, Q_RBC: terminate, NID_C: 1, NID_RBC: 1, NID_RADIO: "4901", Q_SLEEPSESSION: 0}]
  - expect: {stored: {sessions: [1/2]}, sent: [156]}
