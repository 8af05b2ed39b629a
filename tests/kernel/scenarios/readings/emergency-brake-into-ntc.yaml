# 4.5.2: SN does not monitor the speed, so a brake for overspeed ends at the border.
kind: scenario
name: emergency-brake-into-ntc
start: {level: L1, mode: FS, position: 5 m, line_speed: 100 km/h, speed: 120 km/h}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- balise_group:
    M_VERSION: '2.0'
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets:
    - NID_PACKET: 41
      Q_DIR: both
      D_LEVELTR: 50 m
      levels:
      - {M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 100 m}
- {driver: acknowledge}
- expect: {emergency_brake: true}
- {wait: 4 s}
- expect: {mode: SN, emergency_brake: false}
