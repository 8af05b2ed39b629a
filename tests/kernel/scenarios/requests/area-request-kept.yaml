# 5.7.3.3, 5.9.3.4, 5.19.3.4: a request outlasts the end of the area that the train is in, a repeated profile
# and a higher speed, and can then be answered.
kind: scenario
name: area-request-kept
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS}
matrix:
  train.srs: [3.4.0, 3.6.0]
  cases:
  - {first: OS, second: LS}
  - {first: LS, second: OS}
  - {first: LS, second: SH}
steps:
- packets: &authority
  - {NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3 km}
  - NID_PACKET: 80
    Q_DIR: both
    modes:
    - {D_MAMODE: 0 m, M_MAMODE: $first, V_MAMODE: 40 km/h, L_MAMODE: 300 m, L_ACKMAMODE: 0 m, Q_MAMODE: 0}
    - {D_MAMODE: 900 m, M_MAMODE: $second, V_MAMODE: 20 km/h, L_MAMODE: 500 m, L_ACKMAMODE: 700 m, Q_MAMODE: 0}
- {driver: acknowledge}
- drive: {speed: 15 km/h, to: 220 m}
- drive: {speed: 30 km/h, to: 330 m}
- packets: *authority
- expect:
    mode: FS
    acknowledgements: [mode]
- {driver: acknowledge}
- expect:
    mode: $second
    acknowledgements: []
