"""System version 2.1, as changes to 2.0. The clauses are those of SRS 3.6.0."""

from etcs_codecs.language.changes import Changes
from etcs_codecs.language.declare import bitset, choice, quantity, seconds, speed
from etcs_codecs.language.layout import one_or_more
from etcs_codecs.language.messages import to_track
from etcs_codecs.language.qualifiers import REQUEST_REASONS, text_modes
from etcs_codecs.language.quantities import NO_REQUEST, QUANTITIES
from etcs_codecs.language.train_packets import train_packet

_NO_LIMIT = {
    61: "target-information: no limit, show the target in ceiling speed monitoring",
    62: "time-to-indication: no limit, show the time to indication",
    63: "no-limit: no additional display",
}
_REASONS = (
    REQUEST_REASONS[0],
    "perturbation: pre-indication",
    *REQUEST_REASONS[2:],
)  # the old name is read too

CHANGES = Changes(
    variables=(
        *(
            quantity(old.name, old.bits, old.clause, old.title, old.step, old.unit, _NO_LIMIT)
            for old in QUANTITIES
            if old.name.startswith("A_NVMAXREDADH")
        ),
        choice("M_MODETEXTDISPLAY", 4, ".73", "Mode for the text", *text_modes(11)),
        bitset("Q_MARQSTREASON", 5, ".118.3", "Reasons for the MA request", *_REASONS),
        seconds("T_LOA", 10, ".146", "Validity time of the speed at the end of the MA", "infinite"),
        seconds("T_MAR", 8, ".147", "Time before the perturbation location to request an MA", NO_REQUEST),
        speed("V_LOA", ".157", "Permitted speed at the end of the MA"),
    ),
    packets=(
        train_packet(
            2, "Onboard supported system versions", "7.4.3.3", "RBC RIU", one_or_more("versions", "M_VERSION")
        ),
    ),
    messages=(to_track(159, "Session established", "6.5.2.3.3.3", required=((2, 3),), to="RBC RIU"),),
    no_messages=(38,),
    renamed={"V_LOA": "V_EMA", "T_LOA": "T_EMA"},
)
