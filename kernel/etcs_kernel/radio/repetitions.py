"""Messages that are repeated until the RBC answers (A.3.1)."""

from dataclasses import dataclass
from enum import Enum, auto

from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import REPETITION_WAIT, REPETITIONS
from etcs_kernel.information import ToRbc
from etcs_kernel.part import Part
from etcs_kernel.radio.sender import Sender
from etcs_kernel.units import seconds


class Awaited(Enum):
    SH_ANSWER = auto()
    EXIT_FROM_TRIP = auto()
    ORDER_TO_TERMINATE = auto()
    TERMINATION = auto()


@dataclass
class Repetition:
    message: ToRbc
    clause: str
    due: float
    left: int = REPETITIONS


class Repetitions(Part):
    _clock: Clock
    _sender: Sender

    def __post_init__(self) -> None:
        self.waiting: dict[Awaited, Repetition] = {}

    def start(self, awaited: Awaited, message: ToRbc, cause: str, clause: str) -> None:
        self.waiting[awaited] = Repetition(message, clause, self._clock.wake_in(REPETITION_WAIT))
        self._sender.send(message, cause, clause)

    def until_terminated(self, message: ToRbc, cause: str, clause: str) -> None:
        """For a message that the RBC is to answer with an order to terminate the session."""
        self.start(Awaited.ORDER_TO_TERMINATE, message, cause, clause)

    def stop(self, awaited: Awaited) -> bool:
        return self.waiting.pop(awaited, None) is not None

    def stop_all(self) -> None:
        self.waiting.clear()

    def repeat(self) -> Awaited | None:
        """Sends what is due. Stops at, and returns, an answer that even the last repetition did not get."""
        for awaited, waiting in self.waiting.items():
            if self._clock.watch(waiting.due):
                if not waiting.left:
                    del self.waiting[awaited]
                    return awaited
                waiting.left -= 1
                waiting.due = self._clock.wake_in(REPETITION_WAIT)
                cause = f"repeated, as no answer came within {seconds(REPETITION_WAIT)}"
                self._sender.send(waiting.message, cause, waiting.clause)
        return None
