# 4.5.2, 4.7.2: only SB supervises standstill and offers its acknowledgement, so that brake ends with SB.
kind: scenario
name: standstill-brake-and-authority
start: {level: L2, mode: SB, position: 5 m}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- drive: {speed: 10 km/h, to: 8 m}
- expect: {service_brake: true}
- radio:
    NID_MESSAGE: 3
    packets:
    - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3000 m}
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
- expect: {mode: FS, service_brake: false, acknowledgements: []}
