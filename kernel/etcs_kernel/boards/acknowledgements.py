"""The requests that wait for the driver's acknowledgement, served oldest first."""

from collections.abc import Hashable

from etcs_kernel.boards.brakes import Brake, Brakes
from etcs_kernel.boards.display import Display
from etcs_kernel.boards.symbols import MODE_REQUESTS
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import ACKNOWLEDGEMENT_TIME
from etcs_kernel.information import Refusal
from etcs_kernel.inputs import Subject
from etcs_kernel.part import Part
from etcs_kernel.terms import AUTHORITY_MODES, DEAD_MODES, Mode
from etcs_kernel.units import seconds


class Acknowledgements(Part):
    _clock: Clock
    _display: Display
    _brakes: Brakes

    def __post_init__(self) -> None:
        self._requests: dict[Hashable, Subject] = {}
        self._deadlines: dict[Hashable, tuple[float, str]] = {}
        self.subjects: tuple[Subject, ...] = ()
        self.last: Hashable = None  # the request that the driver answered last

    def request(self, key: Hashable, subject: Subject) -> None:
        """`Part.acknowledged` tells of the answer. Asking again keeps the place in the queue."""
        self._requests[key] = subject
        self._list()

    def request_mode(self, mode: Mode, cause: str, clause: str) -> None:
        """Asks for a mode to be acknowledged. The mode is the key."""
        self.request(mode, Subject.MODE)
        self._display.symbols.set((self, mode), MODE_REQUESTS[mode], cause, clause)

    def insist(self, key: Hashable, clause: str) -> None:
        """Applies the service brake if a request is not answered within the acknowledgement time."""
        if key in self._requests:
            self._deadlines.setdefault(key, (self._clock.now + ACKNOWLEDGEMENT_TIME, clause))

    def pending(self, key: Hashable) -> bool:
        return key in self._requests

    def withdraw(self, key: Hashable, cause: str = "the request has ended") -> None:
        if self._requests.pop(key, None):
            self._list()
            self._display.symbols.clear((self, key), cause)
            if deadline := self._deadlines.pop(key, None):
                _, clause = deadline
                self._brakes.release((self, key), cause, clause)

    def withdraw_modes(self) -> None:
        """Those that are proposed. One that has been entered is still to be acknowledged."""
        for key in self._proposed_modes():
            self.withdraw(key)

    def _proposed_modes(self) -> list[Mode]:
        return [key for key in self._requests if isinstance(key, Mode) and key not in self._deadlines]

    def _list(self) -> None:
        self.subjects = tuple(self._requests.values())

    def answer(self, wanted: Subject | None) -> Subject:
        """Takes the driver's answer to the oldest request on a subject, or on any."""
        for key, subject in self._requests.items():
            if wanted in (None, subject):
                self.last = key
                self.withdraw(key, "the driver acknowledged")
                return subject
        raise Refusal(f"no {wanted or 'request'} waits for an acknowledgement", "4.7.2")

    def mode_entered(self, old: Mode, new: Mode) -> None:
        """A request for an area ahead outlasts a change between FS, LS and OS (5.7.3.3, 5.9.3.4)."""
        kept = set(self._proposed_modes()) - {new} if {old, new} <= AUTHORITY_MODES else set()
        for key in list(self._requests):
            if new in DEAD_MODES or (isinstance(key, Mode) and key not in kept):
                self.withdraw(key)

    def cycle(self) -> None:
        for key, (deadline, clause) in self._deadlines.items():
            if self._clock.watch(deadline):
                subject = self._requests[key]
                cause = f"the {subject} change was not acknowledged within {seconds(ACKNOWLEDGEMENT_TIME)}"
                self._brakes.command((self, key), Brake.SERVICE, cause, clause)
