# 3.13.9.4: a train that passes its EOA below the calculated release speed is tripped and stands before the SvL, with
# the odometry 4 % off either way.
kind: scenario
name: calculated-release-speed-with-drift
train: {base: passenger, length: 200 m, antenna: 0 m, odometry: subset-041}
start: {level: L1, mode: FS, line_speed: 160 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  odometry_drift: [-4 %, 4 %]
track:
- at: 900 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets: []
steps:
- balise_group:
    NID_C: 1
    NID_BG: 10
    balises: 2
    packets:
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m, D_DP: 200
        m, V_RELEASEDP: calculated}
    - NID_PACKET: 5
      Q_DIR: nominal
      links:
      - {D_LINK: 900 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service-brake, Q_LOCACC: 1 m}
- drive: {speed: 15 km/h, to: 2000 m}
- expect: {position: 900 m .. 1200 m, speed: 0 km/h, mode: TR}
