# 3.6.4.7.1, 3.13.10.2.7: an LOA from an unlinked group is passed with the min safe antenna by that group, 544 m after
# it. The train runs towards falling positions.
kind: scenario
name: unlinked-authority-trips-by-its-own-interval
train: {base: passenger, length: 200 m, antenna: 0 m, odometry: subset-041}
start:
  level: L1
  mode: FS
  line_speed: 160 km/h
  facing: falling
  lrbg: {NID_C: 1, NID_BG: 1, orientation: reverse}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: -5000 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    Q_LINK: 0
    balises: 2
    packets:
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 60 km/h, T_LOA: infinite, L_ENDSECTION: 500 m}
  orientation: reverse
steps:
- drive: {speed: 30 km/h, to: -5535 m}
- expect: {mode: FS}
- drive: {speed: 30 km/h, to: -5560 m}
- expect: {mode: TR}
