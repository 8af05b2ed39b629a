# 5.9.2.4: the brake for an unacknowledged OS ends when the driver acknowledges, not when he enters the level
# again.
kind: scenario
name: mode-ack-survives-level-entry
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
    - {D_MAMODE: 0 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 500 m, L_ACKMAMODE: 0 m, Q_MAMODE: 0}
- {wait: 6 s}
- driver: {level: L2}
- expect:
    mode: OS
    service_brake: true
    acknowledgements: [mode]
- {driver: acknowledge}
- expect: {service_brake: false}
