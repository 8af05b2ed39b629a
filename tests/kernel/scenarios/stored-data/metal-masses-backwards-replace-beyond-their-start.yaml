# 3.7.3.1 f, 3.6.3.1.3: running backwards, new metal masses replace what lies beyond the start of the first,
# at -500 m: the older one there is cut, and the one further on is deleted.
kind: scenario
name: metal-masses-backwards-replace-beyond-their-start
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: SH}
matrix:
  train.srs: [3.4.0, 3.6.0]
  cases:
    - {way: nominal, back: reverse}
    - {way: reverse, back: nominal}
track:
  - at: -100 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 2
      balises: 2
      packets:
        - {NID_PACKET: 67, Q_DIR: $back, conditions: [{D_TRACKCOND: 200 m, L_TRACKCOND: 50 m}, {D_TRACKCOND: 180 m, L_TRACKCOND: 100 m}, {D_TRACKCOND: 320 m, L_TRACKCOND: 50 m}]}
  - at: -200 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 3
      balises: 2
      packets:
        - {NID_PACKET: 67, Q_DIR: $back, conditions: [{D_TRACKCOND: 300 m, L_TRACKCOND: 20 m}, {D_TRACKCOND: 100 m, L_TRACKCOND: 20 m}]}
steps:
  - drive: {speed: 10 km/h, to: -250 m, direction: reverse}
  - expect:
      stored:
        metal_masses: [{from: -350 m, to: -300 m}, {from: -500 m, to: -480 m}, {from: -520 m, to: -500 m}, {from: -620 m, to: -600 m}]
  - expect: {not: {stored: {metal_masses: [{to: -800 m}]}}}
  - drive: {speed: 10 km/h, to: -610 m, direction: reverse}
  - signal: {metal_alarm: true}
  - expect: {mode: SH}
  - drive: {speed: 10 km/h, to: -700 m, direction: reverse}
  - expect: {mode: SF}
