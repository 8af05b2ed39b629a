"""Where balises lie: within their group, and among their neighbours."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from etcs_tools.files.quantities import KM_H_PER_M_S, km_h, metres
from etcs_tools.picture.line import Line
from etcs_tools.picture.messages import Message, spot_of
from etcs_tools.picture.routes import Routes
from etcs_tools.records.groups import GREATEST_SPACING, number_of
from etcs_tools.records.model import SIZES, Item
from etcs_tools.rules.findings import Finding, Findings
from etcs_tools.rules.speeds import Speeds

SIDE_LOBE = 1.3  # m, Subset-036 5.2.2.5
_REPORTING_TIME = 0.1  # s, Subset-036 4.2.9
_MOST_IN_WINDOW = 8  # balises, Subset-040 4.1.1.6
_WINDOW = 0.8  # s
# Up to each speed in km/h: the metres between balises of reduced size, and of standard size.
_LEAST_SPACING = ((180, 2.3, 2.6), (300, 3.0, 3.0), (500, 5.0, 5.0))
_LONG_TELEGRAM_SPEED = 300  # km/h
_GREATEST_GAP = 2500.0  # m
_NEIGHBOURHOOD = 120.0  # m, the window of 0.8 s at the highest speed
_GROUPS_PER_UNLINKED = 250


class _Balise(NamedTuple):
    position: float
    item: Item
    speed: float | None


def reporting_times(locations: Sequence[float], speeds: Sequence[float | None]) -> list[float]:
    """Tn of Subset-036 4.2.9 for balises in the order that they are met."""
    times = [_REPORTING_TIME]
    for (before, location), speed in zip(pairwise(locations), speeds[1:], strict=True):
        waiting = times[-1] - (location - before) / speed if speed else 0
        times.append(_REPORTING_TIME + max(0, round(waiting, 9)))
    return times


def room_to_read(locations: Sequence[float], speed: float | None) -> float:
    """How far a train runs beyond the last balise until it has the message (Subset-040 4.1.1.4)."""
    return SIDE_LOBE + (speed * reporting_times(locations, [speed] * len(locations))[-1] if speed else 0)


def within_group(group: Message) -> Findings:
    placed = [(item.position, item) for item in group.items if item.position is not None]
    steps = []
    for (before, neighbour), (position, item) in pairwise(placed):
        if apart := number_of(item) - number_of(neighbour):
            steps.append(position - before)
            if round(abs(steps[-1]), 3) > GREATEST_SPACING * apart:
                text = f"lies {metres(abs(steps[-1]))} from {spot_of(neighbour).subject}; the limit is 12 m"
                yield Finding("balises-too-far", spot_of(item), text)
    if steps and min(steps) < 0 < max(steps):
        order = ", ".join(str(number_of(item)) for _, item in sorted(placed, key=lambda pair: pair[0]))
        yield Finding("balise-order", group.spot, f"the balises lie in the order N_PIG {order}")


def along_line(routes: Routes, speeds: Mapping[int, Speeds]) -> Findings:
    groups = [group for same in routes.line.groups.values() for group in same if group.positions]
    for own in _tracks(routes, groups):
        yield from _along_track(own, speeds)
    met = sorted(
        ((at, item) for group in groups for item in group.items if (at := item.position) is not None),
        key=lambda pair: pair[0],
    )
    for (before, neighbour), (position, item) in pairwise(met):
        if (gap := round(position - before, 3)) > _GREATEST_GAP and item.identity != neighbour.identity:
            text = f"lies {metres(gap)} from {spot_of(neighbour).subject}"
            yield Finding("group-gap", spot_of(item), f"{text}; the safety analysis assumes 2.5 km at most")


def _tracks(routes: Routes, groups: list[Message]) -> list[list[Message]]:
    """Groups that lie side by side on different tracks are no neighbours."""
    tracks: list[list[Message]] = []
    for group in sorted(groups, key=lambda each: min(each.positions)):
        beside = (track for track in tracks if track[-1].track == group.track)
        own = next((track for track in beside if not _side_by_side(routes, track[-1], group)), None)
        if own is None:
            tracks.append(own := [])
        own.append(group)
    return tracks


def _side_by_side(routes: Routes, before: Message, group: Message) -> bool:
    near = min(group.positions) - max(before.positions) < _NEIGHBOURHOOD
    return near and routes.parallel(before.identity, group.identity)


def _along_track(groups: list[Message], speeds: Mapping[int, Speeds]) -> Findings:
    distinct = {  # the telegrams of a switchable balise are one balise
        (item.position, item.identity, number_of(item)): _Balise(
            item.position, item, _speed(item.position, speeds)
        )
        for group in reversed(groups)
        for item in group.items
        if item.position is not None
    }
    balises = [distinct[key] for key in sorted(distinct)]
    for before, balise in pairwise(balises):
        yield from _neighbours(before, balise)
    yield from _interleaved(groups)
    yield from _density(balises)
    for sign in (1, -1):
        met = balises[::sign]
        yield from _clusters(met, [speeds[sign].at(sign * balise.position) for balise in met], sign)
    for _, item, speed in balises:
        if speed and round(speed * KM_H_PER_M_S) > _LONG_TELEGRAM_SPEED and item.size == SIZES["long"]:
            text = f"at {km_h(speed)}, a long telegram needs a balise of standard size"
            yield Finding("long-telegram-speed", spot_of(item), text)


def _speed(position: float, speeds: Mapping[int, Speeds]) -> float | None:
    """That of the faster direction."""
    engineered = max(each.engineered(sign * position) or 0 for sign, each in speeds.items())
    return engineered or speeds[1].at(position)


def _neighbours(before: _Balise, balise: _Balise) -> Findings:
    gap = round(balise.position - before.position, 3)
    speed = round((before.speed or 0) * KM_H_PER_M_S, 3)
    # Between the speeds of the table, only the row below is certain.
    below = [reduced for limit, reduced, _ in _LEAST_SPACING if limit <= speed]
    above = [standard for limit, _, standard in _LEAST_SPACING if limit >= speed]
    least, safe = max(below, default=_LEAST_SPACING[0][1]), min(above, default=_LEAST_SPACING[-1][2])
    if safe <= gap:
        return
    text = f"lies {metres(gap)} from {spot_of(before.item).subject}"
    at_speed = f" at {speed:g} km/h" if speed else ""
    if gap < least:
        yield Finding("balises-too-close", spot_of(balise.item), f"{text}; the least is {least} m{at_speed}")
    else:
        text += f"; by the size of the balises, up to {safe} m may be needed{at_speed}"
        yield Finding("balises-too-close", spot_of(balise.item), text, settled=False)


def _interleaved(groups: list[Message]) -> Findings:
    outer, reach = None, -float("inf")
    for group in sorted(groups, key=lambda each: min(each.positions)):
        if outer and min(group.positions) < reach and group.identity != outer.identity:
            yield Finding(
                "groups-interleaved", group.spot, f"starts between the balises of {outer.spot.subject}"
            )
        if max(group.positions) > reach:
            outer, reach = group, max(group.positions)


def _density(balises: list[_Balise]) -> Findings:
    """One finding for each run of crowded balises."""
    was_crowded = False
    for first, last in zip(balises, balises[_MOST_IN_WINDOW:], strict=False):
        speed, length = min(first.speed or 0, last.speed or 0), last.position - first.position
        crowded = round(length - speed * _WINDOW, 3) < 0
        if crowded and not was_crowded:
            text = (
                f"9 balises lie within {metres(length)}; at {km_h(speed)} they need {metres(speed * _WINDOW)}"
            )
            yield Finding("balise-density", spot_of(first.item), text)
        was_crowded = crowded


def _clusters(met: list[_Balise], speeds: list[float | None], sign: int) -> Findings:
    """A cluster of more than 8 balises is passed in less than 0.8 s, so `_density` finds it."""
    times = reporting_times([sign * balise.position for balise in met], speeds)
    for index, (before, balise) in enumerate(pairwise(met)):
        ends_cluster = times[index] > times[index + 1] == _REPORTING_TIME
        speed, gap = speeds[index + 1], abs(balise.position - before.position)
        if speed and ends_cluster and balise.item.identity != before.item.identity:
            needed = 2 * SIDE_LOBE + times[index] * speed
            if gap < needed:
                text = f"follows a cluster after {metres(gap)}; at {km_h(speed)} that needs {metres(needed)}"
                yield Finding("balise-cluster", spot_of(balise.item), text)


def unlinked_share(line: Line) -> Findings:
    """A smaller input is no sample of a mission."""
    unlinked = [same[0] for same in line.groups.values() if not same[0].is_linked]
    if _GROUPS_PER_UNLINKED <= len(line.groups) < _GROUPS_PER_UNLINKED * len(unlinked):
        text = f"{len(unlinked)} of {len(line.groups)} groups are unlinked"
        text += "; the safety analysis assumes 4 in 1000, and 1 on high-speed lines"
        yield Finding("unlinked-share", unlinked[0].spot, text)
