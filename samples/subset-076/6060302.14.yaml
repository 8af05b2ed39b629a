kind: scenario
name: 6060302.14 Packet 200 marks a balise for a virtual cover
description: >
  It stands for packet 0 (6.6.3.2.3 [15]). A cover hides single telegrams (3.15.9.3). With the case's own
  pair, of which only the first is marked, the text is not shown, and the group lacks a balise (3.16.2.4.4).
  With both marked, nothing happens. The twin has the marker of another cover, and its text is shown.
start:
  version: "1.1"
  speed: 20 km/h
  stored: [{NID_PACKET: 6, Q_DIR: both, Q_VBCO: set, NID_VBCMK: 21, NID_C: 1, T_VBC: 10 d}]
matrix:
  L0: [UN]
  L1/L2/L3: [FS, LS, OS, SR, NL]
  cases:
    - {name: one marker, marker: 21, second: [[]]}
    - {name: covered, marker: 21, second: [[{NID_PACKET: 200, Q_DIR: both, NID_VBCMK: 21}]]}
    - {name: twin, marker: 22, second: [[]]}
steps:
  - balise_group:
      M_VERSION: "1.1"
      NID_C: 1
      NID_BG: 2
      balises:
        - packets:
            - {NID_PACKET: 200, Q_DIR: both, NID_VBCMK: $marker}
            - {NID_PACKET: 72, Q_DIR: nominal, Q_TEXTCLASS: important, Q_TEXTDISPLAY: all, D_TEXTDISPLAY: 0 m,
               M_MODETEXTDISPLAY: any, M_LEVELTEXTDISPLAY: any, L_TEXTDISPLAY: 1 km, T_TEXTDISPLAY: unlimited,
               M_MODETEXTDISPLAY_END: any, M_LEVELTEXTDISPLAY_END: any, Q_TEXTCONFIRM: none,
               X_TEXT: Not covered}
        - packets: $second
  - {expect: {jru: [6], texts: [], lrbg: 1/1, not: {jru: [18]}}, when: {name: covered}}
  - {expect: {jru: [6, 18], texts: [Not covered], lrbg: 1/2}, when: {name: twin}}
  - {expect: {jru: [6], texts: [], not: {jru: [18]}}, when: {name: one marker}}
  - when: &lacking {name: one marker, not: {mode: NL}}
    expect: {service_brake: true, messages: [Balise read error]}
  - {expect: {service_brake: false, messages: []}, when: {not: *lacking}}
  - expect: {level: $level, mode: $mode}
