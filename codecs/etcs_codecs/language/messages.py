"""The telegram headers and the radio messages of system version 2.0 (SRS chapter 8)."""

from etcs_codecs.language.layout import TO_TRACK, Layout, sequence

_TELEGRAM = "Q_UPDOWN M_VERSION Q_MEDIA"
HEADERS = {
    "balise": Layout(
        None,
        "Balise telegram",
        "8.4.2.1",
        sequence(_TELEGRAM, "N_PIG N_TOTAL M_DUP M_MCOUNT NID_C NID_BG Q_LINK"),
    ),
    "loop": Layout(None, "Loop message", "8.4.3.1", sequence(_TELEGRAM, "NID_C NID_LOOP")),
    "packet": Layout(None, "Packets", "7.3.3", ()),
}

Numbers = tuple[int, ...]


def to_train(
    nid: int,
    title: str,
    clause: str,
    variables: str = "",
    required: Numbers = (),
    optional: Numbers = (),
    by: str = "RBC",
) -> Layout:
    """A message in the format of 8.4.4.6, with the optional packets of 8.4.4.4.1."""
    items = sequence("NID_MESSAGE L_MESSAGE T_TRAIN M_ACK NID_LRBG", variables)
    packets = tuple((packet,) for packet in required)
    return Layout(
        nid, title, clause, items, tuple(by.split()), required=packets, optional=frozenset(optional)
    )


def to_track(
    nid: int,
    title: str,
    clause: str,
    variables: str = "",
    required: tuple[Numbers, ...] = ((0, 1),),
    optional: Numbers = (),
    to: str = "RBC",
) -> Layout:
    """A message in the format of 8.4.4.7, which starts with a position report unless it says otherwise."""
    items = sequence("NID_MESSAGE L_MESSAGE T_TRAIN NID_ENGINE", variables)
    return Layout(
        nid,
        title,
        clause,
        items,
        tuple(to.split()),
        TO_TRACK,
        required=required,
        optional=frozenset(optional),
    )


STAMP = "T_TRAIN=T_TRAIN_REF"
WITH_COMMON_PACKETS = (3, 24, 33)
"""The messages that may hold the common optional packets (8.4.4.4.1.1)."""
_BOTH = "RBC RIU"
# fmt: off
_COMMON = (3, 5, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71, 72, 76, 79, 88, 131, 138,
           139, 140, 180)
_WITH_MA = (21, 27, 49, 80, *_COMMON)
_INFILL = (5, 21, 27, 39, 40, 41, 44, 49, 51, 52, 65, 66, 68, 69, 70, 71, 80, 88, 138, 139)

MESSAGES = (
    to_train(2, "SR Authorisation", "8.7.1", "Q_SCALE D_SR", optional=(63,)),
    to_train(3, "Movement Authority", "8.7.2", required=(15,), optional=_WITH_MA),
    to_train(6, "Recognition of exit from TRIP mode", "8.7.3"),
    to_train(8, "Acknowledgement of Train Data", "8.7.4", STAMP),
    to_train(9, "Request to Shorten MA", "8.7.5", required=(15,), optional=(49, 80)),
    to_train(15, "Conditional Emergency Stop", "8.7.6", "NID_EM Q_SCALE D_REF Q_DIR D_EMERGENCYSTOP"),
    to_train(16, "Unconditional Emergency Stop", "8.7.7", "NID_EM"),
    to_train(18, "Revocation of Emergency Stop", "8.7.8", "NID_EM"),
    to_train(24, "General message", "8.7.9", optional=(21, 27, 143, 254, *_COMMON), by=_BOTH),
    to_train(27, "SH Refused", "8.7.10", STAMP),
    to_train(28, "SH Authorised", "8.7.11", STAMP, optional=(3, 44, 49)),
    to_train(32, "RBC/RIU System Version", "8.7.12", "M_VERSION", by=_BOTH),
    to_train(33, "MA with Shifted Location Reference", "8.7.13", "Q_SCALE D_REF", (15,), _WITH_MA),
    to_train(34, "Track Ahead Free Request", "8.7.14", "Q_SCALE D_REF Q_DIR D_TAFDISPLAY L_TAFDISPLAY"),
    to_train(37, "Infill MA", "8.7.15", required=(136, 12), optional=_INFILL, by="RIU"),
    to_train(38, "Initiation of a communication session", "8.7.16"),
    to_train(39, "Acknowledgement of termination of a communication session", "8.7.17", by=_BOTH),
    to_train(40, "Train Rejected", "8.7.18"),
    to_train(41, "Train Accepted", "8.7.19"),
    to_train(43, "SoM position report confirmed by RBC", "8.7.21"),
    to_train(45, "Assignment of coordinate system", "8.7.22", "Q_ORIENTATION"),
    to_track(129, "Validated Train Data", "8.6.1", required=((0, 1), (11,))),
    to_track(130, "Request for Shunting", "8.6.2"),
    to_track(132, "MA Request", "8.6.3", "Q_MARQSTREASON", optional=(9,)),
    to_track(136, "Train Position Report", "8.6.4", optional=(4, 5, 44), to=_BOTH),
    to_track(137, "Request to Shorten MA is granted", "8.6.5", STAMP),
    to_track(138, "Request to Shorten MA is rejected", "8.6.6", STAMP),
    to_track(146, "Acknowledgement", "8.6.7", STAMP, required=(), to=_BOTH),
    to_track(147, "Acknowledgement of Emergency Stop", "8.6.8", "NID_EM Q_EMERGENCYSTOP"),
    to_track(149, "Track Ahead Free Granted", "8.6.9"),
    to_track(150, "End of Mission", "8.6.10"),
    to_track(153, "Radio infill request", "8.6.11", "NID_C NID_BG Q_INFILL", to="RIU"),
    to_track(154, "No compatible version supported", "8.6.12", required=(), to=_BOTH),
    to_track(155, "Initiation of a communication session", "8.6.13", required=(), to=_BOTH),
    to_track(156, "Termination of a communication session", "8.6.14", required=(), to=_BOTH),
    to_track(157, "SoM Position Report", "8.6.15", "Q_STATUS", optional=(4, 5, 44)),
    to_track(158, "Text Message Acknowledged by Driver", "8.6.16", "NID_TEXTMESSAGE"),
    to_track(159, "Session established", "8.6.17", required=(), optional=(3,), to=_BOTH),
)
# fmt: on
