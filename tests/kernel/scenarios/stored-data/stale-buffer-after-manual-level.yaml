# 4.8.5.5, 3.8.5.1 a: a buffered authority must not replace a newer one.
kind: scenario
name: stale-buffer-after-manual-level
start: {level: L1, mode: FS, position: 5 m}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- balise_group:
    M_VERSION: '2.0'
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets:
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 100 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
    - NID_PACKET: 21
      Q_DIR: nominal
      gradients:
      - {D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0 ‰}
      - {D_GRADIENT: 6000 m, Q_GDIR: uphill, G_A: end}
    - NID_PACKET: 27
      Q_DIR: nominal
      segments:
      - {D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: front}
      - {D_STATIC: 6000 m, V_STATIC: end, Q_FRONT: front}
    - {NID_PACKET: 42, Q_DIR: both, Q_RBC: establish, NID_C: 1, NID_RBC: 1, NID_RADIO: '123', Q_SLEEPSESSION: 1}
    - NID_PACKET: 41
      Q_DIR: both
      D_LEVELTR: 200 m
      levels:
      - {M_LEVELTR: L2, L_ACKLEVELTR: 0 m}
      - {M_LEVELTR: L3, L_ACKLEVELTR: 0 m}
- radio:
    NID_MESSAGE: 3
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 5000 m}
    - NID_PACKET: 21
      Q_DIR: nominal
      gradients:
      - {D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0 ‰}
      - {D_GRADIENT: 6000 m, Q_GDIR: uphill, G_A: end}
    - NID_PACKET: 27
      Q_DIR: nominal
      segments:
      - {D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: front}
      - {D_STATIC: 6000 m, V_STATIC: end, Q_FRONT: front}
- driver: {level: L3}
- radio:
    NID_MESSAGE: 3
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1500 m}
    - NID_PACKET: 21
      Q_DIR: nominal
      gradients:
      - {D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0 ‰}
      - {D_GRADIENT: 6000 m, Q_GDIR: uphill, G_A: end}
    - NID_PACKET: 27
      Q_DIR: nominal
      segments:
      - {D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: front}
      - {D_STATIC: 6000 m, V_STATIC: end, Q_FRONT: front}
- drive: {speed: 30 km/h, to: 220 m}
- expect: {end_of_authority: 1500 m}
