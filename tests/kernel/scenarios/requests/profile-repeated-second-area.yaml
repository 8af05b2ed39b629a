# A.3.5.1: a repeated profile keeps an acknowledgement in advance, also if it still lists an area that the
# train has left.
kind: scenario
name: profile-repeated-second-area
start: {level: L2, mode: FS, position: 5 m}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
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
    - NID_PACKET: 80
      Q_DIR: nominal
      modes:
      - {D_MAMODE: 0 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 100 m, L_ACKMAMODE: 0 m, Q_MAMODE: EOA}
      - {D_MAMODE: 600 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 600 m, L_ACKMAMODE: 300 m, Q_MAMODE: EOA}
- {driver: acknowledge}
- drive: {speed: 20 km/h, to: 350 m}
- expect: {mode: FS}
- {driver: acknowledge}
- expect: {mode: OS}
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
    - NID_PACKET: 80
      Q_DIR: nominal
      modes:
      - {D_MAMODE: 0 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 100 m, L_ACKMAMODE: 0 m, Q_MAMODE: EOA}
      - {D_MAMODE: 600 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 600 m, L_ACKMAMODE: 300 m, Q_MAMODE: EOA}
- expect:
    mode: OS
    acknowledgements: []
