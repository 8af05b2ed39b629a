# 3.6.4.3 a: the linking on board includes 1/2 and the LRBG, 480 m apart, so a later message that refers to
# 1/2 is relocated by that distance.
kind: scenario
name: middle-lrbg
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 60 km/h, line_speed: 160 km/h}
track:
- at: 500 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - packets: []
    - packets: []
- at: 1000 m
  balise_group:
    NID_C: 1
    NID_BG: 3
    balises:
    - packets: []
    - packets: []
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- drive: {speed: 60 km/h, to: 1100 m}
- radio:
    NID_MESSAGE: 24
    NID_LRBG: 1/1
    packets:
    - NID_PACKET: 5
      Q_DIR: nominal
      links:
      - {D_LINK: 480 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
      - {D_LINK: 480 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
      - {D_LINK: 1000 m, NID_BG: 4, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
- radio:
    NID_MESSAGE: 3
    NID_LRBG: 1/2
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 2000 m}
- expect: {end_of_authority: 2520 m}
