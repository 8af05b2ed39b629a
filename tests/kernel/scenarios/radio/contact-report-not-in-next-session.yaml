# 3.16.4.1: the error of one session is not reported in the next.
kind: scenario
name: contact-report-not-in-next-session
start: {level: L2, national_values: {T_NVCONTACT: 20 s, M_NVCONTACT: service-brake}}
steps:
- rbc: disconnected
- wait: 320 s
- expect: {session: false}
- rbc: answering
- wait: 30 s
- expect: {session: true, not: {sent: [{M_ERROR: 5}]}}
