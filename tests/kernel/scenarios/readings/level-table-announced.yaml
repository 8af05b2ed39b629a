# 3.18.4.2.2, 5.10.1.7: 3 km in rear of an announced border, whose order has been deleted, the driver can
# select the level of the line that he is on.
kind: scenario
name: level-table-announced
start: {level: L1, mode: FS, position: 5 m}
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
      D_LEVELTR: 3000 m
      levels:
      - {M_LEVELTR: L2, L_ACKLEVELTR: 0 m}
- {driver: non-leading}
- signal: {non_leading: false}
- expect:
    mode: SB
    stored: {level_order: false}
- {driver: driver-id}
- driver: {level: L1}
- expect:
    jru:
    - {NID_MESSAGE_JRU: 11, M_DRIVERACTIONS: 35}
