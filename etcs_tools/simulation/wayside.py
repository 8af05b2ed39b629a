"""What the simulator asks of a line whose signals change: a plan, or a file of switchable telegrams.

Positions are the line's metres.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from etcs_kernel.outputs import State
from etcs_tools.simulation.transmissions import Radio, TrackEntry


class ShownSignal(NamedTuple):
    name: str
    at: float
    aspect: str
    direction: int | None = None  # 1 for trains towards rising positions, -1 for the others
    speed: float | None = None  # that the aspect allows, in m/s: 0 at stop, None if it names none


class Wayside(Protocol):
    """A line during one run."""

    def entries(self) -> Iterable[TrackEntry]:
        """What lies on the track under the present aspects."""

    def signals(self) -> Iterable[ShownSignal]: ...

    def show(self, aspects: Mapping[str, str], position: float) -> None:
        """Change the aspects of these signals, with the train's front end at `position`."""

    def gradient(self, front: float, rear: float) -> float | None:
        """The mean under a train in ‰, uphill towards rising positions; None if the line does not say."""

    def messages(self, state: State, position: float, heard: Sequence[bytes]) -> Iterable[Radio]:
        """What the RBC is to send. While a session is open, this is asked after each step and each input.

        `heard` is what the train has sent since it was last asked.
        """


class Line(Protocol):
    """It goes to other processes with its scenario, so it must pickle."""

    def open(self) -> Wayside: ...
