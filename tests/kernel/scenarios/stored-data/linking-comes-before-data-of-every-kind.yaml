# 4.8.1.6, 3.6.4.3 a: the last packet of the message puts the LRBG, measured at 1000 m, 40 m nearer to the
# reference 1/1 or further from it. All data of the message counts by that.
kind: scenario
name: linking-comes-before-data-of-every-kind
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 60 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  cases:
    - {link: 960 m, at: 2040 m, end: 2540 m}
    - {link: 1040 m, at: 1960 m, end: 2460 m}
track:
  - at: 1000 m
    balise_group: {NID_C: 1, NID_BG: 2, balises: [{packets: []}, {packets: []}]}
steps:
  - drive: {speed: 60 km/h, to: 1100 m}
  - radio:
      NID_MESSAGE: 3
      NID_LRBG: 1/1
      packets:
        - {NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 2500 m}
        - NID_PACKET: 80
          Q_DIR: both
          modes: [{D_MAMODE: 2000 m, M_MAMODE: OS, V_MAMODE: 30 km/h, L_MAMODE: 100 m, L_ACKMAMODE: 50 m, Q_MAMODE: 0}]
        - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 2000 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 60 km/h}
        - {NID_PACKET: 88, Q_DIR: both, NID_LX: 1, D_LX: 2000 m, L_LX: 20 m, Q_LXSTATUS: not-protected, V_LX: 30 km/h}
        - {NID_PACKET: 68, Q_DIR: both, conditions: [{D_TRACKCOND: 2000 m, L_TRACKCOND: 100 m, M_TRACKCOND: 3}]}
        - {NID_PACKET: 71, Q_DIR: both, D_ADHESION: 2000 m, L_ADHESION: 100 m, M_ADHESION: slippery}
        - NID_PACKET: 51
          Q_DIR: both
          segments:
            - {D_AXLELOAD: 2000 m, L_AXLELOAD: 100 m, Q_FRONT: front, categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 50 km/h}]}
        - NID_PACKET: 52
          Q_DIR: both
          segments: [{D_PBD: 600 m, Q_GDIR: uphill, G_PBDSR: 0 ‰, Q_PBDSR: 0, D_PBDSR: 2000 m, L_PBDSR: 100 m}]
        - {NID_PACKET: 138, Q_DIR: both, D_STARTREVERSE: 2000 m, L_REVERSEAREA: 100 m}
        - {NID_PACKET: 70, Q_DIR: both, suitabilities: [{D_SUITABILITY: 2000 m, Q_SUITABILITY: 2, M_VOLTAGE: 5, NID_CTRACTION: 99}]}
        - {NID_PACKET: 41, Q_DIR: both, D_LEVELTR: 2000 m, levels: [{M_LEVELTR: L0, L_ACKLEVELTR: 0 m}]}
        - NID_PACKET: 5
          Q_DIR: both
          links:
            - {D_LINK: $link, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
  - expect:
      stored:
        authority: {to: $end}
        mode_profile: [{from: $at}]
        tsrs: [{from: $at}]
        level_crossings: [{from: $at}]
        track_conditions: [{from: $at}]
        reduced_adhesion: [{from: $at}]
        axle_load: [{from: $at}]
        pbd: [{from: $at}]
        reversing_area: {from: $at}
        route_unsuitable: [{at: $at}]
        level_order: {at: $at}
