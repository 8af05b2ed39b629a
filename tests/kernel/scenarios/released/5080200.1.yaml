kind: scenario
name: 5080200.1 New National Values raise the speed for Override from their location on
description: >
  The train runs at 25 km/h, with the default limit of 0 km/h. At home, the new limit is 30 km/h. Abroad, it
  is 20 km/h and for another country, whose first group leaves it in force (3.18.2.5). In SB and TR the
  train is braked meanwhile. In PT and RV it runs backwards and reaches no location ahead, so there the
  values apply at once.
start: {speed: 25 km/h}
matrix:
  - L0: [UN, SH, SB]
    L1/L2/L3: [FS, LS, OS, SR, SH, SL, TR, PT, NL, RV]
    L2/L3: [SB]
    NTC: [SH, SN]
    by: balise
    cases: &countries
      - {name: at home, country: 1, limit: 30 km/h}
      - {name: abroad, country: 2, limit: 20 km/h}
  - {L2/L3: [FS, LS, OS, SR, SH, SL, SB, TR, PT, NL, RV], by: radio, cases: *countries}
steps:
  - {radio: {NID_MESSAGE: 6}, when: {level: [L2, L3], mode: PT}}  # 4.8.4 [1]
  - expect: {override_available: false}

  - when: {not: &backwards {mode: [PT, RV]}}
    by: $by
    packets:
      - &values
        {NID_PACKET: 3, Q_DIR: both, D_VALIDNV: 15 m, countries: [{NID_C: $country}], V_NVALLOWOVTRP: $limit,
         V_NVSHUNT: 30 km/h, V_NVSTFF: 40 km/h, V_NVONSIGHT: 30 km/h, V_NVLIMSUPERV: 100 km/h,
         V_NVUNFIT: 100 km/h, V_NVREL: 40 km/h, D_NVROLL: 2 m, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0,
         Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVSUPOVTRP: 30 km/h, D_NVOVTRP: 200 m,
         T_NVOVTRP: 60 s, D_NVPOTRP: 200 m, M_NVCONTACT: none, T_NVCONTACT: infinite, M_NVDERUN: 1,
         D_NVSTFF: infinite, Q_NVDRIVER_ADHES: 0, A_NVMAXREDADH1: 1 m/s2, A_NVMAXREDADH2: 0.7 m/s2,
         A_NVMAXREDADH3: 0.7 m/s2, Q_NVLOCACC: 12 m, M_NVAVADH: 0, M_NVEBCL: 9}
  - {when: *backwards, by: $by, packets: [{<<: *values, D_VALIDNV: now}]}
  - when: {by: balise}
    expect: {jru: [6]}
  - when: {by: radio}
    expect: {jru: [9]}

  - when: {not: *backwards}
    steps:
      - drive: {to: 8 m}  # the values start at 10 m: 15 m from the antenna
      - expect:
          override_available: false
          stored:
            national_values: {V_NVALLOWOVTRP: 0 km/h}
            pending_national_values: {V_NVALLOWOVTRP: $limit, at: 10 m}
      - drive: {to: 11 m}

  - when: {name: abroad}
    steps:
      - expect: {override_available: false, speed: 20.5 km/h .. 25 km/h}
      - balise_group: {M_VERSION: "2.0", NID_C: 2, NID_BG: 1, balises: [{packets: []}, {packets: []}]}
      - {drive: {speed: 15 km/h}, when: {not: &braked {mode: [SB, TR]}}}
      - {wait: 3.5 s, when: *braked}

  - expect: {speed: 5 km/h .. 25 km/h, level: $level, mode: $mode}
  - when: &rejected {level: L1, mode: PT}  # 4.8.4 [1]
    expect: {override_available: false, stored: {national_values: {V_NVALLOWOVTRP: 0 km/h}}}
  - when: {not: *rejected}
    steps:
      - expect: {stored: {national_values: {V_NVALLOWOVTRP: $limit, NID_C: [$country]}}}
      - when: &never [{mode: [SL, TR, NL, RV]}, {level: L0, mode: SB}]  # 5.8.2.1 b
        expect: {override_available: false}
      - when: {not: *never}
        expect: {override_available: true}
