"""The fixed values of A.3.1, in s and m."""

CONNECTION_ATTEMPTS = 3
REPETITIONS = 3
REPETITION_WAIT = 15.0
MA_REQUEST_CYCLE = 60.0  # TCYCRQSTD
ACKNOWLEDGEMENT_TIME = 5.0  # TACK
SESSION_HOLD_TIME = 300.0
METAL_IMMUNITY = 300.0  # D_Metal
HORN_REACTION_TIME = 4.0
INDICATION_HOLD_TIME = 5.0
KEEP_IN_REAR = 300.0
DISCONNECTION_DELAY = 60.0
CONNECTION_STATUS_TIME = 45.0

# Speed and distance monitoring. The speed margins are in braking/margins.py.
T_WARNING = 2.0
T_DRIVER = 4.0
T_PREINDICATION = 7.0  # 3.4.0 only
T_TTI_SHOWN = 14.0  # 3.6.0 only: the time to indication is shown below this
T_INDICATION_MIN = 5.0
T_BS2_LOCKED = 2.0
M_ROTATING_MAX = 15.0  # per cent
M_ROTATING_MIN = 2.0

# These are not from A.3.1.
G = 9.81  # m/s²
A_EST2_MAX = 0.4  # m/s² (3.13.9.3.2.9)
T_41 = 1.0  # SUBSET-041 5.2.1.1
BALISE_SPACING = 12.0  # the greatest within a group (SUBSET-040 4.1.1.2)
NEARNESS = 1e-6  # locations closer than this are the same
