kind: scenario
name: check-first-link-accuracy
start: {level: L2, mode: FS, speed: 60 km/h, line_speed: 60 km/h, lrbg: {NID_C: 1, NID_BG: 1, at: 0 m}}
track:
  - {at: 0 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 1, balises: 2, packets: []}}
  - {at: 50 m, radio: {NID_MESSAGE: 24, NID_LRBG: 1/1, packets: [{NID_PACKET: 5, Q_DIR: nominal, links: [{D_LINK: 500 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: trip, Q_LOCACC: 2 m}, {D_LINK: 300 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: trip, Q_LOCACC: 2 m}]}]}}
  - {at: 500 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 2, balises: 2, packets: []}}
  - {at: 550 m, radio: {NID_MESSAGE: 24, NID_LRBG: 1/2, packets: [{NID_PACKET: 5, Q_DIR: nominal, links: [{D_LINK: 300 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: trip, Q_LOCACC: 2 m}]}]}}
  - {at: 803 m, balise_group: {M_VERSION: "2.0", NID_C: 1, NID_BG: 3, balises: 2, packets: []}}
steps:
  - drive: {speed: 60 km/h, to: 1 km}
  - expect: {mode: FS, lrbg: 1/3}
