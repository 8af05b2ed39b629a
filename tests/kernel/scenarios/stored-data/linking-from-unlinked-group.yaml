# 3.6.4.3: the linking distance is used only if linking includes both the reference of the data and the new
# LRBG. This linking counts from an unlinked group. The authority from the former LRBG is relocated by the
# distance run, and ends at 2000 m.
kind: scenario
name: linking-from-unlinked-group
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 40 km/h, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 400 m
  balise_group:
    NID_C: 1
    NID_BG: 7
    Q_LINK: 0
    balises: 2
    packets:
    - NID_PACKET: 5
      Q_DIR: nominal
      links:
      - {D_LINK: 200 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
- at: 615 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises:
    - packets: []
    - packets: []
steps:
- packets:
  - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 2000 m}
- drive: {speed: 40 km/h, to: 700 m}
- expect: {lrbg: 1/2, end_of_authority: 2000 m}
