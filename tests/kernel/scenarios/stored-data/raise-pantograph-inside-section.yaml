# 5.18.2.5, 3.7.3.1 g, 3.12.1.5.2: a powerless section from 200 m to 1000 m is repeated by a group at 500 m.
# It still ends at 1000 m. "raise pantograph" (TC05) comes only there.
kind: scenario
name: raise-pantograph-inside-section
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 60 km/h, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 500 m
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
steps:
- packets:
  - NID_PACKET: 68
    Q_DIR: nominal
    Q_TRACKINIT: 'no'
    conditions:
    - {D_TRACKCOND: 200 m, L_TRACKCOND: 800 m, M_TRACKCOND: 3}
- drive: {speed: 60 km/h, to: 450 m}
- expect:
    symbols: [TC01]
- drive: {speed: 60 km/h, to: 560 m}
- expect:
    symbols: [TC01]
    not:
      symbols: [TC05, TC04]
