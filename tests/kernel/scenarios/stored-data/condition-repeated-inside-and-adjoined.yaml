# 5.18, A.3.5.1: a condition from 200 m to 800 m is repeated from two groups inside it, and a third lengthens
# it from its end to 1200 m. It is announced once and ends once.
kind: scenario
name: condition-repeated-inside-and-adjoined
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L1, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  way: [nominal, reverse]
  cases:
    - {name: pantograph, kind: 3, inside: TC01, before: TC03, after: TC05}
    - {name: neutral section, kind: 9, inside: TC06, before: TC07, after: TC09}
    - {name: air tightness, kind: 5, inside: TC19, before: TC21, after: TC22}
track:
  - at: 300 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 2
      balises: 2
      packets:
        - {NID_PACKET: 68, Q_DIR: $way, conditions: [{D_TRACKCOND: 0 m, L_TRACKCOND: 500 m, M_TRACKCOND: $kind}]}
  - at: 500 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 3
      balises: 2
      packets:
        - {NID_PACKET: 68, Q_DIR: $way, conditions: [{D_TRACKCOND: 0 m, L_TRACKCOND: 300 m, M_TRACKCOND: $kind}]}
  - at: 700 m
    orientation: $way
    balise_group:
      NID_C: 1
      NID_BG: 4
      balises: 2
      packets:
        - {NID_PACKET: 68, Q_DIR: $way, conditions: [{D_TRACKCOND: 100 m, L_TRACKCOND: 400 m, M_TRACKCOND: $kind}]}
steps:
  - packets:
      - {NID_PACKET: 68, Q_DIR: both, conditions: [{D_TRACKCOND: 200 m, L_TRACKCOND: 600 m, M_TRACKCOND: $kind}]}
  - drive: {speed: 30 km/h, to: 250 m}
  - expect: {symbols: [$inside]}
  - drive: {speed: 30 km/h, to: 1150 m}
  - expect: {always: {symbols: [$inside]}, never: {symbols: [$before, $after]}}
  - drive: {speed: 30 km/h, to: 1420 m}
  - expect: {symbols: [$after], not: {symbols: [$inside]}}
