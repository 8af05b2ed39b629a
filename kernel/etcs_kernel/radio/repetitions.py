"""Messages that are repeated until the RBC answers (A.3.1)."""

from dataclasses import dataclass
from enum import Enum, auto

from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import REPETITION_WAIT, REPETITIONS
from etcs_kernel.information import ToRbc
from etcs_kernel.part import Part
from etcs_kernel.radio.link import Link, Links
from etcs_kernel.radio.sender import Sender
from etcs_kernel.units import seconds


class Awaited(Enum):
    SH_ANSWER = auto()
    EXIT_FROM_TRIP = auto()
    ORDER_TO_TERMINATE = auto()
    ORDER_AFTER_SELECTED_LEVEL = auto()
    TERMINATION = auto()


@dataclass
class Repetition:
    """A message that is sent again until it is answered."""

    message: ToRbc
    clause: str
    due: float
    left: int = REPETITIONS


class Repetitions(Part):
    _clock: Clock
    _links: Links
    _sender: Sender

    def __post_init__(self) -> None:
        self.waiting: dict[tuple[Link, Awaited], Repetition] = {}

    def start(
        self, awaited: Awaited, message: ToRbc, cause: str, clause: str, link: Link | None = None
    ) -> None:
        link = link or self._links.main
        self.wait_for(awaited, message, clause, link)
        self._sender.send(message, cause, clause, to=link)

    def wait_for(self, awaited: Awaited, message: ToRbc, clause: str, link: Link) -> None:
        """For a message that is sent in this cycle."""
        self.waiting[link, awaited] = Repetition(message, clause, self._clock.wake_in(REPETITION_WAIT))

    def until_terminated(self, message: ToRbc, cause: str, clause: str, link: Link) -> None:
        """For a message that the RBC is to answer with an order to terminate the session."""
        self.start(Awaited.ORDER_TO_TERMINATE, message, cause, clause, link)

    def is_ending(self, link: Link) -> bool:
        return any((link, end) in self.waiting for end in (Awaited.ORDER_TO_TERMINATE, Awaited.TERMINATION))

    def stop(self, awaited: Awaited, link: Link | None = None) -> bool:
        """With no link, for whichever RBC was asked."""
        keys = [key for key in self.waiting if key[1] is awaited and link in (None, key[0])]
        for key in keys:
            del self.waiting[key]
        return bool(keys)

    def stop_all(self, link: Link) -> None:
        for awaited in Awaited:
            self.stop(awaited, link)

    def repeat(self) -> tuple[Link, Awaited] | None:
        """Sends what is due. Stops at, and returns, an answer that even the last repetition did not get."""
        for key, waiting in self.waiting.items():
            if self._clock.watch(waiting.due):
                if not waiting.left:
                    del self.waiting[key]
                    return key
                waiting.left -= 1
                waiting.due = self._clock.wake_in(REPETITION_WAIT)
                cause = f"repeated, as no answer came within {seconds(REPETITION_WAIT)}"
                self._sender.send(waiting.message, cause, waiting.clause, to=key[0])
        return None
