"""What happens to stored data on entering a level (4.9) or a mode (4.10), and in the situations of A.3.4."""

from enum import Enum, auto
from functools import cache

from etcs_kernel.editions import Edition
from etcs_kernel.terms import Level, Mode


class Data(Enum):
    PENDING_NATIONAL_VALUES = auto()
    LINKING = auto()
    AUTHORITY = auto()
    GRADIENT = auto()
    SSP = auto()
    AXLE_LOAD = auto()
    LEVEL_ORDER = auto()
    STOP_SH_ON_DESK_OPENING = auto()
    SH_LIST = auto()
    MA_REQUEST_PARAMETERS = auto()
    REPORT_PARAMETERS = auto()
    SR_LIMITS = auto()
    TSR = auto()
    TSR_INHIBITION = auto()
    TSR_GRADIENT = auto()
    SIGNALLING_SPEED = auto()
    ROUTE_SUITABILITY = auto()
    TRACKSIDE_ADHESION = auto()
    DRIVER_ADHESION = auto()
    TEXTS = auto()
    GEO_POSITION = auto()
    MODE_PROFILE = auto()
    RBC_TRANSITION = auto()
    RADIO_INFILL_AREA = auto()
    EOLM = auto()
    TRACK_CONDITIONS = auto()
    TRACK_ADVICE = auto()
    METAL_MASSES = auto()
    EMERGENCY_STOPS = auto()
    POSITION = auto()
    TRAIN_DATA = auto()
    LEVEL = auto()
    LEVEL_TABLE = auto()
    DRIVER_ID = auto()
    RBC_CONTACT = auto()
    RUNNING_NUMBER = auto()
    REVERSING_AREA = auto()
    REVERSING_SUPERVISION = auto()
    TRACK_AHEAD_REQUEST = auto()
    PBD = auto()
    LEVEL_CROSSINGS = auto()
    LSSMA_ORDER = auto()


# D: deleted, R: reset, V: to be revalidated, ".": unchanged; 1 and 2 are the notes of 4.10.1.3.
# The last two columns are from A.3.4: "cut" is situations a to j and l to n, "k" the desk closed in SoM.
# It is that of SRS 3.4.0, and an edition names the cells in which it differs.
# Data that no mode or situation changes has no row.
_TABLE = """
entered                 NP SB  PS SH FS LS SR OS SL NL UN TR PT SN RV cut k
PENDING_NATIONAL_VALUES D  .   .  .  .  .  .  .  .  .  .  .  .  .  .  D   D
LINKING                 D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
AUTHORITY               D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
GRADIENT                D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
SSP                     D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
AXLE_LOAD               D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
LEVEL_ORDER             D  D12 .  D2 .  .  D  .  D2 D1 D  .  .  D  D  .   D
STOP_SH_ON_DESK_OPENING D  D   .  .  .  .  .  .  D  .  .  .  .  .  .  .   .
SH_LIST                 D  D   .  .  .  .  D  .  D  D  D  D  .  D  D  D   D
MA_REQUEST_PARAMETERS   D  .   .  .  .  .  .  .  .  .  .  .  .  .  .  .   .
REPORT_PARAMETERS       D  .   .  .  .  .  .  .  .  .  .  .  .  .  .  .   .
SR_LIMITS               D  D   D  D  D  D  .  D  D  D  D  D  .  D  D  .   D
TSR                     D  D   D  D  .  .  .  .  D  D  .  .  .  D  D  .   D
TSR_INHIBITION          D  D   D  D  .  .  D  .  D  D  D  .  .  D  D  .   D
TSR_GRADIENT            D  D   D  D  .  .  .  .  D  D  .  .  .  D  D  .   D
SIGNALLING_SPEED        D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
ROUTE_SUITABILITY       D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
TRACKSIDE_ADHESION      R  R   R  R  .  .  .  .  R  R  .  .  .  R  .  .   D
DRIVER_ADHESION         R  R   R  R  .  .  .  .  R  R  .  .  .  .  .  .   D
TEXTS                   D  D   D  D  .  .  .  .  D  .  .  .  .  D  .  D   D
GEO_POSITION            D  .   D  D  .  .  .  .  D  .  .  .  .  D  D  .   .
MODE_PROFILE            D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
RBC_TRANSITION          D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
RADIO_INFILL_AREA       D  D   D  D  .  .  D  D  D  D  D  D  .  D  D  D   D
EOLM                    V  .   .  .  .  .  .  .  .  .  .  .  .  .  .  .   .
TRACK_CONDITIONS        R  R   R  R  .  .  R  .  R  .  R  .  .  R  R  R   R
TRACK_ADVICE            R  R   R  R  .  .  R  .  R  R  R  R  R  R  R  R   R
METAL_MASSES            R  R   R  R  .  .  R  .  R  .  .  .  .  .  R  R   R
EMERGENCY_STOPS         D  D   D  D  .  .  D  .  D  D  D  .  .  D  D  .   D
POSITION                V  .   .  .  .  .  .  .  .  .  .  .  .  .  .  .   .
TRAIN_DATA              D  V   .  V  .  .  .  .  .  .  .  .  .  .  .  .   V
LEVEL                   V  .   .  .  .  .  .  .  .  .  .  .  .  .  .  .   .
LEVEL_TABLE             V  .   .  .  .  .  .  .  .  .  .  .  .  .  .  .   .
DRIVER_ID               D  V   .  .  .  .  .  .  D  .  .  .  .  .  .  .   V
RBC_CONTACT             V  .   .  .  .  .  .  .  .  .  D  .  .  D  .  .   .
RUNNING_NUMBER          D  V   .  .  .  .  .  .  D  .  .  .  .  .  .  .   V
REVERSING_AREA          D  D   D  D  .  .  D  .  D  D  D  D  .  D  .  D   D
REVERSING_SUPERVISION   D  D   D  D  .  .  D  .  D  D  D  D  .  D  .  .   D
TRACK_AHEAD_REQUEST     D  D   D  D  D  D  .  .  D  D  D  D  .  D  D  .   D
PBD                     D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  D   D
LEVEL_CROSSINGS         D  D   D  D  .  .  D  .  D  D  D  D  .  D  D  .   D
LSSMA_ORDER             D  D   D  D  D  .  D  D  D  D  D  D  .  D  D  .   D
"""
_HEAD, *_ROWS = (line.split() for line in _TABLE.strip().splitlines())
KEPT_WHEN_COMING_FROM = {Mode.SH: "1", Mode.PS: "2"}

ON_ENTERING_LEVEL = {  # 4.9.1.3
    Level.L0: (Data.TSR_INHIBITION,),
    Level.NTC: (Data.TSR_INHIBITION,),
    Level.L1: (
        Data.TSR_INHIBITION,
        Data.MA_REQUEST_PARAMETERS,
        Data.REPORT_PARAMETERS,
        Data.TRACK_AHEAD_REQUEST,
    ),
}


@cache
def affected(edition: Edition, column: str) -> dict[Data, str]:
    """The data that a mode or a situation does not leave unchanged, with its cell."""
    if column not in _HEAD:
        return {}
    cells = ((row[0], edition.retention.get((row[0], column), row[_HEAD.index(column)])) for row in _ROWS)
    return {Data[name]: cell for name, cell in cells if cell != "."}
