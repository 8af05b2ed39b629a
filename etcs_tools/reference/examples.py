"""Plausible values for the templates, as a document spells them."""

from collections.abc import Mapping, Sequence

from etcs_codecs.language.variable import Variable
from etcs_tools.records.documents.values import spell

Example = Mapping[str, "str | Sequence[Example]"]
"""The values of one packet or list element that differ from the usual ones."""

# fmt: off
_BY_NAME = {
    "A_NVMAXREDADH1": "1 m/s2", "A_NVP23": "1.1 m/s2",
    "D_DP": "50 m", "D_ENDTIMERSTARTLOC": "200 m", "D_LRBG": "120 m", "D_NVOVTRP": "200 m",
    "D_NVPOTRP": "200 m", "D_NVROLL": "2 m", "D_NVSTFF": "infinite", "D_OL": "200 m", "D_POSOFF": "0 m",
    "D_REF": "0 m", "D_REVERSE": "700 m", "D_STARTREVERSE": "0 m", "D_TEXTDISPLAY": "0 m",
    "D_TRACKCOND": "1000 m", "D_TRACTION": "2000 m", "D_VALIDNV": "0 m",
    "L_ACKLEVELTR": "200 m", "L_ACKMAMODE": "200 m", "L_DOUBTOVER": "12 m", "L_DOUBTUNDER": "12 m",
    "L_CONSISTFRONTENGINEMAX": "0 m", "L_CONSISTFRONTENGINEMIN": "0 m", "L_CONSISTFRONTENGINENOM": "0 m",
    "L_CONSISTREARENGINEMAX": "205 m", "L_CONSISTREARENGINEMIN": "195 m", "L_CONSISTREARENGINENOM": "200 m",
    "L_ENDSECTION": "2000 m", "L_LX": "15 m", "L_NVKRINT": "0 m", "L_SECTION": "1000 m", "L_STOPLX": "50 m",
    "L_TRAIN": "200 m", "L_TRAININT": "224 m",
    "M_AXLELOADCAT": "D2", "M_LEVEL": "L2", "M_LEVELTEXTDISPLAY": "any", "M_LEVELTR": "L1",
    "M_LINEAXLELOADCAT": "[A, B1, B2, C2, D2]",
    "M_LINEGAUGE": "[G1, GA]", "M_LOC": "every-lrbg", "M_MCOUNT": "fits-all", "M_MODETEXTDISPLAY": "any",
    "M_NVAVADH": "0", "M_NVCONTACT": "none", "M_NVDERUN": "yes", "M_NVEBCL": "99.9999999 %",
    "M_NVKRINT": "0.9", "M_NVKTINT": "1.1", "M_NVKVINT": "0.7", "M_PLATFORM": "550 mm",
    "M_POSITION": "42300 m", "M_TRACKCOND": "radio-hole", "M_TRACKCONDBC": "sound-horn", "M_TRACTION": "7",
    "M_VOLTAGE": "AC 25 kV",
    "NC_CDDIFF": "150 mm", "NC_CDTRAIN": "150 mm", "NC_DIFF": "freight-g", "NC_TRAIN": "[passenger]",
    "NID_BG": "102", "NID_CTRACTION": "2", "NID_ENGINE": "12345", "NID_LRBG": "1/101", "NID_LTRBG": "1/102",
    "NID_MN": "00101", "NID_OPERATIONAL": "4711", "NID_PRVLRBG": "1/100", "NID_RADIO": "0099123456",
    "N_AXLE": "16",
    "Q_DIFF": "replacing", "Q_DIR": "nominal", "Q_DIRLRBG": "nominal", "Q_DIRTRAIN": "nominal",
    "Q_DLRBG": "nominal", "Q_GDIR": "uphill", "Q_LINK": "linked", "Q_LINKORIENTATION": "nominal",
    "Q_LINKREACTION": "service-brake", "Q_LOCACC": "5 m", "Q_LOOPDIR": "same", "Q_LSSMA": "on",
    "Q_LXSTATUS": "not-protected", "Q_MAMODE": "EOA-and-SvL", "Q_MARQSTREASON": "[start]",
    "Q_MPOSITION": "same", "Q_NVLOCACC": "12 m", "Q_NVSBTSMPERM": "yes", "Q_ORIENTATION": "nominal",
    "Q_RBC": "establish", "Q_RIU": "establish", "Q_STATUS": "valid", "Q_SUITABILITY": "traction",
    "Q_TEXTCONFIRM": "required", "Q_TEXTDISPLAY": "all", "Q_VBCO": "set",
    "T_CYCLOC": "10 s", "T_CYCRQST": "10 s", "T_LOA": "infinite", "T_LSSMA": "5 s", "T_MAR": "20 s",
    "T_NVCONTACT": "infinite", "T_TEXTDISPLAY": "unlimited", "T_TIMEOUTRQST": "20 s", "T_TRAIN": "120.5 s",
    "T_TRAIN_REF": "119 s",
    "V_LOA": "0 km/h", "V_LX": "20 km/h", "V_MAIN": "120 km/h", "V_MAMODE": "national",
    "V_MAXTRAIN": "160 km/h", "V_NVALLOWOVTRP": "0 km/h", "V_NVKVINT": "0 km/h", "V_NVLIMSUPERV": "100 km/h",
    "V_NVONSIGHT": "30 km/h", "V_NVREL": "40 km/h", "V_NVSHUNT": "30 km/h", "V_NVSTFF": "40 km/h",
    "V_NVSUPOVTRP": "30 km/h", "V_NVUNFIT": "100 km/h", "V_RELEASEDP": "calculated",
    "V_RELEASEOL": "calculated", "V_REVERSE": "30 km/h", "V_SM": "30 km/h",
}
_BY_UNIT = {
    "m": "500 m", "km/h": "80 km/h", "s": "60 s", "d": "30 d", "m/s²": "0.7 m/s2", "‰": "5 ‰",
    "A": "1500 A", "t": "22.5 t",
}
# fmt: on

_DANGER_POINT: Example = {"Q_DANGERPOINT": "yes"}
_RESTRICTED: Example = {"segments": [{"categories": [{}]}]}
PACKETS: Mapping[int, Example] = {
    3: {"countries": [{}]},
    5: {"links": [{"D_LINK": "900 m"}, {"D_LINK": "950 m", "NID_BG": "103"}]},
    12: _DANGER_POINT,
    15: _DANGER_POINT,
    21: {
        "gradients": [
            {"D_GRADIENT": "0 m"},
            {"D_GRADIENT": "1200 m", "Q_GDIR": "downhill", "G_A": "3 ‰"},
            {"D_GRADIENT": "1300 m", "G_A": "end"},
        ]
    },
    27: {
        "segments": [
            {"D_STATIC": "0 m", "V_STATIC": "120 km/h"},
            {"D_STATIC": "1500 m", "V_STATIC": "100 km/h"},
            {"D_STATIC": "1000 m", "V_STATIC": "end"},
        ]
    },
    45: {"Q_NETWORKTYPE": "GSM-R"},
    49: {"groups": [{}]},
    51: _RESTRICTED,
    63: {"groups": [{}]},
    79: {"references": [{"NID_BG": "101"}]},
}
"""Packets to the train. The profiles reach beyond the authority and its danger point."""

TRAIN_PACKETS: Mapping[int, Example] = {
    3: {"numbers": [{}]},
    10: {"Q_SAFECONSISTLENGTH": "yes"},
    11: {"tractions": [{}]},
    12: {"tractions": [{}]},
}

_UNKNOWN_GROUP: Example = {"NID_LRBG": "unknown"}
MESSAGES: Mapping[int, Example] = {
    38: {"T_TRAIN": "unknown", "M_ACK": "yes", "NID_LRBG": "unknown"},
    40: _UNKNOWN_GROUP,
    41: _UNKNOWN_GROUP,
}

TEXT = "Staff on the track"
DATA = "0x2A"


def usual(variable: Variable, key: str, version: str) -> str:
    if known := _BY_NAME.get(key) or _BY_NAME.get(variable.name):
        return known
    if variable.form == "version":
        return version
    return _BY_UNIT.get(variable.unit) or spell(
        variable, min(variable.names) if variable.form == "choice" else 1
    )
