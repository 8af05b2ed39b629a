# A.3.5.1, 4.6.3 [73], [74]: an acknowledgement in advance outlasts any number of repetitions.
kind: scenario
name: profile-repeated-twice
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS}
matrix:
  train.srs: [3.4.0, 3.6.0]
  cases:
  - {first: OS, second: LS}
  - {first: LS, second: OS}
steps:
- packets: &authority
  - {NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3 km}
  - NID_PACKET: 80
    Q_DIR: both
    modes:
    - {D_MAMODE: 0 m, M_MAMODE: $first, V_MAMODE: 30 km/h, L_MAMODE: 600 m, L_ACKMAMODE: 0 m, Q_MAMODE: 0}
    - {D_MAMODE: 600 m, M_MAMODE: $second, V_MAMODE: 30 km/h, L_MAMODE: 600 m, L_ACKMAMODE: 300 m, Q_MAMODE: 0}
- {driver: acknowledge}
- drive: {speed: 20 km/h, to: 350 m}
- {driver: acknowledge}
- packets: *authority
- packets: *authority
- drive: {to: 400 m}
- packets: *authority
- expect:
    mode: $second
    acknowledgements: []
