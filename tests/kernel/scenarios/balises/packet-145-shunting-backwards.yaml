# 3.6.3.1.3: in SH the direction in which the group is crossed counts, not the orientation of the train.
kind: scenario
name: packet-145-shunting-backwards
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: SH, speed: 20 km/h, direction: reverse}
matrix:
  train.srs: [3.4.0, 3.6.0]
  cases:
  - {for: nominal, brake: true}
  - {for: reverse, brake: false}
track:
- at: -100 m
  missing: [1]
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - packets:
      - {NID_PACKET: 145, Q_DIR: $for}
    - packets: []
    - packets:
      - {NID_PACKET: 145, Q_DIR: $for}
steps:
- drive: {to: -105 m}
- expect: {service_brake: $brake}
