# A line plan. `etcs build` makes its telegrams, and `etcs verify` proves them.
# A place is 12.345 km, 12+345 or 12345 m. Any list may be a table instead: speeds: {file: speeds.csv}
# To use a line that is commented out, remove the first '# ' from it.
kind: line
name: My line
M_VERSION: "2.0"
NID_C: 1
level: L1
from: 0 km
to: 6 km
speeds:                  # Each holds until the next
  - {from: 0 km, speed: 120 km/h}
  - {from: 3+400, speed: 100 km/h, freight-g: 80 km/h}
gradients:               # Positive is uphill towards rising kilometres
  - {from: 0 km, gradient: 0 ‰}
  - {from: 2.2 km, gradient: 4.5 ‰}
groups:                  # `at` is the balise with N_PIG 0
  - {name: G1, NID_BG: 1, at: 0+980}
  - {name: G2, NID_BG: 2, at: 2+980}
  - {name: G3, NID_BG: 3, at: 4+980}
signals:                 # For rising kilometres, unless one has `direction: falling`
  - {name: S1, at: 1 km, group: G1}
  - {name: S2, at: 3 km, group: G2}
  - {name: S3, at: 5 km, group: G3}
restrictions:
  - {NID_TSR: 1, from: 4+200, to: 4+400, speed: 60 km/h}
# conditions:
#   - {kind: lower-pantograph, from: 2+400, to: 2+500}
# level_crossings:
#   - {NID_LX: 1, from: 3+900, to: 3+912, speed: 30 km/h}
# tracks:
#   - {name: loop, from: 3+200, to: 3+800, points_speed: 60 km/h}
# chainage:
#   - {at: 1+500, becomes: 1+550}
# national_values: {V_NVONSIGHT: 30 km/h}
# trains: [passenger, freight]
rules:
  look_ahead: 2          # A clear aspect ends at most so many signals ahead
  danger_point: 50 m     # Beyond each signal
  release_speed: calculated
