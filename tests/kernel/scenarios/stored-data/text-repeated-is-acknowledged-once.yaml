# A.3.5.1: a text from 100 m to 300 m is repeated before it starts and after the driver has acknowledged it.
# He is asked once.
kind: scenario
name: text-repeated-is-acknowledged-once
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 30 km/h}
matrix:
  train.srs: [3.4.0, 3.6.0]
steps:
  - packets:
      - NID_PACKET: 72
        Q_DIR: both
        Q_TEXTCLASS: auxiliary
        Q_TEXTDISPLAY: all
        D_TEXTDISPLAY: 100 m
        M_MODETEXTDISPLAY: any
        M_LEVELTEXTDISPLAY: any
        L_TEXTDISPLAY: 200 m
        T_TEXTDISPLAY: unlimited
        M_MODETEXTDISPLAY_END: any
        M_LEVELTEXTDISPLAY_END: any
        Q_TEXTCONFIRM: 1
        Q_CONFTEXTDISPLAY: 1
        X_TEXT: Works
  - packets:
      - NID_PACKET: 72
        Q_DIR: both
        Q_TEXTCLASS: auxiliary
        Q_TEXTDISPLAY: all
        D_TEXTDISPLAY: 100 m
        M_MODETEXTDISPLAY: any
        M_LEVELTEXTDISPLAY: any
        L_TEXTDISPLAY: 200 m
        T_TEXTDISPLAY: unlimited
        M_MODETEXTDISPLAY_END: any
        M_LEVELTEXTDISPLAY_END: any
        Q_TEXTCONFIRM: 1
        Q_CONFTEXTDISPLAY: 1
        X_TEXT: Works
  - drive: {speed: 30 km/h, to: 150 m}
  - driver: acknowledge
  - expect: {texts: [Works], acknowledgements: []}
  - packets:
      - NID_PACKET: 72
        Q_DIR: both
        Q_TEXTCLASS: auxiliary
        Q_TEXTDISPLAY: all
        D_TEXTDISPLAY: 100 m
        M_MODETEXTDISPLAY: any
        M_LEVELTEXTDISPLAY: any
        L_TEXTDISPLAY: 200 m
        T_TEXTDISPLAY: unlimited
        M_MODETEXTDISPLAY_END: any
        M_LEVELTEXTDISPLAY_END: any
        Q_TEXTCONFIRM: 1
        Q_CONFTEXTDISPLAY: 1
        X_TEXT: Works
  - drive: {speed: 30 km/h, to: 320 m}
  - expect: {texts: [], never: {acknowledgements: [text]}}
