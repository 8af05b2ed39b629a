# 5.8.4.1 e, and A.3.3.2 of SRS 3.6.0: an authority that 4.8.3 [4] rejects is no proceed information, so
# Override goes on.
kind: scenario
name: override-ends-by-rejected-ma
start: {level: L1, mode: SR, position: 5 m}
matrix: {train.srs: [3.4.0, 3.6.0]}
steps:
- {driver: override}
- drive: {speed: 20 km/h, to: 30 m}
- balise_group:
    M_VERSION: '2.0'
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets:
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 100 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1000 m}
- expect:
    stored: {override: true}
