# 5.7.3.2, 5.7.3.3: SH is asked for in its own acknowledgement area, although a second OS area lies before it.
kind: scenario
name: area-request-behind-another-area
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- packets:
  - {NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3 km}
  - NID_PACKET: 80
    Q_DIR: both
    modes:
    - {D_MAMODE: 0 m, M_MAMODE: OS, V_MAMODE: 40 km/h, L_MAMODE: 300 m, L_ACKMAMODE: 0 m, Q_MAMODE: 0}
    - {D_MAMODE: 700 m, M_MAMODE: OS, V_MAMODE: 40 km/h, L_MAMODE: 100 m, L_ACKMAMODE: 0 m, Q_MAMODE: 0}
    - {D_MAMODE: 200 m, M_MAMODE: SH, V_MAMODE: 20 km/h, L_MAMODE: 0 m, L_ACKMAMODE: 700 m, Q_MAMODE: 0}
- {driver: acknowledge}
- drive: {speed: 15 km/h, to: 220 m}
- drive: {speed: 30 km/h, to: 330 m}
- expect:
    mode: FS
    symbols: [MO02]
