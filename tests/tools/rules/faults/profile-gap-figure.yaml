kind: scenario
name: check-profile-gap-figure
start: {level: L2, mode: FS, lrbg: {NID_C: 1, NID_BG: 1, at: 0 m}}
track:
  - {at: 0 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 1, balises: 2, packets: []}}
  - {at: 50 m, radio: {NID_MESSAGE: 3, NID_LRBG: 1/1, packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 1400 m}, {NID_PACKET: 27, Q_DIR: nominal, segments: [{D_STATIC: 0 m, V_STATIC: 160 km/h, Q_FRONT: rear}, {D_STATIC: 1500 m, V_STATIC: end, Q_FRONT: rear}]}, {NID_PACKET: 21, Q_DIR: nominal, gradients: [{D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0 ‰}, {D_GRADIENT: 1500 m, Q_GDIR: uphill, G_A: end}]}]}}
  - {at: 100 m, radio: {NID_MESSAGE: 3, NID_LRBG: 1/1, packets: [{NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 4000 m}, {NID_PACKET: 27, Q_DIR: nominal, segments: [{D_STATIC: 2000 m, V_STATIC: 160 km/h, Q_FRONT: rear}, {D_STATIC: 2500 m, V_STATIC: end, Q_FRONT: rear}]}, {NID_PACKET: 21, Q_DIR: nominal, gradients: [{D_GRADIENT: 2000 m, Q_GDIR: uphill, G_A: 0 ‰}, {D_GRADIENT: 2500 m, Q_GDIR: uphill, G_A: end}]}]}}
steps:
  - drive: {speed: 60 km/h, to: 200 m}
  - expect: {end_of_authority: 1400 m}
