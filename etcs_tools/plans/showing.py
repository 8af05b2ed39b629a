"""Which aspect each signal shows, and where that leads a train."""

from collections.abc import Mapping

from etcs_tools.plans.axis import Direction, Exact
from etcs_tools.plans.entries import STOP, Aspect, Signal
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.tracks import MAIN, Turn, Way


def passed_by(plan: Plan, signal: Signal, aspect: Aspect) -> list[Signal]:
    """The signals of its direction that lie within an aspect's authority."""
    signals = met(plan.signals, aspect.way, signal.direction, signal.at, aspect.end)
    return [other for other in signals if other.at not in (signal.at, aspect.end)]


def shown(plan: Plan, named: Mapping[str, str]) -> dict[str, str]:
    """The aspect of every signal. One that is not named shows the farthest that the signals ahead allow.

    An aspect for full supervision comes before one for another mode, and of two as far, the first listed.
    """
    showing = dict(named)
    for signal in sorted(plan.signals, key=lambda signal: -signal.direction * signal.at):
        if signal.name not in showing:
            allowed = [each for each in signal.aspects.values() if _is_allowed(plan, signal, each, showing)]
            ranks = {each.name: (each.mode == "FS", signal.direction * each.end) for each in allowed}
            showing[signal.name] = max(ranks, key=ranks.__getitem__, default=STOP)
    return showing


def _is_allowed(plan: Plan, signal: Signal, aspect: Aspect, showing: Mapping[str, str]) -> bool:
    return all(
        continues(other, other.aspects.get(showing[other.name]), aspect)
        for other in passed_by(plan, signal, aspect)
    )


def continues(signal: Signal, own: Aspect | None, earlier: Aspect) -> bool:
    """Whether a signal's aspect takes nothing away from an earlier one that leads past it."""
    if own is None or own.mode not in ("FS", earlier.mode) or signal.direction * (own.end - earlier.end) < 0:
        return False
    slower = own.speed is not None and (earlier.speed is None or own.speed < earlier.speed)
    same_way = own.way.within(signal.at, earlier.end) == earlier.way.within(signal.at, earlier.end)
    return same_way and not slower


def way_set(
    plan: Plan, showing: Mapping[str, str], start: Exact, direction: Direction, track: str = MAIN
) -> Way:
    """The way of a train from a place, as the aspect of each signal that it passes sets the points."""
    turns: list[Turn] = []
    ahead = plan.layout.way(track, direction)
    for signal in plan.signals.items[::direction]:
        is_met = signal.direction == direction and direction * (signal.at - start) >= 0
        aspect = signal.aspects.get(showing[signal.name])
        if is_met and aspect and ahead.has(signal.track, signal.at, signal.at):
            turns += _turns(ahead, direction, start, signal.at)
            ahead, start = aspect.way, signal.at
    return plan.layout.way(track, direction, turns + _turns(ahead, direction, start, ahead.edge(direction)))


def _turns(way: Way, direction: Direction, a: Exact, b: Exact) -> list[Turn]:
    """Where a way changes tracks, from `a` on and before `b`."""
    turns = (Turn((leg.start, leg.end)[::direction][0], leg.track) for leg in way.legs[::direction][1:])
    return [turn for turn in turns if direction * a <= direction * turn.at < direction * b]
