kind: scenario
name: 6060302.16 Packet 206 takes the place of packet 68
description: >
  See 6.6.3.2.3 [9] and [17]. NL and TR reject a non stopping area (4.8.4), and SR stores it and shows no
  symbol (4.7.2). The twin has packet 68 alone, and lowers the pantograph.
start: {version: "1.1"}
matrix:
  - {L0: [UN], NTC: [SN], L1/L2/L3: [FS, LS, SR, OS, NL, TR]}
  - {name: twin, L1: [FS]}
steps:
  - when: {not: {name: twin}}
    by: balise
    packets: &both
      - NID_PACKET: 206
        Q_DIR: nominal
        conditions: [{D_TRACKCOND: 0 m, L_TRACKCOND: 500 m, M_TRACKCONDBC: non-stopping}]
      - &old
        NID_PACKET: 68
        Q_DIR: nominal
        conditions: [{D_TRACKCOND: 0 m, L_TRACKCOND: 500 m, M_TRACKCOND: lower-pantograph}]
  - when: {name: twin}
    steps:
      - packets: [*old]
      - expect: {symbols: [TC01]}

  - when: {not: {level: L1}}  # only level 1 takes track data from a balise
    expect:
      jru: [6]
      packets: [{NID_PACKET: 206, outcome: rejected, clause: 4.8.3}]
      stored: {track_conditions: false}
  - when: {level: [L2, L3]}
    packets: *both
  - when: {level: [L1, L2, L3], not: {name: twin}}
    steps:
      - when: {level: L1}
        expect: {jru: [6], packets: [{NID_PACKET: 68, outcome: rejected}]}
      - when: {level: [L2, L3]}
        expect: {jru: [9], packets: [{NID_PACKET: 68, outcome: rejected}]}
      - expect: {not: {symbols: [TC01], stored: {track_conditions: [{kind: lower pantograph}]}}}
      - {expect: {symbols: [TC10]}, when: {mode: [FS, LS, OS]}}
      - when: {mode: SR}
        expect: {stored: {track_conditions: [{kind: non stopping area}]}, not: {symbols: [TC10]}}
      - {expect: {stored: {track_conditions: false}, not: {symbols: [TC10]}}, when: {mode: [NL, TR]}}
  - expect: {level: $level, mode: $mode}
