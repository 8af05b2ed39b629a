"""What goes with an authority, by balise or by radio: the track that lies ahead."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from etcs_tools.building.packets import areas, conditions
from etcs_tools.building.packets.conditions import AREAS, SUITABILITY, TRACTION_CHANGE
from etcs_tools.building.parts import Part
from etcs_tools.building.profiles import Gradients, Speeds
from etcs_tools.building.sight import Sight, Stretch
from etcs_tools.plans.axis import Exact
from etcs_tools.plans.entries import Condition, Crossing, Restriction
from etcs_tools.plans.plan import Plan

_LONGEST_NOTICE = 17  # s, Subset-040 4.2.4.7.1
_MOST_ALIKE = 10  # packets 65 or 88 in a message, Subset-040 4.3.2.1 e and v


class Profiles(NamedTuple):
    speeds: Speeds
    gradients: Gradients

    @classmethod
    def of(cls, plan: Plan) -> "Profiles":
        return cls(Speeds(plan), Gradients(plan))


def stretches_within(sight: Sight, reach: Exact) -> list[Stretch]:
    """Track conditions are looked for further, so that the next group is never the first to tell too late."""
    return [
        *areas.restrictions_within(sight, reach),
        *areas.crossings_within(sight, reach),
        *_conditions_within(sight, reach + _notice(sight, reach) if sight.plan.conditions else reach),
    ]


def _notice(sight: Sight, reach: Exact) -> Exact:
    return ceil(sight.top_speed(0, 2 * reach + 3000) * _LONGEST_NOTICE * Fraction(5, 18))


def _conditions_within(sight: Sight, reach: Exact) -> Iterator[Condition]:
    for entry in sight.meets(sight.plan.conditions, 0, reach):
        near, far = sight.span(entry)
        if far > max(near, 0) or (entry.start == entry.end and near >= sight.front):
            yield entry


def stretch_parts(sight: Sight, entries: Iterable[Stretch], cleared: Exact) -> Iterator[Part]:
    """`cleared` is the distance up to which the signals prove the level crossings closed."""
    by_packet: dict[int, list[Condition]] = {AREAS: [], TRACTION_CHANGE: [], SUITABILITY: []}
    for entry in sorted(entries, key=sight.span):
        if isinstance(entry, Restriction):
            yield areas.restriction(sight, entry)
        elif isinstance(entry, Crossing):
            yield from areas.crossing(sight, entry, entry.protected and sight.span(entry)[0] < cleared)
        else:
            by_packet[entry.packet].append(entry)
    if by_packet[AREAS]:
        yield from conditions.areas(sight, by_packet[AREAS])
    if by_packet[TRACTION_CHANGE]:
        yield from conditions.traction_change(sight, by_packet[TRACTION_CHANGE][0])
    if by_packet[SUITABILITY]:
        yield from conditions.suitability(sight, by_packet[SUITABILITY])


def resets(sight: Sight, reach: Exact, told: Sequence[Part]) -> Iterator[Part]:
    """Clear what an earlier message may have said of a route that this one does not take."""
    if not sight.plan.conditions:
        return
    low, high = sorted((sight.origin, sight.position(reach)))
    elsewhere = {
        entry.packet
        for entry in sight.plan.conditions.touching(low, high)
        if sight.direction in entry.directions and not sight.way.has(entry.track, entry.start, entry.end)
    }
    for nid in sorted(elsewhere & {AREAS, SUITABILITY} - {part.nid for part in told}):
        yield conditions.initial_state(sight, nid)


def too_many(parts: Iterable[Part]) -> str | None:
    """What one message holds more of than it may."""
    nids = [part.nid for part in parts]
    for nid, name in ((65, "restrictions"), (88, "level crossings")):
        if nids.count(nid) > _MOST_ALIKE:
            return f"{nids.count(nid)} {name}, and a message may have {_MOST_ALIKE} (Subset-040 4.3.2.1)"
    return None
