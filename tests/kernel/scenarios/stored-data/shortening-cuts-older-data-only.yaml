# A.3.4: a shorter authority cuts the older data at its SvL, before the rest of its message is stored,
# wherever it stands in that message.
kind: scenario
name: shortening-cuts-older-data-only
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 5000 m}
      - {NID_PACKET: 71, Q_DIR: both, D_ADHESION: 3000 m, L_ADHESION: 100 m, M_ADHESION: slippery}
      - {NID_PACKET: 68, Q_DIR: both, conditions: [{D_TRACKCOND: 3000 m, L_TRACKCOND: 100 m, M_TRACKCOND: 3}]}
      - NID_PACKET: 51
        Q_DIR: both
        segments:
          - {D_AXLELOAD: 3000 m, L_AXLELOAD: 100 m, Q_FRONT: front, categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 50 km/h}]}
  - packets:
      - NID_PACKET: 52
        Q_DIR: both
        segments: [{D_PBD: 600 m, Q_GDIR: uphill, G_PBDSR: 0 ‰, Q_PBDSR: 0, D_PBDSR: 3000 m, L_PBDSR: 100 m}]
      - NID_PACKET: 5
        Q_DIR: both
        links:
          - {D_LINK: 3000 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
      - {NID_PACKET: 138, Q_DIR: both, D_STARTREVERSE: 3000 m, L_REVERSEAREA: 100 m}
  - expect:
      stored:
        track_conditions: false
        axle_load: false
        reduced_adhesion: true
        pbd: [{from: 3000 m}]
        linking: [{at: 3000 m}]
        reversing_area: {from: 3000 m}
