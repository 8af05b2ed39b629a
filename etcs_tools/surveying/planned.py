"""What a plan adds to its telegrams: the places of its signals, and all that an RBC would send from it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from etcs_kernel.terms import RADIO_LEVELS
from etcs_tools.plans.axis import BOTH, Direction, Exact
from etcs_tools.plans.entries import DEFAULT, STOP, Condition, Crossing, Restriction, Signal
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.profiles import cut
from etcs_tools.plans.tracks import MAIN
from etcs_tools.surveying.things import Thing


def planned_signals(plan: Plan) -> Iterator[Thing]:
    for each in plan.signals:
        aspects = [STOP, *each.aspects, *([DEFAULT] if each.group else [])]
        details = {"group": each.group and each.group.name}
        thing = _thing("signal", each, each.direction, each.at, each.at, None, each.name, details)
        yield replace(thing, signal=each.name, aspects=aspects)


def by_radio(plan: Plan) -> Iterator[Thing]:
    for direction in BOTH:
        bounds = sorted({plan.start, plan.end, *(border.at for border in plan.borders)})
        for low, high in pairwise(bounds):
            if plan.area_at(float(low + high) / 2, direction).level in RADIO_LEVELS:
                yield from _profiles(plan, direction, low, high)
                yield from _areas(plan, direction, low, high)
    for signal in plan.signals:
        if signal.group is None:
            yield from _authorities(signal)
    for border in plan.borders:
        before, beyond = border.before.rbc, border.beyond.rbc
        if before and beyond and before[:2] != beyond[:2]:
            name = f"{beyond.nid_c}/{beyond.nid_rbc}"
            yield _thing("rbc_border", border, border.direction, border.at, border.at, None, name, {})
        if before and border.before.levels != border.beyond.levels:
            name = ", ".join(level if nid is None else f"NTC {nid}" for level, nid in border.beyond.levels)
            length = border.acknowledgement and float(border.acknowledgement)
            details = {"conditional": False, "immediate": False, "acknowledgement": length}
            yield _thing("border", border, border.direction, border.at, border.at, None, name, details)


def _thing(
    kind: str,
    entry: Any,
    direction: int,
    low: Exact,
    high: Exact,
    value: Exact | None,
    name: str,
    details: dict[str, Any],
) -> Thing:
    track, number = getattr(entry, "track", None) or MAIN, None if value is None else float(value)
    records = {str(entry.place): None}
    return Thing(kind, direction, float(low), float(high), number, name, track, None, [], details, records)


def _profiles(plan: Plan, direction: Direction, low: Exact, high: Exact) -> Iterator[Thing]:
    for track in plan.layout.tracks:
        for speed in cut(plan.speeds[track, direction], low, high):
            by_train = [(f"{cant} mm", value) for cant, value in speed.by_cant] + list(speed.by_category)
            categories = {name: float(value) for name, value in sorted(by_train)}
            details = {"categories": categories, "delayed": speed.delayed}
            thing = _thing("speed", speed, direction, speed.start, speed.end, speed.basic, "", details)
            yield replace(thing, track=track)
        for step in cut(plan.gradients[track], low, high):
            thing = _thing("gradient", step, direction, step.start, step.end, direction * step.value, "", {})
            yield replace(thing, track=track)


def _areas(plan: Plan, direction: Direction, low: Exact, high: Exact) -> Iterator[Thing]:
    areas: list[Restriction | Crossing | Condition] = [*plan.restrictions.touching(low, high)]
    areas += [*plan.crossings.touching(low, high), *plan.conditions.touching(low, high)]
    for each in (area for area in areas if direction in area.directions):
        extent = each, direction, each.start, each.end
        if isinstance(each, Restriction):
            yield _thing("restriction", *extent, each.speed, str(each.nid_tsr), {"delayed": each.delayed})
        elif isinstance(each, Crossing):
            details = {"protected": each.protected, "stop": each.stop and float(each.stop)}
            speed = None if each.protected else each.speed
            yield _thing("level_crossing", *extent, speed, str(each.nid_lx), details)
        else:
            codes = {key: code for key, code in each.codes.items() if key[0] != "Q" and each.packet != 68}
            yield _thing("suitability" if each.packet == 70 else "condition", *extent, None, each.kind, codes)


def _authorities(signal: Signal) -> Iterator[Thing]:
    for aspect in signal.aspects.values():
        rules, tracks = aspect.rules, [leg.track for leg in aspect.way.within(signal.at, aspect.end)]
        release = rules.release_speed if isinstance(rules.release_speed, str) else float(rules.release_speed)
        details: dict[str, Any] = {"end_speed": float(aspect.end_speed)}
        details |= {"danger_point": float(rules.danger_point), "release_speed": release}
        details |= {"overlap": float(rules.overlap)} if rules.overlap else {}
        details |= {"tracks": tracks[:: signal.direction]} if tracks[1:] else {}
        extent = aspect, signal.direction, min(signal.at, aspect.end), max(signal.at, aspect.end)
        things = [_thing("authority", *extent, aspect.speed, "", details)]
        things += [_thing("mode", *extent, aspect.speed, aspect.mode, {})] if aspect.mode != "FS" else []
        for thing in things:
            yield replace(thing, track=signal.track, signal=signal.name, aspects=[aspect.name])
