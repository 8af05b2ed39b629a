"""Scales, labels and lines of a chart."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]

GRID = 10_000
"""A line is drawn in whole numbers, on a square of this size."""

_NARROWEST_PLOT = 760  # px; labels are spaced for this width
_LETTER_WIDTH = 6.6  # px
_TOLERANCE = 1.5  # of the grid


class Label(NamedTuple):
    x: float  # per cent of the width
    text: str


class Scale(NamedTuple):
    low: float
    high: float

    @classmethod
    def around(cls, values: Sequence[float], margin: float, least_span: float) -> "Scale":
        """The scale that holds the values, with a share of its span to spare at each end."""
        low, high = min(values), max(values)
        spare = max((high - low) * margin, (least_span - (high - low)) / 2)
        return cls(low - spare, high + spare)

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)

    def percent(self, value: float) -> float:
        return round(100 * self.share(value), 3)

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def step(self, most: int, least_step: float = 0) -> float:
        """1, 2 or 5 times a power of ten."""
        rough = max((self.high - self.low) / most, least_step)
        power = 10.0 ** math.floor(math.log10(rough))
        return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)

    def ticks(self, most: int, least_step: float = 0) -> list[float]:
        step = self.step(most, least_step)
        return [index * step for index in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]


def text_width(text: str, zoom: int) -> float:
    """In per cent of the plot's width, with a gap."""
    return 100 * (len(text) + 1) * _LETTER_WIDTH / (_NARROWEST_PLOT * zoom)


def spaced(labels: Iterable[Label], zoom: int) -> list[Label]:
    """The labels that have room when centred, each moved in from the edge. An earlier one has priority."""
    kept: list[Label] = []
    taken: set[int] = set()
    cell = text_width("", zoom) / 2
    for x, text in labels:
        half = text_width(text, zoom) / 2
        centre = min(max(x, half), 100 - half)
        cells = range(round((centre - half) / cell), round((centre + half) / cell))
        if taken.isdisjoint(cells):
            taken.update(cells)
            kept.append(Label(round(centre, 3), text))
    return kept


def apart(labels: Sequence[Label], zoom: int) -> list[Label]:
    """The labels whose marks can be told from their neighbours. Marks at the very same place count as one."""
    places, gap = sorted({label.x for label in labels}), text_width("", zoom)
    crowded = {x for pair in pairwise(places) if pair[1] - pair[0] < gap for x in pair}
    return [label for label in labels if label.x not in crowded]


def path(strokes: Iterable[Sequence[Point]], x: Scale, y: Scale, *, filled: bool = False) -> str:
    """SVG path data on the grid. `filled` closes each stroke along the bottom."""
    parts = []
    for stroke in strokes:
        placed = [(GRID * x.share(a), GRID * (1 - y.share(b))) for a, b in _without_flats(stroke)]
        points = list(corners(placed))
        if filled:
            points = [(points[0][0], GRID), *points, (points[-1][0], GRID)]
        parts.append("M" + " ".join(f"{a:z.0f},{b:z.0f}" for a, b in points))
    return "".join(parts)


def _without_flats(points: Sequence[Point]) -> Iterator[Point]:
    """Drops the inner points of level stretches, which are most, at less cost than `corners`."""
    yield points[0]
    for (x0, y0), (x1, y1), (x2, y2) in zip(points, points[1:], points[2:], strict=False):
        if not (y0 == y1 == y2 and (x0 < x1 < x2 or x0 > x1 > x2)):
            yield x1, y1
    yield points[-1]


def corners(points: Sequence[Point]) -> Iterator[Point]:
    """The points without those that lie on a straight line between their neighbours.

    From the last corner, each point narrows the fan of directions that pass close to all of them.
    """
    corner = last = points[0]
    yield corner
    heading, low, high, reach = None, -math.pi, math.pi, 0.0
    for point in points[1:]:
        if heading is not None:
            distance, angle = _polar(corner, point, heading)
            if distance < reach - _TOLERANCE or not low <= angle <= high:
                yield last
                corner, heading, low, high, reach = last, None, -math.pi, math.pi, 0.0
        last = point
        if math.dist(corner, point) > _TOLERANCE:
            heading = _polar(corner, point, 0)[1] if heading is None else heading
            distance, angle = _polar(corner, point, heading)
            slack = math.asin(_TOLERANCE / distance)
            low, high, reach = max(low, angle - slack), min(high, angle + slack), max(reach, distance)
    yield last


def _polar(origin: Point, point: Point, heading: float) -> tuple[float, float]:
    angle = math.atan2(point[1] - origin[1], point[0] - origin[0]) - heading
    return math.dist(origin, point), math.remainder(angle, math.tau)
