# 3.6.3.1.3.1: "If the train position is unknown, data received from any transmission medium valid for one
# direction only shall be rejected". An unlinked group does not make it known.
kind: scenario
name: unknown-position-directional
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: SR, speed: 20 km/h, lrbg: unknown}
track:
- at: 100 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    Q_LINK: 0
    balises: 2
    packets:
    - {NID_PACKET: 65, Q_DIR: nominal, NID_TSR: 1, D_TSR: 200 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 10 km/h}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- drive: {speed: 20 km/h, to: 150 m}
- expect:
    lrbg: null
    stored: {tsrs: false}
