# 5.4.5.1: the session is lost at S24, so the process is back at S10 and SR is no longer proposed.
kind: scenario
name: som-proposal-lost-with-session
start: {level: L2, mode: SB}
steps:
- driver: start
- radio: {NID_MESSAGE: 2, D_SR: 500 m}
- expect: {symbols: [MO10]}
- rbc: disconnected
- wait: 301 s
- driver: acknowledge
- expect: {mode: SB, refused: [acknowledge]}
