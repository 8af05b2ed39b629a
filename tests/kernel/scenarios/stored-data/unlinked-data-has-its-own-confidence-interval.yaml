# 3.6.4.7.1: 5 km after the LRBG, the data of an unlinked group is supervised with 17 m and 5 % from that
# group. The max safe front end reaches 5500 m at x + 17 + 0.05 (x - 5000) = 5500, x = 5460 m, and the min
# safe one leaves 5600 m at 5649.5 m.
kind: scenario
name: unlinked-data-has-its-own-confidence-interval
train: {base: passenger, length: 200 m, antenna: 0 m, odometry: subset-041}
start: {level: L1, mode: FS, speed: 40 km/h, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
  - at: 5000 m
    balise_group:
      NID_C: 1
      NID_BG: 7
      Q_LINK: 0
      balises: 2
      packets:
        - NID_PACKET: 51
          Q_DIR: both
          segments:
            - {D_AXLELOAD: 500 m, L_AXLELOAD: 100 m, Q_FRONT: front, categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 50 km/h}]}
        - {NID_PACKET: 68, Q_DIR: both, conditions: [{D_TRACKCOND: 500 m, L_TRACKCOND: 100 m, M_TRACKCOND: 3}]}
        - {NID_PACKET: 71, Q_DIR: both, D_ADHESION: 500 m, L_ADHESION: 100 m, M_ADHESION: slippery}
steps:
  - drive: {speed: 40 km/h, to: 5455 m}
  - expect: {ceiling_speed: 160 km/h, not: {symbols: [TC01, ST02]}}
  - drive: {speed: 40 km/h, to: 5465 m}
  - expect: {ceiling_speed: 50 km/h, symbols: [TC01, ST02]}
  - drive: {speed: 40 km/h, to: 5645 m}
  - expect: {ceiling_speed: 50 km/h, symbols: [TC01]}
  - drive: {speed: 40 km/h, to: 5655 m}
  - expect: {ceiling_speed: 160 km/h, symbols: [TC05]}
