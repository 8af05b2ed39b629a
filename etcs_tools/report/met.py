"""The track that a train met in a run: what its on-board held where it passed, in the line's metres."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from etcs_tools.plans.plan import Plan
from etcs_tools.plans.tracks import MAIN
from etcs_tools.report.track import Thing
from etcs_tools.simulation.line.planned import PlannedLine
from etcs_tools.simulation.result import Run, Sample

# For each key of the stored data: the kind of thing, and how a member is named.
_AREAS = {
    "tsrs": ("restriction", "TSR {NID_TSR}"),
    "level_crossings": ("level_crossing", "LX {NID_LX}"),
    "track_conditions": ("condition", "{kind}"),
    "mode_profile": ("mode", "{mode}"),
}


def plan_of(run: Run) -> Plan | None:
    return line.plan if isinstance(line := run.scenario.line, PlannedLine) else None


def things_met(run: Run) -> list[Thing]:
    """What was withdrawn before the train came to it is left out. What lies ahead at the end is kept."""
    trace = run.trace
    changes = [cycle for cycle, sample in enumerate(trace) if sample.stored is not None]
    gradients: list[Thing] = []
    areas: list[Thing] = []
    for first, last in pairwise([*changes, len(trace)]):
        positions = [sample.moment.position for sample in trace[first : last + 1]]
        if last == len(trace):
            positions.append(trace[-1].facing * math.inf)
        low, high = min(positions), max(positions)
        gradients += _gradients(trace[first], low, high)
        areas += (each for each in _areas(trace[first]) if each.start <= high and each.end >= low)
    plan = plan_of(run)
    if plan:
        areas += _protected_crossings(plan)
    place = plan.chainage.name if plan else "{:z.0f} m".format
    return [*gradients, *(_titled(each, place) for each in (*_joined(areas), *_signals(run)))]


def _span(sample: Sample, member: Mapping[str, Any]) -> tuple[float, float]:
    start = -math.inf * sample.facing if member["from"] is None else member["from"]
    end = math.inf * sample.facing if member["to"] is None else member["to"]
    return min(start, end), max(start, end)


def _members(sample: Sample, key: str) -> Any:
    return (sample.stored or {}).get(key) or ()


def _gradients(sample: Sample, low: float, high: float) -> Iterator[Thing]:
    for member in _members(sample, "gradients"):
        start, end = _span(sample, member)
        if start < high and end > low:
            yield Thing("gradient", max(start, low), min(end, high), member["gradient"] * sample.facing)


def _areas(sample: Sample) -> Iterator[Thing]:
    for key, (kind, name) in _AREAS.items():
        for member in _members(sample, key):
            speed = member.get("speed")
            yield Thing(kind, *_span(sample, member), speed and round(speed), name.format_map(member))


def _protected_crossings(plan: Plan) -> Iterator[Thing]:
    """The on-board keeps no crossing that is protected."""
    for each in plan.crossings:
        if each.protected and each.track in (None, MAIN):
            yield Thing("level_crossing", float(each.start), float(each.end), None, f"LX {each.nid_lx}")


def _joined(areas: Sequence[Thing]) -> list[Thing]:
    """An area that was held for a while, or sent again, is one."""
    kept: dict[object, list[Thing]] = {}
    for area in sorted(areas, key=lambda area: area.start):
        same = kept.setdefault((area.kind, area.name, area.value), [])
        if same and area.start <= same[-1].end + 1:
            same[-1] = same[-1]._replace(end=max(area.end, same[-1].end))
        else:
            same.append(area)
    return [area for same in kept.values() for area in same]


def _titled(thing: Thing, place: Callable[[float], str]) -> Thing:
    speed = "" if thing.value is None or thing.kind == "signal" else f", {thing.value:g} km/h"
    bounds = {"at": thing.start} if thing.start == thing.end else {"from": thing.start, "to": thing.end}
    where = "".join(f" {word} {place(bound)}" for word, bound in bounds.items() if math.isfinite(bound))
    return thing._replace(title=f"{thing.name}{speed}{where}")


def _signals(run: Run) -> Iterator[Thing]:
    """Those that face the train, with the aspect that each showed as it passed."""
    ways = {None, *(sample.facing for sample in run.trace)}
    for name, at, aspect, direction, _ in run.signals:
        if direction in ways:
            passable = aspect not in ("stop", "default")
            yield Thing("signal", at, at, passable, f"{name} {aspect}")
