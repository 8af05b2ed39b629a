"""What lies along a line, as the plots and lanes that the run report and the strip chart share."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from etcs_tools.report.drawing import Point, Scale, path
from etcs_tools.report.lanes import Lane, Mark, Plot, band, stacked

_GRADIENT_HEIGHT = 70  # px
_LEAST_GRADIENT = 5  # ‰, up and down, that the plot has room for
_JOINED = 1.0  # m; steps this near are drawn as one line
_ARROWS = {"rising": "→", "falling": "←"}
_AREAS = {"restriction": "TSRs", "mode": "Modes", "condition": "Conditions"}
_POINTS = {
    "level_crossing": "Crossings",
    "suitability": "Suitability",
    "border": "Borders",
    "rbc_border": "Borders",
}


class Thing(NamedTuple):
    """Something on the line, in m, km/h and ‰. A gradient is uphill in its direction."""

    kind: str
    start: float
    end: float
    """Never below `start`; either may be infinite."""
    value: float | None = None
    name: str = ""
    direction: str | None = None
    track: str | None = None
    title: str = ""
    """All of it, in words."""
    row: str | None = None


def of_kind(things: Iterable[Thing], kind: str) -> list[Thing]:
    return [thing for thing in things if thing.kind == kind]


def steps(things: Iterable[Thing], scale: Scale, sign: int = 1) -> Iterator[list[Point]]:
    """The strokes of a profile. Steps that adjoin are one stroke, and sources that differ give several."""
    open_ends: list[list[Point]] = []
    for thing in sorted(things, key=lambda thing: (thing.start, thing.end)):
        start, end = max(thing.start, scale.low), min(thing.end, scale.high)
        if start >= end or thing.value is None:
            continue
        yield from (stroke for stroke in open_ends if stroke[-1][0] < start - _JOINED)
        open_ends = [stroke for stroke in open_ends if stroke[-1][0] >= start - _JOINED]
        stroke = next((stroke for stroke in open_ends if stroke[-1][0] <= start + _JOINED), None)
        if stroke is None:
            open_ends.append(stroke := [])
        stroke += [(start, sign * thing.value), (end, sign * thing.value)]
    yield from open_ends


def gradient_plot(things: Sequence[Thing], scale: Scale) -> Plot | None:
    """Uphill is towards the right, whichever way a train runs. None where all is level."""
    gradients = of_kind(things, "gradient")
    strokes = {
        "falling" if is_falling else "gradient": list(
            steps(
                (each for each in gradients if (each.direction == "falling") == is_falling),
                scale,
                1 - 2 * is_falling,
            )
        )
        for is_falling in (True, False)
    }
    values = [value for line in strokes.values() for stroke in line for _, value in stroke]
    if not any(values):
        return None
    heights = Scale.around([-_LEAST_GRADIENT, _LEAST_GRADIENT, *values], 0.15, 0)
    lines = {name: path(line, scale, heights) for name, line in strokes.items()}
    return Plot("‰", heights, lines, _GRADIENT_HEIGHT)


def signal_lanes(things: Sequence[Thing], scale: Scale) -> list[Lane]:
    """A signal's `value` is 1 if it lets trains pass, 0 if it is at stop, and None if that is open."""
    lanes = defaultdict(list)
    for signal in of_kind(things, "signal"):
        if scale.holds(signal.start):
            kind = "signal" if signal.value is None else "signal-clear" if signal.value else "signal-stop"
            mark = Mark(scale.percent(signal.start), kind, signal.name, signal.title, row=signal.row)
            lanes[lane_name("Signals", signal)].append(mark)
    return [Lane(name, marks) for name, marks in lanes.items()]


def lane_name(subject: str, thing: Thing) -> str:
    return f"{thing.track or subject} {_ARROWS.get(thing.direction or '', '')}".rstrip()


def area_lanes(things: Sequence[Thing], scale: Scale) -> list[Lane]:
    """What holds for both directions is drawn once. An area too short for its name is named by a mark."""
    seen = [
        thing for thing in _both_ways_once(things) if thing.start <= scale.high and thing.end >= scale.low
    ]
    lanes = []
    for kind, name in _AREAS.items():
        areas = of_kind(seen, kind)
        bands = [band(scale, each.start, each.end, kind, "", each.title, each.row) for each in areas]
        marks = [
            Mark(round(drawn.x + drawn.width / 2, 3), "", _label(each), each.title)
            for each, drawn in zip(areas, bands, strict=True)
        ]
        named = dict(zip(bands, marks, strict=True))
        lanes += [lane._replace(marks=[named[each] for each in lane.bands]) for lane in stacked(name, bands)]
    points = defaultdict(list)
    for thing in seen:
        if thing.kind in _POINTS and math.isfinite(thing.start):
            points[_POINTS[thing.kind]].append(
                Mark(scale.percent(thing.start), thing.kind, _label(thing), thing.title, row=thing.row)
            )
    return lanes + [Lane(name, marks) for name, marks in points.items()]


def _both_ways_once(things: Iterable[Thing]) -> list[Thing]:
    kept: dict[object, Thing] = {}
    for thing in things:
        if thing.kind in _AREAS or thing.kind in _POINTS:
            key = thing.kind, f"{thing.start:.0f} {thing.end:.0f}", thing.value, thing.name, thing.track
            other = kept.setdefault(key, thing)
            if other.direction != thing.direction:
                kept[key] = other._replace(direction=None)
    return list(kept.values())


def _label(thing: Thing) -> str:
    speed = "" if thing.value is None else f": {thing.value:g} km/h"
    return f"{thing.name}{speed} {_ARROWS.get(thing.direction or '', '')}".rstrip()
