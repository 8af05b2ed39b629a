"""What a plan has, and no group is in a place to tell a train."""

from collections.abc import Collection, Hashable, Iterator, Mapping
from math import ceil

from etcs_tools.building.borders import AT_THE_BORDER, LONGEST_TRAIN, needs_authority
from etcs_tools.building.packets.orders import changes_level, changes_rbc
from etcs_tools.building.parts import Loss
from etcs_tools.building.rounding import figure, speed_below
from etcs_tools.building.sight import Sight, Stretch, told
from etcs_tools.plans.axis import DIRECTION_NAMES, Direction, Exact
from etcs_tools.plans.entries import Border, Condition, Crossing, Group, Restriction, Signal
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.tracks import MAIN
from etcs_tools.rules.conditions import NOTICE
from etcs_tools.rules.spacing import room_to_read

Tellers = Mapping[Hashable, Collection[Group]]
"""By `told`, the groups that announce an entry."""

_NOTICE = {name.replace(" ", "-"): seconds for name, (seconds, _) in NOTICE.items()}


def omissions(plan: Plan, tellers: Tellers, unswitched: Collection[Signal]) -> Iterator[Loss]:
    stretches: list[Stretch] = [*plan.restrictions, *plan.conditions, *plan.crossings]
    for entry in stretches:
        for direction in entry.directions:
            if text := _about_stretch(plan, entry, direction, tellers.get(told(entry, direction), ())):
                yield Loss(entry.place, text, _is_signalled(plan, direction))
    for border in plan.borders:
        for text in _about_border(plan, border, tellers.get(told(border, border.direction), ())):
            yield Loss(border.place, text, _is_signalled(plan, border.direction))
    for signal in plan.signals:
        if signal.group and signal not in unswitched and (text := _about_signal(plan, signal, signal.group)):
            yield Loss(signal.group.place, text, is_grave=True)
        if signal.group and signal not in unswitched:
            yield from _behind_an_entry(plan, signal, signal.group)
    for signal in unswitched:
        yield Loss(signal.place, f"{signal.name} is not in level 1, so it switches no balise of its group")
    for group in plan.groups:
        signal_ = plan.signal_named.get(group.infill or "")
        if signal_ and (signal_.group is None or signal_ in unswitched):
            text = f"{group.name} gives no infill, as {signal_.name} gives no authority by balise"
            yield Loss(group.place, text, is_grave=True)


def _is_signalled(plan: Plan, direction: Direction) -> bool:
    return not plan.signals or any(signal.direction == direction for signal in plan.signals)


def _about_signal(plan: Plan, signal: Signal, group: Group) -> str | None:
    balises = sorted(float(signal.direction * group.position(n_pig)) for n_pig in range(group.balises))
    gap = float(signal.direction * signal.at) - balises[-1]
    way = plan.layout.way(signal.track, signal.direction)
    speeds = plan.speeds_on(way, signal.direction, group.at - 1, group.at + 1)
    needed = room_to_read(balises, float(max((speed_below(each.basic) for each in speeds), default=0)) / 3.6)
    if round(gap - needed, 3) >= 0:
        return None
    return (
        f"{group.name} is not read before {signal.name}: its last balise must lie {needed:.1f} m or more "
        f"before the signal (Subset-040 4.1.1.4), so move it {ceil(10 * (needed - gap)) / 10} m back"
    )


def _behind_an_entry(plan: Plan, signal: Signal, group: Group) -> Iterator[Loss]:
    """A profile starts at its group (3.6.3.2.2 b), and no earlier one tells what lies under the train."""
    direction, way = signal.direction, plan.layout.way(group.track, signal.direction)
    sight = Sight(plan, group, direction, way, group.at)
    if not signal.aspects or sight.last_passed(plan.signals):
        return
    behind, ahead = (sight.position(-LONGEST_TRAIN), group.at), (group.at, sight.position(1))
    text = f"lies within {LONGEST_TRAIN} m before {group.name}, where {sight.trains} enter, and is not sent"
    for here in plan.speeds_on(way, direction, *ahead)[:1]:
        for step in plan.speeds_on(way, direction, *behind):
            if step.delayed and step.basic < here.basic:
                yield Loss(step.place, f"the lower speed of {figure(step.basic)} km/h {text}")
    for first in plan.gradients_on(way, direction, *ahead)[:1]:
        for slope in sorted(plan.gradients_on(way, direction, *behind), key=lambda each: each.value)[:1]:
            if slope.value < min(first.value, 0):
                yield Loss(slope.place, f"the descent of {figure(slope.value)} ‰ {text}")


def _about_stretch(plan: Plan, entry: Stretch, direction: Direction, groups: Collection[Group]) -> str | None:
    start, trains = (entry.start, entry.end)[::direction][0], f"{DIRECTION_NAMES[direction]} trains"
    if plan.area_at(start, direction).is_by_radio:
        return None
    if isinstance(entry, Crossing) and entry.protected and (plan.version.x == 1 or not entry.speed):
        is_lost = plan.version.x == 1 and direction == entry.directions[0]
        return f"version {plan.version} has no packet 88, so this crossing is not sent" if is_lost else None
    subject = (
        "restriction"
        if isinstance(entry, Restriction)
        else entry.kind
        if isinstance(entry, Condition)
        else "crossing"
    )
    subject = f"the {subject} at {plan.chainage.name(start)}"
    first = min((direction * group.at for group in groups), default=None)
    if first is None or first > direction * start:
        return f"no group tells {trains} of {subject} before they reach it; a group before it would help"
    needed = _NOTICE.get(entry.kind, 0) if isinstance(entry, Condition) else 0
    if needed and (seconds := _running_time(plan, entry, direction, direction * first, start)) < needed:
        return (
            f"{trains} are first told of {subject} {int(seconds * 10) / 10} s before it, and need {needed} s "
            "(Subset-040 4.2.4.7); an earlier group would help"
        )
    return None


def _running_time(plan: Plan, entry: Stretch, direction: Direction, a: Exact, b: Exact) -> float:
    speeds = plan.speeds_on(plan.layout.way(entry.track or MAIN, direction), direction, a, b)
    return sum(3.6 * float(step.end - step.start) / max(float(step.basic), 1) for step in speeds)


def _about_border(plan: Plan, border: Border, groups: Collection[Group]) -> Iterator[str]:
    if not (changes_level(border) or changes_rbc(border)):
        return
    direction, where = border.direction, plan.chainage.name(border.at)
    trains = f"{DIRECTION_NAMES[direction]} trains"
    way = plan.layout.way(border.track or MAIN, direction)
    if not met(plan.groups, way, direction, border.at - AT_THE_BORDER, border.at + AT_THE_BORDER):
        yield f"the border at {where} has no group within {AT_THE_BORDER} m to give its order (5.10.1.4)"
    if needs_authority(border):
        signals = met(plan.signals, way, direction, way.start, way.end)
        if not any(each.group and direction * (each.group.at - border.at) <= 0 for each in signals):
            yield (
                f"no signal's group gives {trains} an authority up to the border at {where}, "
                "so they are tripped there (4.6.3 [39])"
            )
        return
    is_needed = not (
        border.conditional or border.before.is_by_radio or border.beyond.levels == border.before.levels
    )
    if is_needed and not any(direction * (group.at - border.at) < 0 for group in groups):
        yield f"no group announces the border at {where} to {trains}; a group before it would help"
