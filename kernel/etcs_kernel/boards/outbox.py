"""What is to be sent to the RBC. `Reports` and `MaRequests` send it at the end of the cycle."""

from enum import IntFlag
from math import inf

from etcs_kernel.boards.status import Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import Error
from etcs_kernel.outputs import RadioOutput
from etcs_kernel.part import Part
from etcs_kernel.terms import AUTHORITY_MODES, RADIO_LEVELS


class MaReason(IntFlag):
    """Q_MARQSTREASON."""

    START = 1
    END_IS_NEAR = 2
    TIMER_RUNS_OUT = 4
    TRACK_DELETED = 8
    TRACK_AHEAD_FREE = 16


_NO_REASON = MaReason(0)


class Outbox(Part):
    _status: Status
    _clock: Clock

    def __post_init__(self) -> None:
        self.reports: dict[str, str] = {}  # the cause and the clause of each position report that is due
        self.errors: list[Error] = []
        self.ma_reasons, self.ma_due = _NO_REASON, inf
        self.radio: list[RadioOutput] = []  # what leaves the on-board in this cycle

    def report_position(self, cause: str, clause: str) -> None:
        if self._status.in_session:
            self.reports[cause] = clause

    def report_error(self, error: Error) -> None:
        if self._status.mode in self._status.edition.errors_unreported_in:
            return
        if self._status.level in RADIO_LEVELS and self._status.in_session and error not in self.errors:
            self.errors.append(error)

    def ask_for_authority(self, reason: MaReason) -> None:
        self.ma_reasons, self.ma_due = self.ma_reasons | reason, self._clock.now

    def track_description_deleted(self) -> None:
        if self._status.level in RADIO_LEVELS and self._status.mode in AUTHORITY_MODES:
            self.ask_for_authority(MaReason.TRACK_DELETED)

    def stop_asking(self) -> None:
        self.ma_reasons, self.ma_due = _NO_REASON, inf
