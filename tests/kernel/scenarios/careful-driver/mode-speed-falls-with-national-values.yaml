# 3.18.2.3: V_NVUNFIT falls from 100 to 40 km/h at 1500 m. That is no target, so the driver slows by himself.
kind: scenario
name: mode-speed-falls-with-national-values
start: {level: L0, mode: UN}
matrix:
  train: [passenger, freight]
steps:
- balise_group:
    NID_C: 1
    NID_BG: 10
    balises: 2
    packets:
    - NID_PACKET: 3
      Q_DIR: nominal
      D_VALIDNV: 1500 m
      countries: [1]
      V_NVSHUNT: 30 km/h
      V_NVSTFF: 40 km/h
      V_NVONSIGHT: 40 km/h
      V_NVLIMSUPERV: 100 km/h
      V_NVUNFIT: 40 km/h
      V_NVREL: 40 km/h
      D_NVROLL: 2 m
      Q_NVSBTSMPERM: 1
      Q_NVEMRRLS: 0
      Q_NVGUIPERM: 0
      Q_NVSBFBPERM: 0
      Q_NVINHSMICPERM: 0
      V_NVALLOWOVTRP: 0 km/h
      V_NVSUPOVTRP: 30 km/h
      D_NVOVTRP: 200 m
      T_NVOVTRP: 60 s
      D_NVPOTRP: 200 m
      M_NVCONTACT: none
      T_NVCONTACT: infinite
      M_NVDERUN: 1
      D_NVSTFF: infinite
      Q_NVDRIVER_ADHES: 0
      A_NVMAXREDADH1: 1 m/s2
      A_NVMAXREDADH2: 0.7 m/s2
      A_NVMAXREDADH3: 0.7 m/s2
      Q_NVLOCACC: 12 m
      M_NVAVADH: 0
      M_NVEBCL: 99.9999999 %
- drive: {speed: permitted, to: 2500 m, acknowledge: true}
- expect:
    never: {service_brake: true, emergency_brake: true, mode: TR}
    position: 2500 m
