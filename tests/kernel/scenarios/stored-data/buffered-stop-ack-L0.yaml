# 3.6.5.1.8, 4.8.5.8: an emergency stop from the transition buffer is acknowledged after the whole update, and
# its position report must not pair level 2 with the mode of the level that was left.
kind: scenario
name: buffered-stop-ack-L0
start: {level: L0, mode: UN, position: 5 m}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- balise_group:
    M_VERSION: '2.0'
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets:
    - {NID_PACKET: 42, Q_DIR: both, Q_RBC: establish, NID_C: 1, NID_RBC: 1, NID_RADIO: '123', Q_SLEEPSESSION: 1}
    - NID_PACKET: 41
      Q_DIR: both
      D_LEVELTR: 300 m
      levels:
      - {M_LEVELTR: L2, L_ACKLEVELTR: 0 m}
- radio:
    NID_MESSAGE: 3
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3000 m}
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
- radio: {NID_MESSAGE: 15, NID_EM: 1, D_REF: 0 m, Q_DIR: nominal, D_EMERGENCYSTOP: 2000 m}
- drive: {speed: 40 km/h, to: 310 m, acknowledge: true}
- expect:
    mode: FS
    level: L2
    end_of_authority: 2000 m
    sent:
    - {NID_MESSAGE: 147, Q_EMERGENCYSTOP: 0}
    not:
      sent:
      - {NID_MESSAGE: 147, M_LEVEL: 3, M_MODE: 4}
