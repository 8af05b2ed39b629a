# 5.4.3.2 A33: an engine that wakes with its session open reports the start of its mission in it.
kind: scenario
name: som-after-sleeping
start: {level: L2, mode: SL}
steps:
- signal: {sleeping: false}
- driver: [open-desk, driver-id]
- expect: {sent: [{NID_MESSAGE: 157, Q_STATUS: 1}]}
