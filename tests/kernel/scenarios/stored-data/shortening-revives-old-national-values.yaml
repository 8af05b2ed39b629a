# 3.18.2.8.1, A.3.5.1: the values of group 1/3 overwrite those of 1/2, and a change of values is not made
# twice. V_NVONSIGHT stays 15 km/h at the border.
kind: scenario
name: shortening-revives-old-national-values
train: {base: passenger, length: 200 m, antenna: 0 m}
start: {level: L2, mode: FS, speed: 40 km/h, line_speed: 160 km/h, authority: 5 km}
matrix:
  train.srs: [3.4.0, 3.6.0]
track:
- at: 100 m
  balise_group:
    NID_C: 1
    NID_BG: 2
    balises: 2
    packets:
    - NID_PACKET: 41
      Q_DIR: nominal
      D_LEVELTR: 400 m
      levels:
      - {M_LEVELTR: L1, L_ACKLEVELTR: 0 m}
    - NID_PACKET: 3
      Q_DIR: nominal
      D_VALIDNV: now
      countries: [1]
      V_NVSHUNT: 30 km/h
      V_NVSTFF: 40 km/h
      V_NVONSIGHT: 40 km/h
      V_NVLIMSUPERV: 100 km/h
      V_NVUNFIT: 100 km/h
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
    - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 160 km/h, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 2000 m}
    - NID_PACKET: 27
      Q_DIR: nominal
      segments:
      - {D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: front}
      - {D_STATIC: 3000 m, V_STATIC: end, Q_FRONT: front}
    - NID_PACKET: 21
      Q_DIR: nominal
      gradients:
      - {D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0 ‰}
      - {D_GRADIENT: 3000 m, Q_GDIR: uphill, G_A: end}
- at: 200 m
  balise_group:
    NID_C: 1
    NID_BG: 3
    balises: 2
    packets:
    - NID_PACKET: 3
      Q_DIR: nominal
      D_VALIDNV: now
      countries: [1]
      V_NVSHUNT: 30 km/h
      V_NVSTFF: 40 km/h
      V_NVONSIGHT: 15 km/h
      V_NVLIMSUPERV: 100 km/h
      V_NVUNFIT: 100 km/h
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
steps:
- drive: {speed: 40 km/h, to: 300 m}
- expect:
    stored:
      national_values: {V_NVONSIGHT: 15 km/h}
- drive: {speed: 40 km/h, to: 600 m, acknowledge: true}
- expect:
    level: L1
    mode: FS
    stored:
      national_values: {V_NVONSIGHT: 15 km/h}
