# 3.6.2.3.1, 3.6.4.3: infill distances count from the group at the main signal. Newer linking puts that group
# at 900 m instead of 1000 m, and it is found there. The infill authority of 1000 m ends at 1900 m.
kind: scenario
name: infill-not-tied-to-its-group
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 100 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - packets:
      - {NID_PACKET: 136, Q_DIR: nominal, NID_BG: 3}
      - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
    - packets: []
- at: 400 m
  balise_group:
    NID_C: 1
    NID_BG: 5
    balises: 2
    packets:
    - NID_PACKET: 5
      Q_DIR: nominal
      links:
      - {D_LINK: 500 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
- at: 900 m
  balise_group:
    NID_C: 1
    NID_BG: 3
    balises:
    - packets: []
    - packets: []
steps:
- packets:
  - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1010 m}
  - NID_PACKET: 5
    Q_DIR: nominal
    links:
    - {D_LINK: 100 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
    - {D_LINK: 300 m, NID_BG: 5, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
    - {D_LINK: 600 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
- drive: {speed: 30 km/h, to: 920 m}
- expect: {lrbg: 1/3, end_of_authority: 1900 m}
