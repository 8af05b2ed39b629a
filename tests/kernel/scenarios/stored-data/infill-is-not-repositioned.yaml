# 3.6.2.3.1, 3.8.5.2: repositioning gives the end of the section as it was before the infill, 10 m beyond the
# main signal group at 1000 m. The infill authority still ends 800 m from that group.
kind: scenario
name: infill-is-not-repositioned
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
  - at: 100 m
    balise_group:
      NID_C: 1
      NID_BG: 2
      balises:
        - packets:
            - {NID_PACKET: 136, Q_DIR: both, NID_BG: 3}
            - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 800 m}
        - packets: []
  - at: 500 m
    balise_group:
      NID_C: 1
      NID_BG: 5
      balises: 2
      packets:
        - {NID_PACKET: 16, Q_DIR: nominal, L_SECTION: 510 m}
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1010 m}
      - NID_PACKET: 5
        Q_DIR: both
        links:
          - {D_LINK: 100 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 400 m, NID_BG: 16383, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 500 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
  - drive: {speed: 30 km/h, to: 600 m}
  - expect: {lrbg: 1/5, end_of_authority: 1800 m}
