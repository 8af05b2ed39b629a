"""Whether different groups and messages agree about one place."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import islice
from math import inf

from etcs_tools.files.quantities import metres
from etcs_tools.picture.line import links_of
from etcs_tools.picture.messages import Part, name_of
from etcs_tools.picture.routes import Routes
from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.rules.blame import by_cause, listed
from etcs_tools.rules.differences import AREAS, NEAR, PROFILES, Claim, Difference, differences
from etcs_tools.rules.directions import across_directions
from etcs_tools.rules.findings import Finding, Findings
from etcs_tools.rules.siblings import across_aspects
from etcs_tools.rules.stored import turned_profiles

_COMPARED = ("authority", *PROFILES, *AREAS)
_MOST_PARTNERS = 60  # of one part, which keeps the time linear in a long log
_RULES = {"speed": "speeds-disagree", "gradient": "gradients-disagree"}


def agreement(routes: Routes) -> Findings:
    line = routes.line
    turned = {  # another rule tells of these, and all that they say lies on the wrong side
        link.identity
        for part, sent in line.linking
        for link in links_of(part, sent)
        if line.facing.get(link.identity, 0) * part.sign == -link.heading
    }
    parts = [part for part in line.parts if part.message.anchor not in turned and _is_compared(routes, part)]
    found = [each for first, second in _pairs(routes, parts) for each in differences(routes, first, second)]
    found += across_directions(routes, parts)
    moved: dict[Hashable, float] = {}
    """How far a group or message has shifted things. That explains its lesser differences too."""
    for (culprit, shift), own in by_cause([each for each in found if each.shift], _shifts):
        if own := [each for each in own if not _is_explained(each, moved)]:
            moved[culprit] = abs(shift) if abs(shift) <= 2 * NEAR else 0
            yield _misplaced([each if culprit in _sources(each.other) else _turned(each) for each in own])
    yield from map(
        _unlike, _clusters([each for each in found if not (each.shift or _is_explained(each, moved))])
    )
    told = {id(claim.feature.sent.packet) for each in found for claim in (each.one, each.other)}
    yield from _of_aspects(list(across_aspects(routes, told)))


def _of_aspects(found: list[Difference]) -> Findings:
    """One finding for the aspect that differs from the most others."""
    for culprit, own in by_cause(
        found, lambda each: (id(c.feature.sent.item) for c in (each.other, each.one))
    ):
        own = [each if id(each.other.feature.sent.item) == culprit else _turned(each) for each in own]
        first = own[0]
        others = listed(
            f"'{each.one.feature.part.message.state.name}'" for each in own if each.subject == first.subject
        )
        if first.shift:
            rule, text = "locations-disagree", f"puts {first.subject} at {_where(first.one, first.shift)}"
            text += f", but it is at {_where(first.one)} under {others}"
        else:
            rule = _RULES.get(first.one.feature.kind, "areas-disagree")
            text = f"gives {first.other.text} for {first.subject} at {_where(first.other)}"
            text += f", but it is {first.one.text} under {others}"
        if more := [each.subject for each in own if each.subject != first.subject]:
            text += f"; they differ about {listed(more)} too"
        yield Finding(rule, first.other.feature.sent.spot, text)


def _is_compared(routes: Routes, part: Part) -> bool:
    """At stop, a group only repeats the fixed data of its other aspects, without a route for it."""
    if any(turned_profiles(other) for other in part.message.parts if other is not part):
        return False  # `authority-beyond-profile` tells of it
    signalled = any(routes.features(other, "authority") for other in routes.siblings(part))
    kinds = ("authority",) if signalled else _COMPARED
    return any(routes.features(part, kind) for kind in kinds)


def _pairs(routes: Routes, parts: list[Part]) -> Iterator[tuple[Part, Part]]:
    """Each part with those that a train meets while it still holds; without positions, as linking says."""
    for sign in (1, -1):
        met = sorted((part for part in parts if part.sign == sign), key=lambda part: part.received)
        for index, first in enumerate(met):
            places = (at for kind in _COMPARED for each in routes.features(first, kind) for at in each[1:3])
            reach = first.origin + max(at for at in places if at != inf) + NEAR
            for second in met[index + 1 : index + _MOST_PARTNERS]:
                if second.received <= reach and first.message.site is not second.message.site:
                    yield first, second
    unplaced = defaultdict(list)
    for part in parts:
        if not part.sign and part.anchor:
            unplaced[part.anchor, part.heading].append(part)
    for same in unplaced.values():
        for index, first in enumerate(same):
            links = routes.features(first, "link")
            passed = (1 if link.details["passed"] == "nominal" else -1 for link in links)
            ahead = zip(islice(routes.chains[first], 1, None), passed, strict=False)
            later = [
                *same[index + 1 : index + _MOST_PARTNERS],
                *(p for key in ahead for p in unplaced.get(key, ())),
            ]
            yield from (
                (first, each)
                for each in later[:_MOST_PARTNERS]
                if each.message.site is not first.message.site
            )


def _sources(claim: Claim) -> tuple[Hashable, ...]:
    """Who may be at fault: the sender, or the group that the distances count from."""
    part = claim.feature.part
    return id(part.message.site), part.anchor


def _shifts(found: Difference) -> Iterator[tuple[Hashable, int]]:
    shift = round(found.shift * (found.one.feature.part.sign or 1))
    for others, ones in zip(_sources(found.other), _sources(found.one), strict=True):
        if others != ones:
            yield from ((others, shift), (ones, -shift))


def _turned(found: Difference) -> Difference:
    return found._replace(one=found.other, other=found.one, shift=-found.shift)


def _is_explained(found: Difference, moved: dict[Hashable, float]) -> bool:
    sources = (*_sources(found.one), *_sources(found.other))
    return any(found.length <= moved[each] + SAME_PLACE for each in sources if moved.get(each))


def _sender(claim: Claim) -> str:
    message = claim.feature.part.message
    if message.identity:
        return name_of(message.identity)
    return (
        message.spot.subject if message.items[0].label else f"{message.spot.subject} at {message.spot.place}"
    )


def _where(claim: Claim, beyond: float = 0) -> str:
    part = claim.feature.part
    place = metres(part.position(claim.at + beyond))
    return place if part.sign or not part.anchor else f"{place} after {name_of(part.anchor)}"


def _misplaced(found: list[Difference]) -> Finding:
    """The other claim of each difference is the one at fault."""
    first = min(found, key=lambda each: each.one.feature.kind != "authority")
    senders = listed(_sender(each.one) for each in found)
    spot, way = first.other.feature.sent.spot, "further on" if first.shift > 0 else "earlier"
    text = f"puts {first.subject} at {_where(first.one, first.shift)}, {metres(abs(first.shift))} {way} than"
    text += f" {_sender(first.one)} does, at {_where(first.one)}"
    if others := [each.subject for each in found if each.subject != first.subject]:
        text += f"; as far off are {listed(others, 8)}"
    if senders != _sender(first.one):
        text += f"; it disagrees with {senders}"
    anchor = first.other.feature.part.anchor
    if anchor and len({each.other.feature.sent.packet.nid for each in found}) > 1:
        text += f". If {name_of(anchor)} was moved, the distances from it must change too"
    return Finding("locations-disagree", spot, text)


def _clusters(found: list[Difference]) -> Iterator[list[Difference]]:
    """Differences of one kind belong together if they are about one element, or between the same senders."""
    cluster_of: dict[Hashable, list[Difference]] = {}
    clusters: list[list[Difference]] = []
    for each in found:
        claims = each.one, each.other
        keys: list[Hashable] = [id(claim.feature.element.values) for claim in claims]
        keys.append((each.subject, *(_sources(claim)[0] for claim in claims)))
        if each.one.feature.part.sign != each.other.feature.part.sign:
            keys.append("the two directions")
        cluster = next((cluster_of[key] for key in keys if key in cluster_of), None)
        if cluster is None:
            clusters.append(cluster := [])
        cluster.append(each)
        cluster_of |= dict.fromkeys(keys, cluster)
    return iter(clusters)


def _unlike(found: list[Difference]) -> Finding:
    """At the element that takes part in the most differences."""
    culprit, own = next(
        by_cause(found, lambda each: (id(c.feature.element.values) for c in (each.other, each.one)))
    )
    first = own[0] if id(own[0].other.feature.element.values) == culprit else _turned(own[0])
    extent = f"at {_where(first.other)}"
    if first.length and first.other.feature.kind in PROFILES:
        extent = f"from {_where(first.other)} to {_where(first.other, first.length)}"
    text = f"gives {first.other.text} for {first.subject} {extent}"
    text += f", but {_sender(first.one)} gives {first.one.text}"
    named = {_sender(first.one), _sender(first.other)}
    senders = (_sender(claim) for each in found for claim in (each.one, each.other))
    if others := [sender for sender in senders if sender not in named]:
        text += f"; this also concerns {listed(others)}"
    elif more := len({(each.one.text, each.other.text) for each in found}) - 1:
        text += f"; they differ in {more} more {'value' if more == 1 else 'values'}"
    return Finding(_RULES.get(first.one.feature.kind, "areas-disagree"), first.other.feature.sent.spot, text)
