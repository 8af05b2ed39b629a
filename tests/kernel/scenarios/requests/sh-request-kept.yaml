# 5.7.3.3: once the request to acknowledge SH is shown, it is not taken back, even if the train accelerates
# and changes from OS to FS.
kind: scenario
name: sh-request-kept
start: {level: L2, mode: OS, position: 5 m}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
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
    - NID_PACKET: 80
      Q_DIR: nominal
      modes:
      - {D_MAMODE: 0 m, M_MAMODE: OS, V_MAMODE: 40 km/h, L_MAMODE: 300 m, L_ACKMAMODE: 0 m, Q_MAMODE: EOA}
      - {D_MAMODE: 900 m, M_MAMODE: SH, V_MAMODE: 20 km/h, L_MAMODE: 0 m, L_ACKMAMODE: 700 m, Q_MAMODE: EOA}
- drive: {speed: 15 km/h, to: 220 m}
- expect:
    acknowledgements: [mode]
- drive: {speed: 30 km/h, to: 330 m}
- expect:
    mode: FS
    acknowledgements: [mode]
