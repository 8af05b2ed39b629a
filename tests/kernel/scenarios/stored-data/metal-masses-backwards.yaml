# 3.7.3.1 f, 3.6.3.1.3: running backwards in SH, a new metal mass replaces only what lies beyond ITS start in
# the running direction. The nearer one from -300 m to -350 m stays and excuses the alarm.
kind: scenario
name: metal-masses-backwards
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: SH}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: -100 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets:
    - NID_PACKET: 67
      Q_DIR: reverse
      conditions:
      - {D_TRACKCOND: 200 m, L_TRACKCOND: 50 m}
- at: -200 m
  balise_group:
    NID_C: 1
    NID_BG: 3
    balises: 2
    packets:
    - NID_PACKET: 67
      Q_DIR: reverse
      conditions:
      - {D_TRACKCOND: 300 m, L_TRACKCOND: 50 m}
steps:
- drive: {speed: 10 km/h, to: -310 m, direction: reverse}
- signal: {metal_alarm: true}
- drive: {speed: 10 km/h, to: -320 m, direction: reverse}
- expect: {mode: SH}
