"""Train integrity, as position reports tell it (3.6.5.2)."""

from math import ceil

from etcs_kernel.boards import Outbox, Status
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.part import Part, offers
from etcs_kernel.terms import Mode, modes

_NO_INFORMATION, _BY_DEVICE, _BY_DRIVER, _LOST = range(4)  # Q_LENGTH
_LONGEST = 32767  # L_TRAININT
_LOSS_REPORTED_IN = modes("SB FS LS SR OS TR PT RV")  # 4.5.2


class Integrity(Part):
    _status: Status
    _outbox: Outbox
    _position: Position

    def __post_init__(self) -> None:
        self._q_length = _NO_INFORMATION
        self._rear = 0.0  # the min safe rear end when the driver last confirmed it

    @offers(Action.TRAIN_INTEGRITY)
    def confirm(self, driver: Driver) -> None:
        self._q_length, self._rear = _BY_DRIVER, self._position.min_rear
        self._outbox.report_position("the driver confirmed train integrity", "3.6.5.1.4 c")

    def monitored(self, whole: bool) -> None:
        if not whole and self._q_length != _LOST and self._status.mode in _LOSS_REPORTED_IN:
            self._outbox.report_position("train integrity is lost", "3.6.5.1.4 d")
        self._q_length = _BY_DEVICE if whole else _LOST

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new is Mode.NP:
            self.turning()

    def turning(self) -> None:
        if self._q_length == _BY_DRIVER:
            self._q_length = _NO_INFORMATION

    def variables(self) -> dict[str, int]:
        position = self._position
        if self._q_length in (_NO_INFORMATION, _LOST):
            return {"Q_LENGTH": self._q_length}
        rear = position.min_rear if self._q_length == _BY_DEVICE else min(self._rear, position.min_rear)
        return {
            "Q_LENGTH": self._q_length,
            "L_TRAININT": min(ceil(round(position.front - rear, 6)), _LONGEST),
        }
