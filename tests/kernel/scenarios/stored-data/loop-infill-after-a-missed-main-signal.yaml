# 3.9.2.11: infill from the loop is ignored once its main signal group at 500 m has been missed. The next loop
# is heard again.
kind: scenario
name: loop-infill-after-a-missed-main-signal
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
  - at: 1000 m
    balise_group:
      NID_C: 1
      NID_BG: 5
      balises: 2
      packets:
        - {NID_PACKET: 134, Q_DIR: both, NID_LOOP: 2, D_LOOP: 0 m, L_LOOP: 900 m, Q_LOOPDIR: same, Q_SSCODE: 1}
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 510 m}
      - NID_PACKET: 5
        Q_DIR: both
        links:
          - {D_LINK: 500 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 500 m, NID_BG: 5, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 500 m, NID_BG: 4, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
      - {NID_PACKET: 134, Q_DIR: both, NID_LOOP: 1, D_LOOP: 0 m, L_LOOP: 900 m, Q_LOOPDIR: same, Q_SSCODE: 1}
  - loop:
      NID_C: 1
      NID_LOOP: 1
      packets:
        - {NID_PACKET: 136, Q_DIR: both, NID_BG: 3}
        - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1010 m}
  - drive: {speed: 30 km/h, to: 600 m}
  - loop:
      NID_C: 1
      NID_LOOP: 1
      packets:
        - {NID_PACKET: 136, Q_DIR: both, NID_BG: 4}
        - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 2000 m}
  - expect: {end_of_authority: 1510 m}
  - drive: {speed: 30 km/h, to: 1050 m}
  - loop:
      NID_C: 1
      NID_LOOP: 2
      packets:
        - {NID_PACKET: 136, Q_DIR: both, NID_BG: 4}
        - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 2000 m}
  - expect: {end_of_authority: 3500 m}
