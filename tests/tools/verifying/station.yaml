# The line whose telegrams the tests change, one thing at a time.
kind: line
NID_C: 1
from: 0 km
to: 10 km
tracks:
  - {name: loop, from: 3+700, to: 4+700, points_speed: 60 km/h}
speeds:
  - {from: 0 km, speed: 120 km/h, freight-g: 90 km/h, 180 mm: 140 km/h}
  - {from: 1+000, speed: 100 km/h}
  - {from: 1+400, speed: 120 km/h}
gradients:
  - {from: 0 km, gradient: 0 ‰}
  - {from: 0+900, gradient: -6.5 ‰}
  - {from: 1+600, gradient: 4 ‰}
  - {from: 3 km, gradient: 0 ‰}
borders:
  - {at: 9+000, level: NTC, NID_NTC: 5, acknowledgement: 200 m}
groups:
  - {name: A, NID_BG: 1, at: 0+480, balises: 3}
  - {name: B, NID_BG: 2, at: 1+980, balises: 3}
  - {name: infill, NID_BG: 3, at: 2+900, infill: C}
  - {name: C, NID_BG: 4, at: 3+380}
  - {name: D1, NID_BG: 5, at: 4+380}
  - {name: D2, NID_BG: 6, at: 4+380, track: loop, link_reaction: trip}
  - {name: E, NID_BG: 7, at: 5+980, balises: 3}
  - {name: F, NID_BG: 8, at: 7+480}
  - {name: border, NID_BG: 9, at: 9+000}
  - name: leaves
    NID_BG: 10
    at: 5+000
    orientation: falling
    packets:
      - {NID_PACKET: 71, Q_DIR: reverse, D_ADHESION: 50 m, L_ADHESION: 300 m, M_ADHESION: slippery}
signals:
  - {name: A, at: 0+500, group: A}
  - {name: B, at: 2+000, group: B}
  - name: C
    at: 3+400
    group: C
    overlap: 200 m
    overlap_time: 90 s
    aspects:
      - {name: main, to: D1}
      - {name: loop, to: D2, speed: 60 km/h}
      - {name: calling-on, to: D2, mode: OS, speed: 25 km/h}
  - {name: D1, at: 4+400, group: D1, look_ahead: 1}
  - {name: D2, at: 4+400, group: D2, look_ahead: 1, default_telegram: inconsistent}
  - {name: E, at: 6+000, group: E}
  - {name: F, at: 7+500, group: F, aspects: [{name: exit, to: 9+500, end_speed: 80 km/h}]}
restrictions:
  - {NID_TSR: 7, from: 6+600, to: 6+900, speed: 60 km/h}
  - {from: 4+000, to: 4+100, speed: 40 km/h, track: loop}
conditions:
  - {kind: lower-pantograph, from: 7+000, to: 7+100}
  - {kind: radio-hole, from: 7+200, to: 7+300}
  - {kind: traction-change, at: 7+050, direction: rising, M_VOLTAGE: 1, NID_CTRACTION: 11}
  - {kind: axle-load, at: 3+900, track: loop, M_AXLELOADCAT: D4}
level_crossings:
  - {NID_LX: 1, from: 2+400, to: 2+412, protected: true, speed: 20 km/h}
  - {NID_LX: 2, from: 4+200, to: 4+206, track: loop, speed: 10 km/h, stop: 30 m}
rules: {danger_point: 100 m, release_speed: 20 km/h}
national_values: {V_NVONSIGHT: 25 km/h, D_NVROLL: 1 m}
trains: [passenger]
