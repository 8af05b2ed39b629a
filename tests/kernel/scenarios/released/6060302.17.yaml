kind: scenario
name: 6060302.17 Packet 207 from a loop takes the place of packet 70
description: >
  See 6.6.3.2.3 [11] and [18]. The train fits neither the gauge of packet 207 nor the axle load and traction
  of packet 70. SR stores the unsuitability and does not show it (4.7.2). Override leads past it (5.8).
train: {base: passenger, loading_gauge: GC}
start: {version: "1.1", authority: 5 km}
matrix:
  L0: [UN]
  NTC: [SN]
  L1/L2/L3: [FS, LS, SR, OS]
steps:
  - by: balise
    packets:
      - {NID_PACKET: 134, Q_DIR: nominal, NID_LOOP: 9, D_LOOP: 0 m, L_LOOP: 300 m, Q_LOOPDIR: same,
         Q_SSCODE: 1}
  - expect: {jru: [6], stored: {loop: 1/9}}
  - loop:
      M_VERSION: "1.1"
      NID_C: 1
      NID_LOOP: 9
      packets: &both
        - NID_PACKET: 207
          Q_DIR: nominal
          suitabilities: [{D_SUITABILITY: 500 m, Q_SUITABILITY: loading-gauge, M_LINEGAUGE: G1}]
        - NID_PACKET: 70
          Q_DIR: nominal
          suitabilities:
            - {D_SUITABILITY: 300 m, Q_SUITABILITY: axle-load, M_AXLELOAD: 16 t}
            - {D_SUITABILITY: 0 m, Q_SUITABILITY: traction, M_TRACTION: 6}
  - when: {level: L1}
    expect:
      jru: [7]
      packets: &taken [{NID_PACKET: 207, outcome: accepted}, {NID_PACKET: 70, outcome: rejected}]
  - when: {not: {level: L1}}  # only level 1 takes track data from a loop
    expect: {jru: [7], packets: [{NID_PACKET: 207, outcome: rejected, clause: 4.8.3}], messages: []}
  - when: {level: [L2, L3]}
    steps:
      - packets: *both
      - expect: {jru: [9], packets: *taken}
  - {expect: {stored: {route_unsuitable: [{kind: loading gauge, at: 495 m}]}}, when: {level: [L1, L2, L3]}}
  - expect: {level: $level, mode: $mode}

  - when: {mode: [FS, LS, OS]}
    steps:
      - expect:
          messages: [Route unsuitable - loading gauge]
          end_of_authority: 495 m
          not: {messages: [Route unsuitable - axle load category, Route unsuitable - traction system]}
      - driver: override
      - expect: {mode: SR, messages: [], stored: {route_unsuitable: false}}
