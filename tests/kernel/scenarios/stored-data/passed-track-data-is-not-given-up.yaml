# SRS 3.4.0 A.3.6.1.1: storage "occupied by trackside information no longer used ... shall be made available
# immediately". A.3.6.2.1 keeps TSRs and big metal masses for a fixed distance (300 m, A.3.1) in rear of the
# min safe rear end, and A.3.6.2.1.2 calls that "an unambiguous location". Both areas end at 350 m and the
# train is 100 m long, so they go with the front end at 762 m.
kind: scenario
name: Track data is given up 300 m behind the train
train: {base: passenger, length: 100 m, odometry: exact}
start:
  level: L1
  mode: FS
  position: 5 m
  stored:
    - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 16, D_TSR: 150 m, L_TSR: 200 m, Q_FRONT: 1, V_TSR: 50 km/h}
    - {NID_PACKET: 67, Q_DIR: both, conditions: [{D_TRACKCOND: 150 m, L_TRACKCOND: 200 m}]}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
  - drive: {speed: 40 km/h, to: 740 m}
  - expect: {stored: {tsrs: true, metal_masses: true}}
  - drive: {speed: 40 km/h, to: 800 m}
  - expect: {stored: {tsrs: false}}
  - expect: {stored: {metal_masses: false}}
