# Four signals on a plain level 1 line. Try: etcs build samples/lines/aby-to-beby.yaml
kind: line
name: Aby to Beby
M_VERSION: "2.0"
NID_C: 1
level: L1
from: 11 km
to: 17 km
speeds:
  - {from: 11 km, speed: 160 km/h}
  - {from: 14+200, speed: 100 km/h}
gradients:
  - {from: 11 km, gradient: 0 ‰}
  - {from: 12.8 km, gradient: -8.4 ‰}
groups:
  - {name: G1, NID_BG: 101, at: 11.98 km}
  - {name: G2, NID_BG: 102, at: 13.48 km}
  - {name: G3, NID_BG: 103, at: 14.98 km}
  - {name: G4, NID_BG: 104, at: 16.48 km}
signals:
  - {name: S1, at: 12 km, group: G1}
  - {name: S2, at: 13.5 km, group: G2}
  - {name: S3, at: 15 km, group: G3}
  - {name: S4, at: 16.5 km, group: G4}
restrictions:
  - {NID_TSR: 7, from: 15.6 km, to: 16 km, speed: 60 km/h}
rules: {look_ahead: 2, danger_point: 50 m, release_speed: 20 km/h}
