"""System version 2.3, as changes to 2.2: FRMCS and Supervised Manoeuvre. The clauses are of SRS 4.0.0."""

from etcs_codecs.language.changes import Changes, revised
from etcs_codecs.language.declare import choice, flag, quantity, speed
from etcs_codecs.language.layout import Layout, any_number, optional, sequence
from etcs_codecs.language.messages import STAMP, WITH_COMMON_PACKETS, to_track, to_train
from etcs_codecs.language.qualifiers import MODES
from etcs_codecs.language.track_packets import TRACTION, packet
from etcs_codecs.language.train_packets import train_packet
from etcs_codecs.language.version_2_2 import AUTOMATIC_DRIVING, TEXT_MODES

_MANOEUVRE = "SM: Supervised Manoeuvre"
_CONSIST = {
    f"L_CONSIST{end}ENGINE{bound}": f"{word} consist length {where} the front end of the engine"
    for end, where in (("FRONT", "ahead of"), ("REAR", "behind"))
    for bound, word in (("NOM", "Nominal"), ("MIN", "Least"), ("MAX", "Greatest"))
}

# fmt: off
_VARIABLES = (
    *(quantity(name, 12, f".42.{number}", title, 1, "m")
      for number, (name, title) in enumerate(_CONSIST.items(), 1)),
    choice("M_MODE", 5, ".72", "Current mode", *MODES, AUTOMATIC_DRIVING, _MANOEUVRE),
    choice("M_MODETEXTDISPLAY", 4, ".73", "Mode for the text", *TEXT_MODES[:5], _MANOEUVRE, *TEXT_MODES[6:]),
    choice("Q_DESK", 1, ".102.2", "State of the desks", "closed: all are closed", "open: one is open"),
    choice("Q_NETWORKTYPE", 2, ".120.1", "Type of radio network", "FRMCS", "FRMCS+GSM-R", "GSM-R"),
    flag("Q_SAFECONSISTLENGTH", ".112.1", "The safe consist lengths follow"),
    speed("V_SM", ".170.1", "Supervised Manoeuvre speed limit"),
    speed("V_TRAIN", ".172", "Train speed", {127: "standstill"}),
)

_RBC = "NID_C NID_RBC Q_SLEEPSESSION"
_PACKETS = (
    packet(31, "RBC transition order for RBC interfaced to FRMCS only", ".7.1", "balise RBC",
           "Q_SCALE D_RBCTR", _RBC),
    packet(32, "Session Management for RBC interfaced to FRMCS only", ".7.2", "balise RBC", "Q_RBC", _RBC),
    revised(42, title="Session Management for RBC interfaced to GSM-R"),
    revised(131, title="RBC transition order for RBC interfaced to GSM-R"),
    packet(245, "Radio Network type", "6.5.2.3.16.2", "balise RBC RIU", "Q_NETWORKTYPE"),
    train_packet(10, "Safe consist length information for Supervised Manoeuvre", "7.4.3.4.3", "RBC",
                 optional("Q_SAFECONSISTLENGTH", *_CONSIST)),
    train_packet(12, "Default train data for Supervised Manoeuvre", "7.4.3.5.1", "RBC",
                 "NC_CDTRAIN NC_TRAIN V_MAXTRAIN M_LOADINGGAUGE M_AXLELOADCAT M_AIRTIGHT N_AXLE",
                 any_number("tractions", TRACTION)),
)

_WITH_CONSIST = ((0, 1), (10,))
_MESSAGES = (
    to_train(4, "SM Authorisation", "8.7.2.1", f"{STAMP} Q_SCALE D_REF V_SM", (15, 21, 27),
             (3, 5, 31, 39, 40, 44, 45, 51, 58, 64, 65, 66, 67, 68, 69, 71, 73, 74, 79, 88, 131, 140, 245)),
    to_train(5, "SM Refused", "8.7.2.2", STAMP),
    to_train(7, "Acknowledgement of safe consist length info for SM", "8.7.3.1", STAMP),
    Layout(38, "Acknowledgement of session establishment", "8.7.16",
           sequence("NID_MESSAGE L_MESSAGE T_TRAIN M_ACK"), ("RBC", "RIU")),
    to_track(131, "Request for Supervised Manoeuvre", "8.6.2.1", required=_WITH_CONSIST, optional=(12,)),
    to_track(133, "Safe consist length information for SM", "8.6.3.1", required=_WITH_CONSIST),
    to_track(150, "End of Mission", "8.6.10", "Q_DESK"),
)
# fmt: on

CHANGES = Changes(
    variables=_VARIABLES,
    packets=_PACKETS,
    messages=_MESSAGES,
    more_packets={**dict.fromkeys(WITH_COMMON_PACKETS, (31, 32, 245)), 157: (10,)},
)
