"""The authorities that an RBC gives from a plan."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import chain, product
from math import floor
from typing import NamedTuple

from etcs_tools.building.borders import next_level_border
from etcs_tools.building.description import Profiles, resets, stretch_parts, stretches_within, too_many
from etcs_tools.building.packets import authority, orders
from etcs_tools.building.packets.profiles import MOST_STEPS, GradientWindow, SpeedWindow
from etcs_tools.building.parts import Loss, Part, Values
from etcs_tools.building.sight import Sight
from etcs_tools.building.telegrams import payload_of
from etcs_tools.files.problems import Problems, fail
from etcs_tools.plans.axis import BOTH, Direction, Exact, exact
from etcs_tools.plans.entries import Aspect, Border, Group, Signal
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.showing import continues, passed_by
from etcs_tools.plans.tracks import Way

_ROOM = 500 * 8 - 100  # bits of a message beside its header, Subset-040 4.2.2.1
_SAME_PLACE = Fraction(1, 1000)  # m
_WITH_THE_AUTHORITY = (15, 80, 5, 27, 21)
_GENERAL, _AUTHORITY, _SHIFTED = 24, 3, 33

_Route = tuple[Signal, Aspect]


class Grant(NamedTuple):
    end: Exact
    """The position of the EOA or LOA."""
    to: str | None
    """The signal at that end, if there is one."""
    messages: tuple[bytes, ...]
    """In the order of sending, with T_TRAIN 0. The authority is last, after what it had no room for."""
    border: Border | None
    """The RBC border that it announces."""
    losses: tuple[Loss, ...]


class RadioBlock:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def authority(
        self, showing: Mapping[str, str], direction: Direction, lrbg: Group, front: Exact | float, way: Way
    ) -> Grant | None:
        """For a train with its front end at a position. None if no signal lies ahead or lets it run on."""
        plan, head = self._plan, exact(Fraction(round(front * 1000), 1000))
        routes, aspect = _routes(Sight(plan, lrbg, direction, way, head, "radio"), showing)
        if aspect is None:
            return None
        for signal, own in routes:
            way = way.then(own.way, signal.at, direction)
        # A train that stands before its LRBG needs a reference behind it (3.6.3.2.5).
        shift = min(floor(direction * (head - lrbg.at) + _SAME_PLACE), 0)
        origin = lrbg.at + direction * shift
        sight = Sight(plan, lrbg, direction, way, origin, "radio", max(direction * (head - origin), 0))
        reach = authority.reach_of(sight, aspect)
        borders = (each for each in sight.meets(plan.borders, sight.front, reach) if orders.changes_rbc(each))
        border = next(borders, None)
        parts = list(self._parts(sight, routes, aspect))
        if border and border.beyond.rbc:
            parts.append(orders.handover(sight, border, border.beyond.rbc))
        messages = _messages(parts)
        header: Values = {"NID_MESSAGE": _AUTHORITY}
        if shift:
            header = {"NID_MESSAGE": _SHIFTED, "D_REF": f"{shift * direction * lrbg.orientation} m"}
        others = [self._encoded({"NID_MESSAGE": _GENERAL}, lrbg, each) for each in messages[:-1]]
        if shift and others:
            fail(lrbg.place, f"a train before {lrbg.name} needs more than one radio message holds")
        losses = tuple(dict.fromkeys(loss for each in messages for part in each for loss in part.losses))
        return Grant(
            aspect.end, aspect.to, (*others, self._encoded(header, lrbg, messages[-1])), border, losses
        )

    def _parts(self, sight: Sight, routes: list[_Route], aspect: Aspect) -> Iterator[Part]:
        reach, end = authority.reach_of(sight, aspect), sight.distance(aspect.end)
        profiles = _profiles(self._plan)
        yield authority.authority(sight, aspect)
        yield from authority.mode_profile(sight, routes)
        yield from authority.linking(sight, aspect)
        speeds = SpeedWindow(profiles.speeds, sight, reach)
        for signal, own in routes:  # level 2 has no V_MAIN, which would hold up to the next signal
            if own.speed and own.mode == "FS":
                last = next((each.at for each in passed_by(self._plan, signal, own)), own.end)
                speeds.cap(sight.distance(signal.at), sight.distance(last), own.speed)
        yield speeds.part()
        yield GradientWindow(profiles.gradients, sight, reach).part()
        cleared = end if routes else 0
        stretches = list(stretch_parts(sight, stretches_within(sight, reach), cleared))
        yield from stretches
        yield from resets(sight, reach, stretches)
        border = next_level_border(replace(sight, origin=sight.position(sight.front)))
        if border and sight.distance(border.at) <= reach and border.before.levels != border.beyond.levels:
            yield orders.level_order(sight, border)

    def _encoded(self, header: Values, lrbg: Group, parts: list[Part]) -> bytes:
        values = {
            "kind": "radio",
            "version": str(self._plan.version),
            **header,
            "T_TRAIN": "0 s",
            "M_ACK": 0,
            "NID_LRBG": lrbg.nid_c << 14 | lrbg.nid_bg,
            "packets": [packet for part in parts for packet in part.packets],
        }
        return payload_of(values, lrbg.place).data


def radio_losses(plan: Plan) -> Iterator[Loss]:
    """What the RBC's profiles lose. Raises InputError where speeds must be joined, and may not."""
    planned, sent, problems = Profiles.of(plan), _profiles(plan), Problems()
    refused = set()
    for signal, sight, reach in _longest_authorities(plan):
        steps = len(planned.speeds.along(sight, reach).values)
        if steps > MOST_STEPS and not signal.rules.join_speeds and signal not in refused:
            refused.add(signal)
            problems.add(
                signal.place,
                f"the RBC's authority beyond {signal.name} has {steps} speeds, "
                f"and a packet holds {MOST_STEPS}; "
                "what would help: a lower look_ahead, or 'join_speeds: true'",
            )
        for profile in sent:
            yield from profile.along(sight, reach).losses
    problems.raise_if_any()


@lru_cache(maxsize=1)
def _profiles(plan: Plan) -> Profiles:
    """Joined for the whole line where an authority would have too many steps, so that all agree."""
    profiles = Profiles.of(plan)
    for _, sight, reach in _longest_authorities(plan):
        for profile in profiles:
            if len(profile.along(sight, reach).values) > MOST_STEPS:
                profile.demand(sight, reach, MOST_STEPS)
    for profile in profiles:
        profile.settle()
    return profiles


def _longest_authorities(plan: Plan) -> Iterator[tuple[Signal, Sight, Exact]]:
    """From each group, those of the signals that a train can have ahead while that group is its LRBG."""
    for group, direction in product(plan.groups, BOTH):
        way = plan.layout.way(group.track, direction)
        straight = Sight(plan, group, direction, way, group.at, "radio")
        following = straight.group_after() or straight.edge
        for signal in straight.ahead(plan.signals):
            for aspect in signal.aspects.values():
                sight = replace(straight, way=way.then(aspect.way, signal.at, direction))
                if any(sight.area(sight.distance(at)).rbc for at in (group.at, signal.at, aspect.end)):
                    yield signal, sight, authority.reach_of(sight, aspect)
            if straight.distance(signal.at) > following:
                break


def _routes(train: Sight, showing: Mapping[str, str]) -> tuple[list[_Route], Aspect | None]:
    """The aspects of the signals just behind and ahead of a train, and the one that ends its authority."""
    routes: list[_Route] = []
    behind = train.last_passed(train.plan.signals)
    if behind and (own := _cleared(train.plan, behind, showing)) and train.distance(own.end) > 0:
        routes.append((behind, own))
    ahead = next(chain(train.meets(train.plan.signals, 0, 0), train.ahead(train.plan.signals)), None)
    if ahead is None or (routes and train.distance(routes[0][1].end) < train.distance(ahead.at)):
        return routes, routes[0][1] if routes else None
    if routes and train.distance(routes[0][1].end) > train.distance(ahead.at):
        routes[0] = (routes[0][0], replace(routes[0][1], end=ahead.at))
    if own := _cleared(train.plan, ahead, showing):
        return [*routes, (ahead, own)], own
    if routes and routes[0][1].to == ahead.name:
        return routes, routes[0][1]
    return routes, authority.ending_at(ahead, train.way, ahead.name)


def _cleared(plan: Plan, signal: Signal, showing: Mapping[str, str]) -> Aspect | None:
    """A signal's aspect, up to the first signal within it that allows less. None at stop."""
    aspect = signal.aspects.get(showing[signal.name])
    for other in passed_by(plan, signal, aspect) if aspect else ():
        if aspect and not continues(other, other.aspects.get(showing[other.name]), aspect):
            return replace(aspect, end=other.at, to=other.name, rules=other.rules, end_speed=0)
    return aspect


def _messages(parts: list[Part]) -> list[list[Part]]:
    """One message if that holds them all. Else the authority goes last, with its profiles joined to fit."""
    if _fits(parts):
        return [parts]
    main = [part for part in parts if part.nid in _WITH_THE_AUTHORITY]
    for nid in (21, 27):
        index = next(index for index, part in enumerate(main) if part.nid == nid)
        others = sum(min(part.bits, _ROOM // 3) for part in main if part is not main[index])
        if (profile := main[index].profile) and main[index].bits > _ROOM - others:
            main[index] = profile.joined(_ROOM - others)
    messages = [main]
    for part in parts:
        if part.nid not in _WITH_THE_AUTHORITY:
            if (room := next((each for each in messages if _fits([*each, part])), None)) is None:
                messages.append(room := [])
            room.append(part)
    return messages[::-1]


def _fits(parts: list[Part]) -> bool:
    return sum(part.bits for part in parts) <= _ROOM and not too_many(parts)
