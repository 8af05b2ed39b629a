"""The rules of Subset-040 on packets that stand in one message."""

from collections.abc import Iterator
from itertools import pairwise

from etcs_codecs import Packet
from etcs_tools.files.quantities import metres
from etcs_tools.picture.messages import Message, Part, Sent, with_distances
from etcs_tools.rules.findings import Finding, Findings

_SM_AUTHORISATION, _SH_AUTHORISED = 4, 28
_SAME_ORDERS = {(32, 42): "4.2.4.16", (31, 131): "4.2.4.17"}  # for FRMCS only, and for GSM-R
_TEXTS = (72, 73, 74, 76)
_UNSUPERVISED = frozenset(("L0", "NTC"))
_SUPERVISED_MODES = frozenset(("FS", "OS", "LS", "SR"))
_LEFT_BY_PROFILE = _SUPERVISED_MODES | {"SB", "PT"}  # SRS 4.6.2


def levels_of(order: Packet) -> list[str | None]:
    return [level.special("M_LEVELTR") for level in order.each("levels")]


def is_immediate(order: Packet) -> bool:
    """Whether a packet 41 or 46 acts where it is received."""
    return "D_LEVELTR" not in order or order["D_LEVELTR"] == 0 or order.special("D_LEVELTR") == "now"


def whole_message(message: Message) -> Findings:
    shifted = message.header.get("D_REF", 0) != 0
    unsure = "needs the train's orientation to be that of the LRBG: D_REF is not 0, and Q_DIR is both"
    if shifted and message.header.get("Q_DIR") == 2:
        yield Finding("shifted-both-directions", message.spot, unsure)
    directions = {direction for sent in message.sent for direction in sent.packet.directions}
    if message.header.get("NID_MESSAGE") == _SM_AUTHORISATION and len(directions) > 1:
        yield Finding("manoeuvre-direction", message.spot, "has packets for both directions")
    has_level_order = any(sent.packet.nid == 41 for sent in message.sent)
    for sent in message.sent:
        packet = sent.packet
        if shifted and len(packet.directions) == 2:
            yield Finding("shifted-both-directions", sent.spot, unsure)
        if packet.nid == 5 and not message.is_linked and not sent.references:
            yield Finding("linking-from-unlinked", sent.spot, "Q_LINK is 0, so linking may only be infill")
        if packet.nid in (31, 131, *_TEXTS) and "NID_RBC" in packet and packet.special("NID_RBC"):
            clause = "Subset-040 4.2.4.14.3" if packet.nid in _TEXTS else ""
            yield Finding("last-known-rbc", sent.spot, "NID_RBC must name an RBC", own_clause=clause)
        if packet.nid in _TEXTS and packet.special("D_TEXTDISPLAY") and not packet.special("L_TEXTDISPLAY"):
            yield Finding("text-end-location", sent.spot, "L_TEXTDISPLAY is a length, but from no location")
        if sent.is_x1 and packet.nid == 3 and not packet.each("countries"):
            yield Finding("national-values-country", sent.spot, "names no NID_C")
        if sent.is_x1 and packet.nid == 46 and has_level_order:
            yield Finding("conditional-level-order", sent.spot, "stands in one message with packet 41")


def one_direction(part: Part) -> Findings:
    yield from _shunting(part)
    for sent in part.all(80):
        yield from _mode_areas(sent)
        yield from _modes_at_stop(part, sent)
    given = {sent.packet["NID_TSR"] for sent in part.all(65)}
    for sent in part.all(66):
        if sent.packet["NID_TSR"] in given:
            text = f"revokes TSR {sent.packet['NID_TSR']}, which a packet 65 of this message sets"
            yield Finding("tsr-set-and-revoked", sent.spot, text)
    if (repositioning := part.first(16)) and part.first(12):
        yield Finding("repositioning-with-authority", repositioning.spot, "stands beside packet 12")
    for (frmcs, gsm_r), clause in _SAME_ORDERS.items():
        if (order := part.first(frmcs)) and part.first(gsm_r):
            text = f"stands beside packet {gsm_r}"
            yield Finding("order-for-both-networks", order.spot, text, own_clause=f"Subset-040 {clause}")
    for sent in part.all(*_TEXTS):
        yield from _text_conditions(part, sent)


def _modes_here(part: Part) -> set[str | None]:
    """The modes that a profile orders at the current location."""
    profile = None if part.reference else part.first(80)
    areas = with_distances(profile.packet, "modes", "D_MAMODE") if profile else ()
    return {area.special("M_MAMODE") for start, area in areas if start == 0}


def _orders_here(part: Part) -> list[Packet]:
    orders = () if part.reference else (part.first(41), part.first(46))
    return [sent.packet for sent in orders if sent and is_immediate(sent.packet)]


def _shunting(part: Part) -> Findings:
    message, profiles = part.message, part.all(80)
    modes = {area.special("M_MAMODE") for sent in profiles for area in sent.packet.each("modes")}
    leads_to_shunting = "SH" in modes or message.header.get("NID_MESSAGE") == _SH_AUTHORISED
    if (groups := part.first(49)) and not leads_to_shunting:
        text = "needs a packet 80 with M_MAMODE shunting for the same direction"
        yield Finding("shunting-list", groups.spot, text, message.whole)
    if "SH" in _modes_here(part):
        for order in _orders_here(part):
            if set(levels_of(order)) & _UNSUPERVISED:
                text = f"shunting starts here, while packet {order.nid} can order level 0 or NTC"
                yield Finding("shunting-with-level-order", profiles[0].spot, text)


def _mode_areas(sent: Sent) -> Findings:
    reach = 0.0
    for (start, area), (following, _) in pairwise(with_distances(sent.packet, "modes", "D_MAMODE")):
        if area.special("M_MAMODE") == "SH":  # its length means nothing (SRS 3.12.4.2)
            text = f"the area at {metres(following)} follows the shunting area at {metres(start)}"
            yield Finding("mode-profile-beyond-shunting", sent.spot, text)
            return
        reach = max(reach, round(start + area.physical("L_MAMODE"), 1))
        if following < reach:
            end = "has no end" if reach == float("inf") else f"ends at {metres(reach)}"
            text = f"an area starts at {metres(following)}, but one before it {end}"
            yield Finding("mode-profile-overlap", sent.spot, text)


def _modes_at_stop(part: Part, profile: Sent) -> Findings:
    authority = part.first(12)
    if not authority or authority.packet["V_MAIN"] != 0:
        return
    if authority.is_x1:
        text = "in X=1, no mode profile may go with V_MAIN 0"
        yield Finding("mode-profile-at-stop", profile.spot, text, own_clause="Subset-040 6.2.1.2.1")
    elif start := profile.packet.each("modes")[0].physical("D_MAMODE"):
        yield Finding("mode-profile-at-stop", profile.spot, f"starts at {metres(start)}, but V_MAIN is 0")


def _text_conditions(part: Part, text: Sent) -> Findings:
    for suffix, event in (("", "start"), ("_END", "end")):
        mode, level = (text.packet.special(f"M_{key}TEXTDISPLAY{suffix}") for key in ("MODE", "LEVEL"))
        for condition, nid in _ended(part, mode, level):
            message = f"its {event} condition is {condition}, which packet {nid} can make the train leave"
            yield Finding("text-condition", text.spot, message)


def _ended(part: Part, mode: str | None, level: str | None) -> Iterator[tuple[str, int]]:
    """Which of a mode and a level the part can end, and by which packet."""
    if mode in _LEFT_BY_PROFILE and _modes_here(part) - {mode}:
        yield f"mode {mode}", 80
    for order in _orders_here(part):
        levels = set(levels_of(order))
        keeps = level in levels if order.nid == 46 else levels == {level}  # SRS 5.10.3.14.2
        if level != "any" and not keeps:
            yield f"level {level}", order.nid
        if (mode in _SUPERVISED_MODES and levels & _UNSUPERVISED) or (mode == "UN" and levels != {"L0"}):
            yield f"mode {mode}", order.nid
