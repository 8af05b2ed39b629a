"""The packets from track to train of system version 2.0 (SRS 7.4.2)."""

from etcs_codecs.language.layout import (
    Item,
    Layout,
    Opaque,
    Part,
    Text,
    any_number,
    one_or_more,
    optional,
    select,
    sequence,
    unless,
    when,
)

ANY = "balise loop RBC RIU"


def packet(nid: int, title: str, clause: str, senders: str, *parts: Part) -> Layout:
    """A packet with the usual header (7.3.3.2.1). Clauses count from 7.4.2 unless given in full."""
    items = sequence("NID_PACKET Q_DIR L_PACKET", *parts)
    return Layout(nid, title, f"7.4.2{clause}" if clause[0] == "." else clause, items, tuple(senders.split()))


def profile(name: str, *parts: Part) -> list[Item]:
    """A track description that can instead resume the initial state."""
    return [
        *sequence("Q_SCALE"),
        *select("Q_TRACKINIT", {1: ["D_TRACKINIT"], 0: [one_or_more(name, *parts)]}),
    ]


def _level(name: str, suffix: str = "") -> list[Item]:
    return [*sequence(f"{name}={name}{suffix}", when(name + suffix, 1, f"NID_NTC=NID_NTC{suffix}"))]


GROUP = [*sequence(optional("Q_NEWCOUNTRY", "NID_C"), "NID_BG")]
TRACTION = [*sequence("M_VOLTAGE", unless("M_VOLTAGE", 0, "NID_CTRACTION"))]


def suitability(axle_load: str) -> list[Item]:
    kinds = select("Q_SUITABILITY", {0: ["M_LINEGAUGE"], 1: [axle_load], 2: [TRACTION]})
    return profile("suitabilities", "D_SUITABILITY", kinds)


SUITABILITY = suitability("M_AXLELOADCAT")
CORRECTION_FACTORS = optional(
    "Q_NVKINT",
    one_or_more(
        "kv_sets",
        "Q_NVKVINTSET",
        when("Q_NVKVINTSET", 1, "A_NVP12 A_NVP23"),
        one_or_more("kv_steps", "V_NVKVINT M_NVKVINT", when("Q_NVKVINTSET", 1, "M_NVKVINT=M_NVKVINT_HIGH")),
    ),
    one_or_more("kr_steps", "L_NVKRINT M_NVKRINT"),
    "M_NVKTINT",
)
OVERRIDE_AND_CONTACT = (
    "V_NVALLOWOVTRP V_NVSUPOVTRP D_NVOVTRP T_NVOVTRP D_NVPOTRP M_NVCONTACT T_NVCONTACT M_NVDERUN D_NVSTFF "
    "Q_NVDRIVER_ADHES"
)
TEXT_EVENTS = [
    *sequence(
        "Q_SCALE Q_TEXTCLASS Q_TEXTDISPLAY D_TEXTDISPLAY M_MODETEXTDISPLAY",
        _level("M_LEVELTEXTDISPLAY"),
        "L_TEXTDISPLAY T_TEXTDISPLAY M_MODETEXTDISPLAY=M_MODETEXTDISPLAY_END",
        _level("M_LEVELTEXTDISPLAY", "_END"),
        "Q_TEXTCONFIRM",
    )
]
_TEXT_REPORT = unless(
    "Q_TEXTCONFIRM", 0, "Q_CONFTEXTDISPLAY", optional("Q_TEXTREPORT", "NID_TEXTMESSAGE NID_C NID_RBC")
)
_SECTION_TIMER = optional("Q_SECTIONTIMER", "T_SECTIONTIMER D_SECTIONTIMERSTOPLOC")
_AUTHORITY = [
    *sequence(
        "V_LOA T_LOA",
        any_number("sections", "L_SECTION", _SECTION_TIMER),
        "L_ENDSECTION",
        _SECTION_TIMER,
        optional("Q_ENDTIMER", "T_ENDTIMER D_ENDTIMERSTARTLOC"),
        optional("Q_DANGERPOINT", "D_DP V_RELEASEDP"),
        optional("Q_OVERLAP", "D_STARTOL T_OL D_OL V_RELEASEOL"),
    )
]
_NATIONAL_VALUES = [
    *sequence(
        "Q_SCALE D_VALIDNV",
        one_or_more("countries", "NID_C"),
        "V_NVSHUNT V_NVSTFF V_NVONSIGHT V_NVLIMSUPERV V_NVUNFIT V_NVREL D_NVROLL",
        "Q_NVSBTSMPERM Q_NVEMRRLS Q_NVGUIPERM Q_NVSBFBPERM Q_NVINHSMICPERM",
        OVERRIDE_AND_CONTACT,
        "A_NVMAXREDADH1 A_NVMAXREDADH2 A_NVMAXREDADH3 Q_NVLOCACC M_NVAVADH M_NVEBCL",
        CORRECTION_FACTORS,
    )
]
_LINKS = one_or_more("links", "D_LINK", GROUP, "Q_LINKORIENTATION Q_LINKREACTION Q_LOCACC")
_SPEEDS = one_or_more(
    "segments",
    "D_STATIC V_STATIC Q_FRONT",
    any_number(
        "categories", "Q_DIFF", when("Q_DIFF", 0, "NC_CDDIFF"), when("Q_DIFF", (1, 2), "NC_DIFF"), "V_DIFF"
    ),
)
_AXLE_LOADS = profile(
    "segments", "D_AXLELOAD L_AXLELOAD Q_FRONT", any_number("categories", "M_AXLELOADCAT V_AXLELOAD")
)
_BRAKING_DISTANCES = profile("segments", "D_PBD Q_GDIR G_PBDSR Q_PBDSR D_PBDSR L_PBDSR")
_PLATFORMS = profile("platforms", "D_TRACKCOND L_TRACKCOND M_PLATFORM Q_PLATFORM")
_KILOMETRES = one_or_more("references", GROUP, "D_POSOFF Q_MPOSITION M_POSITION")
_MODES = one_or_more("modes", "D_MAMODE M_MAMODE V_MAMODE L_MAMODE L_ACKMAMODE Q_MAMODE")
_NOT_PROTECTED = when("Q_LXSTATUS", 1, "V_LX", optional("Q_STOPLX", "L_STOPLX"))
_RBC = "NID_C NID_RBC NID_RADIO Q_SLEEPSESSION"
_RIU = "Q_RIU NID_C NID_RIU NID_RADIO"

# fmt: off
TRACK_PACKETS = (
    Layout(0, "Virtual Balise Cover marker", "7.4.2.0", sequence("NID_PACKET NID_VBCMK"), ("balise",)),
    packet(2, "System Version order", ".1", "balise", "M_VERSION"),
    packet(3, "National Values", ".1.1", "balise RBC", _NATIONAL_VALUES),
    packet(5, "Linking", ".2", ANY, "Q_SCALE", _LINKS),
    packet(6, "Virtual Balise Cover order", ".2.1", "balise",
           "Q_VBCO NID_VBCMK NID_C", when("Q_VBCO", 1, "T_VBC")),
    packet(12, "Level 1 Movement Authority", ".3", "balise loop RIU", "Q_SCALE V_MAIN", _AUTHORITY),
    packet(13, "Staff Responsible distance information from loop", ".3.1", "loop",
           "Q_SCALE", GROUP, one_or_more("references", GROUP, "D_SR")),
    packet(15, "Level 2/3 Movement Authority", ".4", "RBC", "Q_SCALE", _AUTHORITY),
    packet(16, "Repositioning Information", ".5", "balise", "Q_SCALE L_SECTION"),
    packet(21, "Gradient Profile", ".6", ANY, "Q_SCALE", one_or_more("gradients", "D_GRADIENT Q_GDIR G_A")),
    packet(27, "International Static Speed Profile", ".7", ANY, "Q_SCALE", _SPEEDS),
    packet(39, "Track Condition Change of traction system", ".8", ANY, "Q_SCALE D_TRACTION", TRACTION),
    packet(40, "Track Condition Change of allowed current consumption", ".8.1", ANY,
           "Q_SCALE D_CURRENT M_CURRENT"),
    packet(41, "Level Transition Order", ".9", ANY,
           "Q_SCALE D_LEVELTR", one_or_more("levels", _level("M_LEVELTR"), "L_ACKLEVELTR")),
    packet(42, "Session Management", ".10", "balise RBC", "Q_RBC", _RBC),
    packet(44, "Data used by applications outside the ERTMS/ETCS system", ".11", ANY,
           "NID_XUSER", when("NID_XUSER", 102, "NID_NTC"), Opaque()),
    packet(45, "Radio Network registration", ".11.1", "balise RBC RIU", "NID_MN"),
    packet(46, "Conditional Level Transition Order", ".11.2", "balise",
           one_or_more("levels", _level("M_LEVELTR"))),
    packet(49, "List of balises for SH Area", ".12", ANY, any_number("groups", GROUP)),
    packet(51, "Axle Load Speed Profile", ".13", ANY, _AXLE_LOADS),
    packet(52, "Permitted Braking Distance Information", ".13.1", ANY, _BRAKING_DISTANCES),
    packet(57, "Movement Authority Request Parameters", ".14", "RBC", "T_MAR T_TIMEOUTRQST T_CYCRQST"),
    packet(58, "Position Report Parameters", ".15", "RBC",
           "Q_SCALE T_CYCLOC D_CYCLOC M_LOC", any_number("locations", "D_LOC Q_LGTLOC")),
    packet(63, "List of Balises in SR Authority", ".16", "RBC", any_number("groups", GROUP)),
    packet(64, "Inhibition of revocable TSRs from balises in L2/3", ".16.1", "RBC"),
    packet(65, "Temporary Speed Restriction", ".17", ANY, "Q_SCALE NID_TSR D_TSR L_TSR Q_FRONT V_TSR"),
    packet(66, "Temporary Speed Restriction Revocation", ".18", ANY, "NID_TSR"),
    packet(67, "Track Condition Big Metal Masses", ".19", "balise",
           "Q_SCALE", one_or_more("conditions", "D_TRACKCOND L_TRACKCOND")),
    packet(68, "Track Condition", ".20", ANY, profile("conditions", "D_TRACKCOND L_TRACKCOND M_TRACKCOND")),
    packet(69, "Track Condition Station Platforms", ".20.1", ANY, _PLATFORMS),
    packet(70, "Route Suitability Data", ".21", ANY, SUITABILITY),
    packet(71, "Adhesion Factor", ".22", ANY, "Q_SCALE D_ADHESION L_ADHESION M_ADHESION"),
    packet(72, "Plain text message", ".23", "balise RBC", TEXT_EVENTS, _TEXT_REPORT, Text()),
    packet(76, "Fixed text message", ".24", "balise RBC", TEXT_EVENTS, _TEXT_REPORT, "Q_TEXT"),
    packet(79, "Geographical Position Information", ".25", "balise RBC", "Q_SCALE", _KILOMETRES),
    packet(80, "Mode profile", ".26", ANY, "Q_SCALE", _MODES),
    packet(88, "Level Crossing information", ".26.1", ANY,
           "Q_SCALE NID_LX D_LX L_LX Q_LXSTATUS", _NOT_PROTECTED),
    packet(90, "Track Ahead Free up to level 2/3 transition location", ".26.2", "balise", GROUP),
    packet(131, "RBC transition order", ".27", "balise RBC", "Q_SCALE D_RBCTR", _RBC),
    packet(132, "Danger for Shunting information", ".28", "balise", "Q_ASPECT"),
    packet(133, "Radio infill area information", ".29", "balise",
           "Q_SCALE", _RIU, "D_INFILL NID_C=NID_C_BG NID_BG"),
    packet(134, "EOLM Packet", ".30", "balise", "Q_SCALE NID_LOOP D_LOOP L_LOOP Q_LOOPDIR Q_SSCODE"),
    packet(135, "Stop Shunting on desk opening", ".31", "balise"),
    packet(136, "Infill location reference", ".32", "balise loop RIU", GROUP),
    packet(137, "Stop if in Staff Responsible", ".33", "balise", "Q_SRSTOP"),
    packet(138, "Reversing area information", ".34", ANY, "Q_SCALE D_STARTREVERSE L_REVERSEAREA"),
    packet(139, "Reversing supervision information", ".35", ANY, "Q_SCALE D_REVERSE V_REVERSE"),
    packet(140, "Train running number from RBC", ".36", "RBC", "NID_OPERATIONAL"),
    packet(141, "Default Gradient for Temporary Speed Restriction", ".37", "balise", "Q_GDIR G_TSR"),
    packet(143, "Session Management with neighbouring Radio Infill Unit", ".37.1", "RIU", _RIU),
    packet(145, "Inhibition of balise group message consistency reaction", ".37.2", "balise"),
    packet(180, "LSSMA display toggle order", ".37.3", ANY, "Q_LSSMA", when("Q_LSSMA", 1, "T_LSSMA")),
    packet(181, "Generic LS function marker", ".37.4", "balise"),
    packet(254, "Default balise, loop or RIU information", ".38", "balise loop RIU"),
)
# fmt: on
