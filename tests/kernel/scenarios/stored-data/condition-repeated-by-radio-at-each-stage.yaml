# A.3.5.1: the RBC repeats a condition from 200 m to 800 m inside it and after it, and the train rolls back
# over its start. No indication comes a second time.
kind: scenario
name: condition-repeated-by-radio-at-each-stage
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 30 km/h, national_values: {D_NVROLL: 1000 m}}
matrix:
  train.srs: [3.4.0, 3.6.0]
  cases:
    - {name: pantograph, kind: 3, inside: TC01, before: TC03, after: TC05}
    - {name: neutral section, kind: 9, inside: TC06, before: TC07, after: TC09}
    - {name: air tightness, kind: 5, inside: TC19, before: TC21, after: TC22}
steps:
  - packets:
      - {NID_PACKET: 68, Q_DIR: both, conditions: [{D_TRACKCOND: 200 m, L_TRACKCOND: 600 m, M_TRACKCOND: $kind}]}
  - drive: {speed: 30 km/h, to: 250 m}
  - expect: {symbols: [$inside]}
  - drive: 0 km/h
  - drive: {speed: 10 km/h, to: 150 m, direction: reverse}
  - drive: 0 km/h
  - packets:
      - {NID_PACKET: 68, Q_DIR: both, conditions: [{D_TRACKCOND: 200 m, L_TRACKCOND: 600 m, M_TRACKCOND: $kind}]}
  - drive: {speed: 30 km/h, to: 500 m}
  - expect: {always: {symbols: [$inside]}, never: {symbols: [$before, $after]}}
  - drive: {speed: 30 km/h, to: 1020 m}
  - expect: {symbols: [$after]}
  - packets:
      - {NID_PACKET: 68, Q_DIR: both, conditions: [{D_TRACKCOND: 200 m, L_TRACKCOND: 600 m, M_TRACKCOND: $kind}]}
  - expect: {symbols: [$after]}
  - drive: {speed: 30 km/h, to: 1100 m}
  - expect: {not: {symbols: [$after]}}
  - packets:
      - {NID_PACKET: 68, Q_DIR: both, conditions: [{D_TRACKCOND: 200 m, L_TRACKCOND: 600 m, M_TRACKCOND: $kind}]}
  - drive: {speed: 30 km/h, to: 1200 m}
  - expect: {never: {symbols: [$before, $inside, $after]}}
