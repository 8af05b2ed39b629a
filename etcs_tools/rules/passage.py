"""Follows the trains of each direction over every route, for the rules that depend on what came before."""

from collections.abc import Callable, Hashable, Iterable
from itertools import groupby

from etcs_tools.picture.messages import Part
from etcs_tools.picture.routes import Routes
from etcs_tools.rules import authorities, conditions
from etcs_tools.rules.findings import Findings
from etcs_tools.rules.speeds import Speeds
from etcs_tools.rules.stored import Stored, authority_of

_Rule = Callable[[Part, Stored], Findings]
_FOR_EVERY_TRAIN: tuple[_Rule, ...] = (
    authorities.coverage,
    authorities.room_before_eoa,
    authorities.conditional_order,
    authorities.level_3_timers,
)
_FOR_SOME_TRAIN: tuple[_Rule, ...] = (authorities.infill_reference, conditions.track_conditions)
"""These are met if they are under one aspect before: under the others, a train runs less far or fast."""
_MOST_TRAINS = 32


def passages(routes: Routes, line_speed: float | None) -> Findings:
    parts = routes.line.parts
    for sign in (1, -1):
        trains: list[Stored] = []
        met = sorted((part for part in parts if part.sign == sign), key=lambda part: part.received)
        for _, same in groupby(met, lambda part: id(part.message.site)):
            here = list(same)
            arriving = _arriving(routes, trains, here[0])
            elsewhere = [train for train in trains if not any(train is each for each in arriving)]
            leaving: dict[Hashable, Stored] = {}
            states = [list(own) for _, own in groupby(here, lambda part: part.message)]
            for state in states:
                passing = [train.at(here[0]) for train in arriving] or [Stored(Speeds(line_speed))]
                yield from _passage(routes, state, passing)
                if not _stops(state) or all(map(_stops, states)):
                    leaving = {train.sources: train for train in passing} | leaving
            trains = [*elsewhere, *leaving.values()][-_MOST_TRAINS:]
    for part in parts:
        if not part.sign:
            yield from _passage(routes, [part], [Stored(Speeds(line_speed))])


def _stops(state: list[Part]) -> bool:
    """Whether a signal gives no authority in this state, though it does in another."""
    own = [part for part in state if not part.reference]
    others = (part for message in state[0].message.site for part in message.parts)
    is_signal = any(each.first(12) and not each.reference and each.sign == state[0].sign for each in others)
    return is_signal and not any(map(authority_of, own))


def _arriving(routes: Routes, trains: list[Stored], part: Part) -> list[Stored]:
    """Those whose linking announces the group, and those without linking that are on its track."""
    group = part.message.identity
    if group is None:
        return trains
    announced = [train for train in trains if group in train.expected]
    beside = [
        train
        for train in trains
        if group not in train.expected
        and not any(routes.parallel(each, group) for each in train.route_at(part.received))
    ]
    if announced and part.message.is_linked:
        beside = [train for train in beside if all(at < part.received for at in train.expected.values())]
    return announced + beside


def _passage(routes: Routes, parts: Iterable[Part], trains: list[Stored]) -> Findings:
    for part in parts:
        for train in trains:
            train.take_profiles(part)
        for rule in _FOR_EVERY_TRAIN:  # what the train that fares worst finds
            outcomes = (list(rule(part, train)) for train in trains)
            yield from max(outcomes, key=lambda found: (sum(each.settled for each in found), len(found)))
        for rule in _FOR_SOME_TRAIN:
            found = list(rule(part, trains[0]))
            for train in trains[1:]:
                also = {each[:2] for each in rule(part, train)} if found else set()
                found = [each for each in found if each[:2] in also]
            yield from found
        for train in trains:
            train.take_linking(part, routes)
            train.take_orders(part)
