# 5.4.3.2 S0, 5.5.4.1.1: the RBC does not answer the end of the mission. The next start waits for 60 s of
# repetitions and 60 s of termination, and then has a session of its own.
kind: scenario
name: som-waits-for-end-of-mission
start: {level: L2}
steps:
- rbc: silent
- driver: [close-desk, open-desk, driver-id]
- wait: 119 s
- driver: driver-id
- expect: {refused: [driver-id], not: {sent: [155, 157]}}
- wait: 2 s
- rbc: answering
- driver: [driver-id, train-data, start]
- wait: 100 s
- expect: {session: true, sent: [155, 157, 132], not: {sent: [150, 156]}}
