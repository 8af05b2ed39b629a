"""Records and reports the errors of balise groups and of the radio, and brakes for the former (3.16)."""

from etcs_kernel.boards import Brake, Brakes, Display, Happenings, Outbox, Status
from etcs_kernel.information import Error, Identity
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.radio import Links, Reports
from etcs_kernel.radio.link import Link
from etcs_kernel.recording import Recorder
from etcs_kernel.stored import Shortening
from etcs_kernel.terms import Mode, modes

# 4.4.6.1.12, 4.4.14.1.9, 4.4.15.1.10, 4.4.18.1.10, 4.4.20.1.15
_NEVER_BRAKED = modes("SL PT NL RV PS NP SF IS")
_MESSAGE = "Balise read error"


class Errors(Part):
    """The service brake for a balise error ends at standstill, and the track data is cut (3.14.1.6)."""

    _status: Status
    _happened: Happenings
    _outbox: Outbox
    _display: Display
    _brakes: Brakes
    _position: Position
    _shortening: Shortening
    _links: Links
    _reports: Reports
    _recorder: Recorder

    def __post_init__(self) -> None:
        self._reason: tuple[str, str] | None = None

    def report(self, error: Error, group: Identity | None = None) -> None:
        self._recorder.error(error, group)
        if error is not Error.RADIO_CONTACT:  # `Contact` reports it once the RBC can be reached
            self._outbox.report_error(error)

    def report_message(self, error: Error, link: Link) -> None:
        """For a message that is not consistent, whose sender is told (3.16.3.1.1.2)."""
        if link is self._links.main:
            self.report(error)
            return
        self._recorder.radio_error(error, link)
        if self._status.mode not in self._status.edition.errors_unreported_in:
            self._reports.report_error(error, link)

    def handle_mishaps(self) -> None:
        """Those that the floors below have noted."""
        while self._happened.mishaps:
            error, group, brake = self._happened.mishaps.pop(0)
            self.report(error, group)
            if brake:
                self.brake(*brake)

    def brake(self, cause: str, clause: str) -> None:
        if self._status.mode not in _NEVER_BRAKED:
            self._reason = cause, clause
            self._brakes.command(self, Brake.SERVICE, cause, clause)
            self._display.messages.set(self, _MESSAGE, cause, clause)

    def cycle(self) -> None:
        if self._reason and self._position.standstill:
            self._shortening.cut_at_train("the train stands after a balise error", "A.3.4")
            self._display.announce(_MESSAGE, *self._reason)
            self._release("the train stands")

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if self._reason and new in _NEVER_BRAKED:
            self._release(f"{new} is entered")

    def _release(self, cause: str) -> None:
        self._reason = None
        self._brakes.release(self, cause, "3.14.1.6")
        self._display.messages.clear(self)
