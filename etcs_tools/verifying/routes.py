"""Which aspects the other signals show while one route is tried."""

from collections.abc import Iterator
from typing import NamedTuple

from etcs_tools.plans.axis import Direction, Exact
from etcs_tools.plans.entries import Aspect, Group, Signal
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.showing import continues, passed_by
from etcs_tools.plans.tracks import Way
from etcs_tools.simulation.line.programming import gives_by_balise


class Route(NamedTuple):
    signal: Signal
    aspect: Aspect


def way_to(plan: Plan, signal: Signal) -> Way:
    """Over its group, and straight on."""
    return plan.layout.way((signal.group or signal).track, signal.direction)


def way_of(plan: Plan, routes: list[Route]) -> Way:
    way = way_to(plan, routes[0].signal)
    for signal, aspect in routes:
        way = way.then(aspect.way, signal.at, signal.direction)
    return way


def is_by_radio(plan: Plan, signal: Signal) -> bool:
    return plan.area_at(signal.at, signal.direction, way_to(plan, signal)).is_by_radio


def is_supervised(plan: Plan, signal: Signal) -> bool:
    return gives_by_balise(plan, signal) or is_by_radio(plan, signal)


def next_signal(plan: Plan, route: Route) -> Signal | None:
    """The first that a train meets under an aspect, be it at its end."""
    return next(iter(passed_by(plan, *route)), None) or plan.signal_named.get(route.aspect.to or "")


def to_its_end(plan: Plan, route: Route) -> list[Route] | None:
    """A route, then the shortest aspect that continues it of each signal within it; None if one has none."""
    routes = [route]
    while passed := passed_by(plan, *routes[-1]):
        fitting = [
            each for each in passed[0].aspects.values() if continues(passed[0], each, routes[-1].aspect)
        ]
        if not fitting:
            return None
        routes.append(Route(passed[0], min(fitting, key=lambda each: passed[0].direction * each.end)))
    return routes


def routes_of(plan: Plan) -> Iterator[Route]:
    supervised = (signal for signal in plan.signals if is_supervised(plan, signal))
    return (Route(signal, aspect) for signal in supervised for aspect in signal.aspects.values())


def span_of(group: Group, direction: Direction) -> tuple[Exact, Exact]:
    """The positions of the first and the last balise that a train meets."""
    first, last = sorted((group.at, group.position(group.balises - 1)))[::direction]
    return first, last


def linked_between(plan: Plan, way: Way, direction: Direction, a: Exact, b: Exact) -> list[Group]:
    return [group for group in met(plan.groups, way, direction, a, b) if group.linked]
