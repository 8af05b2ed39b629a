"""Carries a change of mode or level through the parts: first the deletions (4.9, 4.10), then their hooks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import inf

from etcs_kernel.boards import Happenings, Journal, Status
from etcs_kernel.information import Data, Role
from etcs_kernel.information.retention import KEPT_WHEN_COMING_FROM, ON_ENTERING_LEVEL, affected
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.intake.acceptance import Acceptance
from etcs_kernel.location import Position
from etcs_kernel.part import Part, offers
from etcs_kernel.procedures import Levels, Mission, Modes
from etcs_kernel.procedures.levels import LEVEL_ACKNOWLEDGED_IN
from etcs_kernel.radio import Handover, Reports
from etcs_kernel.stored import LevelOrders, TransitionBuffer
from etcs_kernel.terms import Level, Mode


class Transitions(Part):
    _status: Status
    _journal: Journal
    _happened: Happenings
    _position: Position
    _buffer: TransitionBuffer
    _level_orders: LevelOrders
    _reports: Reports
    _handover: Handover
    _mission: Mission
    _levels: Levels
    _modes: Modes
    _acceptance: Acceptance
    _deleters: Mapping[Data, Callable[[float], None]]
    _mode_followers: Sequence[Part]
    _level_followers: Sequence[Part]

    def follow_modes(self) -> None:
        for old, new in self._modes.transitions():
            note = KEPT_WHEN_COMING_FROM.get(old, "-")
            kept = self._revalidated() if new is Mode.NP and self._status.train.cold_movement_detector else ()
            cells = affected(self._status.edition, new).items()
            self.delete(data for data, cell in cells if note not in cell and data not in kept)
            if new is Mode.NP:
                self._position.moved_cold = False
            if old not in LEVEL_ACKNOWLEDGED_IN:  # an order, or its acknowledgement, has waited for this
                self.follow_level_order()
            for part in self._mode_followers:
                part.mode_entered(old, new)

    def _revalidated(self) -> list[Data]:
        """What is valid again after NP, if the engine has not been moved (4.11)."""
        return [data for data, cell in affected(self._status.edition, Mode.NP).items() if cell == "V"]

    def follow_cold_movement(self) -> None:
        status = self._status
        if status.mode is Mode.NP and status.powered and status.train.cold_movement_detector:
            if self._position.moved_cold:
                self.delete(self._revalidated())
                told = "the position and the level are to be validated", "the engine was moved without power"
            else:
                told = "what was valid at power-off still is", "the engine was not moved without power"
            self._journal.add("stored", *told, "4.11.1.1")

    def follow_handover(self) -> None:
        while self._handover.follow():
            for items in self._buffer.release(Role.ACCEPTING):
                self._acceptance.evaluate(items, ", from the transition buffer")
            self._happened.outdate_plan()

    def follow_level_order(self) -> None:
        old = self._status.level
        if self._level_orders.current and self._levels.follow_order():
            self._level_entered(old)

    @offers(Action.LEVEL)
    def select_level(self, driver: Driver) -> str:
        self._mission.require_no_old_session()
        old = self._status.level
        if self._levels.select(driver):
            self._level_entered(old)
            self._reports.level_selected(old)
        self._mission.level_entered_by_driver()
        return str(self._status.system)

    def _level_entered(self, old: Level) -> None:
        self.delete(ON_ENTERING_LEVEL.get(self._status.level, ()))
        for part in self._level_followers:
            part.level_entered(old, self._status.level)
        for items in self._buffer.release():  # what a further order still waits for returns to the buffer
            self._acceptance.evaluate(items, ", from the transition buffer")
        self._happened.outdate_plan()

    def delete(self, kinds: Iterable[Data]) -> None:
        for data in kinds:
            self._deleters[data](-inf)
