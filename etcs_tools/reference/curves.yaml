# Braking curves, for `etcs curves`. To use a line that is commented out, remove the first '# '.
kind: curves
name: Stopping at a signal
train:                                    # passenger, freight, high-speed, {file: ...}, or keys over a base;
  base: passenger                         # `etcs new train` lists them
  length: 200 m
  max_speed: 160 km/h
national_values:                          # Any variable of packet 3; the others have their defaults (A.3.2)
  M_NVEBCL: 99.9999999 %
gradients:                                # Each holds until the next; uphill is positive
  - {from: 0 m, gradient: 0 ‰}
  - {from: 4000 m, gradient: -5 ‰}
# position_error: 40 m                    # How far the max safe front end is ahead of the estimated one
# reduced_adhesion: [{from: 3000 m, to: 5000 m}]
target:
  at: 5000 m                              # The end of authority
  # svl: 5050 m                           # The supervised location, if it lies beyond
  # release_speed: calculated             # A speed, national, calculated or none
# target: {at: 5000 m, speed: 80 km/h}    # In place of the above: a speed decrease
# pbd: [{distance: 1000 m, gradient: -5 ‰}]  # The speed that ensures a braking distance (packet 52)
