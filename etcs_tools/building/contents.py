"""What each group says: always, and under each aspect of the signals that switch it."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from etcs_tools.building.borders import border_parts, has_level_1, next_level_border
from etcs_tools.building.description import Profiles, resets, stretch_parts, stretches_within
from etcs_tools.building.packets import areas, authority
from etcs_tools.building.packets.conditions import TRACTION_CHANGE
from etcs_tools.building.packets.kilometres import kilometres
from etcs_tools.building.packets.profiles import GradientWindow, SpeedWindow
from etcs_tools.building.parts import Part
from etcs_tools.building.sight import Sight, Stretch, told
from etcs_tools.files.problems import fail
from etcs_tools.plans.axis import BOTH, Direction, Exact
from etcs_tools.plans.entries import DEFAULT, STOP, Aspect, Condition, Crossing, Group, Restriction, Signal
from etcs_tools.plans.plan import Plan

_WARNING_DISTANCE = 3000  # m within which every group tells of what no authority leads to


class Switch(NamedTuple):
    """What one signal has a group say."""

    signal: Signal
    states: dict[str, list[Part]]
    """By aspect."""
    reference: Part | None = None
    """For infill, the packet 136 that goes before the parts in each telegram."""


class Content(NamedTuple):
    group: Group
    fixed: dict[Direction, list[Part]]
    switches: list[Switch]


class Contents:
    def __init__(self, plan: Plan, profiles: Profiles) -> None:
        self._plan, self._profiles = plan, profiles
        self._served: dict[tuple[Group, Direction], Signal] = {
            (signal.group, signal.direction): signal
            for signal in plan.signals
            if signal.group and self._gives_authorities(signal, signal.group)
        }
        self._covered = self._within_authorities()

    def is_switched(self, signal: Signal) -> bool:
        return (signal.group, signal.direction) in self._served

    def of(self, group: Group) -> Content:
        content = Content(group, {}, [])
        for direction in BOTH:
            sight = self._sight(group, direction)
            if signal := self._served.get((group, direction)):
                states = self._main_states(sight, signal)
                content.fixed[direction] = _take_common(states)
                content.switches.append(Switch(signal, states | {DEFAULT: states[STOP]}))
            else:
                content.fixed[direction] = list(self._unswitched(sight))
        signal = self._plan.signal_named.get(group.infill or "")
        if signal and signal.group and self.is_switched(signal):
            content.switches.append(self._infill(group, signal, signal.group))
        return content

    def _sight(self, group: Group, direction: Direction) -> Sight:
        return Sight(self._plan, group, direction, self._plan.layout.way(group.track, direction), group.at)

    def _gives_authorities(self, signal: Signal, group: Group) -> bool:
        """In level 1, or as the last signal before it."""
        sight = self._sight(group, signal.direction)
        if has_level_1(sight.area()) or has_level_1(sight.area(sight.distance(signal.at))):
            return True
        border = next_level_border(sight)
        if border is None or not has_level_1(border.beyond) or not signal.aspects:
            return False
        return sight.distance(border.at) < min(sight.distance(each.end) for each in signal.aspects.values())

    def _within_authorities(self) -> set[Hashable]:
        """The stretches that go out with an authority, from a group or from the RBC."""
        covered: set[Hashable] = set()
        plan = self._plan
        for (group, direction), signal in self._served.items():
            for sight, aspect in _routes(self._sight(group, direction), signal)[1:]:
                within = stretches_within(sight, authority.reach_of(sight, aspect))
                # A train stores only the next change of traction.
                later = [each for each in within if _packet(each) == TRACTION_CHANGE][1:]
                covered.update(told(entry, direction) for entry in within if entry not in later)
        stretches: list[Stretch] = [*plan.restrictions, *plan.crossings, *plan.conditions]
        for entry in stretches:
            for direction in entry.directions:
                if plan.area_at((entry.start, entry.end)[::direction][0], direction).is_by_radio:
                    covered.add(told(entry, direction))
        return covered

    def _main_states(self, straight: Sight, signal: Signal) -> dict[str, list[Part]]:
        routes = _routes(straight, signal)
        farthest = max(authority.reach_of(sight, aspect) for sight, aspect in routes)
        nearest = min((straight.distance(each.end) for each in signal.aspects.values()), default=0)
        stop = authority.ending_at(signal, straight.way)
        states = {}
        for sight, aspect in routes:
            is_stop = aspect.name == STOP
            reach = authority.reach_of(sight, aspect)
            own = stretches_within(sight, reach)
            # What lies on every route is told under every aspect, so that it can go into a fixed balise.
            sure = [
                entry
                for entry in (*stretches_within(sight, farthest), *self._uncovered(sight))
                if straight.is_sure_of(entry)
                and not (_is_switched(entry) and sight.span(entry)[0] >= (nearest if is_stop else reach))
            ]
            entries = {id(entry): entry for entry in (*(() if is_stop else own), *sure)}.values()
            if is_stop:
                parts = [authority.authority(sight, stop), *stretch_parts(sight, entries, 0)]
            else:
                parts = self._proceed(sight, signal, aspect, list(entries))
                sight = replace(sight, route=sight.distance(aspect.end))
            parts += authority.stop_orders(sight, signal.rules, aspect)
            parts += border_parts(sight, must_announce=not has_level_1(sight.area()))
            states[aspect.name] = parts + list(_kilometres(straight))
        return states

    def _proceed(
        self, sight: Sight, signal: Signal, aspect: Aspect, entries: Sequence[Stretch]
    ) -> list[Part]:
        reach = authority.reach_of(sight, aspect)
        stretches = list(stretch_parts(sight, entries, sight.distance(aspect.end)))
        return [
            authority.authority(sight, aspect),
            *authority.mode_profile(sight, [(signal, aspect)]),
            *authority.linking(sight, aspect),
            SpeedWindow(self._profiles.speeds, sight, reach).part(),
            GradientWindow(self._profiles.gradients, sight, reach).part(),
            *stretches,
            *resets(sight, reach, stretches),
        ]

    def _infill(self, group: Group, signal: Signal, main: Group) -> Switch:
        """The main group's packets, with its distances and the sender's directions (3.6.2.3.1)."""
        if other := self._served.get((group, signal.direction)):
            fail(
                group.place,
                f"{group.name} cannot give infill for {signal.name} beside the authority of {other.name}, "
                "as a message has each packet once for a direction (8.4.1.4); give it a group of its own",
            )
        straight = replace(self._sight(main, signal.direction), sender=group, medium="infill")
        states: dict[str, list[Part]] = {STOP: []}  # a train ignores infill with V_MAIN 0 (3.11.6.5)
        for sight, aspect in _routes(straight, signal)[1:]:
            entries = stretches_within(sight, authority.reach_of(sight, aspect))
            states[aspect.name] = self._proceed(sight, signal, aspect, entries)
        return Switch(signal, states | {DEFAULT: []}, authority.infill_reference(straight, main))

    def _unswitched(self, sight: Sight) -> Iterator[Part]:
        entries = self._uncovered(sight)
        signal = self._plan.signal_named.get(sight.sender.infill or "")
        if signal and signal.direction == sight.direction:  # the infill has these packets already
            entries = []
        yield from stretch_parts(sight, entries, 0)
        restrictions = [each for each in entries if isinstance(each, Restriction)]
        yield from areas.default_gradient(sight, self._profiles.gradients, restrictions)
        yield from border_parts(sight, must_announce=False)
        yield from _kilometres(sight)

    def _uncovered(self, sight: Sight) -> list[Stretch]:
        """What no authority leads to is told by the last two groups before it, and by all that are near.

        An unlinked group is there for the restrictions, so it tells those in any case.
        """
        plan, group = self._plan, sight.sender
        if not (plan.restrictions or plan.crossings or plan.conditions):
            return []
        second = sight.group_after(2)
        reach = min(max(sight.edge if second is None else second, _WARNING_DISTANCE), sight.edge)
        found = stretches_within(sight, reach)
        wanted = [
            entry
            for entry in found
            if told(entry, sight.direction) not in self._covered
            or (not group.linked and isinstance(entry, Restriction))
        ]
        # A packet of conditions replaces those that a train has, so it leaves none out.
        packets = set(map(_packet, wanted)) - {None}
        return [entry for entry in found if entry in wanted or _packet(entry) in packets]


def _routes(straight: Sight, signal: Signal) -> list[tuple[Sight, Aspect]]:
    """The stop aspect, and then the others, each as the signal's group sees it."""
    others = (
        (replace(straight, way=straight.way.then(aspect.way, signal.at, signal.direction)), aspect)
        for aspect in signal.aspects.values()
    )
    return [(straight, authority.ending_at(signal, straight.way)), *others]


def _packet(entry: Stretch) -> int | None:
    return entry.packet if isinstance(entry, Condition) else None


def _is_switched(entry: Stretch) -> bool:
    return isinstance(entry, Crossing) and entry.protected


def _kilometres(sight: Sight) -> Iterator[Part]:
    if sight.sender.rules.geographical_position:
        following: Exact | None = sight.group_after()
        yield from kilometres(sight, sight.edge if following is None else following)


def _take_common(states: dict[str, list[Part]]) -> list[Part]:
    """Takes out the parts that all aspects have. The orders to stop stay with the authority."""
    common = [
        part
        for part in states[STOP]
        if part.nid not in authority.OF_A_SIGNAL
        and all(any(other.packets == part.packets for other in parts) for parts in states.values())
    ]
    for name, parts in states.items():
        states[name] = [part for part in parts if not any(each.packets == part.packets for each in common)]
    return common
