# 3.12.4.3, 5.9.3.2: a request goes with its area. One that a new authority puts far ahead is asked for in its
# own acknowledgement area.
kind: scenario
name: area-request-starts-afresh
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
    - {D_MAMODE: 300 m, M_MAMODE: OS, V_MAMODE: 40 km/h, L_MAMODE: 100 m, L_ACKMAMODE: 300 m, Q_MAMODE: 0}
- expect:
    acknowledgements: [mode]
- packets:
  - {NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3 km}
  - NID_PACKET: 80
    Q_DIR: both
    modes:
    - {D_MAMODE: 1000 m, M_MAMODE: OS, V_MAMODE: 40 km/h, L_MAMODE: 100 m, L_ACKMAMODE: 300 m, Q_MAMODE: 0}
- expect:
    acknowledgements: []
- drive: {speed: 30 km/h, to: 710 m}
- expect:
    acknowledgements: [mode]
