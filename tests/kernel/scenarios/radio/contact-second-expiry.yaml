# 3.16.3.4.1, 3.16.3.4.3, 3.16.4.1: each silence has its reaction, its new connection and its report.
kind: scenario
name: contact-second-expiry
start: {level: L2, national_values: {T_NVCONTACT: 20 s, M_NVCONTACT: service-brake}}
steps:
- rbc: silent
- wait: 19 s
- expect: {never: {service_brake: true}}
- wait: 2 s
- expect: {messages: [Communication error], end_of_authority: 0 m}
- wait: 58 s
- expect: {not: {sent: [{M_ERROR: 5}]}}
- wait: 2 s
- expect: {sent: [{NID_MESSAGE: 136, M_ERROR: 5}]}
- rbc: answering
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
- expect: {end_of_authority: 4995 m, not: {sent: [{M_ERROR: 5}]}}
- rbc: silent
- wait: 19 s
- expect: {never: {service_brake: true}}
- wait: 2 s
- expect: {messages: [Communication error], end_of_authority: 0 m}
- wait: 58 s
- expect: {not: {sent: [{M_ERROR: 5}]}}
- wait: 2 s
- expect: {sent: [{NID_MESSAGE: 136, M_ERROR: 5}]}
- rbc: answering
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
- expect: {end_of_authority: 4995 m, not: {sent: [{M_ERROR: 5}]}}
