# 3.6.3.1.3, 3.16.2.5.1: two of three balises are read, so the orientation is known to be nominal. Packet 145
# is for reverse, and the train is braked for the lost balise.
kind: scenario
name: packet-145-other-direction
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 40 km/h, line_speed: 160 km/h}
track:
- at: 200 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    Q_LINK: 0
    balises:
    - packets:
      - {NID_PACKET: 145, Q_DIR: reverse}
    - packets:
      - {NID_PACKET: 65, Q_DIR: nominal, NID_TSR: 1, D_TSR: 400 m, L_TSR: 50 m, Q_FRONT: front, V_TSR: 20 km/h}
    - packets:
      - {NID_PACKET: 145, Q_DIR: reverse}
  missing: [1]
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- drive: {speed: 40 km/h, to: 230 m}
- expect: {service_brake: true}
