# 4.6.3 [6]: the RBC may grant Shunting after an authority has taken the train from SR to FS.
kind: scenario
name: shunting-answer-after-mode-change
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: SR}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- {rbc: silent}
- {driver: shunting}
- packets:
  - {NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3 km}
  - NID_PACKET: 27
    Q_DIR: both
    segments:
    - {D_STATIC: 0 m, V_STATIC: 160 km/h, Q_FRONT: 1}
    - {D_STATIC: 20 km, V_STATIC: end, Q_FRONT: 1}
  - NID_PACKET: 21
    Q_DIR: both
    gradients:
    - {D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 0 ‰}
    - {D_GRADIENT: 20 km, Q_GDIR: 1, G_A: end}
- expect: {mode: FS}
- radio: {NID_MESSAGE: 28}
- expect: {mode: SH}
