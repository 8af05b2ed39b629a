"""Gathers the planning information (3.15.10). It does so only when asked, and has no part in a cycle."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

from etcs_kernel.boards import Display, Status
from etcs_kernel.braking.inputs import EndOfAuthority, LimitOfAuthority
from etcs_kernel.information import Refusal
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.part import Part, offers
from etcs_kernel.planning import Order, Planning, Slope, SpeedChange
from etcs_kernel.stored import Profiles, TrackConditions
from etcs_kernel.stored.condition_kinds import HORN
from etcs_kernel.stored.track_conditions import Stage
from etcs_kernel.supervision import Supervision
from etcs_kernel.terms import AUTHORITY_MODES

_INCREASE, _DECREASE, _INDICATED = "PL21", "PL22", "PL23"


class _Change(NamedTuple):
    location: float
    speed: float
    front: float  # the one that is supervised against it
    symbol: str = _DECREASE


class PlanningArea(Part):
    _status: Status
    _display: Display
    _position: Position
    _track_conditions: TrackConditions
    _profiles: Profiles
    _supervision: Supervision

    def __post_init__(self) -> None:
        self._requested = False

    @offers(Action.SHOW_PLANNING, Action.HIDE_PLANNING)
    def toggle(self, driver: Driver) -> None:
        if not self._status.edition.planning_on_request:
            raise Refusal("this on-board shows it without a request", "3.15.10.1")
        self._requested = driver.action is Action.SHOW_PLANNING

    def planning(self) -> Planning | None:
        status, result = self._status, self._supervision.result
        if status.mode not in AUTHORITY_MODES or result is None:
            return None
        end = self._end()
        extent = end.location if end else inf
        indication = self._supervision.monitor.indication()
        if indication and indication.target > extent:
            indication = None
        speeds = tuple(
            SpeedChange(
                max(location - front, 0.0),
                speed,
                _INDICATED if indication and indication.target == location else symbol,
            )
            for location, speed, front, symbol in (*self._changes(extent), *filter(None, [end]))
        )
        wanted = self._requested or not status.edition.planning_on_request
        return Planning(
            shown=wanted and status.mode in status.edition.planning_shown_in and self._display.limits_shown,
            ceiling_speed=result.ceiling_speed,
            gradients=tuple(self._slopes(extent)),
            speeds=speeds,
            conditions=tuple(sorted(self._orders(extent))),
            indication=indication.distance if indication else None,
            end=speeds[-1].distance if end else None,
            end_speed=end.speed if end else None,
        )

    def _end(self) -> _Change | None:
        """The EOA or LOA, or a speed of zero before it (3.15.10.4)."""
        position = self._position
        ends = [each for each in self._changes(inf) if not each.speed]
        for end in self._supervision.ends:
            if isinstance(end, EndOfAuthority):
                ends.append(_Change(end.eoa, 0.0, position.front))
            elif isinstance(end, LimitOfAuthority):
                ends.append(_Change(end.location, end.speed, position.max_front))
        return min(ends, default=None)

    def _changes(self, extent: float) -> Iterator[_Change]:
        position = self._position
        for before, step in pairwise(self._supervision.mrsp):
            rises = step.speed > before.speed
            front = position.min_front if rises else position.max_front
            if front < step.start < extent and step.speed != before.speed:
                yield _Change(step.start, step.speed, front, _INCREASE if rises else _DECREASE)

    def _slopes(self, extent: float) -> Iterator[Slope]:
        front = self._position.front
        for start, end, value in self._profiles.gradients():
            start, end = max(start, front), min(end, extent)
            if start < end:
                yield Slope(start - front, end - start, value)

    def _orders(self, extent: float) -> Iterator[Order]:
        position = self._position
        for each in self._track_conditions.all:
            kind = each.kind
            if kind.planned and each.stage < Stage.IN_FORCE and each.start.x <= extent:
                ahead = (
                    each.start.x - position.front if kind is HORN else each.start.for_max - position.max_front
                )
                yield Order(ahead, kind.planned, kind.name)
            if kind.planned_end and each.stage < Stage.LEFT and each.end.x <= extent:
                last = position.min_front if kind.ends_at_front else position.min_rear
                yield Order(each.end.for_min - last, kind.planned_end, f"{kind.name} ends")
