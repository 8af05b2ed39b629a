"""What may be sent as infill, and what a loop or a radio infill unit may send besides."""

from collections import defaultdict

from etcs_codecs.language.layout import INFILL_REFERENCE
from etcs_tools.picture.messages import Message, Sent
from etcs_tools.rules.blame import listed
from etcs_tools.rules.findings import Finding, Findings

_ALWAYS = frozenset((5, 12, 21, 27, 39, 41, 44, 49, 51, 65, 66, 67, 68, 70, 71, 80, 136, 138, 139))
_INFILL_X1 = _ALWAYS | {206, 207, 239}
_INFILL_X2 = _ALWAYS | {40, 52, 69, 88, 133}
_NOT_INFILL = {"a loop": (13, 44, 180, 254), "a radio infill unit": (44, 45, 143, 180, 245, 254)}
_ONLY_FROM_RIU = (143, 254)
_INFILL_AUTHORITY = 37


def infill(message: Message) -> Findings:
    device = _infill_device(message)
    yield from _directions(message)
    for sent in message.sent:
        if sent.packet.nid == INFILL_REFERENCE:
            continue
        if sent.references:
            yield from _as_infill(sent)
        elif device and sent.packet.nid not in _NOT_INFILL[device]:
            allowed = ", ".join(map(str, _NOT_INFILL[device]))
            text = f"follows no packet 136, and without one {device} may only send packets {allowed}"
            yield Finding("non-infill-data", sent.spot, text)


def _infill_device(message: Message) -> str | None:
    if message.kind == "loop":
        return "a loop"
    from_riu = message.header.get("NID_MESSAGE") == _INFILL_AUTHORITY or (
        message.kind == "radio" and any(sent.packet.nid in _ONLY_FROM_RIU for sent in message.sent)
    )
    return "a radio infill unit" if from_riu else None


def _directions(message: Message) -> Findings:
    """Packets that follow one packet 136 with the same fault make one finding."""
    alike = defaultdict(list)
    for sent in (each for each in message.sent if each.references and each.packet.nid != INFILL_REFERENCE):
        covered = {direction for reference in sent.references for direction in reference.directions}
        if not sent.packet.directions <= covered:
            alike[id(sent.references[-1]), bool(sent.packet.directions & covered)].append(sent)
    for (_, is_both), (first, *others) in alike.items():
        text = f"has Q_DIR {first.packet.meaning('Q_DIR')}, but follows a packet 136 for the other direction"
        if is_both:
            text = "is valid in both directions, but follows a packet 136 for only one"
        if others:
            text += f"; likewise packet {listed((str(each.packet.nid) for each in others), 8)}"
        yield Finding("infill-direction", first.spot, text, settled=not is_both)


def _as_infill(sent: Sent) -> Findings:
    packet = sent.packet
    clause = "Subset-040 6.2.1.1.1" if sent.is_x1 else ""
    if packet.nid not in (_INFILL_X1 if sent.is_x1 else _INFILL_X2):
        yield Finding("infill-packet", sent.spot, "follows packet 136, but is no infill", own_clause=clause)
    elif packet.nid == 66 or (packet.nid == 44 and "NID_NTC" in packet):
        text = "is infill that Subset-040 3.4.0 allows, and 4.0.0 does not"
        yield Finding("infill-packet", sent.spot, text, False, clause)
    elif packet.nid == 41 and packet.special("D_LEVELTR"):
        yield Finding("infill-level-order", sent.spot, "D_LEVELTR is 'now'; as infill it must be 0 m")
