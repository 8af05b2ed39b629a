# A.3.6.2.1: all of this data ends at 350 m. With a train of 200 m and 12 m of doubt, it is kept until the
# front end is at 862 m.
kind: scenario
name: every-store-is-kept-300-m-in-rear
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 20 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
  - packets:
      - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 250 m, L_TSR: 100 m, Q_FRONT: front, V_TSR: 60 km/h}
      - {NID_PACKET: 88, Q_DIR: both, NID_LX: 1, D_LX: 330 m, L_LX: 20 m, Q_LXSTATUS: not-protected, V_LX: 30 km/h}
      - {NID_PACKET: 67, Q_DIR: both, conditions: [{D_TRACKCOND: 250 m, L_TRACKCOND: 100 m}]}
      - {NID_PACKET: 71, Q_DIR: both, D_ADHESION: 250 m, L_ADHESION: 100 m, M_ADHESION: slippery}
      - NID_PACKET: 51
        Q_DIR: both
        segments:
          - {D_AXLELOAD: 250 m, L_AXLELOAD: 100 m, Q_FRONT: front, categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 50 km/h}]}
      - NID_PACKET: 52
        Q_DIR: both
        segments: [{D_PBD: 600 m, Q_GDIR: uphill, G_PBDSR: 0 ‰, Q_PBDSR: 0, D_PBDSR: 250 m, L_PBDSR: 100 m}]
      - NID_PACKET: 27
        Q_DIR: both
        segments: [{D_STATIC: 0 m, V_STATIC: 90 km/h, Q_FRONT: front}, {D_STATIC: 350 m, V_STATIC: end, Q_FRONT: front}]
      - NID_PACKET: 21
        Q_DIR: both
        gradients: [{D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 1 ‰}, {D_GRADIENT: 350 m, Q_GDIR: uphill, G_A: end}]
  - packets:
      - NID_PACKET: 27
        Q_DIR: both
        segments: [{D_STATIC: 350 m, V_STATIC: 100 km/h, Q_FRONT: front}, {D_STATIC: 5000 m, V_STATIC: end, Q_FRONT: front}]
      - NID_PACKET: 21
        Q_DIR: both
        gradients: [{D_GRADIENT: 350 m, Q_GDIR: uphill, G_A: 1 ‰}, {D_GRADIENT: 5000 m, Q_GDIR: uphill, G_A: end}]
  - drive: {speed: 20 km/h, to: 857 m}
  - expect:
      stored:
        tsrs: [{to: 350 m}]
        level_crossings: [{to: 350 m}]
        metal_masses: [{to: 350 m}]
        reduced_adhesion: [{to: 350 m}]
        axle_load: [{to: 350 m}]
        pbd: [{to: 350 m}]
        ssp: [{to: 350 m}]
        gradients: [{to: 350 m}]
  - drive: {speed: 20 km/h, to: 867 m}
  - expect:
      stored:
        tsrs: false
        level_crossings: false
        metal_masses: false
        reduced_adhesion: false
        axle_load: false
        pbd: false
  - expect: {not: {stored: {ssp: [{to: 350 m}]}}}
  - expect: {not: {stored: {gradients: [{to: 350 m}]}}}
