"""Identities along a line, and linking against the groups that it announces."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from etcs_codecs.language.variable import SCALES
from etcs_tools.files.quantities import metres
from etcs_tools.picture.line import Line, Link, links_of
from etcs_tools.picture.messages import Identity, Message, Part, Sent, name_of, spot_of
from etcs_tools.picture.routes import Routes
from etcs_tools.records.model import Item
from etcs_tools.rules.blame import by_cause, listed
from etcs_tools.rules.findings import Finding, Findings

_Sites = list[tuple[float, Identity]]
_ANOTHER_GROUP = 500  # m by which a link misses its group, beyond which it has a wrong identity


class _Miss(NamedTuple):
    """A link whose group lies elsewhere."""

    finding: Finding
    start: Identity | None
    """The group that it is measured from."""
    group: Identity
    error: int
    """How far the group lies towards greater positions than it is announced."""


def identities(line: Line) -> Findings:
    for first, *others in line.groups.values():
        for other in others:
            if other.site is first.site or other is other.site[0]:
                yield from _reuse(first, other)


def foreign_telegrams(line: Line) -> Findings:
    """A list names the group of each row, so one that holds another group's telegram stands out."""
    by_name: dict[tuple[str, str | None], dict[int, Item]] = defaultdict(dict)
    for item in (item for message in line.messages for item in message.items):
        if item.group and item.identity:
            by_name[item.group, item.file][id(item)] = item
    for (name, _), rows in by_name.items():
        [(usual, _)] = Counter(item.identity for item in rows.values()).most_common(1)
        own = {each.position for each in rows.values() if each.identity == usual}
        for item in rows.values():
            if usual and item.identity != usual and item.position in own:
                text = f"is listed for {name}, whose other telegrams are those of {name_of(usual)}"
                yield Finding("group-identity", spot_of(item), text)


def _reuse(first: Message, other: Message) -> Findings:
    must_differ = first.is_linked or other.is_linked  # SRS 3.18.4.4.3
    if first.positions and other.positions:
        if first.positions != other.positions and not (other.site is first.site and other.state.aspects):
            places = f"{metres(first.positions[0])} and at {metres(other.positions[0])}"
            yield Finding("identity-reused", other.spot, f"this identity is used at {places}", must_differ)
        return
    used = f"this identity is also used at {first.spot.place}"
    if any(first.header[key] != other.header[key] for key in ("N_TOTAL", "Q_LINK")):
        yield Finding("identity-reused", other.spot, f"{used}, with another N_TOTAL or Q_LINK", must_differ)
    elif first.counters == other.counters and not other.is_aspect:
        text = f"{used}; without positions, it may be the same group again"
        yield Finding("identity-reused", other.spot, text, settled=False)


def linking(routes: Routes) -> Findings:
    line = routes.line
    linked = [(origin, group) for group, origin in line.origins.items() if line.groups[group][0].is_linked]
    sites = {sign: sorted((sign * origin, group) for origin, group in linked) for sign in (1, -1)}
    listings = [(part, sent, list(links_of(part, sent))) for part, sent in line.linking]
    accuracies: dict[Identity | None, float] = defaultdict(float)
    for _, sent, links in listings:
        for link in links:
            accuracies[link.identity] = max(accuracies[link.identity], link.element.physical("Q_LOCACC"))
            if link.identity in line.groups and not line.groups[link.identity][0].is_linked:
                text = f"announces {name_of(link.identity)}, whose Q_LINK is 0"
                yield Finding("linking-to-unlinked", sent.spot, text)
    backwards: list[tuple[Part, Finding]] = []
    misses: list[_Miss] = []
    turned: dict[Identity | None, list[Finding]] = defaultdict(list)
    for part, sent, links in listings:
        if part.sign and (finding := _backwards(line, part, sent, links)):
            backwards.append((part, finding))
        elif part.sign and (finding := _wrong_scale(line, part, sent, links)):
            yield finding
        elif part.sign:
            own = list(_distances(line, part, sent, links, accuracies.get(part.anchor, 0)))
            strangers = {miss.group for miss in own if abs(miss.error) > _ANOTHER_GROUP}
            for group, finding in _orientations(line, part, sent, links):
                if group not in strangers:
                    turned[group].append(finding)
            misses += own
            yield from () if own else _omissions(routes, part, sent, links, sites[part.sign])
    yield from (finding for part, finding in backwards if part.message.anchor not in turned)
    yield from map(_once, turned.values())
    yield from _misplaced(misses)
    for part, sent in line.linking:
        source = part.message
        if source.positions and source.header.get("N_TOTAL") == 0 and source.identity not in accuracies:
            text = (
                "a single balise starts the linking chain; if losing that is hazardous, the group needs two"
            )
            yield Finding("vital-single-balise", sent.spot, text)


def _once(findings: list[Finding]) -> Finding:
    """The gravest of the findings with one cause, naming where the others lie."""
    first = max(findings, key=lambda finding: finding.settled)
    others = [each.spot.label or str(each.spot.place) for each in findings if each.spot[:3] != first.spot[:3]]
    also = f"; likewise in {listed(others)}" if others else ""
    return first._replace(message=first.message + also)


def _backwards(line: Line, part: Part, sent: Sent, links: list[Link]) -> Finding | None:
    """Linking that fits the track behind its reference has the wrong Q_DIR (SRS 3.6.3.1.3)."""
    known = [link for link in links if link.identity in line.origins and link.distance]
    behind = all(part.sign * line.origins[link.identity] < part.origin for link in known)
    fitting = sum(line.facing.get(link.identity, 0) * part.sign != link.heading for link in known)
    if not known or not behind or 2 * fitting <= len(known) or len(sent.packet.directions) == 2:
        return None
    groups = name_of(known[0].identity) + (
        f" and the {len(known) - 1} after it lie" if known[1:] else " lies"
    )
    text = f"points the other way: Q_DIR is {sent.packet.special('Q_DIR')}"
    text += f", but {groups} in the opposite direction"
    return Finding("linking-direction", sent.spot, text)


def _wrong_scale(line: Line, part: Part, sent: Sent, links: list[Link]) -> Finding | None:
    """Linking that is wrong as it is, and fits every group in another unit, has the wrong Q_SCALE."""
    known = [link for link in links if link.identity in line.origins]

    def fits(factor: float) -> bool:
        return all(
            abs(part.sign * line.origins[link.identity] - part.origin - factor * link.distance)
            <= link.element.physical("Q_LOCACC") + SCALES[sent.packet.scale] * factor / 2
            for link in known
        )

    own = SCALES[sent.packet.scale]
    unit = None if fits(1) else next((each for each in SCALES if fits(each / own)), None)
    if unit is None:
        return None
    text = f"its distances are in steps of {metres(own)}, but fit the groups in steps of {metres(unit)}"
    return Finding("linking-distance", sent.spot, f"{text}; Q_SCALE may be wrong")


def _orientations(
    line: Line, part: Part, sent: Sent, links: list[Link]
) -> Iterator[tuple[Identity, Finding]]:
    for link in links:
        if line.facing.get(link.identity, 0) * part.sign == -link.heading:
            stated, real = ("nominal", "reverse") if link.heading == 1 else ("reverse", "nominal")
            text = f"announces {name_of(link.identity)} as passed in {stated} direction, but it is {real}"
            text += "" if link.identity in line.surveyed else " in other linking"
            yield link.identity, Finding("linking-orientation", sent.spot, text)


def _distances(
    line: Line, part: Part, sent: Sent, links: list[Link], start_accuracy: float
) -> Iterator[_Miss]:
    """Each from the group before, as a train measures it, so that one fault does not spread."""
    start, stated_start, before, start_name = part.origin, 0.0, part.anchor, "the location reference"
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
            finding = Finding("linking-distance", sent.spot, text, settled=excess > doubt)
            yield _Miss(finding, before, link.identity, round(part.sign * (real - stated)))
        start, stated_start, start_accuracy = location, link.distance, accuracy
        before, start_name = link.identity, name_of(link.identity)


def _misplaced(misses: list[_Miss]) -> Findings:
    """A group that lies elsewhere spoils the links to it and those from it, in both directions."""
    for (group, _), own in by_cause(
        misses, lambda miss: ((miss.group, miss.error), (miss.start, -miss.error))
    ):
        yield _once([miss.finding for miss in sorted(own, key=lambda miss: miss.group != group)])


def _omissions(routes: Routes, part: Part, sent: Sent, links: list[Link], sites: _Sites) -> Findings:
    if any(link.element.special("NID_BG") for link in links):
        return
    chain = routes.chains[part]
    named = {link.identity for link in links} | {part.message.identity, part.anchor}
    low = bisect_right(sites, max(part.origin, part.received), key=lambda site: site[0])
    reach = part.origin + links[-1].distance + links[-1].element.physical("Q_LOCACC")
    high = bisect_right(sites, reach, key=lambda site: site[0])
    for location, identity in (site for site in sites[low:high] if site[1] not in named):
        passed = bisect_right(list(chain.values()), location - part.origin)
        if any(routes.parallel(each, identity) for each in list(chain)[max(passed - 1, 0) : passed + 1]):
            continue
        if any(identity in routes.chains[other] for other in routes.siblings(part)) and routes.is_slower(
            part
        ):
            continue  # over a loop that has no group
        text = f"leaves out the linked {name_of(identity)} at {metres(part.sign * location)}"
        for link in links:
            if abs(part.origin + link.distance - location) <= link.element.physical("Q_LOCACC"):
                text = f"announces {name_of(link.identity)} in the place of {name_of(identity)}"
        yield Finding("linking-omits-group", sent.spot, f"{text}, which a train will then ignore")
        return
