# A level 1 line with a station, signalled both ways, that has every list of a plan.
# It lies between lines with a national system, and has a loop, a siding and a break in its kilometres.
kind: line
name: Ceby station
comment: An invented line
M_VERSION: "2.0"
NID_C: 1
level: NTC
NID_NTC: 20
from: 20 km
to: 32 km

chainage:
  - {at: 29+000, becomes: 29+100, name: East}
  - {from: 23 km, to: 24 km, length: 1006 m, comment: measured along the curve}

tracks:
  - {name: loop, from: 25+200, to: 26+200, speed: 80 km/h, points_speed: 60 km/h}
  - {name: siding, from: 26+050, to: 26+400, leaves: loop, joins: none, speed: 25 km/h}

speeds:
  - {from: 20 km, speed: 120 km/h}
  - {from: 22 km, speed: 140 km/h, freight-g: 100 km/h, 180 mm: 150 km/h}
  - {from: 24+800, speed: 120 km/h}
  - {from: 26+600, speed: 140 km/h}
  - {from: 28+200, to: 28+500, speed: 112 km/h, direction: falling, Q_FRONT: front}

gradients: {file: station-gradients.csv}

borders:
  - {at: 21+480, level: L1, acknowledgement: 200 m}
  - {at: 30+520, level: NTC, NID_NTC: 20}

groups:
  - {name: announce, NID_BG: 200, at: 20+500}
  - {name: A, NID_BG: 201, at: 21+480, balises: 3}
  - {name: B, NID_BG: 202, at: 23+180}
  - {name: infill C, NID_BG: 203, at: 24+400, infill: C}
  - {name: C, NID_BG: 204, at: 24+880, geographical_position: true}
  - {name: D1, NID_BG: 205, at: 25+980}
  - {name: D2, NID_BG: 206, at: 25+980, track: loop, link_reaction: trip}
  - {name: E, NID_BG: 207, at: 27+680}
  - {name: F, NID_BG: 208, at: 29+580}
  - {name: works 1, NID_BG: 209, at: 26+900, linked: false}
  - {name: works 2, NID_BG: 210, at: 27+000, linked: false}
  - name: platform
    NID_BG: 211
    at: 25+600
    packets:
      - {NID_PACKET: 71, Q_DIR: nominal, D_ADHESION: 50 m, L_ADHESION: 300 m, M_ADHESION: slippery}
  - {name: U, NID_BG: 221, at: 30+520, orientation: falling, balises: 3}
  - {name: V, NID_BG: 222, at: 28+620, orientation: falling}
  - {name: W, NID_BG: 223, at: 26+520, orientation: falling}
  - {name: X1, NID_BG: 224, at: 25+420, orientation: falling}
  - {name: X2, NID_BG: 225, at: 25+420, orientation: falling, track: loop}
  - {name: Y, NID_BG: 226, at: 23+720, orientation: falling}
  - {name: Z, NID_BG: 227, at: 22+220, orientation: falling}

signals:
  - {name: A, at: 21+500, group: A}
  - {name: B, at: 23+200, group: B}
  - name: C
    at: 24+900
    group: C
    overlap: 200 m
    overlap_time: 90 s
    aspects:
      - {name: main, to: D1}
      - {name: through, to: E, via: main}
      - {name: loop, to: D2, speed: 60 km/h}
      - {name: calling-on, to: D2, mode: OS, speed: 30 km/h}
  - {name: D1, at: 26+000, group: D1}
  - name: D2
    at: 26+000
    group: D2
    danger_point: 40 m
    aspects:
      - {name: clear, to: E}
      - {name: shunt, to: 26+390, via: siding, mode: SH, speed: 25 km/h, danger_point: 10 m}
  - {name: E, at: 27+700, group: E}
  - {name: F, at: 29+600, group: F}
  - {name: U, at: 30+500, direction: falling, group: U}
  - {name: V, at: 28+600, direction: falling, group: V}
  - name: W
    at: 26+500
    direction: falling
    group: W
    aspects:
      - {name: main, to: X1}
      - {name: through, to: Y}
      - {name: loop, to: X2, speed: 60 km/h}
  - {name: X1, at: 25+400, direction: falling, group: X1}
  - {name: X2, at: 25+400, direction: falling, group: X2}
  - {name: Y, at: 23+700, direction: falling, group: Y, default_telegram: inconsistent}
  - {name: Z, at: 22+200, direction: falling, group: Z}

# Aspects may also stand apart from their signals. These two lead out of level 1.
aspects:
  - {signal: F, name: clear, to: 31+900, end_speed: 80 km/h}
  - {signal: Z, name: clear, to: 20+100, end_speed: 100 km/h}

restrictions:
  - {name: bridge works, NID_TSR: 12, from: 27+900, to: 28+100, speed: 80 km/h}
  - {NID_TSR: 13, from: 25+700, to: 25+800, speed: 40 km/h, track: loop}

conditions:
  - {kind: main-switch-off, from: 27+200, to: 27+300}
  - {kind: non-stopping, from: 22+600, to: 22+900}
  - {kind: traction-change, at: 27+250, direction: rising, M_VOLTAGE: 1, NID_CTRACTION: 11}
  - {kind: axle-load, at: 25+300, track: loop, direction: rising, M_AXLELOADCAT: D4}

level_crossings:
  - {name: Mill Lane, NID_LX: 1, at: 24+100, length: 12 m, protected: true, speed: 20 km/h}
  - {name: Farm track, NID_LX: 2, from: 26+300, to: 26+306, track: siding, direction: rising,
     speed: 10 km/h, stop: 30 m}

rules:
  look_ahead: 2
  danger_point: 100 m
  release_speed: 20 km/h
  link_reaction: service-brake
  link_accuracy: 3 m

national_values: {V_NVONSIGHT: 40 km/h, D_NVROLL: 5 m}

trains:
  - passenger
  - {name: short freight, base: freight, length: 400 m}
