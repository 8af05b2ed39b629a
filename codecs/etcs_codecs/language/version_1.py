"""System versions 1.0 and 1.1, as changes to 2.0 (SRS 6.5.1.5 to 6.5.1.7)."""

from etcs_codecs.language.changes import Changes
from etcs_codecs.language.declare import bitset, choice, distance, flag, number, quantity
from etcs_codecs.language.layout import Opaque, Text, any_number, one_or_more, select
from etcs_codecs.language.messages import to_track, to_train
from etcs_codecs.language.qualifiers import CATEGORIES, ERRORS, MODES, TRACK_CONDITIONS, text_modes
from etcs_codecs.language.track_packets import (
    ANY,
    CORRECTION_FACTORS,
    OVERRIDE_AND_CONTACT,
    SUITABILITY,
    TEXT_EVENTS,
    TRACTION,
    packet,
    profile,
)
from etcs_codecs.language.train_packets import NATIONAL_SYSTEMS, train_packet
from etcs_codecs.versions import V1_1

_CATEGORIES = (
    *(f"{mm} mm" for mm in (275, 80, 100, 130, 150, 165, 180, 225, 300)),
    *CATEGORIES,
    "245 mm",
    "210 mm",
)
_TRACTIONS = {
    0: "none: not fitted",
    1: ": DC 3 kV, Italy",
    2: ": AC 25 kV, France, conventional",
    3: ": AC 25 kV, France, high speed",
    5: ": DC 1.5 kV, France",
    6: ": DC 1.5 kV, Netherlands",
    7: ": AC 25 kV, Netherlands, conventional",
    8: ": AC 25 kV, Netherlands, high speed",
    11: ": AC 15 kV, Germany, 600 A",
    12: ": AC 15 kV, Germany, 780 A",
    13: ": AC 15 kV, Germany, 900 A",
    15: ": AC 15 kV, Germany, 1500 A",
    26: ": AC 25 kV, Italy",
    31: ": AC 25 kV, Spain, 1600 mm",
    32: ": DC 3 kV, Spain, 220 km/h",
    33: ": DC 3 kV, Spain, 160 km/h",
    34: ": AC 25 kV, Spain, 1600/1950 mm",
    41: ": AC 15 kV, Switzerland, 1320/1450 mm",
    42: ": AC 15 kV, Switzerland, 1450/1600 mm",
    43: ": AC 15 kV, Switzerland, 1950 mm",
    44: ": AC 15 kV, Switzerland, 1320/1450/1600 mm",
    45: ": AC 15 kV, Switzerland, 1450/1600/1950 mm",
    46: ": AC 15 kV, Switzerland, 1320/1450/1600/1950 mm",
}

# fmt: off
_VARIABLES = (
    distance("D_VALIDNV", "6.5.1.5.26", "Distance to where the National Values apply"),
    quantity("M_AXLELOAD", 7, "6.5.1.5.27", "Axle load", 0.5, "t", {126: "above-40-t"}, highest=80),
    choice("M_ERROR", 8, "6.5.1.5.27.1", "Type of error", *ERRORS[:6], "not-safety-critical", ERRORS[6]),
    number("M_LOADINGGAUGE", 8, "6.5.1.5.27.2", "Loading gauge", {0: "none: no gauge is defined"}),
    choice("M_MAMODE", 2, "6.5.1.5.28", "Required mode", MODES[1], MODES[3]),
    choice("M_MODE", 4, "6.5.1.5.28.1", "Current mode",
           *MODES[:12], "LS: Limited Supervision, or National System in level NTC", *MODES[13:15]),
    choice("M_MODETEXTDISPLAY", 4, "6.5.1.5.29", "Mode for the text", *text_modes(12)),
    quantity("M_POSITION", 20, "6.5.1.5.30", "Track kilometre", 1, "m",
             {0xFFFFF: "end: no more calculation"}),
    choice("M_TRACKCOND", 4, "6.5.1.5.31", "Type of track condition",
           "non-stopping-tunnel", "non-stopping-bridge", "non-stopping-other", *TRACK_CONDITIONS[3:10]),
    choice("M_TRACKCONDBC", 4, "6.5.1.5.32", "Type of track condition", *TRACK_CONDITIONS),
    number("M_TRACTION", 8, "6.5.1.5.33", "Traction system", _TRACTIONS),
    choice("NC_DIFF", 4, "6.5.1.5.34", "Train category of the speed", *_CATEGORIES),
    bitset("NC_TRAIN", 15, "6.5.1.5.34.1", "Categories of the train", *_CATEGORIES),
    number("NID_OPERATIONAL", 32, "6.5.1.5.34.2", "Train running number", {0xFFFFFFFF: "unknown"}, "digits"),
    choice("Q_EMERGENCYSTOP", 2, "6.5.1.5.34.3", "Answer to the emergency stop",
           "accepted", "rejected", "unconditional: not relevant"),
    choice("Q_TEXTCONFIRM", 2, "6.5.1.5.35", "Acknowledgement of the text",
           "none", "required", "service-brake: if not acknowledged at the end"),
    flag("Q_TRACKDEL", "6.5.1.5.35.1", "Track description was deleted"),
)

_AXLE_LOADS = one_or_more(
    "segments", "D_AXLELOAD L_AXLELOAD Q_FRONT", any_number("categories", "M_AXLELOAD V_AXLELOAD")
)
_PACKETS = (
    packet(3, "National Values", "6.5.1.5.4", "balise RBC",
           "Q_SCALE D_VALIDNV", any_number("countries", "NID_C"),
           "V_NVSHUNT V_NVSTFF V_NVONSIGHT V_NVUNFIT V_NVREL D_NVROLL Q_NVSBTSMPERM Q_NVEMRRLS",
           OVERRIDE_AND_CONTACT),
    packet(27, "International Static Speed Profile", "6.5.1.5.6", ANY, "Q_SCALE",
           one_or_more("segments", "D_STATIC V_STATIC Q_FRONT", any_number("categories", "NC_DIFF V_DIFF"))),
    packet(39, "Track Condition Change of traction system", "6.5.1.5.7", ANY,
           "Q_SCALE D_TRACTION M_TRACTION"),
    packet(44, "Data used by applications outside the ERTMS/ETCS system", "6.5.1.5.9", ANY,
           "NID_XUSER", Opaque()),
    packet(51, "Axle Load Speed Profile", "6.5.1.5.10", ANY,
           "Q_SCALE", select("Q_TRACKINIT", {0: [_AXLE_LOADS]})),
    packet(70, "Route Suitability Data", "6.5.1.5.14", ANY,
           profile("suitabilities",
                   "D_SUITABILITY", select("Q_SUITABILITY", {1: ["M_AXLELOAD"], 2: ["M_TRACTION"]}))),
    packet(72, "Plain text message", "6.5.1.5.15", "balise RBC", TEXT_EVENTS, Text()),
    packet(80, "Mode profile", "6.5.1.5.18", ANY,
           "Q_SCALE", one_or_more("modes", "D_MAMODE M_MAMODE V_MAMODE L_MAMODE L_ACKMAMODE")),
    packet(200, "Virtual Balise Cover marker", "6.5.1.5.21", "balise", "NID_VBCMK"),
    packet(203, "National Values for braking curves", "6.5.1.5.22", "balise RBC",
           "Q_NVGUIPERM Q_NVSBFBPERM Q_NVINHSMICPERM A_NVMAXREDADH1 A_NVMAXREDADH2 A_NVMAXREDADH3",
           "M_NVAVADH M_NVEBCL", CORRECTION_FACTORS),
    packet(206, "Track Condition", "6.5.1.5.23", ANY,
           profile("conditions", "D_TRACKCOND L_TRACKCOND M_TRACKCONDBC")),
    packet(207, "Route Suitability Data", "6.5.1.5.24", ANY, SUITABILITY),
    packet(239, "Track Condition Change of traction system", "6.5.1.5.25", ANY,
           "Q_SCALE D_TRACTION", TRACTION),
    train_packet(11, "Validated train data", "6.5.1.5.25.1", "RBC",
                 "NID_OPERATIONAL NC_TRAIN L_TRAIN V_MAXTRAIN M_LOADINGGAUGE M_AXLELOAD M_AIRTIGHT",
                 any_number("tractions", "M_TRACTION"), NATIONAL_SYSTEMS),
)

_COMMON = (3, 5, 39, 41, 42, 44, 45, 51, 57, 58, 65, 66, 68, 70, 71, 72, 79, 131, 138, 139, 140,
           203, 206, 207, 239)
# fmt: on

CHANGES = Changes(
    variables=_VARIABLES,
    packets=_PACKETS,
    messages=(
        to_train(15, "Conditional Emergency Stop", "6.5.1.6.7", "NID_EM Q_SCALE Q_DIR D_EMERGENCYSTOP"),
        to_train(34, "Track Ahead Free Request", "6.5.1.6.8", "Q_SCALE Q_DIR D_TAFDISPLAY L_TAFDISPLAY"),
        to_track(132, "MA Request", "6.5.1.6.6.3", "Q_TRACKDEL", optional=(9,)),
    ),
    no_track_packets=(0, 13, 40, 52, 64, 69, 76, 88, 143, 180, 181),
    no_train_packets=(5,),
    no_messages=(158,),
    optional_packets={  # 6.5.1.6.5 to 6.5.1.6.6.1
        3: (21, 27, 49, 80, *_COMMON),
        9: (80,),
        24: (21, 27, 254, *_COMMON),
        28: (49, *_COMMON),
        33: (21, 27, 80, *_COMMON),
        37: (5, 21, 27, 39, 41, 44, 51, 65, 66, 68, 70, 71, 80, 138, 139, 206, 207, 239),
        136: (4, 44),
        157: (4, 44),
    },
    since=dict.fromkeys((2, 6, 135, 145, 200, 203, 206, 207, 239), V1_1),
)
