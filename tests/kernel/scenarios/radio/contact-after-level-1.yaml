# 3.16.3.4.1: the RBC falls silent, the train goes on in level 1, and comes back within the same session.
# The last message is still too old, so the reaction applies again.
kind: scenario
name: contact-after-level-1
start: {level: L2, national_values: {T_NVCONTACT: 20 s, M_NVCONTACT: service-brake}}
steps:
- rbc: silent
- wait: 25 s
- {packets: [{NID_PACKET: 41, Q_DIR: both, D_LEVELTR: now, levels: [{M_LEVELTR: L1, L_ACKLEVELTR: 0 m}]}], by: balise}
- {packets: [{NID_PACKET: 12, Q_DIR: both, V_MAIN: 100 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 3 km},
    {NID_PACKET: 21, Q_DIR: both, gradients: [{D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 0 ‰}]},
    {NID_PACKET: 27, Q_DIR: both, segments: [{D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: 1}]}], by: balise}
- drive: {speed: 40 km/h, to: 200 m}
- expect: {level: L1, service_brake: false}
- {packets: [{NID_PACKET: 41, Q_DIR: both, D_LEVELTR: now, levels: [{M_LEVELTR: L2, L_ACKLEVELTR: 0 m}]}], by: balise}
- expect: {level: L2, service_brake: true}
