# 5.10.4.2, 5.10.4.3: the brake for an unacknowledged level transition ends only when the driver acknowledges,
# whatever is announced and replaced meanwhile.
kind: scenario
name: level-ack-new-announcement
start: {level: L1, mode: FS, position: 5 m, speed: 60 km/h}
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
      D_LEVELTR: now
      levels:
      - {M_LEVELTR: L0, L_ACKLEVELTR: 0 m}
- {wait: 6 s}
- expect: {service_brake: true}
- balise_group:
    M_VERSION: '2.0'
    NID_C: 1
    NID_BG: 3
    balises: 2
    packets:
    - NID_PACKET: 41
      Q_DIR: both
      D_LEVELTR: 500 m
      levels:
      - {M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 600 m}
- balise_group:
    M_VERSION: '2.0'
    NID_C: 1
    NID_BG: 4
    balises: 2
    packets:
    - NID_PACKET: 41
      Q_DIR: both
      D_LEVELTR: 900 m
      levels:
      - {M_LEVELTR: L1, L_ACKLEVELTR: 0 m}
- expect:
    service_brake: true
    acknowledgements: [level]
