"""The variables of SRS 7.5 whose codes are named options."""

from etcs_codecs.language.declare import bitset, choice, flag

MODES = (
    "FS: Full Supervision",
    "OS: On Sight",
    "SR: Staff Responsible",
    "SH: Shunting",
    "UN: Unfitted",
    "SL: Sleeping",
    "SB: Stand By",
    "TR: Trip",
    "PT: Post Trip",
    "SF: System Failure",
    "IS: Isolation",
    "NL: Non Leading",
    "LS: Limited Supervision",
    "SN: National System",
    "RV: Reversing",
    "PS: Passive Shunting",
)
TRACK_CONDITIONS = (
    "non-stopping",
    "tunnel-stopping",
    "sound-horn",
    "lower-pantograph: powerless section",
    "radio-hole",
    "air-tightness",
    "no-regenerative-brake",
    "no-eddy-current-service-brake",
    "no-magnetic-shoe-brake",
    "main-switch-off: powerless section",
    "no-eddy-current-emergency-brake",
)
ERRORS = (
    "linking: linking consistency",
    "linked-group: message consistency",
    "unlinked-group: message consistency",
    "radio-consistency",
    "radio-sequence",
    "radio-connection",
    "safety-critical",
    "double-linking",
    "double-repositioning",
)
REQUEST_REASONS = ("start", "pre-indication", "timer", "track-description-deleted", "track-ahead-free")
CATEGORIES = ("freight-p", "freight-g", "passenger")
LEVELS = ("L0: level 0", "NTC: level NTC", "L1: level 1", "L2: level 2", "L3: level 3")
ANY_LEVEL = "any: not limited by the level"
AXLE_LOADS = ("A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5")
_CANT = tuple(f"{mm} mm" for mm in (80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300))
_GAUGES = ("G1", "GA", "GB", "GC")
_PLATFORMS = (200, "300-380", 550, 580, 680, 685, 730, 760, 840, 900, 915, 920, 960, 1100)
_CONFIDENCE = ("50 %", "90 %", "99 %", *(f"99.{'9' * nines} %" for nines in range(1, 8)))
_VOLTAGES = ("AC 25 kV: 50 Hz", "AC 15 kV: 16.7 Hz", "DC 3 kV", "DC 1.5 kV", "DC 600/750 V")
_REACTIONS = ("trip: train trip", "service-brake: apply service brake", "none: no reaction")
_SIDES = ("reverse", "nominal", "unknown")
_SESSION = ("terminate", "establish")


def text_modes(*spare: int) -> list[str | None]:
    """The options of M_MODETEXTDISPLAY, with further spare codes."""
    modes = (*MODES[:15], "any: not limited by the mode")
    return [None if code in (3, 5, 9, 10, 13, *spare) else mode for code, mode in enumerate(modes)]


QUALIFIERS = (
    flag("M_ACK", ".59", "Acknowledgement required"),
    choice("M_ADHESION", 1, ".60", "Adhesion factor", "slippery", "non-slippery"),
    choice("M_AIRTIGHT", 2, ".61", "Airtight system", "not-fitted", "fitted"),
    choice("M_AXLELOADCAT", 7, ".62", "Axle load category", *AXLE_LOADS),
    choice(
        "M_DUP",
        2,
        ".63",
        "Duplicate balise",
        "none: no duplicate",
        "next: duplicate of the next balise",
        "previous: duplicate of the previous balise",
    ),
    choice("M_ERROR", 8, ".64", "Type of error", *ERRORS),
    choice("M_LEVEL", 3, ".65", "Current level", *LEVELS),
    choice("M_LEVELTEXTDISPLAY", 3, ".66", "Level for the text", *LEVELS, ANY_LEVEL),
    choice("M_LEVELTR", 3, ".67", "Required level", *LEVELS),
    bitset("M_LINEGAUGE", 8, ".67.1", "Permitted gauges", *_GAUGES)._replace(
        spare=(range(1), range(16, 256))
    ),
    choice("M_LOADINGGAUGE", 8, ".68", "Loading gauge", "none: fits no interoperable gauge", *_GAUGES),
    choice("M_LOC", 3, ".69", "When to report the position", "now", "every-lrbg", "not-at-lrbg"),
    choice("M_MAMODE", 2, ".70", "Required mode", MODES[1], MODES[3], MODES[12]),
    choice("M_MODE", 4, ".72", "Current mode", *MODES),
    choice("M_MODETEXTDISPLAY", 4, ".73", "Mode for the text", *text_modes()),
    choice("M_NVCONTACT", 2, ".74", "Reaction when T_NVCONTACT expires", *_REACTIONS),
    flag("M_NVDERUN", ".75", "Driver identity may be entered while running"),
    choice("M_NVEBCL", 4, ".75.1", "Confidence level of the emergency brake on dry rails", *_CONFIDENCE),
    choice("M_PLATFORM", 4, ".75.5", "Platform height", *(f"{height} mm" for height in _PLATFORMS)),
    choice("M_TRACKCOND", 4, ".77", "Type of track condition", *TRACK_CONDITIONS),
    choice("M_VOLTAGE", 4, ".78", "Traction system voltage", "none: not fitted", *_VOLTAGES),
    choice("NC_CDDIFF", 4, ".82.1", "Cant deficiency category of the speed", *_CANT),
    choice("NC_CDTRAIN", 4, ".82.2", "Cant deficiency category of the train", *_CANT),
    choice("NC_DIFF", 4, ".83", "Other train category of the speed", *CATEGORIES),
    bitset("NC_TRAIN", 15, ".84", "Other categories of the train", *CATEGORIES),
    choice("Q_ASPECT", 1, ".101", "Aspect of the shunting signal", "stop: if in SH", "go: if in SH"),
    choice(
        "Q_CONFTEXTDISPLAY",
        1,
        ".101.1",
        "Role of the acknowledgement in ending the text",
        "ends: it always ends the display",
        "additional: the end condition must hold too",
    ),
    flag("Q_DANGERPOINT", ".102", "A danger point follows"),
    choice(
        "Q_DIFF",
        2,
        ".102.1",
        "Type of speed category",
        "cant-deficiency",
        "replacing: other category, replaces the cant deficiency speed",
        "not-replacing: other category, does not replace the cant deficiency speed",
    ),
    choice("Q_DIR", 2, ".103", "Direction in which the data is valid", "reverse", "nominal", "both"),
    choice("Q_DIRLRBG", 2, ".104", "Orientation of the train relative to the LRBG", *_SIDES),
    choice("Q_DIRTRAIN", 2, ".105", "Direction of movement relative to the LRBG", *_SIDES),
    choice("Q_DLRBG", 2, ".106", "Side of the LRBG on which the front end is", *_SIDES),
    choice(
        "Q_EMERGENCYSTOP",
        2,
        ".107",
        "Answer to the emergency stop",
        "accepted: conditional stop, EOA updated",
        "accepted-no-update: conditional stop, EOA unchanged",
        "unconditional: unconditional stop accepted",
        "rejected",
    ),
    flag("Q_ENDTIMER", ".108", "An end section timer follows"),
    choice("Q_FRONT", 1, ".109", "End that must leave", "rear: train length delay", "front: no delay"),
    choice("Q_GDIR", 1, ".110", "Slope", "downhill", "uphill"),
    choice("Q_INFILL", 1, ".111", "Entering or leaving the radio infill area", "enter", "exit"),
    choice(
        "Q_LENGTH",
        2,
        ".112",
        "Train integrity",
        "no-information",
        "confirmed-by-device",
        "confirmed-by-driver",
        "lost",
    ),
    choice("Q_LGTLOC", 1, ".113", "End that reports", "rear: min safe rear end", "front: max safe front end"),
    choice("Q_LINK", 1, ".114", "Whether the group is linked", "unlinked", "linked"),
    choice("Q_LINKORIENTATION", 1, ".116", "Direction in which the group is passed", "reverse", "nominal"),
    choice("Q_LINKREACTION", 2, ".117", "Linking reaction", *_REACTIONS),
    choice("Q_LOOPDIR", 1, ".118", "Direction of the loop relative to the EOLM", "opposite", "same"),
    choice("Q_LSSMA", 1, ".118.0", "Display of the lowest supervised speed", "off", "on"),
    choice("Q_LXSTATUS", 1, ".118.1", "Protection of the level crossing", "protected", "not-protected"),
    choice("Q_MAMODE", 1, ".118.2", "How the start of the mode profile is supervised", "EOA", "EOA-and-SvL"),
    bitset("Q_MARQSTREASON", 5, ".118.3", "Reasons for the MA request", *REQUEST_REASONS),
    choice("Q_MEDIA", 1, ".119", "Type of medium", "balise", "loop"),
    choice("Q_MPOSITION", 1, ".120", "Counting direction of the track kilometre", "opposite", "same"),
    flag("Q_NEWCOUNTRY", ".121", "A new country follows"),
    choice("Q_NVDRIVER_ADHES", 1, ".122", "The driver may change the adhesion", "not-allowed", "allowed"),
    choice(
        "Q_NVEMRRLS",
        1,
        ".123",
        "When the emergency brake is released",
        "standstill",
        "permitted-speed: once it is no longer exceeded",
    ),
    flag("Q_NVGUIPERM", ".123.1", "The guidance curve may be used"),
    flag("Q_NVINHSMICPERM", ".123.2", "The compensation of speed inaccuracy may be inhibited"),
    flag("Q_NVKINT", ".123.3", "Integrated correction factors follow"),
    choice("Q_NVKVINTSET", 2, ".123.4", "Trains that the set of Kv is for", "freight", "passenger"),
    flag("Q_NVSBFBPERM", ".123.6", "The service brake feedback may be used"),
    flag("Q_NVSBTSMPERM", ".124", "The service brake may be used in target speed monitoring"),
    choice(
        "Q_ORIENTATION", 1, ".125", "Direction in which the single balise was passed", "reverse", "nominal"
    ),
    flag("Q_OVERLAP", ".126", "An overlap follows"),
    choice("Q_PBDSR", 1, ".126.1", "Brake for the permitted distance", "emergency-brake", "service-brake"),
    choice("Q_PLATFORM", 2, ".126.2", "Side of the platform", "left", "right", "both"),
    choice("Q_RBC", 1, ".127", "Session order for the RBC", *_SESSION),
    choice("Q_RIU", 1, ".128", "Session order for the radio infill unit", *_SESSION),
    choice("Q_SCALE", 2, ".129", "Scale of the distances", "10 cm", "1 m", "10 m"),
    flag("Q_SECTIONTIMER", ".130", "A section timer follows"),
    choice("Q_SLEEPSESSION", 1, ".131", "What a sleeping engine does with the order", "ignore", "execute"),
    choice("Q_SRSTOP", 1, ".132", "Order in Staff Responsible", "stop: if in SR", "go: if in SR"),
    choice("Q_STATUS", 2, ".134", "Status of the position report", "invalid", "valid", "unknown"),
    flag("Q_STOPLX", ".134.1", "The train must stop before the level crossing"),
    choice("Q_SUITABILITY", 2, ".135", "Type of route suitability", "loading-gauge", "axle-load", "traction"),
    choice("Q_TEXT", 8, ".136", "Fixed text", "Level crossing not protected", "Acknowledgement"),
    choice("Q_TEXTCLASS", 2, ".137", "Class of the text", "auxiliary", "important"),
    choice(
        "Q_TEXTCONFIRM",
        2,
        ".138",
        "Acknowledgement of the text",
        "none",
        "required",
        "service-brake: if not acknowledged at the end",
        "emergency-brake: if not acknowledged at the end",
    ),
    choice("Q_TEXTDISPLAY", 1, ".139", "How the events combine", "any: one is enough", "all: all must hold"),
    flag("Q_TEXTREPORT", ".140", "The acknowledgement is reported to the RBC"),
    flag("Q_TRACKINIT", ".141", "The initial state is resumed, and no profile follows"),
    choice("Q_UPDOWN", 1, ".142", "Direction of transmission", "down-link", "up-link"),
    choice("Q_VBCO", 1, ".142.1", "Order for the Virtual Balise Cover", "remove", "set"),
)
