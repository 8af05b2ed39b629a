# 3.16.3.4.1.3, 3.5.4.4: the border lies in an announced radio hole.
kind: scenario
name: handover-in-a-radio-hole
matrix: {train.srs: [3.4.0, 3.6.0]}
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h, national_values: {T_NVCONTACT: 20 s, M_NVCONTACT: 0}}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}, {NID_PACKET: 68, Q_DIR: nominal, conditions: [{D_TRACKCOND: 805 m, L_TRACKCOND: 1000 m, M_TRACKCOND: 4}]}]
  - drive: {to: 820 m}
  - rbc: disconnected
  - drive: {to: 1750 m}
  - rbc: answering
  - drive: {to: 4000 m}
  - expect: {always: {mode: FS}, stored: {supervising_rbc: 1/2}, not: {stored: {sessions: [1/1]}, sent: [{NID_MESSAGE: 156, to: 1/2}]}}
