# A train that is still accelerating when it meets the curve of its SvL (3.13.9.3.2.10) does not pass the Permitted limit.
kind: scenario
name: freight-train-meets-its-curve
train: freight
start: {authority: 1495 m, line_speed: 160 km/h}
steps:
  - drive: {speed: permitted, to: 3000 m}
  - expect: {position: 1450 m .. 1495 m, never: {status: [overspeed, warning, intervention]}}
