# 3.16.2.7.1.1 brakes for two consecutive announced groups that are not detected. Group 1/3 is read between
# the two that are missed, so there is no brake.
kind: scenario
name: missed-groups-not-consecutive
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 40 km/h, line_speed: 160 km/h}
track:
- at: 1000 m
  balise_group:
    NID_C: 1
    NID_BG: 3
    balises: 2
    packets:
    - NID_PACKET: 5
      Q_DIR: nominal
      links:
      - {D_LINK: 200 m, NID_BG: 4, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 5 m}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- packets:
  - NID_PACKET: 5
    Q_DIR: nominal
    links:
    - {D_LINK: 200 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 5 m}
- drive: {speed: 40 km/h, to: 1100 m}
- expect: {lrbg: 1/3, service_brake: false, emergency_brake: false}
- drive: {speed: 40 km/h, to: 1240 m}
- expect: {service_brake: false, emergency_brake: false}
