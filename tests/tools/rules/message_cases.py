"""For each rule that one message decides: data that breaks it, and a sound twin."""

from etcs_codecs.shaping import shape
from tests.tools.rules.trackside import (
    BOTH,
    L0,
    L1,
    L2,
    L3,
    LS,
    NOMINAL,
    NOW,
    NTC,
    OS,
    REVERSE,
    SH,
    UNLIMITED,
    Row,
    authority,
    balise,
    conditional_order,
    conditions,
    crossing,
    gradients,
    group,
    handover,
    infill,
    level_order,
    link,
    linking,
    loop,
    modes,
    outside,
    plain,
    radio,
    route,
    scaled,
    single,
    speeds,
    text,
    tsr,
)


def error(rule, build, broken, sound):
    return rule, "error", build(broken), build(sound)


def warning(rule, build, broken, sound):
    return rule, "warning", build(broken), build(sound)


def _shaped(flipped):
    telegram = bytearray(shape(bytes.fromhex(single()[0].hex)).telegram)
    telegram[10] ^= flipped
    return [Row(telegram.hex())]


def _limit(nid, name, element, most, **values):
    """`most` elements are allowed."""

    def build(count):
        packet = plain(nid, **{name: [element] * count}, **values)
        if nid == 67:
            return group(packet)
        if nid == 63:
            return radio(2, packet, Q_SCALE=1, D_SR=100)
        return radio(28, packet, T_TRAIN_REF=1) if nid == 49 else radio(24, packet, version=_version(nid))

    return error("iteration-limit", build, most + 1, most)


def _version(nid):
    return "1.1" if nid > 200 else "2.0"


def _national_values(countries):
    names = (
        "D_VALIDNV V_NVSHUNT V_NVSTFF V_NVONSIGHT V_NVUNFIT V_NVREL D_NVROLL Q_NVSBTSMPERM Q_NVEMRRLS "
        "V_NVALLOWOVTRP V_NVSUPOVTRP D_NVOVTRP T_NVOVTRP D_NVPOTRP M_NVCONTACT T_NVCONTACT M_NVDERUN "
        "D_NVSTFF Q_NVDRIVER_ADHES"
    )
    return group(scaled(3, countries=countries, **dict.fromkeys(names.split(), 0)), version="1.0")


def _pair(first, second, *packets):
    return balise(*packets, **first) + balise(*packets, **{"N_PIG": 1} | second)


def _duplicates(second):
    return balise(tsr(), M_DUP=1) + balise(second, N_PIG=1, M_DUP=2)


def _axle_speeds(count):
    return radio(
        24, scaled(51, segments=[_AXLE | {"categories": [{"M_AXLELOADCAT": 1, "V_AXLELOAD": 8}] * count}])
    )


def _report(rbc):
    return text(Q_TEXTCONFIRM=1, Q_CONFTEXTDISPLAY=0, NID_TEXTMESSAGE=1, NID_C=1, NID_RBC=rbc)


def _network(code):
    return group(plain(245, Q_NETWORKTYPE=code), plain(45, NID_MN=0x20421F), version="2.3")


def _handovers(way, rbc=5):
    frmcs = scaled(31, Q_DIR=way, D_RBCTR=100, NID_C=1, NID_RBC=rbc, Q_SLEEPSESSION=0)
    return group(handover(100), frmcs, version="3.0")


def _manoeuvre(way):
    packets = (authority(500, 15), gradients(), speeds(30), tsr(Q_DIR=way))
    return radio(4, *packets, version="2.3", T_TRAIN_REF=1, Q_SCALE=1, D_REF=0, V_SM=6)


def _covers(count):
    return group(*(plain(6, Q_VBCO=0, NID_VBCMK=marker, NID_C=1) for marker in range(count)))


_AREA = {"D_TRACKCOND": 100, "L_TRACKCOND": 10}
_AXLE = {"D_AXLELOAD": 10, "L_AXLELOAD": 5, "Q_FRONT": 1, "categories": []}
_BRAKING = {"D_PBD": 900, "Q_GDIR": 1, "G_PBDSR": 0, "Q_PBDSR": 0, "D_PBDSR": 10, "L_PBDSR": 5}
_SUITABILITY = {"D_SUITABILITY": 10, "Q_SUITABILITY": 1, "M_AXLELOADCAT": 1}
_SH_LIST = plain(49, groups=[{"NID_BG": 3}])
_MARKER = {"NID_PACKET": 0, "NID_VBCMK": 1}

CODING = [
    error("undecodable", lambda digits: [Row(single()[0].hex[:digits])], 8, 54),
    error("wrong-length", lambda length: radio(24, tsr(L_PACKET=length)), 70, 71),
    error("wrong-length", lambda length: radio(24, L_MESSAGE=length), 11, 10),
    error("shaping", _shaped, 1, 0),
    error("spare-value", lambda code: group(tsr(V_TSR=code)), 121, 120),
    error("spare-value", lambda code: group(tsr(Q_SCALE=code)), 3, 2),
    error("fixed-value", lambda code: radio(39, M_ACK=code), 1, 0),
    error("unknown-packet", lambda nid: group(plain(nid, **{"DATA": ""} if nid == 99 else {})), 99, 254),
    error("withdrawn-packet", lambda packet: group(packet, version="1.0"), plain(76, DATA="0"), text()),
    warning("unknown-version", lambda version: group(version=version), "2.4", "2.3"),
    warning("unknown-version", lambda code: group(plain(2, M_VERSION=code)), 49, 48),
    error("excluded-packet", _network, 0, 1),
    error("packet-version", lambda version: group(plain(135), version=version), "1.0", "1.1"),
    error("packet-medium", lambda nid: group(authority(500, nid)), 15, 12),
    error("packet-message", lambda packet: radio(24, packet), plain(135), tsr()),
    error("packet-order", lambda step: group(*[_MARKER, tsr()][::step]), -1, 1),
    error("missing-packet", lambda packets: radio(3, *packets), [], [authority(500, 15)]),
    error("repeated-packet", lambda way: group(speeds(80), speeds(90, Q_DIR=way)), NOMINAL, REVERSE),
    error("repeated-packet", lambda way: group(text(), text(Q_DIR=way)), BOTH, REVERSE),
]

SIZES = [
    error("iteration-limit", lambda count: group(authority(500, sections=count)), 6, 5),
    error("iteration-limit", lambda count: radio(3, authority(500, 15, count)), 6, 5),
    error("iteration-limit", lambda count: group(modes(*[(100, OS, 50)] * count)), 4, 3),
    error("iteration-limit", _axle_speeds, 4, 3),
    _limit(5, "links", link(100, 9), 30, Q_SCALE=1),
    _limit(49, "groups", {"NID_BG": 3}, 15),
    _limit(63, "groups", {"NID_BG": 3}, 15),
    _limit(51, "segments", _AXLE, 15, Q_SCALE=1),
    _limit(52, "segments", _BRAKING, 3, Q_SCALE=1),
    _limit(58, "locations", {"D_LOC": 10, "Q_LGTLOC": 0}, 15, Q_SCALE=1, T_CYCLOC=5, D_CYCLOC=9, M_LOC=1),
    _limit(67, "conditions", _AREA, 5, Q_SCALE=1),
    _limit(68, "conditions", _AREA | {"M_TRACKCOND": 0}, 20, Q_SCALE=1),
    _limit(206, "conditions", _AREA | {"M_TRACKCONDBC": 0}, 20, Q_SCALE=1),
    _limit(69, "platforms", _AREA | {"M_PLATFORM": 2, "Q_PLATFORM": 0}, 5, Q_SCALE=1),
    _limit(70, "suitabilities", _SUITABILITY, 3, Q_SCALE=1),
    _limit(207, "suitabilities", _SUITABILITY, 3, Q_SCALE=1),
    error("packet-count", lambda count: radio(24, *map(tsr, range(130, 130 + count))), 11, 10),
    error("packet-count", lambda count: radio(24, *(crossing(n, 50 * n) for n in range(count))), 11, 10),
    error("packet-count", _covers, 11, 10),
    # The header of packet 44 takes 23 + 9 + 8 bits here, and that of the message 75.
    error("national-packet-size", lambda bits: radio(24, outside(bits - 40, 102, NID_NTC=1)), 1777, 1776),
    error("message-size", lambda bits: radio(24, outside(bits - 75 - 32)), 4001, 4000),
]

GROUPS = [
    error("group-total", lambda total: _pair({}, {"N_TOTAL": total}), 2, 1),
    error("group-numbering", lambda number: group() + balise(N_PIG=number)[: number > 0], 2, 0),
    warning("group-incomplete", lambda count: group()[:count], 1, 2),
    error("group-counter", lambda counter: _pair({"M_MCOUNT": 1}, {"M_MCOUNT": counter}), 2, 1),
    error("group-counter", lambda counter: _pair({"M_MCOUNT": 1}, {"M_MCOUNT": counter}), 254, 255),
    warning("group-counter", lambda counter: single(plain(254), M_MCOUNT=counter), 254, 255),
    error("group-duplicate", lambda code: single(M_DUP=code), 1, 0),
    error("group-duplicate", lambda code: _pair({"M_DUP": 1}, {"M_DUP": code}), 0, 2),
    error("group-duplicate", _duplicates, tsr(V_TSR=9), tsr()),
    error("group-duplicate", _duplicates, tsr(2), plain(254)),
    warning(
        "group-identity",
        lambda name: [
            row._replace(group=own) for own, nid in (("G1", 1), (name, 2)) for row in group(nid=nid)
        ],
        "G1",
        "G2",
    ),
    error("group-link", lambda code: _pair({}, {"Q_LINK": code}), 0, 1),
    warning("group-version", lambda version: _pair({}, {"version": version}), "1.0", "2.0"),
    error("unlinked-single-balise", lambda count: group(count=count, Q_LINK=0), 1, 2),
    warning("vital-single-balise", lambda count: group(tsr(), count=count), 1, 2),
    warning("inhibited-reaction", lambda way: group(tsr(), plain(145, Q_DIR=way)), NOMINAL, REVERSE),
]

CONTENT = [
    error("shunting-list", lambda mode: group(modes((100, mode, 50)), _SH_LIST), OS, SH),
    error("shunting-list", lambda way: group(modes((100, SH, 50)) | {"Q_DIR": way}, _SH_LIST), REVERSE, BOTH),
    error("non-infill-data", lambda step: loop(*[infill(), tsr()][::step]), -1, 1),
    error("non-infill-data", lambda packet: radio(24, plain(254), packet), tsr(), outside(8)),
    error("infill-packet", lambda packet: group(infill(), packet), text(), tsr()),
    error("infill-packet", lambda step: group(*[infill(), plain(135)][::step], version="1.1"), 1, -1),
    warning("infill-packet", lambda packet: group(infill(), packet), plain(66, NID_TSR=1), outside(8)),
    error("infill-direction", lambda way: group(infill(), tsr(Q_DIR=way)), REVERSE, NOMINAL),
    error("infill-level-order", lambda distance: group(infill(), level_order(distance, L1)), NOW, 0),
    error("mode-profile-overlap", lambda length: group(modes((100, OS, length), (200, LS, 50))), 201, 200),
    error("mode-profile-overlap", lambda length: group(modes((0, OS, length), (9, SH, 0))), UNLIMITED, 9),
    error("mode-profile-at-stop", lambda at: group(authority(500, V_MAIN=0), modes((at, OS, 50))), 1, 0),
    error(
        "mode-profile-at-stop",
        lambda speed: group(authority(500, V_MAIN=speed), modes((0, OS, 50), version=1), version="1.0"),
        0,
        8,
    ),
    error("mode-profile-beyond-shunting", lambda mode: group(modes((0, mode, 50), (99, OS, 5))), SH, LS),
    error("shunting-with-level-order", lambda at: group(modes((0, SH, 0)), level_order(at, L0)), NOW, 300),
    error("shunting-with-level-order", lambda to: group(modes((0, SH, 0)), conditional_order(to)), NTC, L1),
    error(
        "linking-from-unlinked", lambda first: group(*first, linking(link(9, 3)), Q_LINK=0), [], [infill()]
    ),
    error("tsr-set-and-revoked", lambda nid: group(tsr(1), plain(66, NID_TSR=nid)), 1, 2),
    error("order-for-both-networks", _handovers, NOMINAL, REVERSE),
    error("manoeuvre-direction", _manoeuvre, REVERSE, NOMINAL),
    error("last-known-rbc", lambda rbc: _handovers(REVERSE, rbc), 16383, 16382),
    error("last-known-rbc", lambda rbc: group(_report(rbc) | {"NID_PACKET": 73}, version="2.2"), 16383, 1),
    error("last-known-rbc", lambda rbc: group(handover(100, rbc)), 16383, 16382),
    error("last-known-rbc", lambda rbc: group(_report(rbc)), 16383, 16382),
    error("text-end-location", lambda at: group(text(D_TEXTDISPLAY=at, L_TEXTDISPLAY=50)), UNLIMITED, 0),
    error("text-condition", lambda at: group(text(M_MODETEXTDISPLAY=0), modes((at, OS, 50))), 0, 100),
    error("text-condition", lambda to: group(text(M_LEVELTEXTDISPLAY_END=L1), level_order(NOW, to)), L2, L1),
    error("text-condition", lambda to: group(text(M_LEVELTEXTDISPLAY=L1), conditional_order(L2, to)), L3, L1),
    warning(
        "shifted-both-directions",
        lambda shift: radio(33, authority(500, 15), tsr(Q_DIR=BOTH), Q_SCALE=1, D_REF=shift),
        20,
        0,
    ),
    error(
        "repositioning-with-authority",
        lambda by: group(scaled(16, L_SECTION=9), *by, authority(500)),
        [],
        [infill()],
    ),
    error(
        "conditional-level-order",
        lambda version: group(level_order(500, L1), conditional_order(L1), version=version),
        "1.0",
        "2.0",
    ),
    error("national-values-country", _national_values, [], [{"NID_C": 1}]),
    error(
        "level-3-timer",
        lambda to: radio(3, authority(500, 15, T_ENDTIMER=9, D_ENDTIMERSTARTLOC=9), level_order(9, to)),
        L3,
        L2,
    ),
    warning("late-announcement", lambda at: group(*route(900), conditions((at, 50, 3))), 755, 756),
]
