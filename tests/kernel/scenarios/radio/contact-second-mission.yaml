# 3.16.3.4.1: a trip by T_NVCONTACT leaves nothing behind. The next mission has the whole time, and no more.
kind: scenario
name: contact-second-mission
start: {level: L2, national_values: {T_NVCONTACT: 20 s, M_NVCONTACT: trip}}
steps:
- rbc: silent
- wait: 21 s
- expect: {mode: TR}
- driver: acknowledge
- rbc: answering
- driver: [close-desk, open-desk, driver-id, train-data, start]
- radio:
    NID_MESSAGE: 3
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 5000 m}
    - NID_PACKET: 21
      Q_DIR: nominal
      gradients:
      - {D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0 ‰}
      - {D_GRADIENT: 6000 m, Q_GDIR: uphill, G_A: end}
    - NID_PACKET: 27
      Q_DIR: nominal
      segments:
      - {D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: front}
      - {D_STATIC: 6000 m, V_STATIC: end, Q_FRONT: front}
- wait: 100 s
- expect: {mode: FS, session: true}
- rbc: silent
- radio: {NID_MESSAGE: 24}
- wait: 19 s
- expect: {always: {mode: FS}}
- wait: 2 s
- expect: {mode: TR}
