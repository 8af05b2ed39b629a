"""The Reversing mode, and the way into it (3.15.4, 4.4.18, 5.13)."""

from collections.abc import Hashable

from etcs_kernel.boards import Acknowledgements, Brake, Condition, Display, Happenings, Status
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.stored import ReversingArea
from etcs_kernel.supervision import Movement
from etcs_kernel.supervision.movement import BackwardLimit
from etcs_kernel.terms import AUTHORITY_MODES, Mode


class Reversing(Part):
    _status: Status
    _happened: Happenings
    _display: Display
    _acks: Acknowledgements
    _position: Position
    _reversing_area: ReversingArea
    _movement: Movement

    def __post_init__(self) -> None:
        brake = self._movement.latch(Brake.EMERGENCY, "RV distance exceeded", "3.14.1.7.1")
        self.limit = BackwardLimit(self._position, brake, "3.15.4.8")
        self._permitted = False

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self.limit.reset(f"{old} is left")
        self._display.symbols.clear(self)

    def acknowledged(self, request: Hashable) -> None:
        if request is Mode.RV:
            self._happened.meet(Condition.RV_ACKNOWLEDGED)

    def cycle(self) -> None:
        status, area = self._status, self._reversing_area
        if status.mode is Mode.RV:
            self.limit.supervise(self._position.front - area.end)
            return
        inside = area.watch_train() and area.speed is not None
        if not inside and not self._permitted:
            return
        self._permitted = inside and self._position.standstill and status.mode in AUTHORITY_MODES
        cause = "the train stands in a reversing area"
        self._display.symbols.set(self, "ST06" if self._permitted else None, cause, "3.15.4.7")
        if self._permitted and status.direction < 0:
            self._acks.request_mode(Mode.RV, f"{cause}, with the direction controller in reverse", "5.13.1.4")
        else:
            self._acks.withdraw(Mode.RV)
