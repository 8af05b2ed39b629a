# 3.8.5.1 b: infill for the second signal counts only once infill for the first has led up to it. Infill for
# the first again replaces all beyond that.
kind: scenario
name: infill-for-two-signals
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  way: [nominal, reverse]
track:
  - at: 100 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 2
      balises:
        - packets:
            - {NID_PACKET: 136, Q_DIR: $way, NID_BG: 9}
            - {NID_PACKET: 12, Q_DIR: $way, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 500 m}
        - packets: []
  - at: 200 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 3
      balises:
        - packets:
            - {NID_PACKET: 136, Q_DIR: $way, NID_BG: 8}
            - {NID_PACKET: 12, Q_DIR: $way, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1010 m}
        - packets: []
  - at: 300 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 4
      balises:
        - packets:
            - {NID_PACKET: 136, Q_DIR: $way, NID_BG: 9}
            - {NID_PACKET: 12, Q_DIR: $way, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 500 m}
        - packets: []
  - at: 400 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 5
      balises:
        - packets:
            - {NID_PACKET: 136, Q_DIR: $way, NID_BG: 8}
            - {NID_PACKET: 12, Q_DIR: $way, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 700 m}
        - packets: []
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1010 m}
      - NID_PACKET: 5
        Q_DIR: both
        links:
          - {D_LINK: 100 m, NID_BG: 2, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 100 m, NID_BG: 3, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 100 m, NID_BG: 4, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 100 m, NID_BG: 5, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 600 m, NID_BG: 8, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 1000 m, NID_BG: 9, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
  - drive: {speed: 30 km/h, to: 150 m}
  - expect: {end_of_authority: 1010 m}
  - drive: {speed: 30 km/h, to: 250 m}
  - expect: {end_of_authority: 2010 m}
  - drive: {speed: 30 km/h, to: 350 m}
  - expect: {end_of_authority: 2500 m}
  - drive: {speed: 30 km/h, to: 450 m}
  - expect: {end_of_authority: 1700 m}
