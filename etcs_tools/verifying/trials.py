"""The runs that try a line. There are a few for each aspect and group, and none for their combinations."""

from collections.abc import Iterator, Mapping
from enum import Enum
from typing import NamedTuple

from etcs_kernel.terms import FITTED_LEVELS, Level
from etcs_tools.plans.axis import BOTH, Direction, Exact
from etcs_tools.plans.entries import DEFAULT, Border, Group, Signal
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.showing import shown
from etcs_tools.plans.tracks import Way
from etcs_tools.simulation.line.programming import gives_by_balise
from etcs_tools.verifying.routes import (
    Route,
    is_supervised,
    linked_between,
    next_signal,
    routes_of,
    span_of,
    to_its_end,
    way_of,
    way_to,
)

_MOST_BLOCKS = 12  # of one run under the best aspects
_RUN_UP = 6000  # m before a border, in which its orders are taken to lie
_PAST = 30  # m beyond a signal, where a run that passes it ends
_WINDOW = 100  # m, and a tenth of the run, beyond a group: by then a train has missed it


class Kind(Enum):
    THROUGH = "a careful driver under the best aspects"
    APPROACH = "a careful driver up to the end of an authority, and past its signal once that clears"
    IGNORED = "a driver who ignores the end of an authority"
    ROLLING = "a driver who rolls past it at the release speed"
    LOST = "a group that sends nothing"
    FAILED = "a signal that sends its default telegram"


class Trial(NamedTuple):
    kind: Kind
    direction: Direction
    way: Way
    start: Exact
    """Of the antenna."""
    end: Exact
    showing: Mapping[str, str]
    """Every other signal is at stop."""
    signal: str
    """With `aspect`, the last route of the run."""
    aspect: str
    subject: str = ""
    """The group that is lost, or the signal that has failed."""
    clearing: Mapping[str, str] | None = None
    """What the signals change to once the train stands."""


class Trials:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._best = shown(plan, {})
        self._routes = list(routes_of(plan))

    def __iter__(self) -> Iterator[Trial]:
        yield from self._through()
        yield from self._to_the_ends()
        yield from self._failures()

    def _best_route(self, signal: Signal | None) -> Route | None:
        aspect = signal.aspects.get(self._best[signal.name]) if signal else None
        return Route(signal, aspect) if signal and aspect else None

    def _through(self) -> Iterator[Trial]:
        plan, passed = self._plan, set[Signal]()
        for first in (
            each
            for direction in BOTH
            for each in plan.signals.items[::direction]
            if each.direction == direction
        ):
            route = self._best_route(first) if is_supervised(plan, first) else None
            routes: list[Route] = []
            while route and not (routes and routes[-1].signal in passed) and route.aspect.mode != "SH":
                routes.append(route)
                route = self._best_route(next_signal(plan, route))
            passed.update(each.signal for each in routes)
            for start in range(0, len(routes) - 1, _MOST_BLOCKS):
                own = routes[start : start + _MOST_BLOCKS + 1]
                last = own[-1].signal
                yield self._trial(Kind.THROUGH, self._onward(own), last.at + last.direction * _PAST)

    def _onward(self, routes: list[Route]) -> list[Route]:
        """With the best aspects of the signals within the last authority, which an RBC looks at."""
        routes, direction = list(routes), routes[0].signal.direction
        reach = direction * routes[-1].aspect.end
        while (
            route := self._best_route(next_signal(self._plan, routes[-1]))
        ) and direction * route.signal.at <= reach:
            routes.append(route)
        return routes

    def _to_the_ends(self) -> Iterator[Trial]:
        """The longest first, as it tries the shorter aspects of the signals within it too."""
        plan, tried, ignored = self._plan, set[Route](), set[object]()
        for route in sorted(
            self._routes, key=lambda each: each.signal.direction * (each.signal.at - each.aspect.end)
        ):
            if route in tried or not (routes := to_its_end(plan, route)):
                continue
            tried.update(routes)
            signal, aspect = last = routes[-1]
            trial = self._trial(Kind.APPROACH, routes, aspect.end)
            onward = self._best_route(plan.signal_named.get(aspect.to or ""))
            if onward and is_stopping(plan, last) and (ahead := to_its_end(plan, onward)):
                way = trial.way.then(onward.aspect.way, onward.signal.at, signal.direction)
                trial = trial._replace(
                    way=way, clearing={each.signal.name: each.aspect.name for each in ahead}
                )
            yield trial
            if last not in ignored and is_stopping(plan, last):
                ignored.add(last)
                trial = self._trial(Kind.IGNORED, [last], aspect.end)
                yield from (trial, trial._replace(kind=Kind.ROLLING))

    def _failures(self) -> Iterator[Trial]:
        plan = self._plan
        over: dict[tuple[Group, Direction], Route] = {}
        for signal, aspect in sorted(self._routes, key=self._fitness):
            for group in linked_between(plan, aspect.way, signal.direction, signal.at, aspect.end):
                if group is not signal.group and group.at != signal.at and aspect.mode != "SH":
                    over[group, signal.direction] = Route(signal, aspect)
        for (group, _), route in over.items():
            if group.rules.link_reaction != "none" and (trial := self._over(Kind.LOST, route, group)):
                yield trial._replace(subject=group.name)
        for signal in plan.signals:
            if signal.group and gives_by_balise(plan, signal):
                linking = over.get((signal.group, signal.direction))
                if signal.rules.default_telegram == "inconsistent" and linking:
                    trial = self._over(Kind.FAILED, linking, signal.group)
                else:
                    trial = self._from_before(signal, signal.group)
                if trial:
                    yield trial._replace(subject=signal.name, showing={**trial.showing, signal.name: DEFAULT})

    def _fitness(self, route: Route) -> tuple[Exact, ...]:
        """To lead a train over a group, the last signal before it and then its farthest aspect are best."""
        direction = route.signal.direction
        return direction * route.signal.at, route.aspect.mode == "FS", direction * route.aspect.end

    def _over(self, kind: Kind, route: Route, group: Group) -> Trial | None:
        routes, signal = to_its_end(self._plan, route), route.signal
        end = group.at + signal.direction * (_WINDOW + signal.direction * (group.at - signal.at) // 10)
        areas = (self._plan.area_at(at, signal.direction, route.aspect.way) for at in (group.at, end))
        is_linking = all(area.level in FITTED_LEVELS for area in areas)
        return self._trial(kind, routes, end) if routes and is_linking else None

    def _from_before(self, signal: Signal, group: Group) -> Trial | None:
        way, direction = way_to(self._plan, signal), signal.direction
        start, last = span_of(group, direction)
        if self._plan.area_at(start - direction, direction, way).level is not Level.L1:
            return None
        return Trial(
            Kind.FAILED, direction, way, start - direction, last + direction * _PAST, {}, signal.name, DEFAULT
        )

    def _trial(self, kind: Kind, routes: list[Route], end: Exact) -> Trial:
        plan, (signal, aspect), direction = self._plan, routes[-1], routes[0].signal.direction
        way = way_of(plan, routes)
        start = self._before(routes[0].signal, way)
        if (farthest := self._first_order(way, direction, start, aspect.end)) is not None:
            start, earlier = self._run_up(routes[0].signal, way, farthest)
            routes = [*earlier, *routes]
        showing = {each.signal.name: each.aspect.name for each in routes}
        return Trial(kind, direction, way, start, end, showing, signal.name, aspect.name)

    def _first_order(self, way: Way, direction: Direction, start: Exact, end: Exact) -> Exact | None:
        """Where the orders may begin that let a run enter level 1 or 2; None if it enters neither."""
        plan, farthest = self._plan, None
        if plan.area_at(start, direction, way).level not in FITTED_LEVELS:
            farthest = start - direction * _RUN_UP
        while entry := next(
            filter(
                _is_entry, met(plan.borders, way, direction, start if farthest is None else farthest, end)
            ),
            None,
        ):
            if farthest is not None and direction * (entry.at - farthest) >= _RUN_UP:
                break
            farthest = entry.at - direction * _RUN_UP
        return farthest

    def _before(self, signal: Signal, way: Way) -> Exact:
        """Before its group; or a little before a marker board, and not within a group."""
        direction = signal.direction
        place = span_of(signal.group, direction)[0] if signal.group else signal.at - direction * _PAST
        return self._clear_of_groups(place - direction, way, direction)

    def _clear_of_groups(self, place: Exact, way: Way, direction: Direction) -> Exact:
        for group in met(self._plan.groups, way, direction, place - 100, place + 100)[::-1]:
            first, last = span_of(group, direction)
            if direction * first - 1 < direction * place <= direction * last + 1:
                place = first - direction
        return place

    def _run_up(self, signal: Signal, way: Way, farthest: Exact) -> tuple[Exact, list[Route]]:
        """A start before the orders of a border, and the routes that lead from there to a signal."""
        plan, direction = self._plan, signal.direction
        routes: list[Route] = []
        farthest = min(max(farthest, way.start), way.end)
        earlier = (
            met(plan.signals, way, direction, farthest, signal.at)
            if direction * (signal.at - farthest) > 0
            else []
        )
        for other in (each for each in earlier[::-1] if each is not signal and is_supervised(plan, each)):
            leg = way.within(other.at, signal.at)
            leading = (
                each for each in other.aspects.values() if each.to == signal.name and each.mode == "FS"
            )
            if not (
                aspect := next(
                    (each for each in leading if each.way.within(other.at, signal.at) == leg), None
                )
            ):
                return self._before(signal, way), routes
            signal = other
            routes.insert(0, Route(other, aspect))
        start = self._before(signal, way)
        if (
            plan.area_at(farthest, direction, way).level in FITTED_LEVELS
            or direction * (start - farthest) < 0
        ):
            return start, routes
        return self._clear_of_groups(farthest, way, direction), routes


def _is_entry(border: Border) -> bool:
    before, beyond = border.before, border.beyond
    return not before.is_by_radio and (
        beyond.is_by_radio or (before.level is not Level.L1 and beyond.level is Level.L1)
    )


def is_stopping(plan: Plan, route: Route) -> bool:
    """Whether the on-board is to stop a train at the end of an aspect."""
    signal, aspect = route
    level = plan.area_at(aspect.end - signal.direction, signal.direction, aspect.way).level
    return level in FITTED_LEVELS and aspect.mode != "SH" and not aspect.end_speed
