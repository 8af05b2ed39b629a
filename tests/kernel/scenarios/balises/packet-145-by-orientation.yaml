# 3.6.3.1.3, 3.16.2.4.4.1 b, 3.16.2.5.1.1 b: packet 145 inhibits the brake only for its own direction, in a
# linked group as in an unlinked one.
kind: scenario
name: packet-145-by-orientation
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 20 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  linked: [0, 1]
  cases:
  - {lies: nominal, for: nominal, brake: false}
  - {lies: reverse, for: nominal, brake: true}
  - {lies: reverse, for: reverse, brake: false}
  - {lies: reverse, for: both, brake: false}
track:
- at: 100 m
  orientation: $lies
  missing: [1]
  balise_group:
    NID_C: 1
    NID_BG: 2
    Q_LINK: $linked
    balises:
    - packets:
      - {NID_PACKET: 145, Q_DIR: $for}
    - packets: []
    - packets:
      - {NID_PACKET: 145, Q_DIR: $for}
steps:
- drive: {to: 120 m}
- expect: {service_brake: $brake}
