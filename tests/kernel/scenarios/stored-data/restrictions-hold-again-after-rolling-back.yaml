# A.3.6.2.1.1: a restriction from 250 m to 350 m holds again for a train that rolls back into it, also when it
# has passed a group since.
kind: scenario
name: restrictions-hold-again-after-rolling-back
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h, national_values: {D_NVROLL: 1000 m}, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  cases:
    - name: TSR
      restriction: {NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 250 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 50 km/h}
    - name: axle load
      restriction:
        NID_PACKET: 51
        Q_DIR: both
        segments:
          - {D_AXLELOAD: 250 m, L_AXLELOAD: 100 m, Q_FRONT: front, categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 50 km/h}]}
track:
  - at: 500 m
    balise_group: {NID_C: 1, NID_BG: 2, balises: [{packets: []}, {packets: []}]}
steps:
  - packets:
      - $restriction
  - drive: {speed: 30 km/h, to: 600 m}
  - expect: {ceiling_speed: 160 km/h}
  - drive: 0 km/h
  - drive: {speed: 10 km/h, to: 300 m, direction: reverse}
  - drive: 0 km/h
  - expect: {ceiling_speed: 50 km/h}
