# 4.8.1.5, 3.7.2.3, A.3.4: the main authority of the message is shorter, which ends the stored profiles at
# 1010 m. Its infill brings none, so it cannot reach to 2000 m.
kind: scenario
name: infill-after-a-shortening-in-its-message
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
            - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 910 m}
            - NID_PACKET: 5
              Q_DIR: both
              links:
                - {D_LINK: 900 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 50 m}
        - packets:
            - {NID_PACKET: 136, Q_DIR: both, NID_BG: 3}
            - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 5000 m}
      - NID_PACKET: 27
        Q_DIR: both
        segments: [{D_STATIC: 0 m, V_STATIC: 120 km/h, Q_FRONT: front}, {D_STATIC: 6000 m, V_STATIC: end, Q_FRONT: front}]
      - NID_PACKET: 21
        Q_DIR: both
        gradients: [{D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 1 ‰}, {D_GRADIENT: 6000 m, Q_GDIR: uphill, G_A: end}]
  - drive: {speed: 30 km/h, to: 150 m}
  - expect: {end_of_authority: 1010 m, stored: {ssp: [{speed: 120, to: 1010}]}}
