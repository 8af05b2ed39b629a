kind: scenario
name: 6060302.18 Packet 239 takes the place of packet 39
description: >
  See 6.6.3.2.3 [13] and [19]. Packet 239 changes to DC 3 kV, and packet 39 would change to DC 1.5 kV further
  on. SR stores the change and shows no symbol (4.7.2). In TR the train stops before the second place.
  The twin has packet 39 alone, and shows its symbol.
start: {version: "1.1", speed: 25 km/h}
matrix:
  - {L0: [UN], NTC: [SN], L1/L2/L3: [FS, LS, SR, OS, NL, TR]}
  - {name: twin, L1: [FS]}
steps:
  - by: balise
    packets: &both
      - {NID_PACKET: 239, Q_DIR: nominal, D_TRACTION: 30 m, M_VOLTAGE: DC 3 kV, NID_CTRACTION: 10}
      - &old {NID_PACKET: 39, Q_DIR: nominal, D_TRACTION: 400 m, M_TRACTION: 6}
  - when: {level: L1}
    expect:
      jru: [6]
      packets: &taken [{NID_PACKET: 239, outcome: accepted}, {NID_PACKET: 39, outcome: rejected}]
  - when: {not: {level: L1}}  # only level 1 takes track data from a balise
    expect:
      jru: [6]
      packets: [{NID_PACKET: 239, outcome: rejected, clause: 4.8.3}]
      stored: {track_conditions: false}
  - when: {level: [L2, L3]}
    steps:
      - packets: *both
      - expect: {jru: [9], packets: *taken}

  - drive: {to: 20 m}  # the max safe front end is 12 m ahead
  - when: {mode: [FS, LS, OS, NL, TR]}
    expect: {symbols: [TC29], jru: [{NID_MESSAGE_JRU: 21, symbols: [TC29]}]}
  - {expect: {not: {symbols: [TC29]}}, when: {mode: [SR, UN, SN]}}
  - {expect: {stored: {track_conditions: [{kind: change of traction to DC 3 kV}]}}, when: {mode: SR}}
  - drive: {to: 410 m}
  - expect:
      never: {symbols: [TC31, TC32]}
      not:
        jru: [{NID_MESSAGE_JRU: 21, symbols: [TC31]}, {NID_MESSAGE_JRU: 21, symbols: [TC32]}]
        stored: {track_conditions: [{kind: change of traction to DC 1.5 kV}]}
  - {expect: {position: 410 m}, when: {not: {mode: TR}}}
  - expect: {level: $level, mode: $mode}

  - when: {name: twin}
    steps:
      - packets: [*old]
      - expect: {stored: {track_conditions: [{kind: change of traction to DC 1.5 kV}]}}
      - drive: {for: 400 m}
      - expect: {symbols: [TC31], jru: [{NID_MESSAGE_JRU: 21, symbols: [TC31]}]}
