"""Gives up the track data that the train has left far enough behind (A.3.6.2)."""

from collections.abc import Sequence
from math import inf

from etcs_kernel.boards import Happenings
from etcs_kernel.fixed_values import KEEP_IN_REAR
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.terms import Mode


class Rear(Part):
    _happened: Happenings
    _position: Position
    _stores: Sequence[Part]

    def __post_init__(self) -> None:
        self._next_end = inf
        self._plan_holds_more = False  # which only matters to a train that runs back

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self._next_end = -inf  # the transition buffer may have been released

    def cycle(self) -> None:
        position = self._position
        if self._happened.plan_outdated:
            self._next_end = -inf
        if position.heading < 0:
            if self._plan_holds_more:
                self._plan_holds_more = False
                self._happened.outdate_plan()
        elif (behind := position.min_rear - KEEP_IN_REAR) > self._next_end:
            self._next_end = min(store.forget(behind) for store in self._stores)
            self._plan_holds_more = True
