# 3.16.2.7.1.1 brakes for two consecutive groups that are not detected. The RBC repeats its linking after group 1/2
# was missed, which is still one group. The brake comes only if 1/3 is missed too.
kind: scenario
name: missed-group-announced-again
start: {level: L2, mode: FS}
matrix:
  cases:
    - {name: the next is found, at: 500 m, braked: false}
    - {name: the next is missed, at: 900 m, braked: true}
track:
  - {at: $at, balise_group: {NID_C: 1, NID_BG: 3, balises: 2}}
steps:
  - packets: &linking
      - NID_PACKET: 5
        Q_DIR: nominal
        links:
          - {D_LINK: 100 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 5 m}
          - {D_LINK: 400 m, NID_BG: 3, Q_LINKORIENTATION: nominal, Q_LINKREACTION: 2, Q_LOCACC: 5 m}
  - drive: {speed: 30 km/h, to: 200 m}
  - packets: *linking
  - drive: {speed: 30 km/h, to: 490 m}
  - expect: {never: {service_brake: true}}
  - drive: {speed: 30 km/h, to: 530 m}
  - expect: {service_brake: $braked}
