# 3.5.5.1 e: a train that is back in level 2 does not end its session for the exit that it reported.
kind: scenario
name: exit-report-ends-on-return
start: {level: L2, speed: 72 km/h}
steps:
- {packets: [{NID_PACKET: 41, Q_DIR: both, D_LEVELTR: now, levels: [{M_LEVELTR: L1, L_ACKLEVELTR: 0 m}]}], by: balise}
- wait: 20 s
- {packets: [{NID_PACKET: 41, Q_DIR: both, D_LEVELTR: now, levels: [{M_LEVELTR: L2, L_ACKLEVELTR: 0 m}]}], by: balise}
- wait: 120 s
- expect: {always: {session: true}, not: {sent: [156]}}
