# 3.16.3.4.1.2, 4.8.2.1 c: the accepting RBC brings a shorter T_NVCONTACT, and has kept up its session for it.
kind: scenario
name: handover-to-a-shorter-contact-time
start: {level: L2, mode: FS, rbc: 1/1, speed: 72 km/h, authority: 6 km, line_speed: 160 km/h}
steps:
  - packets: [{NID_PACKET: 131, Q_DIR: nominal, D_RBCTR: 1005 m, NID_C: 1, NID_RBC: 2, NID_RADIO: "4902", Q_SLEEPSESSION: 0}]
  - {packets: [{NID_PACKET: 3, Q_DIR: nominal, D_VALIDNV: now, countries: [{NID_C: 1}], V_NVSHUNT: 30 km/h, V_NVSTFF: 40 km/h, V_NVONSIGHT: 30 km/h, V_NVLIMSUPERV: 100 km/h, V_NVUNFIT: 100 km/h, V_NVREL: 40 km/h, D_NVROLL: 2 m, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0, Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 0 km/h, V_NVSUPOVTRP: 30 km/h, D_NVOVTRP: 200 m, T_NVOVTRP: 60 s, D_NVPOTRP: 200 m, M_NVCONTACT: 0, T_NVCONTACT: 15 s, M_NVDERUN: 1, D_NVSTFF: infinite, Q_NVDRIVER_ADHES: 0, A_NVMAXREDADH1: code 20, A_NVMAXREDADH2: code 14, A_NVMAXREDADH3: code 14, Q_NVLOCACC: 12 m, M_NVAVADH: code 0, M_NVEBCL: code 9}], from: 1/2}
  - drive: {to: 2000 m}
  - expect: {mode: FS, stored: {national_values: {T_NVCONTACT: 15 s}}}
