"""The speeds and gradients of the whole line, as they are sent.

A join holds for every message that describes that track. So all groups agree, and no train is braked
because a later group makes a profile worse.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from math import floor
from typing import Generic, NamedTuple, TypeVar

from etcs_tools.building.joining import Limit, Steps, runs_within
from etcs_tools.building.parts import Loss
from etcs_tools.building.rounding import figure, speed_below
from etcs_tools.building.sight import Sight
from etcs_tools.files.problems import Place
from etcs_tools.plans.axis import DIRECTION_NAMES, RISING, Direction, Exact
from etcs_tools.plans.entries import Speed
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.profiles import lowest

V = TypeVar("V")
_NOWHERE = Place("")


class _Piece(NamedTuple, Generic[V]):
    """Its bounds grow in the running direction: they are positions times the direction."""

    place: Place
    start: Exact
    end: Exact
    planned: Exact
    value: V
    loss: Loss | None


_Row = tuple[str, Direction]
"""A track, in a running direction."""
_Window = tuple[tuple[_Row, Exact, Exact], ...]
"""The legs that one packet describes."""


class Course(NamedTuple, Generic[V]):
    """A profile from a location reference on. No two neighbours are equal."""

    bounds: list[Exact]
    """The distance of each step, and of the end."""
    values: list[V]
    losses: tuple[Loss, ...]


class Profile(ABC, Generic[V]):
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._rounded: dict[_Row, list[_Piece[V]]] = {}
        self._joined: dict[_Row, list[_Piece[V]]] = {}
        self._demands: dict[_Window, int] = {}
        self._is_settled = True

    @abstractmethod
    def lowest(self, values: Sequence[V]) -> V:
        """What is as safe as each of them."""

    @abstractmethod
    def height(self, value: V) -> Exact:
        """What a join is to lose little of."""

    @abstractmethod
    def _planned(self, track: str, direction: Direction) -> Iterator[_Piece[V]]: ...

    @abstractmethod
    def _join_text(self, run: Sequence[_Piece[V]], sent: V, where: str) -> str: ...

    def along(self, sight: Sight, reach: Exact) -> Course[V]:
        origin = sight.direction * sight.origin
        bounds: list[Exact] = []
        values: list[V] = []
        losses = []
        for row, near, far in _window(sight, reach):
            pieces = self._joined.get(row) or self._pieces(row)
            first = max(bisect_right(pieces, near, key=_start) - 1, 0)
            for piece in pieces[first : bisect_left(pieces, far, key=_start)]:
                if not values or piece.value != values[-1]:
                    bounds.append(max(piece.start, near) - origin)
                    values.append(piece.value)
                if piece.loss:
                    losses.append(piece.loss)
        return Course([*bounds, reach], values, tuple(dict.fromkeys(losses)))

    def demand(self, sight: Sight, reach: Exact, steps: int) -> None:
        """Have no more steps than these up to a distance, once it is settled."""
        window = _window(sight, reach)
        if steps < self._demands.get(window, steps + 1):
            self._demands[window], self._is_settled = steps, False

    def settle(self) -> bool:
        """Meet all demands so far, starting from the plan. Whether there were new ones."""
        if self._is_settled:
            return False
        rows = {row: self._pieces(row) for window in self._demands for row, _, _ in window}
        steps = {
            row: Steps(
                [*(float(piece.start) for piece in pieces), float(pieces[-1].end)],
                [float(self.height(piece.value)) for piece in pieces],
            )
            for row, pieces in rows.items()
        }
        limits = [
            Limit({row: _cuts_within(rows[row], near, far) for row, near, far in window}, most - len(window))
            for window, most in self._demands.items()
        ]
        for row, runs in runs_within(steps, limits).items():
            self._joined[row] = [each for a, b in runs for each in self._join(rows[row][a:b], row[1])]
        self._is_settled = True
        return True

    def _join(self, run: list[_Piece[V]], direction: Direction) -> list[_Piece[V]]:
        if all(piece.value == run[0].value for piece in run):
            return run
        joined = run[0]._replace(end=run[-1].end, value=self.lowest([piece.value for piece in run]))
        text = self._join_text(run, joined.value, self._where(joined.start, joined.end, direction))
        return [joined._replace(loss=Loss(joined.place, text, is_grave=True))]

    def _pieces(self, row: _Row) -> list[_Piece[V]]:
        if row not in self._rounded:
            self._rounded[row] = sorted(self._planned(*row), key=_start)
        return self._rounded[row]

    def _where(self, start: Exact, end: Exact, direction: Direction) -> str:
        first, last = (self._plan.chainage.name(direction * bound) for bound in (start, end))
        return f"from {first} to {last} for {DIRECTION_NAMES[direction]} trains"


class Gradients(Profile[int]):
    """In ‰, uphill in the running direction."""

    def lowest(self, values: Sequence[int]) -> int:
        return min(values)

    def height(self, value: int) -> Exact:
        return value

    def _planned(self, track: str, direction: Direction) -> Iterator[_Piece[int]]:
        for step in self._plan.gradients[track]:
            bounds, planned = _running(step.start, step.end, direction), direction * step.value
            sent, loss = floor(planned), None
            if sent != planned:
                where = self._where(*bounds, direction)
                loss = Loss(step.place, f"the gradient of {figure(planned)} ‰ {where} is sent as {sent} ‰")
            yield _Piece(step.place, *bounds, planned, sent, loss)

    def _join_text(self, run: Sequence[_Piece[int]], sent: int, where: str) -> str:
        height = sum((piece.planned - sent) * (piece.end - piece.start) for piece in run) / 1000
        most = max(piece.planned for piece in run) - sent
        return (
            f"the gradients {where} are joined to {sent} ‰, to fit the message: "
            f"up to {figure(most)} ‰ below the plan, and {figure(height)} m of height lost"
        )


class Speeds(Profile[Speed]):
    """A value is a `Speed` without its place, so that equal limits compare equal."""

    def lowest(self, values: Sequence[Speed]) -> Speed:
        return lowest(values, RISING)[0]

    def height(self, value: Speed) -> Exact:
        return value.basic

    def _planned(self, track: str, direction: Direction) -> Iterator[_Piece[Speed]]:
        for step in self._plan.speeds[track, direction]:
            bounds, loss = _running(step.start, step.end, direction), None
            all_speeds = (step.basic, *(speed for _, speed in (*step.by_cant, *step.by_category)))
            if rounded := [speed for speed in dict.fromkeys(all_speeds) if speed != speed_below(speed)]:
                planned, sent = (
                    " and ".join(map(figure, each)) for each in (rounded, map(speed_below, rounded))
                )
                text = f"the speed of {planned} km/h {self._where(*bounds, direction)} is sent as {sent} km/h"
                loss = Loss(step.place, text)
            value = limit(step.basic)._replace(
                by_cant=tuple((cant, speed_below(speed)) for cant, speed in step.by_cant),
                by_category=tuple(sorted((name, speed_below(speed)) for name, speed in step.by_category)),
                delayed=step.delayed,
            )
            yield _Piece(step.place, *bounds, step.basic, value, loss)

    def _join_text(self, run: Sequence[_Piece[Speed]], sent: Speed, where: str) -> str:
        most = figure(max(piece.planned for piece in run) - sent.basic)
        return (
            f"the speeds {where} are joined to {sent.basic} km/h, to fit the message: "
            f"up to {most} km/h below the plan"
        )


def limit(speed: Exact) -> Speed:
    """A value of `Speeds`, for every train."""
    return Speed(_NOWHERE, 0, 1, speed_below(speed))


def _start(piece: _Piece[V]) -> Exact:
    return piece.start


def _running(start: Exact, end: Exact, direction: Direction) -> tuple[Exact, Exact]:
    return (start, end) if direction == RISING else (-end, -start)


def _window(sight: Sight, reach: Exact) -> _Window:
    direction = sight.direction
    legs = sight.way.within(sight.origin, sight.position(reach))[::direction]
    return tuple(((leg.track, direction), *_running(leg.start, leg.end, direction)) for leg in legs)


def _cuts_within(pieces: list[_Piece[V]], near: Exact, far: Exact) -> range:
    return range(max(bisect_right(pieces, near, key=_start), 1), bisect_left(pieces, far, key=_start))
