# A level 2 line with two RBCs, entered from level 0. The groups are fixed, and the signals are marker boards.
kind: line
name: Deby to Eby
M_VERSION: "2.0"
NID_C: 1
level: L0
from: 0 km
to: 14 km
speeds:
  - {from: 0 km, speed: 100 km/h}
  - {from: 3.5 km, speed: 200 km/h}
  - {from: 10.4 km, speed: 160 km/h}
gradients:
  - {from: 0 km, gradient: 0 ‰}
  - {from: 5 km, gradient: 7.5 ‰}
  - {from: 9 km, gradient: -3 ‰}
borders:
  - {at: 3 km, level: L2, NID_RBC: 1}
  - {at: 8.5 km, NID_RBC: 2}
groups:
  - {name: call, NID_BG: 301, at: 0.5 km}
  - {name: announce, NID_BG: 302, at: 2.2 km}
  - {name: border, NID_BG: 303, at: 3 km}
  - {NID_BG: 304, at: 4.45 km}
  - {NID_BG: 305, at: 5.95 km}
  - {NID_BG: 306, at: 7.45 km}
  - {name: handover, NID_BG: 307, at: 8.5 km}
  - {NID_BG: 308, at: 9.95 km}
  - {NID_BG: 309, at: 11.45 km}
  - {NID_BG: 310, at: 12.95 km}
signals:
  - {name: M0, at: 3 km}
  - {name: M1, at: 4.5 km}
  - {name: M2, at: 6 km}
  - {name: M3, at: 7.5 km}
  - {name: M4, at: 10 km}
  - {name: M5, at: 11.5 km}
  - {name: M6, at: 13 km}
restrictions:
  - {NID_TSR: 130, from: 6.6 km, to: 6.9 km, speed: 120 km/h}
rules: {look_ahead: 3, danger_point: 50 m, release_speed: calculated}
