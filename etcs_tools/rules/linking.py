"""Identities along a line, and linking against the groups that it announces."""

from bisect import bisect_right

from etcs_codecs.language.variable import SCALES
from etcs_tools.files.quantities import metres
from etcs_tools.picture.line import Line, Link, links_of
from etcs_tools.picture.messages import Identity, Message, Part, Sent, name_of
from etcs_tools.rules.findings import Finding, Findings

_Sites = list[tuple[float, Identity]]


def identities(line: Line) -> Findings:
    for first, *others in line.groups.values():
        for other in others:
            yield from _reuse(first, other)


def _reuse(first: Message, other: Message) -> Findings:
    must_differ = first.is_linked or other.is_linked  # SRS 3.18.4.4.3
    if first.positions and other.positions:
        if first.positions != other.positions:
            places = f"{metres(first.positions[0])} and at {metres(other.positions[0])}"
            yield Finding("identity-reused", other.spot, f"this identity is used at {places}", must_differ)
        return
    used = f"this identity is also used at {first.spot.place}"
    if any(first.header[key] != other.header[key] for key in ("N_TOTAL", "Q_LINK")):
        yield Finding("identity-reused", other.spot, f"{used}, with another N_TOTAL or Q_LINK", must_differ)
    elif _counters(first) == _counters(other):  # else they are the messages of a switchable group
        text = f"{used}; without positions, it may be the same group again"
        yield Finding("identity-reused", other.spot, text, settled=False)


def _counters(group: Message) -> set[int]:
    return {balise.record.header["M_MCOUNT"] for balise in group.items}


def linking(line: Line) -> Findings:
    linked = [(origin, group) for group, origin in line.origins.items() if line.groups[group][0].is_linked]
    sites = {sign: sorted((sign * origin, group) for origin, group in linked) for sign in (1, -1)}
    announced = set()
    for part, sent in line.linking:
        links = list(links_of(part, sent))
        announced |= {link.identity for link in links}
        for link in links:
            if link.identity in line.groups and not line.groups[link.identity][0].is_linked:
                text = f"announces {name_of(link.identity)}, whose Q_LINK is 0"
                yield Finding("linking-to-unlinked", sent.spot, text)
        if part.sign:
            yield from _orientations(line, part, sent, links)
            yield from _distances(line, part, sent, links)
            yield from _omissions(part, sent, links, sites[part.sign])
    for part, sent in line.linking:
        group = part.message
        if group.positions and group.header.get("N_TOTAL") == 0 and group.identity not in announced:
            text = (
                "a single balise starts the linking chain; if losing that is hazardous, the group needs two"
            )
            yield Finding("vital-single-balise", sent.spot, text)


def _orientations(line: Line, part: Part, sent: Sent, links: list[Link]) -> Findings:
    for link in links:
        if line.facing.get(link.identity, 0) * part.sign == -link.heading:
            stated, real = ("nominal", "reverse") if link.heading == 1 else ("reverse", "nominal")
            text = f"announces {name_of(link.identity)} as passed in {stated} direction, but it is {real}"
            text += "" if link.identity in line.surveyed else " in other linking"
            yield Finding("linking-orientation", sent.spot, text)


def _distances(line: Line, part: Part, sent: Sent, links: list[Link]) -> Findings:
    """Each from the group before, as a train measures it, so that one fault does not spread."""
    start, stated_start, start_accuracy, start_name = part.origin, 0.0, 0.0, "the location reference"
    for link in links:
        if link.element.special("NID_BG"):  # repositioning: what follows depends on the route
            return
        if link.identity not in line.origins:
            continue
        location, accuracy = part.sign * line.origins[link.identity], link.element.physical("Q_LOCACC")
        stated, real = link.distance - stated_start, location - start
        if (excess := round(abs(real - stated) - accuracy, 3)) > 0:
            text = (
                f"announces {name_of(link.identity)} {metres(stated)} after {start_name}, but it lies "
                f"{metres(abs(real))} {'before' if real < 0 else 'after'} it; Q_LOCACC is {metres(accuracy)}"
            )
            doubt = start_accuracy + SCALES[sent.packet.scale] / 2
            yield Finding("linking-distance", sent.spot, text, settled=excess > doubt)
        start, stated_start, start_accuracy = location, link.distance, accuracy
        start_name = name_of(link.identity)


def _omissions(part: Part, sent: Sent, links: list[Link], sites: _Sites) -> Findings:
    if any(link.element.special("NID_BG") for link in links):
        return
    named = {link.identity for link in links} | {part.message.identity, part.message.lrbg}
    low = bisect_right(sites, max(part.origin, part.received), key=lambda site: site[0])
    reach = part.origin + links[-1].distance + links[-1].element.physical("Q_LOCACC")
    high = bisect_right(sites, reach, key=lambda site: site[0])
    nearest = sites[low : min(high, low + len(named) + 1)]
    if omitted := next((site for site in nearest if site[1] not in named), None):
        location, identity = omitted
        text = f"leaves out the linked {name_of(identity)} at {metres(part.sign * location)}"
        for link in links:
            if abs(part.origin + link.distance - location) <= link.element.physical("Q_LOCACC"):
                text = f"announces {name_of(link.identity)} in the place of {name_of(identity)}"
        yield Finding("linking-omits-group", sent.spot, f"{text}, which a train will then ignore")
