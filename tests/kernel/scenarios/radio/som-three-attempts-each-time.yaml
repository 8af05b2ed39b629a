# 3.5.3.7 a, 5.4.5.3 h, 3.5.3.4 g: each opening has three attempts of 5 s. After them Start offers SR, and
# the mission then calls the RBC until it answers.
kind: scenario
name: som-three-attempts-each-time
start: {level: L2, mode: SB, session: false}
steps:
- rbc: disconnected
- driver: {level: L2}
- wait: 14 s
- driver: start
- expect: {refused: [start]}
- wait: 2 s
- expect: {symbols: [ST04]}
- driver: {level: L2}
- wait: 14 s
- driver: start
- expect: {refused: [start]}
- wait: 2 s
- expect: {symbols: [ST04]}
- driver: [start, acknowledge]
- expect: {mode: SR}
- wait: 200 s
- rbc: answering
- expect: {session: true, sent: [129], not: {sent: [157, 132]}}
