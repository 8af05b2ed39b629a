"""Where the aspects of one group say different things about one track."""

from collections.abc import Collection, Iterator
from itertools import combinations

from etcs_tools.picture.messages import Part
from etcs_tools.picture.routes import Routes
from etcs_tools.records.groups import GREATEST_SPACING
from etcs_tools.rules.differences import AREAS, NEAR, Difference, between_aspects

_MOST_ASPECTS = 12  # of a group that are compared with each other


def across_aspects(routes: Routes, told: Collection[int]) -> Iterator[Difference]:
    """`told` has the ids of the packets that already differ from those of another group."""
    for site in routes.line.sites:
        alike: dict[object, dict[object, Part]] = {}
        for part in (part for message in site if site[1:] and message.is_aspect for part in message.parts):
            packets = tuple(id(sent.packet) for sent in part.all(*part.sent))
            alike.setdefault((part.direction, part.anchor), {}).setdefault(packets, part)
        for parts in alike.values():
            for first, second in combinations([*parts.values()][:_MOST_ASPECTS], 2):
                for each in between_aspects(routes, first, second):
                    is_new = all(
                        id(claim.feature.sent.packet) not in told for claim in (each.one, each.other)
                    )
                    if is_new and _is_one_track(routes, each):
                        yield each


def _is_one_track(routes: Routes, found: Difference) -> bool:
    """Over the same groups it is. An aspect with no route may tell of any, whose length differs a little."""
    first, second = found.one.feature.part, found.other.feature.part
    common = routes.common(first, second)
    if common and min(found.one.at, found.other.at) <= common.proven:
        return True
    has_no_route = not all(routes.features(part, "authority") for part in (first, second))
    is_near = not found.shift or GREATEST_SPACING < abs(found.shift) <= NEAR
    return has_no_route and is_near and found.one.feature.kind in AREAS
