# A.3.6.2.1: an LX speed restriction stays stored until 300 m behind the min safe rear end, for the case of a
# reverse movement. Back on the crossing, 30 km/h holds again, as a TSR does.
kind: scenario
name: lx-speed-lost-after-rolling-back
train: {base: passenger, length: 200 m, antenna: 0 m}
start:
  level: L1
  mode: FS
  speed: 20 km/h
  line_speed: 160 km/h
  national_values: {D_NVROLL: 200 m}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
- packets:
  - {NID_PACKET: 88, Q_DIR: nominal, NID_LX: 1, D_LX: 200 m, L_LX: 50 m, Q_LXSTATUS: not-protected, V_LX: 30 km/h}
- drive: {speed: 20 km/h, to: 230 m}
- expect: {ceiling_speed: 30 km/h}
- drive: {speed: 20 km/h, to: 270 m}
- drive: {speed: 0 km/h}
- expect: {ceiling_speed: 160 km/h}
- drive: {speed: 10 km/h, to: 230 m, direction: reverse}
- drive: {speed: 0 km/h}
- expect: {ceiling_speed: 30 km/h}
