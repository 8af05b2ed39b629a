# SRS 3.4.0 3.13.9.5.3: the pre-indication location is sought "starting from the first element of the MRSP
# (i.e. from the start location of the on-board stored track description)"; Table 16 condition [1]. The track
# description starts at 0 m with 40 km/h, and the EOA is at 1500 m. The Indication limit for 40 km/h lies in
# that element (3.13.9.5.5), so ceiling speed monitoring lasts to 1168 m, whatever the train's maximum speed.
kind: scenario
name: The pre-indication counts from the start of the track description
start: {mode: SR, position: 5 m}
matrix:
  level: [L1, L2]
  train.max_speed: [40 km/h, 200 km/h]
steps:
  - packets:
      - {NID_PACKET: 12, Q_DIR: both, V_MAIN: 200 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1500 m}
      - {NID_PACKET: 15, Q_DIR: both, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1500 m}
      - {NID_PACKET: 27, Q_DIR: both, segments: [{D_STATIC: 0 m, V_STATIC: 40 km/h, Q_FRONT: 1}]}
      - {NID_PACKET: 21, Q_DIR: both, gradients: [{D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0 ‰}]}
  - packets: [{NID_PACKET: 57, Q_DIR: both, T_MAR: 10 s, T_TIMEOUTRQST: code 1023, T_CYCRQST: code 255}]
    when: {level: L2}
  - expect: {mode: FS, monitoring: ceiling, not: {sent: [132]}}
  - drive: {speed: 35 km/h, to: 900 m}
  - expect: {monitoring: ceiling, not: {sent: [132]}}
  - drive: {speed: 35 km/h, to: 1250 m}
  - {expect: {sent: [132]}, when: {level: L2}}
  - expect: {monitoring: target}
