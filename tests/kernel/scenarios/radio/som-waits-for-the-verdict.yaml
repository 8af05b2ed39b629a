# 5.4.3.2 D33 to A24: with a position that is not valid, S10 comes only after the answer of the RBC.
kind: scenario
name: som-waits-for-the-verdict
start: {level: L2}
rbc: {answers: [{on_message: 157, instead: true}]}
steps:
- driver: [power-off, power-on, driver-id, {level: L2}, train-data]
- expect: {refused: [train-data], sent: [{NID_MESSAGE: 157, Q_STATUS: 0}]}
- radio: {NID_MESSAGE: 43}
- driver: [train-data, start]
- expect: {sent: [132], stored: {position: {status: valid}}}
