"""Rules on locations that different messages describe."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator

from etcs_tools.files.quantities import metres
from etcs_tools.picture.line import Line
from etcs_tools.picture.messages import Part, Sent, with_distances
from etcs_tools.rules.findings import Finding, Findings

_BORDERS = {41: ("D_LEVELTR", "level border"), 131: ("D_RBCTR", "RBC border")}


def _position(part: Part, distance: float) -> float:
    """On the line, or from the part's own reference if it is not placed."""
    return round((part.sign or 1) * (part.origin + distance), 1)


def level_crossings(line: Line) -> Findings:
    crossings = defaultdict(list)
    for part in line.parts:
        for sent in part.all(88):
            start = round(part.origin + sent.packet.physical("D_LX"), 1)
            crossings[part.sign or part].append((start, round(start + sent.packet.physical("L_LX"), 1), sent))
    for comparable in crossings.values():
        (other_start, other_end, other), *rest = sorted(comparable, key=lambda crossing: crossing[:2])
        for start, end, sent in rest:
            numbers = sent.packet["NID_LX"], other.packet["NID_LX"]
            if (start < other_end or start == other_start) and numbers[0] != numbers[1]:
                text = "level crossing {} overlaps level crossing {}".format(*numbers)
                # An RBC has other numbers than a balise for the same crossing (SRS 7.5.1.90.2).
                alike = (sent.item.kind == "radio") == (other.item.kind == "radio")
                yield Finding("level-crossings-coincide", sent.spot, f"{text} of {other.item.subject}", alike)
            if end > other_end or start >= other_end:
                other_start, other_end, other = start, end, sent


def borders(line: Line) -> Findings:
    found = defaultdict(list)
    for part in line.parts:
        for sent in part.all(*_BORDERS):
            key, name = _BORDERS[sent.packet.nid]
            if sent.is_x1:
                now = sent.packet.special(key)
                distance = part.received - part.origin if now else sent.packet.physical(key)
                found[line if part.sign else part].append((_position(part, distance), name))
    for comparable in found.values():
        comparable.sort()
    for part in line.parts:
        comparable = found.get(line if part.sign else part, [])
        for sent, action, *distances in _manoeuvre_areas(part):
            low, high = sorted(_position(part, distance) for distance in distances)
            index = bisect_left(comparable, (low, ""))
            if index < len(comparable) and comparable[index][0] <= high:
                position, name = comparable[index]
                text = f"trains may {action} from {metres(low)} to {metres(high)}"
                text += f", over the {name} at {metres(position)}"
                yield Finding("border-in-manoeuvre-area", sent.spot, text, settled=action == "reverse")


def _manoeuvre_areas(part: Part) -> Iterator[tuple[Sent, str, float, float]]:
    if area := part.first(138):
        start = area.packet.physical("D_STARTREVERSE")
        end = start + area.packet.physical("L_REVERSEAREA")
        if (run := part.first(139)) and not run.packet.special("D_REVERSE"):
            start = min(start, end - run.packet.physical("D_REVERSE"))  # SRS 3.15.4.2 a
        yield area, "reverse", start, end
    for sent in part.all(80):
        for start, mode in with_distances(sent.packet, "modes", "D_MAMODE"):
            if mode.special("M_MAMODE") == "SH":  # L_MAMODE only hints at how far trains shunt
                length = 0 if mode.special("L_MAMODE") else mode.physical("L_MAMODE")
                yield sent, "shunt", start, start + length


def unlinked_restrictions(line: Line) -> Findings:
    """A TSR is known by its identity or, if it has none, by where it starts."""
    senders = defaultdict(list)
    for part in line.parts:
        for sent in part.all(65) if part.sign else ():
            start = round(part.origin + sent.packet.physical("D_TSR"), -1)
            known_by = start if sent.packet.special("NID_TSR") else str(sent.packet["NID_TSR"])
            senders[part.sign, known_by].append((part.message, sent))
    for (group, sent), *others in senders.values():
        if not group.is_linked and all(other.identity == group.identity for other, _ in others):
            text = (
                f"no second group of the input gives TSR {sent.packet['NID_TSR']}, and this one is unlinked"
            )
            yield Finding("tsr-announced-once", sent.spot, text)
