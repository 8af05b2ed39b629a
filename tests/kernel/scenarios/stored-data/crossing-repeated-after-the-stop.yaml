# A.3.5.1, 5.16.2.1: the train has stopped before the crossing from 500 m to 560 m. Neither a repetition
# before it nor one from a group on it asks for the stop again.
kind: scenario
name: crossing-repeated-after-the-stop
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 20 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
  - at: 450 m
    balise_group:
      NID_C: 1
      NID_BG: 2
      balises: 2
      packets:
        - {NID_PACKET: 88, Q_DIR: both, NID_LX: 1, D_LX: 50 m, L_LX: 60 m, Q_LXSTATUS: not-protected, V_LX: 30 km/h, L_STOPLX: 200 m}
  - at: 520 m
    balise_group:
      NID_C: 1
      NID_BG: 3
      balises: 2
      packets:
        - {NID_PACKET: 88, Q_DIR: both, NID_LX: 1, D_LX: 0 m, L_LX: 40 m, Q_LXSTATUS: not-protected, V_LX: 30 km/h, L_STOPLX: 200 m}
steps:
  - packets:
      - {NID_PACKET: 88, Q_DIR: both, NID_LX: 1, D_LX: 500 m, L_LX: 60 m, Q_LXSTATUS: not-protected, V_LX: 30 km/h, L_STOPLX: 200 m}
  - drive: {speed: 20 km/h, to: 350 m}
  - drive: 0 km/h
  - drive: {speed: 20 km/h, to: 700 m}
  - expect: {position: 700 m, never: {service_brake: true, emergency_brake: true}}
