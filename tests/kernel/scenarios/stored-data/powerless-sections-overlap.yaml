# SRS 3.6.3.2.4 d (elements may overlap), 5.18.2.3, 5.18.2.5 ("raise pantograph" replaces "lowered
# pantograph"): while the train is still in a powerless section, the end of another must not tell the driver
# to raise the pantograph. The SRS has no clause on merging: this is an inference.
kind: scenario
name: powerless-sections-overlap
start: {level: L2, mode: FS, speed: 80 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
  cases:
    - {name: one inside the other, first: 1500 m, step: 200 m, second: 200 m}
    - {name: end to end, first: 400 m, step: 400 m, second: 1100 m}
steps:
  - packets:
      - NID_PACKET: 68
        Q_DIR: nominal
        Q_TRACKINIT: "no"
        conditions:
          - {D_TRACKCOND: 505 m, L_TRACKCOND: $first, M_TRACKCOND: lower-pantograph}
          - {D_TRACKCOND: $step, L_TRACKCOND: $second, M_TRACKCOND: lower-pantograph}
  - drive: {speed: 80 km/h, to: 1000 m}
  - expect: {symbols: [TC01], not: {symbols: [TC04, TC05]}}
