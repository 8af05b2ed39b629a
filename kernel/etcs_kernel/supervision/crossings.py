"""The approach to a level crossing that is not protected (5.16)."""

from etcs_kernel.boards import Display, Happenings, Journal, Status
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.stored import LevelCrossings
from etcs_kernel.stored.level_crossings import Crossing
from etcs_kernel.supervision.speed import Supervision
from etcs_kernel.terms import AUTHORITY_MODES, Mode
from etcs_kernel.units import speed_text


class CrossingApproach(Part):
    _status: Status
    _journal: Journal
    _happened: Happenings
    _display: Display
    _position: Position
    _crossings: LevelCrossings
    _supervision: Supervision

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self._happened.outdate_plan()
        self.cycle()

    def cycle(self) -> None:
        """Comes before the trip and the brakes, which an EOA that is due to go must not cause."""
        if not self._crossings.all:
            return
        position = self._position
        ahead = [each for each in self._crossings.all.values() if not each.passed]
        for crossing in sorted(ahead, key=lambda each: each.start):
            if position.watch_past(position.min_front, crossing.end.for_min):
                crossing.passed, crossing.shown = True, False
                crossing.restricted_from = crossing.restricted_from or crossing.start
                self._happened.outdate_plan()
            elif self._status.mode in AUTHORITY_MODES and crossing.restricted_from is None:
                self._approach(crossing)

    def _is_the_end(self, crossing: Crossing) -> bool:
        return self._supervision.end_location() == crossing.start.x

    def _approach(self, crossing: Crossing) -> None:
        position = self._position
        if crossing.stop_from is not None:
            due = position.standstill and position.front >= crossing.stop_from.x
            cause, clause = "the train has stopped in the stopping area", "5.16.2.1"
        else:
            position.attend()
            left = self._supervision.distance_to_permitted_limit
            due = self._is_the_end(crossing) and position.watch(0.0, left(crossing.speed))
            cause, clause = "the train has reached the Permitted limit for that speed", "5.16.3.2"
        if due:
            crossing.restricted_from = crossing.start + (position.front - crossing.start.x)
            crossing.shown = True
            self._journal.add("stored", f"{speed_text(crossing.speed)} over {crossing.name}", cause, clause)
            self._happened.outdate_plan()

    def show(self) -> None:
        shown = None
        if self._status.mode in AUTHORITY_MODES:
            for crossing in self._crossings.all.values():
                crossing.shown |= self._supervision.monitor.shows_end and self._is_the_end(crossing)
                if crossing.shown and not crossing.passed:
                    shown = crossing
        if shown:
            self._display.symbols.set(self, "LX01", f"{shown.name} is not protected", "5.16.1.4")
        else:
            self._display.symbols.clear(
                self, "the level crossing is passed, protected or deleted", "5.16.1.5"
            )
