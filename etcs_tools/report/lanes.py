"""What a chart is made of: plots, and below them lanes of marks and bands.

Horizontal places are per cent of the width, so that the page can stretch a chart without drawing it anew.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from etcs_tools.plans.axis import Chainage, kilometre_point
from etcs_tools.report.drawing import Label, Scale, apart, spaced, text_width

TICKS = 11  # at most, in the width of the page
_MOST_AT_ONE_PLACE = 2  # labels
_THINNEST = 0.002  # per cent; the outline shows it
_IN_KM_ABOVE = 8000  # m, of the whole axis


class Mark(NamedTuple):
    x: float
    kind: str
    """Names its glyph; empty for text alone."""
    text: str
    title: str
    cycle: int | None = None
    passage: int | None = None
    row: str | None = None
    """The identifier of the table row that tells more."""


class Band(NamedTuple):
    x: float
    width: float
    kind: str
    text: str
    title: str = ""
    row: str | None = None


class Lane(NamedTuple):
    name: str
    marks: Sequence[Mark] = ()
    bands: Sequence[Band] = ()

    def labels(self, zoom: int) -> list[Label]:
        """Of bands that lie on each other, the last is on top. Marks in a crowd get no label.

        Marks at one place, such as the borders of both directions, share theirs.
        """
        roomy = (band for band in reversed(self.bands) if band.width >= text_width(band.text[1:], zoom))
        labels = [] if self.marks else [Label(band.x + band.width / 2, band.text) for band in roomy]
        texts: dict[float, dict[str, None]] = {}
        for mark in self.marks:
            if mark.text:
                texts.setdefault(mark.x, {})[mark.text] = None
        named = [Label(x, ", ".join(list(each)[-_MOST_AT_ONE_PLACE:])) for x, each in texts.items()]
        return spaced(labels + apart(named, zoom), zoom)


class Plot(NamedTuple):
    unit: str
    scale: Scale
    lines: dict[str, str]  # path data by the name of the figure
    height: int  # px


def band(
    scale: Scale, start: float, end: float, kind: str, text: str, title: str, row: str | None = None
) -> Band:
    """Cut to the chart. What has no length stays visible."""
    left, right = (min(max(scale.percent(place), 0), 100) for place in sorted((start, end)))
    return Band(left, max(round(right - left, 3), _THINNEST), kind, text, title, row)


def stacked(name: str, bands: Iterable[Band]) -> list[Lane]:
    """As many lanes as it takes for no band to hide another."""
    rows: list[list[Band]] = []
    for each in sorted(bands, key=lambda each: (each.x, each.width)):
        free = next((row for row in rows if row[-1].x + row[-1].width <= each.x + 1e-3), None)
        if free is None:
            rows.append([each])
        else:
            free.append(each)
    return [Lane("" if number else name, bands=row) for number, row in enumerate(rows)]


def kinds_in(plots: Iterable[Plot], lanes: Sequence[Lane]) -> list[str]:
    """What is drawn, for the legend."""
    lines = [name for plot in plots for name, line in plot.lines.items() if line]
    marks = [mark.kind for lane in lanes for mark in lane.marks]
    return lines + marks + [each.kind for lane in lanes for each in lane.bands]


def distance_ticks(scale: Scale, zoom: int, chainage: Chainage | None) -> list[Label]:
    """At round kilometre points where there is a plan, and else at round positions."""
    if chainage:
        return list(_kilometre_ticks(scale, scale.step(TICKS * zoom), chainage))
    factor, unit = (1000, "km") if scale.high - scale.low > _IN_KM_ABOVE else (1, "m")
    return [Label(scale.percent(tick), f"{tick / factor:z.10g} {unit}") for tick in scale.ticks(TICKS * zoom)]


def _kilometre_ticks(scale: Scale, step: float, chainage: Chainage) -> Iterator[Label]:
    for piece in chainage.pieces:
        low, high = max(scale.low, float(piece.start)), min(scale.high, float(piece.end))
        first, last = sorted((piece.point(low), piece.point(high)))
        for index in range(math.ceil(first / step), math.floor(last / step) + 1) if low < high else ():
            position = low + (high - low) * (index * step - piece.point(low)) / (
                piece.point(high) - piece.point(low)
            )
            yield Label(scale.percent(position), kilometre_point(index * step))
