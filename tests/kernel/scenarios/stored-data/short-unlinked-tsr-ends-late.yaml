# 3.6.4.7.1: a TSR from an unlinked group is supervised with that group's own confidence interval. This one
# ends when x - 17 - 0.05 (x - 5000) = 5600, at x = 5649.5 m, and the train may speed up.
kind: scenario
name: short-unlinked-tsr-ends-late
train: {base: passenger, length: 200 m, antenna: 0 m, odometry: subset-041}
start: {level: L1, mode: FS, speed: 40 km/h, line_speed: 160 km/h}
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
    - {NID_PACKET: 65, Q_DIR: nominal, NID_TSR: 1, D_TSR: 500 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 40 km/h}
steps:
- drive: {speed: 40 km/h, to: 5640 m}
- expect: {ceiling_speed: 40 km/h}
- drive: {speed: 40 km/h, to: 5670 m}
- expect: {ceiling_speed: 160 km/h}
- drive: {speed: 80 km/h, to: 6000 m}
- expect: {position: 6000 m, service_brake: false, emergency_brake: false}
