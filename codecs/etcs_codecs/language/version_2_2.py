"""System version 2.2, as changes to 2.1. The clauses are those of SRS 4.0.0 (6.5.2.3)."""

from etcs_codecs.language.changes import Changes, revised
from etcs_codecs.language.declare import choice, distance
from etcs_codecs.language.messages import to_track
from etcs_codecs.language.qualifiers import ERRORS, MODES, text_modes

AUTOMATIC_DRIVING = "AD: Automatic Driving"
_ODOMETER_ERRORS = (
    "odometer-impaired: impairment threshold reached",
    "odometer-unsafe: safety threshold reached",
)
TEXT_MODES = [AUTOMATIC_DRIVING if code == 3 else mode for code, mode in enumerate(text_modes(11))]

CHANGES = Changes(
    variables=(
        distance("D_LOOP", ".12", "Distance from the EOLM to the start of the loop"),
        distance("L_LOOP", ".46", "Length of the loop"),
        choice("M_ERROR", 8, ".64", "Type of error", *ERRORS, *_ODOMETER_ERRORS),
        choice("M_MODE", 5, "6.5.2.3.6.1", "Current mode", *MODES, AUTOMATIC_DRIVING),
        choice("M_MODETEXTDISPLAY", 4, "6.5.2.3.6.2", "Mode for the text", *TEXT_MODES),
    ),
    packets=(revised(66, senders=("balise", "RBC")),),
    messages=(to_track(159, "Session established", "8.6.17", required=((2,),), to="RBC RIU"),),
    no_train_packets=(3,),
    renumbered={72: 73, 76: 74},
    more_packets={157: (11,)},
    fewer_packets={37: (66,)},
    renamed={"Q_LENGTH": "Q_INTEGRITY", "Q_STATUS": "Q_STATUSLRBG"},
)
