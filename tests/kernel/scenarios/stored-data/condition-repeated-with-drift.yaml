# 3.7.3.1 g, A.3.5.1: a linked and an unlinked group repeat a powerless section, which the drift of the odometry moves
# a little. It is indicated once.
kind: scenario
name: condition-repeated-with-drift
train: {base: passenger, length: 200 m, antenna: 0 m, odometry: subset-041}
start:
  level: L1
  mode: FS
  line_speed: 160 km/h
  facing: falling
  lrbg: {NID_C: 1, NID_BG: 1, orientation: reverse}
matrix:
  train.srs: [3.4.0, 3.6.0]
  odometry_drift: [-3 %, 3 %]
track:
- at: -500 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets:
    - NID_PACKET: 68
      Q_DIR: nominal
      Q_TRACKINIT: 'no'
      conditions:
      - {D_TRACKCOND: 0 m, L_TRACKCOND: 500 m, M_TRACKCOND: 3}
  orientation: reverse
- at: -800 m
  balise_group:
    NID_C: 1
    NID_BG: 3
    Q_LINK: 0
    balises: 2
    packets:
    - NID_PACKET: 68
      Q_DIR: nominal
      Q_TRACKINIT: 'no'
      conditions:
      - {D_TRACKCOND: 0 m, L_TRACKCOND: 200 m, M_TRACKCOND: 3}
  orientation: reverse
steps:
- balise_group:
    NID_C: 1
    NID_BG: 10
    balises: 2
    packets:
    - NID_PACKET: 68
      Q_DIR: nominal
      Q_TRACKINIT: 'no'
      conditions:
      - {D_TRACKCOND: 200 m, L_TRACKCOND: 800 m, M_TRACKCOND: 3}
  orientation: reverse
- drive: {speed: 60 km/h, to: -250 m}
- expect:
    symbols: [TC01]
- drive: {speed: 60 km/h, to: -980 m}
- expect:
    always:
      symbols: [TC01]
    never:
      symbols: [TC05, TC03]
