# 3.9.2.4, 3.9.2.11: the main signal group ends the infill of loop 1, and is the marker of loop 2, whose infill is
# used.
kind: scenario
name: main-signal-group-marks-the-next-loop
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 500 m
  balise_group:
    NID_C: 1
    NID_BG: 3
    balises: 2
    packets:
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1010 m}
    - NID_PACKET: 5
      Q_DIR: nominal
      links:
      - {D_LINK: 1000 m, NID_BG: 4, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
    - {NID_PACKET: 134, Q_DIR: nominal, NID_LOOP: 2, D_LOOP: 100 m, L_LOOP: 900 m, Q_LOOPDIR: same, Q_SSCODE: 1}
steps:
- balise_group:
    NID_C: 1
    NID_BG: 10
    balises: 2
    packets:
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 510 m}
    - NID_PACKET: 5
      Q_DIR: nominal
      links:
      - {D_LINK: 500 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 5 m}
    - {NID_PACKET: 134, Q_DIR: nominal, NID_LOOP: 1, D_LOOP: 100 m, L_LOOP: 900 m, Q_LOOPDIR: same, Q_SSCODE: 1}
- drive: {speed: 30 km/h, to: 100 m}
- loop:
    NID_C: 1
    NID_LOOP: 1
    packets:
    - {NID_PACKET: 136, Q_DIR: nominal, NID_BG: 3}
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1010 m}
- drive: {speed: 30 km/h, to: 800 m}
- loop:
    NID_C: 1
    NID_LOOP: 2
    packets:
    - {NID_PACKET: 136, Q_DIR: nominal, NID_BG: 4}
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
- expect: {end_of_authority: 2500 m}
