# 4.8.5.6: only the buffered part of the message of group 1/2 is evaluated at the border. Its TSR, which the
# RBC has revoked since, and its level order are not applied again.
kind: scenario
name: shortening-revives-no-revoked-tsr
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 30 km/h, authority: 5 km}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
  - at: 100 m
    balise_group:
      NID_C: 1
      NID_BG: 2
      balises: 2
      packets:
        - {NID_PACKET: 41, Q_DIR: both, D_LEVELTR: 400 m, levels: [{M_LEVELTR: L1, L_ACKLEVELTR: 0 m}]}
        - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 1000 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 60 km/h}
        - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 2000 m}
        - NID_PACKET: 27
          Q_DIR: both
          segments: [{D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: front}, {D_STATIC: 3000 m, V_STATIC: end, Q_FRONT: front}]
        - NID_PACKET: 21
          Q_DIR: both
          gradients: [{D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 1 ‰}, {D_GRADIENT: 3000 m, Q_GDIR: uphill, G_A: end}]
steps:
  - drive: {speed: 30 km/h, to: 150 m}
  - expect: {stored: {tsrs: true}}
  - radio:
      NID_MESSAGE: 24
      packets:
        - {NID_PACKET: 66, Q_DIR: both, NID_TSR: 1}
  - drive: {speed: 30 km/h, to: 600 m}
  - expect: {level: L1, mode: FS, end_of_authority: 2100 m, stored: {tsrs: false, level_order: false}}
