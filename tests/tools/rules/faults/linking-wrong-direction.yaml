kind: scenario
name: check-linking-wrong-direction
start: {level: L2, mode: FS, line_speed: 60 km/h, lrbg: {NID_C: 1, NID_BG: 1, at: 0 m}}
track:
  - {at: 0 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 1, balises: 2, packets: []}}
  - {at: 50 m, radio: {NID_MESSAGE: 24, NID_LRBG: 1/1, packets: [{NID_PACKET: 5, Q_DIR: reverse, links: [{D_LINK: 400 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: trip, Q_LOCACC: 2 m}, {D_LINK: 400 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: trip, Q_LOCACC: 2 m}, {D_LINK: 400 m, NID_BG: 4, Q_LINKORIENTATION: nominal, Q_LINKREACTION: trip, Q_LOCACC: 2 m}, {D_LINK: 400 m, NID_BG: 5, Q_LINKORIENTATION: nominal, Q_LINKREACTION: trip, Q_LOCACC: 2 m}, {D_LINK: 400 m, NID_BG: 6, Q_LINKORIENTATION: nominal, Q_LINKREACTION: trip, Q_LOCACC: 2 m}]}]}}
  - {at: 400 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 2, balises: 2, packets: []}}
  - {at: 800 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 3, balises: 2, packets: []}}
  - {at: 1200 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 4, balises: 2, packets: []}}
  - {at: 1600 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 5, balises: 2, packets: []}}
  - {at: 2000 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 6, balises: 2, packets: []}}
steps:
  - drive: {speed: 60 km/h, to: 2100 m}
  - expect: {packets: [{NID_PACKET: 5, outcome: rejected}]}
