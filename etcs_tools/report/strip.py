"""The strip chart of a line: what `survey` finds on it, and where `verify` has findings."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from etcs_tools.plans.axis import Chainage, kilometre_point
from etcs_tools.plans.tracks import MAIN
from etcs_tools.report import track
from etcs_tools.report.drawing import Label, Point, Scale, path
from etcs_tools.report.lanes import Lane, Mark, Plot, band, distance_ticks, kinds_in, stacked
from etcs_tools.report.rendering import render_page
from etcs_tools.report.track import Thing, of_kind
from etcs_tools.surveying.survey import Survey

_SPEED_HEIGHT = 170  # px
_ZOOMS = {1: 0, 4: 500, 16: 8000, 64: 40_000, 256: 200_000}  # the least length of line for each, in m
_UNITS = {"gradient": "‰"}
_PREFIXES = {"restriction": "TSR ", "level_crossing": "LX "}


class Flag(NamedTuple):
    """A finding, as the page shows it."""

    severity: str
    rule: str
    message: str
    clause: str
    place: str
    extent: tuple[float, float] | None


class Row(NamedTuple):
    thing: Thing
    item: Mapping[str, Any]
    start: str
    end: str
    value: str


class Strip:
    """It has what the template draws of any chart."""

    column, subject = "position", "The line"

    def __init__(self, things: Sequence[Thing], flags: Sequence[Flag], chainage: Chainage | None) -> None:
        self._chainage = chainage
        places = [place for thing in things for place in (thing.start, thing.end) if math.isfinite(place)]
        places += [place for flag in flags for place in flag.extent or ()]
        self.scale = scale = Scale.around(places or [0], 0.02, 100)
        self.zooms = [zoom for zoom, least in _ZOOMS.items() if scale.high - scale.low >= least]
        self.plots = [
            plot for plot in (_speed_plot(things, scale), track.gradient_plot(things, scale)) if plot
        ]
        self.lanes = [
            *_finding_lanes(flags, scale),
            *track.signal_lanes(things, scale),
            *_group_lanes(things, scale),
            *track.area_lanes(things, scale),
            *_authority_lanes(things, scale),
        ]
        self.kinds = kinds_in(self.plots, self.lanes)

    def ticks(self, zoom: int) -> list[Label]:
        return distance_ticks(self.scale, zoom, self._chainage)


def write_strip(path: str, survey: Survey, flags: Sequence[Flag] | None = None) -> None:
    """`flags` is None where nothing was verified."""
    chainage = survey.chainage
    place = chainage.name if chainage else kilometre_point
    rows = [_row(item, f"item-{number}", place) for number, item in enumerate(survey.items, 1)]
    render_page(
        path,
        "strip.html",
        ("page.css", "chart.css"),
        ("filter.js", "chart.js", "strip.js"),
        name=survey.plan.name if survey.plan else "The line",
        chart=Strip([row.thing for row in rows], flags or (), chainage),
        rows=rows,
        flags=flags,
        place=place,
    )


def _row(item: Mapping[str, Any], identifier: str, place: Callable[[float], str]) -> Row:
    kind, value = item["kind"], item["value"]
    start = -math.inf if item["from"] is None else item["from"]
    end = math.inf if item["to"] is None else item["to"]
    name = item["name"] or ""
    if kind == "authority":
        name = f"{item['signal'] or ''} {', '.join(item['aspects'])}".strip() or name
    elif name[:1].isdigit():
        name = _PREFIXES.get(kind, "") + name
    first, last = (place(bound) if math.isfinite(bound) else "no end" for bound in (start, end))
    shown = "" if value is None else f"{value:g} {_UNITS.get(kind, 'km/h')}"
    where = f"at {first}" if start == end else f"from {first} to {last}"
    subject = name if kind in _PREFIXES else f"{kind.replace('_', ' ')} {name}".strip()
    title = ", ".join(filter(None, (subject, shown, where, item["direction"])))
    on = None if item["track"] == MAIN else item["track"]
    thing = Thing(kind, start, end, value, name, item["direction"], on, title, identifier)
    return Row(thing, item, first, "" if start == end else last, shown)


def _speed_plot(things: Sequence[Thing], scale: Scale) -> Plot | None:
    by_line = defaultdict(list)
    for speed in of_kind(things, "speed"):
        by_line[
            "other_track" if speed.track else speed.direction or "rising", speed.track, speed.direction
        ].append(speed)
    by_line["restriction", None, None] = of_kind(things, "restriction")
    strokes: dict[str, list[list[Point]]] = {
        name: [] for name in ("other_track", "falling", "rising", "restriction")
    }
    for (name, _, _), speeds in by_line.items():
        strokes[name] += track.steps(speeds, scale)
    values = [value for line in strokes.values() for stroke in line for _, value in stroke]
    if not values:
        return None
    heights = Scale(0, max(*values, 10) * 1.12)
    lines = {"profile": path(strokes["rising"] or strokes["falling"], scale, heights, filled=True)}
    lines |= {name: path(line, scale, heights) for name, line in strokes.items()}
    return Plot("km/h", heights, lines, _SPEED_HEIGHT)


def _finding_lanes(flags: Sequence[Flag], scale: Scale) -> Iterator[Lane]:
    marks, bands = [], []
    for number, flag in sorted(enumerate(flags, 1), key=lambda each: each[1].severity == "error"):
        if flag.extent:
            title, row = f"{number}. {flag.message}", f"finding-{number}"
            bands.append(band(scale, *flag.extent, flag.severity, "", title, row))
            marks.append(Mark(bands[-1].x, flag.severity, str(number), title, row=row))
    if marks:
        yield Lane("Findings", marks, bands)


def _group_lanes(things: Sequence[Thing], scale: Scale) -> Iterator[Lane]:
    lanes = defaultdict(list)
    for group in of_kind(things, "group"):
        mark = Mark(scale.percent(group.start), "balise", group.name, group.title, row=group.row)
        lanes[group.track or "Groups"].append(mark)
    return (Lane(name, marks) for name, marks in sorted(lanes.items(), key=lambda lane: lane[0] != "Groups"))


def _authority_lanes(things: Sequence[Thing], scale: Scale) -> Iterator[Lane]:
    lanes = defaultdict(list)
    for each in of_kind(things, "authority"):
        if each.value != 0:  # a signal at stop gives none
            drawn = band(scale, each.start, each.end, "authority", each.name, each.title, each.row)
            lanes[track.lane_name("Authority", each._replace(track=None))].append(drawn)
    return (lane for name, bands in sorted(lanes.items(), reverse=True) for lane in stacked(name, bands))
