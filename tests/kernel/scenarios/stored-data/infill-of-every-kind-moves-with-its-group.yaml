# 3.6.2.3.1: newer linking puts the main signal group 100 m nearer or further. All that infill gave counts
# from there.
kind: scenario
name: infill-of-every-kind-moves-with-its-group
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  way: [nominal, reverse]
  cases:
    - {link: 500 m, group: 900 m, at: 1400 m, end: 1900 m}
    - {link: 700 m, group: 1100 m, at: 1600 m, end: 2100 m}
track:
  - at: 100 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 2
      balises:
        - packets:
            - {NID_PACKET: 136, Q_DIR: $way, NID_BG: 3}
            - {NID_PACKET: 12, Q_DIR: $way, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
            - NID_PACKET: 80
              Q_DIR: $way
              modes: [{D_MAMODE: 500 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 100 m, L_ACKMAMODE: 50 m, Q_MAMODE: 0}]
            - NID_PACKET: 27
              Q_DIR: $way
              segments: [{D_STATIC: 0 m, V_STATIC: 90 km/h, Q_FRONT: front}, {D_STATIC: 2000 m, V_STATIC: end, Q_FRONT: front}]
            - NID_PACKET: 21
              Q_DIR: $way
              gradients: [{D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 1 ‰}, {D_GRADIENT: 2000 m, Q_GDIR: uphill, G_A: end}]
        - packets:
            - {NID_PACKET: 136, Q_DIR: $way, NID_BG: 3}
            - {NID_PACKET: 65, Q_DIR: $way, NID_TSR: 1, D_TSR: 500 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 60 km/h}
            - {NID_PACKET: 88, Q_DIR: $way, NID_LX: 1, D_LX: 500 m, L_LX: 20 m, Q_LXSTATUS: not-protected, V_LX: 30 km/h}
            - {NID_PACKET: 68, Q_DIR: $way, conditions: [{D_TRACKCOND: 500 m, L_TRACKCOND: 100 m, M_TRACKCOND: 3}]}
            - NID_PACKET: 51
              Q_DIR: $way
              segments:
                - {D_AXLELOAD: 500 m, L_AXLELOAD: 100 m, Q_FRONT: front, categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 50 km/h}]}
            - {NID_PACKET: 41, Q_DIR: $way, D_LEVELTR: 500 m, levels: [{M_LEVELTR: L0, L_ACKLEVELTR: 0 m}]}
  - at: 400 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 5
      balises: 2
      packets:
        - NID_PACKET: 5
          Q_DIR: $way
          links:
            - {D_LINK: $link, NID_BG: 3, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
            - {D_LINK: 500 m, NID_BG: 4, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1110 m}
      - NID_PACKET: 5
        Q_DIR: both
        links:
          - {D_LINK: 100 m, NID_BG: 2, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 300 m, NID_BG: 5, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
          - {D_LINK: 600 m, NID_BG: 3, Q_LINKORIENTATION: $way, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
  - drive: {speed: 30 km/h, to: 450 m}
  - expect:
      stored:
        authority: {to: $end}
        ssp: [{from: $group, speed: 90}]
        gradients: [{from: $group, gradient: 1}]
        tsrs: [{from: $at}]
        level_crossings: [{from: $at}]
        track_conditions: [{from: $at}]
        mode_profile: [{from: $at}]
        axle_load: [{from: $at}]
        level_order: {at: $at}
        linking: [{group: 1/4, at: $at}]
