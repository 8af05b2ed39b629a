# 5.9.2.4, A.3.5.1: a repeated profile neither ends the request for the OS that was entered, nor restarts its
# 5 s.
kind: scenario
name: profile-repeated-unanswered
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- packets: &authority
  - {NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3 km}
  - NID_PACKET: 80
    Q_DIR: both
    modes:
    - {D_MAMODE: 0 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 500 m, L_ACKMAMODE: 0 m, Q_MAMODE: 0}
- {wait: 3 s}
- packets: *authority
- {wait: 2.5 s}
- expect:
    mode: OS
    service_brake: true
    acknowledgements: [mode]
