"""A run on one axis: the lines of the plot, and the lanes below it."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from etcs_kernel.units import to_kmh
from etcs_tools.report import track
from etcs_tools.report.axes import Axis, figures, position_scale
from etcs_tools.report.dial import nears_release_speed
from etcs_tools.report.drawing import Label, Point, Scale, path, spaced
from etcs_tools.report.lanes import TICKS, Band, Lane, Mark, Plot, distance_ticks, kinds_in
from etcs_tools.report.met import plan_of, things_met
from etcs_tools.report.passages import Passage
from etcs_tools.report.symbols import MODE_NAMES
from etcs_tools.simulation.result import Run

# The lines in the order of drawing, each with the least change, in km/h, that is drawn as a step.
_LIMITS = {
    "ceiling_speed": 0,
    "release_speed": 0,
    "intervention_speed": 8,
    "warning_speed": 8,
    "permitted_speed": 8,
}
_ENDS = {"end_of_authority": "EOA", "supervised_location": "SvL"}
_BRAKES = {"service_brake": "Service brake", "emergency_brake": "Emergency brake"}
_ZOOMS = {1: 0, 4: 300, 16: 1200}  # the least number of cycles for each
_SAME_END = 0.5  # m
_SPEED_HEIGHT, _POSITION_HEIGHT = 300, 110  # px


class Chart:
    def __init__(self, run: Run, axis: Axis, passages: Sequence[Passage]) -> None:
        self._run, self.axis = run, axis
        self._edges = axis.edges
        self.zooms = [zoom for zoom, least in _ZOOMS.items() if len(run.trace) >= least]
        self.column, self.scale, self.subject = axis.column, axis.scale, f"Speed against {axis.name.lower()}"
        things = things_met(run) if axis.column == "position" else []
        second = self._position_plot() if axis.column == "time" else track.gradient_plot(things, self.scale)
        self.plots = [self._speed_plot(), *filter(None, [second])]
        self.brakes = [band for key in _BRAKES for band in self._bands(key) if band.text]
        self.ends = list(self._end_marks()) if axis.column == "position" else []
        lanes = (
            Lane("Authority", self.ends),
            *track.signal_lanes(things, self.scale),
            *track.area_lanes(things, self.scale),
            Lane("Balises", [self._mark(each) for each in passages if each.exchange.medium != "radio"]),
            Lane("Radio", self._radio_marks(passages)),
            Lane("Mode", bands=list(self._bands("mode"))),
            Lane("Level", bands=list(self._bands("level"))),
        )
        self.lanes = [lane for lane in lanes if lane.marks or lane.bands]
        self.kinds = kinds_in(self.plots, self.lanes) + [band.kind for band in self.brakes]

    def ticks(self, zoom: int) -> list[Label]:
        scale, unit = self.axis.scale, self.axis.unit
        if self.column == "position":
            plan = plan_of(self._run)
            return distance_ticks(scale, zoom, plan.chainage if plan else None)
        ticks = scale.ticks(TICKS * zoom, least_step=0 if unit else 1)
        return [Label(scale.percent(tick), f"{tick:z.10g} {unit}".rstrip()) for tick in ticks]

    def brake_labels(self, zoom: int) -> list[Label]:
        return spaced((Label(band.x, band.text) for band in reversed(self.brakes)), zoom)

    def _strokes(self, values: Sequence[float | None], step: float) -> Iterator[list[Point]]:
        """A value holds until the next cycle if it then ends, or changes by at least `step`."""
        stroke: list[Point] = []
        for cycle, (value, after) in enumerate(pairwise([*values, None])):
            if value is None:
                continue
            stroke.append((self._edges[cycle], value))
            if after is None or abs(after - value) >= step or self.axis.column == "cycle":
                stroke.append((self._edges[cycle + 1], value))
            if after is None:
                yield stroke
                stroke = []

    def _speed_plot(self) -> Plot:
        """A limit that held for no distance or time is left out."""
        trace = self._run.trace
        lasts = [start != end for start, end in pairwise(self._edges)]
        strokes = {}
        for key, step in _LIMITS.items():
            limits = [to_kmh(limit) if limit else limit for limit in figures(self._run, key)]
            if key == "release_speed":
                shown = (nears_release_speed(sample.state) for sample in trace)
                limits = [limit if show else None for limit, show in zip(limits, shown, strict=True)]
            strokes[key] = list(self._strokes(_without_instants(limits, lasts), step))
        strokes["speed"] = list(self._strokes([to_kmh(sample.moment.speed) for sample in trace], math.inf))
        top = max(speed for line in strokes.values() for stroke in line for _, speed in stroke)
        scale = Scale(0, max(top, 10) * 1.12)
        lines = {"profile": path(strokes["ceiling_speed"], self.axis.scale, scale, filled=True)}
        lines |= {key: path(line, self.axis.scale, scale) for key, line in strokes.items()}
        return Plot("km/h", scale, lines, _SPEED_HEIGHT)

    def _position_plot(self) -> Plot:
        scale = position_scale(self._run, 0.12)
        strokes = {
            key: self._strokes([end if end is not None and scale.holds(end) else None for end in ends], 0)
            for key in reversed(_ENDS)
            if (ends := figures(self._run, key))
        }
        strokes["position"] = self._strokes([sample.moment.position for sample in self._run.trace], math.inf)
        lines = {key: path(line, self.axis.scale, scale) for key, line in strokes.items()}
        return Plot("m", scale, lines, _POSITION_HEIGHT)

    def _bands(self, key: str) -> Iterator[Band]:
        start, scale = 0, self.axis.scale
        for value, cycles in groupby(getattr(sample.state, key) for sample in self._run.trace):
            end = start + len(list(cycles))
            edges = self._edges[start : end + 1]
            places = [scale.percent(min(edges)), scale.percent(max(edges))]
            if self.axis.column == "time":  # the margins show what held only at the first or last instant
                if start == 0:
                    places.append(0)
                if end == len(self._run.trace):
                    places.append(100)
            kind, text = f"{key}-{value}", str(value)
            if key in _BRAKES:
                kind, text = key, (_BRAKES[key] if value else "")
            yield Band(
                min(places), round(max(places) - min(places), 3), kind, text, MODE_NAMES.get(text, text)
            )
            start = end

    def _end_marks(self) -> Iterator[Mark]:
        """The last EOA and SvL, and the earlier EOAs. A last EOA beyond the chart is named at the edge."""
        scale = self.axis.scale
        for key, name in _ENDS.items():
            last = None
            for end in reversed(figures(self._run, key)):
                if end is None or (last is not None and abs(end - last) < _SAME_END):
                    continue
                text = f"{name} {end:z.0f} m"
                if last is not None:
                    if name == "EOA" and scale.holds(end):
                        yield Mark(scale.percent(end), "former_end", "", f"Earlier {text}")
                elif scale.holds(end):
                    yield Mark(scale.percent(end), key, name, text)
                elif name == "EOA" and end > scale.high:
                    yield Mark(100, "", f"{text} →", text)
                elif name == "EOA":
                    yield Mark(0, "", f"← {text}", text)
                last = end

    def _radio_marks(self, passages: Sequence[Passage]) -> list[Mark]:
        return [
            self._mark(each)
            for each in passages
            if each.exchange.medium == "radio" and not each.exchange.routine
        ]

    def _mark(self, passage: Passage) -> Mark:
        exchange = passage.exchange
        kind = "sent" if exchange.from_train else exchange.medium
        if passage.is_damaged:
            kind = "damaged"
        text = "" if exchange.from_train else passage.label
        title = f"{passage.name} at {exchange.moment.position:z.0f} m"
        x = self.axis.scale.percent(self.axis.values[passage.cycle])
        return Mark(x, kind, text, title, passage.cycle, passage.number)


def _without_instants(values: Sequence[float | None], lasts: Sequence[bool]) -> list[float | None]:
    """Each value that does not last, replaced by the next that does. Those at the end stay."""
    kept = list(values)
    end = max((cycle for cycle, lasting in enumerate(lasts) if lasting), default=0)
    for cycle in reversed(range(end)):
        if not lasts[cycle]:
            kept[cycle] = kept[cycle + 1]
    return kept
