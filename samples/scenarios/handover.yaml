# RBC 1/1 hands the train over to RBC 1/2 at 2 km. The train has two radios, so it talks to both at once.
kind: scenario
name: RBC handover
train: {base: passenger, length: 200 m}
start: {level: L2, mode: FS, rbc: 1/1, speed: 120 km/h, authority: 6 km, line_speed: 160 km/h}
rbc: {id: 1/1, releases: true}
track:
  - at: 2 km
    balise_group:
      NID_C: 1
      NID_BG: 20
      balises:
        - packets:
            - {NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 0 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4900002", Q_SLEEPSESSION: 0}
        - packets: []
steps:
  - name: The border is announced, and the train calls the accepting RBC
    packets:
      - {NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 2005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4900002", Q_SLEEPSESSION: 0}
  - expect: {sent: [{NID_MESSAGE: 155, to: 1/2}, {NID_MESSAGE: 129, to: 1/2}]}

  - name: Its authority waits in the buffer
    from: 1/2
    packets:
      - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 12005 m}
  - drive: {speed: 120 km/h, to: 1980 m}
  - expect: {end_of_authority: 6 km, packets: [{NID_PACKET: 15, outcome: buffered}]}

  - name: The max safe front end passes the border
    drive: {speed: 120 km/h, to: 2100 m}
  - expect:
      end_of_authority: 12 km
      stored: {supervising_rbc: 1/2}
      sent: [{NID_MESSAGE: 136, to: 1/1}, {NID_MESSAGE: 136, to: 1/2}]

  - name: The min safe rear end passes it, and the old RBC lets go
    drive: {speed: 120 km/h, to: 2300 m}
  - expect: {sent: [{NID_MESSAGE: 156, to: 1/1}], always: {session: true, mode: FS}}
