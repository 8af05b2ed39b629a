"""The kinds of information of 4.8, and the packets and messages that carry them."""

from enum import Enum


class Info(Enum):
    NATIONAL_VALUES = "national values"
    LINKING = "linking"
    SIGNALLING_SPEED = "signalling related speed"
    AUTHORITY = "movement authority"
    MODE_PROFILE = "mode profile"
    SH_LIST = "list of balises for the SH area"
    REPOSITIONING = "repositioning"
    GRADIENT = "gradient profile"
    SSP = "static speed profile"
    AXLE_LOAD = "axle load speed profile"
    LEVEL_ORDER = "level transition order"
    CONDITIONAL_LEVEL_ORDER = "conditional level transition order"
    SESSION_ORDER = "session management"
    RADIO_NETWORK = "radio network registration"
    MA_REQUEST_PARAMETERS = "MA request parameters"
    REPORT_PARAMETERS = "position report parameters"
    SR_AUTHORISATION = "SR authorisation"
    SR_LIST = "list of balises in SR"
    STOP_IF_IN_SR = "stop if in SR"
    SR_DISTANCE_FROM_LOOP = "SR distance"
    TSR = "temporary speed restriction"
    TSR_REVOCATION = "TSR revocation"
    TSR_INHIBITION = "inhibition of revocable TSRs"
    TSR_GRADIENT = "default gradient for TSR"
    ROUTE_SUITABILITY = "route suitability"
    ADHESION = "adhesion factor"
    PLAIN_TEXT = "plain text"
    FIXED_TEXT = "fixed text"
    GEO_POSITION = "geographical position"
    RBC_TRANSITION = "RBC transition order"
    DANGER_FOR_SH = "danger for shunting"
    STOP_SH_ON_DESK_OPENING = "stop shunting on desk opening"
    RADIO_INFILL_AREA = "radio infill area"
    RIU_SESSION_ORDER = "session with a neighbouring RIU"
    EOLM = "end of loop marker"
    COORDINATE_SYSTEM = "assignment of co-ordinate system"
    INFILL_REFERENCE = "infill location reference"
    TRACK_CONDITIONS = "track conditions"
    TRACK_ADVICE = "horn, non stopping and tunnel stopping areas"
    METAL_MASSES = "big metal masses"
    EXIT_FROM_TRIP = "recognition of exit from TR"
    TRAIN_DATA_ACKNOWLEDGEMENT = "acknowledgement of train data"
    SHORTENING = "request to shorten the MA"
    UNCONDITIONAL_STOP = "unconditional emergency stop"
    CONDITIONAL_STOP = "conditional emergency stop"
    STOP_REVOCATION = "revocation of emergency stop"
    SH_REFUSED = "SH refused"
    SH_AUTHORISED = "SH authorised"
    RBC_VERSION = "RBC system version"
    VERSION_ORDER = "system version order"
    TRACK_AHEAD_REQUEST = "track ahead free request"
    RUNNING_NUMBER = "train running number"
    SESSION_INITIATION = "initiation of session"
    SESSION_END = "acknowledgement of session termination"
    TRAIN_REJECTED = "train rejected"
    TRAIN_ACCEPTED = "train accepted"
    POSITION_CONFIRMED = "SoM position report confirmed"
    REVERSING_AREA = "reversing area"
    REVERSING_SUPERVISION = "reversing supervision"
    DEFAULT_INFORMATION = "default information"
    TRACK_AHEAD_FREE = "track ahead free up to level 2/3"
    PBD = "permitted braking distance"
    LEVEL_CROSSING = "level crossing"
    COVER_ORDER = "virtual balise cover order"
    LS_MARKER = "generic LS function marker"
    LSSMA_ON = "LSSMA display on"
    LSSMA_OFF = "LSSMA display off"
    OUTSIDE_DATA = "data for outside ETCS"


# Packets 0 and 145 act while a group is read, and never reach these tables (4.8.2.2, 4.8.2.3).
PACKETS: dict[int, tuple[Info, ...]] = {
    2: (Info.VERSION_ORDER,),
    3: (Info.NATIONAL_VALUES,),
    5: (Info.LINKING,),
    6: (Info.COVER_ORDER,),
    12: (Info.AUTHORITY, Info.SIGNALLING_SPEED),
    13: (Info.SR_DISTANCE_FROM_LOOP,),
    15: (Info.AUTHORITY,),
    16: (Info.REPOSITIONING,),
    21: (Info.GRADIENT,),
    27: (Info.SSP,),
    39: (Info.TRACK_CONDITIONS,),
    40: (Info.TRACK_CONDITIONS,),
    41: (Info.LEVEL_ORDER,),
    42: (Info.SESSION_ORDER,),
    44: (Info.OUTSIDE_DATA,),
    45: (Info.RADIO_NETWORK,),
    46: (Info.CONDITIONAL_LEVEL_ORDER,),
    49: (Info.SH_LIST,),
    51: (Info.AXLE_LOAD,),
    52: (Info.PBD,),
    57: (Info.MA_REQUEST_PARAMETERS,),
    58: (Info.REPORT_PARAMETERS,),
    63: (Info.SR_LIST,),
    64: (Info.TSR_INHIBITION,),
    65: (Info.TSR,),
    66: (Info.TSR_REVOCATION,),
    67: (Info.METAL_MASSES,),
    68: (Info.TRACK_CONDITIONS,),
    69: (Info.TRACK_CONDITIONS,),
    70: (Info.ROUTE_SUITABILITY,),
    71: (Info.ADHESION,),
    72: (Info.PLAIN_TEXT,),
    76: (Info.FIXED_TEXT,),
    79: (Info.GEO_POSITION,),
    80: (Info.MODE_PROFILE,),
    88: (Info.LEVEL_CROSSING,),
    90: (Info.TRACK_AHEAD_FREE,),
    131: (Info.RBC_TRANSITION,),
    132: (Info.DANGER_FOR_SH,),
    133: (Info.RADIO_INFILL_AREA,),
    134: (Info.EOLM,),
    135: (Info.STOP_SH_ON_DESK_OPENING,),
    136: (Info.INFILL_REFERENCE,),
    137: (Info.STOP_IF_IN_SR,),
    138: (Info.REVERSING_AREA,),
    139: (Info.REVERSING_SUPERVISION,),
    140: (Info.RUNNING_NUMBER,),
    141: (Info.TSR_GRADIENT,),
    143: (Info.RIU_SESSION_ORDER,),
    180: (Info.LSSMA_ON,),
    181: (Info.LS_MARKER,),
    254: (Info.DEFAULT_INFORMATION,),
}

# The radio messages that say something themselves, apart from their packets.
MESSAGES: dict[int, Info] = {
    2: Info.SR_AUTHORISATION,
    6: Info.EXIT_FROM_TRIP,
    8: Info.TRAIN_DATA_ACKNOWLEDGEMENT,
    15: Info.CONDITIONAL_STOP,
    16: Info.UNCONDITIONAL_STOP,
    18: Info.STOP_REVOCATION,
    27: Info.SH_REFUSED,
    28: Info.SH_AUTHORISED,
    32: Info.RBC_VERSION,
    34: Info.TRACK_AHEAD_REQUEST,
    38: Info.SESSION_INITIATION,
    39: Info.SESSION_END,
    40: Info.TRAIN_REJECTED,
    41: Info.TRAIN_ACCEPTED,
    43: Info.POSITION_CONFIRMED,
    45: Info.COORDINATE_SYSTEM,
}

# Information that is only accepted together with other information, and shares its rows.
COMES_WITH: dict[Info, tuple[Info, ...]] = {
    Info.MODE_PROFILE: (Info.AUTHORITY, Info.SHORTENING),
    Info.SH_LIST: (Info.AUTHORITY, Info.SHORTENING, Info.SH_AUTHORISED),
    Info.SR_LIST: (Info.SR_AUTHORISATION,),
}

# What is evaluated first in a message, in this order (4.8.1.3, 4.8.1.6, 3.7.2.3).
EVALUATED_FIRST = (
    Info.INFILL_REFERENCE,
    Info.LEVEL_ORDER,
    Info.CONDITIONAL_LEVEL_ORDER,
    Info.VERSION_ORDER,
    Info.LINKING,
    Info.NATIONAL_VALUES,
    Info.SSP,
    Info.GRADIENT,
    Info.REPOSITIONING,
    Info.AUTHORITY,
    Info.SHORTENING,
    Info.SR_AUTHORISATION,
    Info.SH_AUTHORISED,
    Info.MODE_PROFILE,
    Info.LS_MARKER,
    Info.REVERSING_AREA,
    Info.TSR_REVOCATION,
    Info.RBC_TRANSITION,
)
