kind: scenario
name: 6060302.14 Packet 200 marks a balise for a virtual cover
description: >
  It stands for packet 0 (6.6.3.2.3 [15]). Both balises are marked, as a cover hides single telegrams
  (3.15.9.3). The twin has the marker of another cover, and its text is shown.
start:
  version: "1.1"
  stored: [{NID_PACKET: 6, Q_DIR: both, Q_VBCO: set, NID_VBCMK: 21, NID_C: 1, T_VBC: 10 d}]
matrix:
  L0: [UN]
  L1/L2/L3: [FS, LS, OS, SR, NL]
  cases: [{name: covered, marker: 21}, {name: twin, marker: 22}]
steps:
  - balise_group:
      M_VERSION: "1.1"
      NID_C: 1
      NID_BG: 2
      balises:
        - packets:
            - &marker {NID_PACKET: 200, Q_DIR: both, NID_VBCMK: $marker}
            - {NID_PACKET: 72, Q_DIR: nominal, Q_TEXTCLASS: important, Q_TEXTDISPLAY: all, D_TEXTDISPLAY: 0 m,
               M_MODETEXTDISPLAY: any, M_LEVELTEXTDISPLAY: any, L_TEXTDISPLAY: 1 km, T_TEXTDISPLAY: unlimited,
               M_MODETEXTDISPLAY_END: any, M_LEVELTEXTDISPLAY_END: any, Q_TEXTCONFIRM: none,
               X_TEXT: Not covered}
        - packets: [*marker]
  - {expect: {jru: [6], texts: [], lrbg: 1/1, not: {jru: [18]}}, when: {name: covered}}
  - {expect: {jru: [6, 18], texts: [Not covered], lrbg: 1/2}, when: {name: twin}}
  - expect: {service_brake: false, messages: [], level: $level, mode: $mode}
