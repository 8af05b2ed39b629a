# 4.8.5.6 b, A.3.4: the second buffered authority is shorter and cuts the profiles, so the third has none and is
# rejected.
kind: scenario
name: buffered-shortening-cuts-the-profiles
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- balise_group:
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets:
    - {NID_PACKET: 42, Q_DIR: both, Q_RBC: establish, NID_C: 1, NID_RBC: 1, NID_RADIO: '123', Q_SLEEPSESSION: 1}
    - NID_PACKET: 41
      Q_DIR: nominal
      D_LEVELTR: 300 m
      levels:
      - {M_LEVELTR: L2, L_ACKLEVELTR: 0 m}
- radio:
    NID_MESSAGE: 3
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3000 m}
    - NID_PACKET: 27
      Q_DIR: nominal
      segments:
      - {D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: front}
      - {D_STATIC: 6000 m, V_STATIC: end, Q_FRONT: front}
    - NID_PACKET: 21
      Q_DIR: nominal
      gradients:
      - {D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0 ‰}
      - {D_GRADIENT: 6000 m, Q_GDIR: uphill, G_A: end}
- radio:
    NID_MESSAGE: 3
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
- radio:
    NID_MESSAGE: 3
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 2000 m}
- drive: {speed: 40 km/h, to: 320 m}
- expect: {level: L2, end_of_authority: 1000 m}
