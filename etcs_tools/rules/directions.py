"""Where the two running directions cannot both be right."""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import pairwise
from math import inf

from etcs_tools.picture.features import Feature
from etcs_tools.picture.messages import Part
from etcs_tools.picture.routes import Routes
from etcs_tools.picture.wording import SAME_PLACE, noun_of, value_of
from etcs_tools.records.groups import GREATEST_SPACING
from etcs_tools.rules.differences import NEAR, Claim, Difference


def across_directions(routes: Routes, parts: list[Part]) -> Iterator[Difference]:
    by_track = defaultdict(list)
    for part in parts:
        if part.sign:
            by_track[routes.track_of(part.anchor)].append(part)
    for own in by_track.values():
        if len({part.sign for part in own}) == 2:
            yield from _crossings(routes, own)
            yield from _gradients(routes, own)


def _extent(feature: Feature) -> tuple[float, float]:
    low, high = sorted(map(feature.part.position, (feature.start, feature.end)))
    return low, high


def _claim(feature: Feature, position: float, text: str = "") -> Claim:
    return Claim(feature, feature.part.sign * position - feature.part.origin, text)


def _crossings(routes: Routes, parts: list[Part]) -> Iterator[Difference]:
    """A crossing has its place, whichever way it is approached. Each direction may add a margin."""
    by_name = defaultdict(list)
    for part in parts:
        for crossing in routes.features(part, "level_crossing"):
            by_name[crossing.name].append(crossing)
    for same in by_name.values():
        for one, other in pairwise(sorted(same, key=_extent)):
            shifts = [theirs - ours for ours, theirs in zip(_extent(one), _extent(other), strict=True)]
            tolerance = SAME_PLACE + one.resolution + other.resolution
            if one.part.sign != other.part.sign and tolerance < min(shifts) <= NEAR:
                edge, shift = one.part.position(one.start), min(shifts)
                claims = _claim(one, edge), _claim(other, edge + shift)
                yield Difference(noun_of(one), *claims, one.part.sign * shift, shift)


def _gradients(routes: Routes, parts: list[Part]) -> Iterator[Difference]:
    """No track rises both ways. Each direction gets its lowest gradient, which is safe on every route."""
    steps = [
        (*_extent(step._replace(end=min(step.end, authority.end))), step)
        for part in parts
        for authority in routes.features(part, "authority")[:1] or routes.features(part, "gradient")[-1:]
        for step in routes.features(part, "gradient")
        if step.start < authority.end and min(step.end, authority.end) != inf
    ]
    waiting = sorted(enumerate(steps), key=lambda pair: -pair[1][0])
    lowest: dict[int, list[tuple[float, int]]] = {1: [], -1: []}
    for low, high in pairwise(sorted({at for step in steps for at in step[:2]})):
        while waiting and waiting[-1][1][0] <= low:
            index, (_, _, step) = waiting.pop()
            heappush(lowest[step.part.sign], (step.value or 0, index))
        for heap in lowest.values():
            while heap and steps[heap[0][1]][1] <= low:
                heappop(heap)
        if lowest[1] and lowest[-1] and lowest[1][0][0] + lowest[-1][0][0] > 0:
            rising, falling = (steps[heap[0][1]][2] for heap in lowest.values())
            if high - low > GREATEST_SPACING + rising.resolution + falling.resolution:
                ours = _claim(rising, low, f"{value_of(rising)} towards rising positions")
                theirs = _claim(falling, high, f"{value_of(falling)} towards falling positions")
                yield Difference("the gradient", ours, theirs, 0, high - low)
