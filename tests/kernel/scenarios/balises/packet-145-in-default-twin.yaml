# 3.16.2.4.8.1: packet 145 is among the other information of a default twin, and is ignored.
kind: scenario
name: packet-145-in-default-twin
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 20 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 100 m
  missing: [2]
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - M_DUP: 1
      packets:
      - {NID_PACKET: 254, Q_DIR: both}
      - {NID_PACKET: 145, Q_DIR: both}
    - M_DUP: 2
      packets:
      - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 0 m, L_TSR: 1 km, Q_FRONT: 1, V_TSR: 60 km/h}
    - packets: []
steps:
- drive: {to: 120 m}
- expect: {service_brake: true}
