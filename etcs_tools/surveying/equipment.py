"""The groups and the signals of a line."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from etcs_tools.picture.features import Feature, length_of
from etcs_tools.picture.messages import Identity, Message, Part
from etcs_tools.picture.routes import Routes, linked_group
from etcs_tools.plans.profiles import Index
from etcs_tools.records.groups import number_of
from etcs_tools.surveying.sayings import aspect_of
from etcs_tools.surveying.things import Thing
from etcs_tools.surveying.tracks import Tracks

_GREATEST_GAP = 300  # m from a group to its signal


def group_name(identity: Identity, site: list[Message]) -> str:
    return next((item.group for each in site for item in each.items if item.group), "{}/{}".format(*identity))


def groups(routes: Routes, tracks: Tracks) -> Iterator[Thing]:
    """Those of the input, and those that only linking tells of."""
    line = routes.line
    links: dict[Identity, list[Feature]] = defaultdict(list)
    for part in line.parts:
        for link in routes.features(part, "link"):
            links[linked_group(link)].append(link)
    for site in line.sites:
        first, identity = site[0], site[0].anchor if site[0].identity else None
        at = line.origins.get(identity, next(iter(first.positions), None)) if identity else None
        if identity and at is not None:
            details = {"NID_C": identity[0], "NID_BG": identity[1], "balises": first.header["N_TOTAL"] + 1}
            details |= {"linked": first.is_linked, **_spacing(first), **_linking(links[identity])}
            records = {str(message.spot): None for message in site}
            facing, name = line.facing.get(identity, 0), group_name(identity, site)
            yield Thing("group", facing, at, at, None, name, tracks.of(identity), None, [], details, records)
    for identity, at in line.origins.items():
        if identity not in line.groups:
            details = {"NID_C": identity[0], "NID_BG": identity[1], **_linking(links[identity])}
            records = {str(link.sent.spot): None for link in links[identity]}
            facing, name = line.facing[identity], group_name(identity, [])
            yield Thing("announced_group", facing, at, at, name=name, details=details, records=records)


def _spacing(group: Message) -> dict[str, Any]:
    steps = number_of(group.items[-1]) - number_of(group.items[0])
    known = steps and len(group.positions) == len(group.items)
    return {"spacing": round(abs(group.positions[-1] - group.positions[0]) / steps, 2)} if known else {}


def _linking(links: list[Feature]) -> dict[str, Any]:
    """What most of the announcements say."""
    counts = {key: Counter(link.details[key] for link in links) for key in ("reaction", "accuracy")}
    return {key: count.most_common(1)[0][0] for key, count in counts.items() if count}


def signals(routes: Routes, tracks: Tracks) -> Iterator[Thing]:
    """A group that sends packet 12 has a signal. It stands where authorities from before it end."""
    parts = [part for part in routes.line.parts if part.sign]
    ends: Index[tuple[float, Part]] = Index(
        ((part.position(each.end), part) for part in parts for each in routes.features(part, "authority")),
        lambda end: (end[0], end[0]),  # type: ignore[arg-type, return-value]
    )
    served: dict[tuple[int, int], list[Part]] = defaultdict(list)
    for part in parts:
        if part.first(12) and part.message.identity and not part.reference:
            served[id(part.message.site), part.sign].append(part)
    for own in served.values():
        first, sent = own[0], [(part.all(12)[0], part) for part in own]
        assert first.anchor
        group = group_name(first.anchor, first.message.site)
        aspects = [aspect for each in sent if (aspect := aspect_of(*each))]
        name = aspects[0].signal if aspects else group
        at = _place(own, ends, routes, tracks)
        details = {"group": group} | ({"place": "assumed at the group"} if at is None else {})
        at = first.position(0) if at is None else at
        names = list(dict.fromkeys(aspect.name for aspect in aspects))
        records = {str(each.spot): None for each, _ in sent}
        features = [each for part in own for each in routes.features(part, "authority")]
        track = tracks.of(first.anchor)
        yield Thing("signal", first.sign, at, at, None, name, track, name, names, details, records, features)


def _place(own: list[Part], ends: Index[tuple[float, Part]], routes: Routes, tracks: Tracks) -> float | None:
    first, group = own[0], own[0].anchor
    window = sorted((first.position(0), first.position(_GREATEST_GAP)))
    near = [
        (at, routes.chains[part])
        for at, part in ends.touching(*window)  # type: ignore[arg-type]
        if part.sign == first.sign and part.anchor != group
    ]
    over = [at for at, chain in near if group in chain]
    unlinked = [
        at for at, chain in near if len(chain) == 1 and tracks.of(next(iter(chain))) == tracks.of(group)
    ]
    stops = (part.all(12)[0].packet for part in own if routes.features(part, "stop"))
    stated = [
        first.position(length) for packet in stops if 0 < (length := length_of(packet)) <= _GREATEST_GAP
    ]
    return min(over or unlinked or stated, key=lambda at: first.sign * at, default=None)
