# 3.8.5.1 b: infill extends an authority that reaches its main signal group at 1000 m, and no other, be its
# end an EOA or an LOA.
kind: scenario
name: infill-by-loop-needs-an-authority-to-its-signal
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  loa: [0 km/h, 40 km/h]
  cases:
    - {end: 990 m, result: 990 m}
    - {end: 1000 m, result: 1800 m}
    - {end: 1020 m, result: 1800 m}
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: $loa, T_LOA: infinite, L_ENDSECTION: $end}
      - NID_PACKET: 5
        Q_DIR: both
        links:
          - {D_LINK: 1000 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
      - {NID_PACKET: 134, Q_DIR: both, NID_LOOP: 1, D_LOOP: 0 m, L_LOOP: 900 m, Q_LOOPDIR: same, Q_SSCODE: 1}
  - loop:
      NID_C: 1
      NID_LOOP: 1
      packets:
        - {NID_PACKET: 136, Q_DIR: both, NID_BG: 3}
        - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 800 m}
  - expect: {end_of_authority: $result}
