# 3.8.5.1 b: an infill authority replaces only the data BEYOND the group at the next main signal. Here the EOA
# is at 1000 m and the infill refers to a group at 2000 m, so nobody has given authority from 1000 m to 2000
# m. The EOA stays at 1000 m.
kind: scenario
name: infill-bridges-a-gap
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 40 km/h, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 500 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - packets:
      - {NID_PACKET: 136, Q_DIR: nominal, NID_BG: 4}
      - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
    - packets: []
steps:
- packets:
  - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
  - NID_PACKET: 5
    Q_DIR: nominal
    links:
    - {D_LINK: 500 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
    - {D_LINK: 1500 m, NID_BG: 4, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
- drive: {speed: 40 km/h, to: 600 m}
- expect: {end_of_authority: 1000 m}
