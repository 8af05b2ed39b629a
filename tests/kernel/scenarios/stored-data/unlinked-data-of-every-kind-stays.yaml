# 3.6.4.3 b: group 1/2 is found 40 m off its linking distance. That moves the authority of the former LRBG,
# but nothing that the unlinked group gave, which stays 1600 m from it. Nor does a second unlinked group move
# it (3.6.4.7.2).
kind: scenario
name: unlinked-data-of-every-kind-stays
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  way: [nominal, reverse]
  cases:
    - {group: 460 m, end: 2960 m}
    - {group: 540 m, end: 3040 m}
track:
  - at: 400 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 7
      Q_LINK: 0
      balises: 2
      packets:
        - {NID_PACKET: 65, Q_DIR: $way, NID_TSR: 1, D_TSR: 1600 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 60 km/h}
        - {NID_PACKET: 88, Q_DIR: $way, NID_LX: 1, D_LX: 1600 m, L_LX: 20 m, Q_LXSTATUS: not-protected, V_LX: 30 km/h}
        - {NID_PACKET: 68, Q_DIR: $way, conditions: [{D_TRACKCOND: 1600 m, L_TRACKCOND: 100 m, M_TRACKCOND: 3}]}
        - {NID_PACKET: 67, Q_DIR: $way, conditions: [{D_TRACKCOND: 1600 m, L_TRACKCOND: 100 m}]}
        - {NID_PACKET: 71, Q_DIR: $way, D_ADHESION: 1600 m, L_ADHESION: 100 m, M_ADHESION: slippery}
        - NID_PACKET: 51
          Q_DIR: $way
          segments:
            - {D_AXLELOAD: 1600 m, L_AXLELOAD: 100 m, Q_FRONT: front, categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 50 km/h}]}
        - NID_PACKET: 52
          Q_DIR: $way
          segments: [{D_PBD: 600 m, Q_GDIR: uphill, G_PBDSR: 0 ‰, Q_PBDSR: 0, D_PBDSR: 1600 m, L_PBDSR: 100 m}]
        - {NID_PACKET: 138, Q_DIR: $way, D_STARTREVERSE: 1600 m, L_REVERSEAREA: 100 m}
        - {NID_PACKET: 70, Q_DIR: $way, suitabilities: [{D_SUITABILITY: 1600 m, Q_SUITABILITY: 2, M_VOLTAGE: 5, NID_CTRACTION: 99}]}
        - {NID_PACKET: 41, Q_DIR: $way, D_LEVELTR: 1600 m, levels: [{M_LEVELTR: L0, L_ACKLEVELTR: 0 m}]}
        - NID_PACKET: 27
          Q_DIR: $way
          segments: [{D_STATIC: 1600 m, V_STATIC: 90 km/h, Q_FRONT: front}, {D_STATIC: 3000 m, V_STATIC: end, Q_FRONT: front}]
  - at: 430 m
    balise_group: {NID_C: 1, NID_BG: 8, Q_LINK: 0, balises: [{packets: []}, {packets: []}]}
  - at: $group
    balise_group: {NID_C: 1, NID_BG: 2, balises: [{packets: []}, {packets: []}]}
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3000 m}
      - NID_PACKET: 5
        Q_DIR: both
        links:
          - {D_LINK: 500 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
  - drive: {speed: 30 km/h, to: 600 m}
  - expect:
      stored:
        authority: {to: $end}
        ssp: [{from: 2000 m, speed: 90}]
        tsrs: [{from: 2000 m}]
        level_crossings: [{from: 2000 m}]
        track_conditions: [{from: 2000 m}]
        metal_masses: [{from: 2000 m}]
        reduced_adhesion: [{from: 2000 m}]
        axle_load: [{from: 2000 m}]
        pbd: [{from: 2000 m}]
        reversing_area: {from: 2000 m}
        route_unsuitable: [{at: 2000 m}]
        level_order: {at: 2000 m}
