# A train, for `train: {file: ...}` in a scenario or a curves document, or for `etcs curves --train FILE`.
# Whatever is left out comes from the base. To use a line that is commented out, remove the first '# '.
kind: train
base: passenger                           # passenger, freight, high-speed, or another file
length: 150 m
max_speed: 160 km/h                       # A multiple of 5 km/h
antenna: 5 m                              # From the front end
brake_position: passenger-p               # passenger-p, freight-p, freight-g
brake_percentage: 135                     # 30 to 250: a lambda train. For a gamma train, give the six below
# emergency_deceleration: [{above: 0 km/h, value: 1.2 m/s2}, {above: 120 km/h, value: 1.1 m/s2}]
# service_deceleration: 0.9 m/s2          # One value, or steps as above
# emergency_build_up_time: 2.5 s
# service_build_up_time: 3 s
# kdry: {4: 0.88, 9: 0.8}                 # One factor, or one for each code of M_NVEBCL
# kwet: 0.9
rotating_mass: unknown                    # Or such as 8 %
traction_cut_off_time: 1 s
service_brake: true                       # Whether the on-board can command it
traction_cut_off: true                    # Likewise
cant_deficiency: 150 mm                   # 80, 100, 130, 150, 165, 180, 210, 225, 245, 275 or 300 mm
categories: [passenger]                   # Any of passenger, freight-p, freight-g
axle_load: C2                             # A, HS17, B1, B2, C2, C3, C4, D2, D3, D4, D4XL, E4, E5
loading_gauge: G1                         # G1, GA, GB, GC
odometry: exact                           # exact, subset-041
srs: 3.4.0                                # The edition of the on-board: 3.4.0, 3.6.0
