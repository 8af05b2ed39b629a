# 3.12.4.5: an area starts at the max safe front end, which 3 km after the LRBG is 160 m ahead. The curve to its start
# (5.9.3.5) is that of the estimated front end, so the driver must see to the speed of the mode himself.
kind: scenario
name: area-far-from-the-lrbg
train: {base: passenger, odometry: subset-041}
start: {level: L2, mode: FS, line_speed: 160 km/h}
matrix:
  area: [OS, LS, SH]
steps:
  - packets:
      - {NID_PACKET: 15, Q_DIR: nominal, V_LOA: 0 km/h, T_LOA: infinite, L_ENDSECTION: 5000 m}
      - NID_PACKET: 80
        Q_DIR: nominal
        modes:
          - {D_MAMODE: 3000 m, M_MAMODE: $area, V_MAMODE: 15 km/h, L_MAMODE: 500 m, L_ACKMAMODE: 0 m, Q_MAMODE: EOA}
  - drive: {speed: permitted, to: 3100 m, acknowledge: true}
  - expect: {mode: $area, position: 3100 m, never: {service_brake: true, emergency_brake: true}}
