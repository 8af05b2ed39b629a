# 3.6.4.7.1, 3.12.4.5: an OS area from an unlinked group starts at the max safe front end by that group, when x + 17 +
# 0.05 (x - 5000) = 5500, at 5460 m.
kind: scenario
name: unlinked-mode-profile-has-its-own-interval
train: {base: passenger, length: 200 m, antenna: 0 m, odometry: subset-041}
start: {level: L1, mode: FS, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 5000 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    Q_LINK: 0
    balises: 2
    packets:
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3000 m}
    - NID_PACKET: 80
      Q_DIR: nominal
      modes:
      - {D_MAMODE: 500 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 300 m, L_ACKMAMODE: 0 m, Q_MAMODE: EOA}
steps:
- drive: {speed: 20 km/h, to: 5450 m}
- expect: {mode: FS}
- drive: {speed: 20 km/h, to: 5470 m}
- expect: {mode: OS}
