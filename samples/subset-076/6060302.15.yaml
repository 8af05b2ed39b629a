kind: scenario
name: 6060302.15 Packets 3 and 203 form one set of National Values
description: >
  See 6.6.3.2.3 [16]. Packet 3 changes the mode speeds, but for LS, which X=1 does not give. Packet 203 allows
  the guidance curve: standing 100 m before a stop, the permitted speed is √(2 × 0.55 m/s² × 100 m) = 37.8
  km/h. The twin forbids it, and gets √(2 × 0.864 m/s² × 100 m) = 47.3 km/h. SH and UN have no stop to
  supervise. Last, a second set shows that the place and the countries of packet 3 hold for packet 203 too.
start: {version: "2.0"}
matrix:
  L0: [UN]
  L1/L2/L3: [LS, OS, SR, SH]
  cases:
    - {name: allowed, guidance: 1, curve: 37.8 km/h, in_sr: 37.5 km/h}
    - {name: twin, guidance: 0, curve: 47.3 km/h, in_sr: 47.3 km/h}
steps:
  - by: balise
    version: "1.1"
    packets:
      - &values
        {NID_PACKET: 3, Q_DIR: nominal, D_VALIDNV: 0 m, countries: [{NID_C: 1}], V_NVSHUNT: 45 km/h,
         V_NVSTFF: 55 km/h, V_NVONSIGHT: 50 km/h, V_NVUNFIT: 120 km/h, V_NVREL: 35 km/h, D_NVROLL: 2 m,
         Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0, V_NVALLOWOVTRP: 0 km/h, V_NVSUPOVTRP: 30 km/h, D_NVOVTRP: 200 m,
         T_NVOVTRP: 60 s, D_NVPOTRP: 200 m, M_NVCONTACT: none, T_NVCONTACT: infinite, M_NVDERUN: 1,
         D_NVSTFF: infinite, Q_NVDRIVER_ADHES: 0}
      - {NID_PACKET: 203, Q_DIR: nominal, Q_NVGUIPERM: $guidance, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0,
         M_NVAVADH: 0, A_NVMAXREDADH1: 1 m/s2, A_NVMAXREDADH2: 0.7 m/s2, A_NVMAXREDADH3: 0.7 m/s2,
         M_NVEBCL: 9}
  - expect: {jru: [6], stored: {national_values: {NID_C: [1], V_NVREL: 35 km/h, Q_NVGUIPERM: $guidance}}}
  - {expect: {permitted_speed: 45 km/h}, when: {mode: SH}}
  - {expect: {permitted_speed: 55 km/h}, when: {mode: SR}}
  - {expect: {permitted_speed: 50 km/h}, when: {mode: OS}}
  - {expect: {permitted_speed: 120 km/h}, when: {mode: UN}}
  - {expect: {permitted_speed: 100 km/h}, when: {mode: LS}}

  # The max safe front end is 12 m ahead of the front end, and 17 m ahead of the antenna.
  # In SR the guidance curve ends 1.6 m early, which it takes to stop from 2 km/h (3.13.9.3.5.9).
  - {driver: {action: sr-limits, distance: 112 m}, when: {mode: SR}}
  - when: {mode: [LS, OS]}
    packets:
      - {NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 100 km/h, V_LOA: 0 km/h, T_LOA: infinite,
         L_ENDSECTION: 117 m}
      - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 117 m}
      - NID_PACKET: 80
        Q_DIR: nominal
        modes:
          - {D_MAMODE: 0 m, M_MAMODE: $mode, V_MAMODE: national, L_MAMODE: 117 m, L_ACKMAMODE: 0 m,
             Q_MAMODE: EOA}
  - {expect: {permitted_speed: $curve}, when: {mode: [LS, OS]}}
  - {expect: {permitted_speed: $in_sr}, when: {mode: SR}}
  - expect: {level: $level, mode: $mode}

  - by: balise
    version: "1.1"
    packets:
      - {<<: *values, D_VALIDNV: 25 m, countries: [{NID_C: 1}, {NID_C: 7}]}
      - {NID_PACKET: 203, Q_DIR: nominal, Q_NVGUIPERM: 0, Q_NVSBFBPERM: 1, Q_NVINHSMICPERM: 1,
         M_NVAVADH: 0.5, A_NVMAXREDADH1: 0.9 m/s2, A_NVMAXREDADH2: 0.6 m/s2, A_NVMAXREDADH3: 0.5 m/s2,
         M_NVEBCL: 4}
  - drive: {speed: 5 km/h, to: 19 m}  # the set starts 25 m from the antenna, at 20 m
  - expect:
      stored:
        national_values: {NID_C: [1], Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, M_NVAVADH: 0, M_NVEBCL: 9}
        pending_national_values: {at: 20 m, NID_C: [1, 7], M_NVEBCL: 4}
      not: {stored: {national_values: {NID_C: [7]}}}
  - drive: {to: 21 m}
  - expect:
      level: $level
      mode: $mode
      stored:
        pending_national_values: false
        national_values: {NID_C: [1, 7], Q_NVGUIPERM: 0, Q_NVSBFBPERM: 1, Q_NVINHSMICPERM: 1, M_NVAVADH: 0.5,
                          A_NVMAXREDADH1: 0.9, A_NVMAXREDADH2: 0.6, A_NVMAXREDADH3: 0.5, M_NVEBCL: 4}
