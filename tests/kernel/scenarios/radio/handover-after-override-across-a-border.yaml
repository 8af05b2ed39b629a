# 4.10, 3.5.3.5.2: Override across the border leaves the old session open; it must not block the next handover.
kind: scenario
name: handover-after-override-across-a-border
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - drive: {speed: 20 km/h, to: 1050 m}
  - drive: 0 km/h
  - driver: override
  - packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 6005 m}, {NID_PACKET: 21, Q_DIR: nominal, gradients: [{D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 0 ‰}, {D_GRADIENT: 20000 m, Q_GDIR: 1, G_A: end}]}, {NID_PACKET: 27, Q_DIR: nominal, speeds: [{D_STATIC: 0 m, V_STATIC: 120 km/h, Q_FRONT: 1}, {D_STATIC: 20000 m, V_STATIC: end, Q_FRONT: 1}]}, {NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 3005 m, NID_C: 1, NID_RBC: 3, NID_RADIO: "4903", Q_SLEEPSESSION: 0}]
  - drive: {speed: 72 km/h, to: 2900 m}
  - expect: {mode: FS, sent: [{NID_MESSAGE: 156, to: 1/1}, {NID_MESSAGE: 155, to: 1/3}], not: {sent: [{NID_MESSAGE: 156, to: 1/2}]}}
