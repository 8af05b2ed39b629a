"""The brake commands, and the reasons that hold each of them (3.14.1)."""

from collections.abc import Hashable
from enum import Enum

from etcs_kernel.boards.display import Display
from etcs_kernel.boards.journal import Journal
from etcs_kernel.boards.status import Status
from etcs_kernel.inputs import Signal
from etcs_kernel.part import Part
from etcs_kernel.terms import Mode


class Brake(Enum):
    SERVICE = "service_brake"
    EMERGENCY = "emergency_brake"


# The modes that hold the emergency brake for as long as they last.
_BRAKED_MODES = {
    Mode.TR: ("the train is tripped", "4.4.13.1.2"),
    Mode.SF: ("system failure", "4.4.5.1.2"),
    Mode.NP: ("the on-board has no power", "4.4.4.1.2"),
}


class Brakes(Part):
    _status: Status
    _journal: Journal
    _display: Display

    def __post_init__(self) -> None:
        self._reasons: dict[Hashable, Brake] = {}
        self.service = False
        self.emergency = False

    def command(self, reason: Hashable, brake: Brake, cause: str, clause: str) -> None:
        """Applies a brake until `release` is called with the same reason."""
        if brake is Brake.SERVICE and not self._status.train.service_brake:
            brake, cause = Brake.EMERGENCY, f"{cause}; the train has no service brake command"
        if self._reasons.get(reason) is not brake:
            self._reasons[reason] = brake
            self.update(cause, clause)

    def release(self, reason: Hashable, cause: str, clause: str) -> None:
        if self._reasons.pop(reason, None):
            self.update(cause, clause)

    def update(self, cause: str, clause: str) -> None:
        """Works the two commands out again, after a change that has the given cause."""
        wanted = self._reasons.values()
        service, emergency = Brake.SERVICE in wanted, Brake.EMERGENCY in wanted
        if service != self.service:
            self._journal.explain(Brake.SERVICE.value, cause, clause)
        if service and not emergency and Signal.SERVICE_BRAKE_FAILED in self._status.signals:
            emergency, cause, clause = True, "the service brake fails to apply", "3.14.1.2"
        if emergency != self.emergency:
            self._journal.explain(Brake.EMERGENCY.value, cause, clause)
        self.service, self.emergency = service, emergency
        shown = (service or emergency) and self._status.mode not in (Mode.SF, Mode.NL)
        if shown:
            self._display.symbols.set(self, "ST01", "a brake is commanded", "4.7.2")
        else:
            self._display.symbols.clear(self, "no brake is commanded")

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new in (Mode.IS, Mode.NP):
            self._reasons.clear()
        if new in _BRAKED_MODES:
            self.command(Mode, Brake.EMERGENCY, *_BRAKED_MODES[new])
        elif new is Mode.IS:
            self.update("the on-board is isolated from the brakes", "4.4.3.1.1")
        else:
            self.release(Mode, f"{old} is left", "3.14.1.3" if old is Mode.TR else "4.4.4.1.2")
