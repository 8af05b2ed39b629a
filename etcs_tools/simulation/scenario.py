"""A scenario that is ready to run: every telegram is bits, and every quantity is in m, s or m/s.

Positions are the line's metres, whichever way the train faces.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, IntEnum
from typing import NamedTuple

from etcs_codecs.versions import Version
from etcs_kernel.inputs import Driver, Start, TrainSignal
from etcs_kernel.terms import BACKWARD_MODES, Mode
from etcs_kernel.train import TrainData
from etcs_tools.simulation.patterns import Pattern
from etcs_tools.simulation.transmissions import Radio, RbcName, TrackEntry, Transmission
from etcs_tools.simulation.wayside import Line

MAX_RUNS = 10_000
MAX_SIMULATED_TIME = 48 * 3600.0
TIME_LIMIT = f"the limit is {MAX_SIMULATED_TIME / 3600:.0f} h of simulated time in a run"


class Direction(IntEnum):
    FORWARD = 1
    REVERSE = -1


class Facing(IntEnum):
    """Towards which positions the train's forward is."""

    RISING = 1
    FALLING = -1


class RbcBehaviour(Enum):
    ANSWERING = "answering"
    SILENT = "silent"
    DISCONNECTED = "disconnected"


class RbcChange(NamedTuple):
    behaviour: RbcBehaviour
    name: RbcName | None = None  # by default of every RBC and radio infill unit


class Answer(NamedTuple):
    """What an RBC sends when a message from the train matches the `request`."""

    request: Pattern
    messages: tuple[Radio, ...]
    delay: float | None = None  # by default that of the RBC
    times: int | None = None  # by default every time
    instead: bool = False  # of what the RBC would answer by itself


class RbcScript(NamedTuple):
    delay: float = 0.0
    answers: tuple[Answer, ...] = ()  # the first that matches, and is not used up, is given
    version: Version | None = None  # by default that of the start
    releases: bool = False  # it orders the termination when the train reports that it has left its area


class Expectation(NamedTuple):
    key: str
    pattern: Pattern
    place: str
    negated: bool = False
    throughout: bool = False  # it is held at every moment since the last `Expect`

    def is_met_by(self, found: object) -> bool:
        return self.pattern.matches(found) != self.negated

    def __str__(self) -> str:
        words = ("always ", "never ") if self.throughout else ("", "not ")
        return f"{words[self.negated]}{self.pattern}"


class Expect(NamedTuple):
    expectations: tuple[Expectation, ...]


@dataclass(frozen=True)
class Drive:
    """With neither `speed` nor `careful`, the driver aims at the speed that he starts with."""

    speed: float | None = None  # with `careful`, the most that he drives
    careful: bool = False  # he follows the permitted speed
    direction: Direction | None = None
    to: float | None = None
    distance: float | None = None
    duration: float | None = None
    acknowledge: bool = False
    stays_tripped: bool = False  # he does not acknowledge a trip
    until: Expect | None = None


class Wait(NamedTuple):
    duration: float


class Tow(NamedTuple):
    """Another engine moves the train while it has no power."""

    to: float


class Aspects(NamedTuple):
    """Signals of the scenario's line change to these aspects."""

    shown: Mapping[str, str]


StepAction = Transmission | Driver | TrainSignal | RbcChange | Drive | Wait | Tow | Aspects | Expect


class Step(NamedTuple):
    action: StepAction
    place: str  # file and line


@dataclass(frozen=True)
class Scenario:
    """One run: the train, its start, the track and the steps."""

    name: str
    source: str
    train: TrainData
    start: Start
    steps: tuple[Step, ...]
    track: tuple[TrackEntry, ...] = ()
    description: str = ""
    notes: tuple[str, ...] = ()  # on what the scenario gives, but has no effect
    line: Line | None = None  # beside the `track`
    facing: Facing = Facing.RISING
    odometry_drift: float = 0.0  # the share by which the odometry reads too far
    rbc_scripts: Mapping[RbcName | None, RbcScript] = field(default_factory=dict)  # None: of any other
    session_on_demand: bool = True  # a first radio message opens a session that was never asked for
    values: dict[str, str] = field(default_factory=dict)  # of the matrix and the sweeps, for this run
    swept: tuple[str, ...] = ()  # the value of each sweep


def starting_direction(mode: Mode, speed: float = 0.0) -> Direction:
    """The way that a train starts: as its speed says, or else as the direction controller points."""
    backwards = speed < 0 if speed else mode in BACKWARD_MODES
    return Direction.REVERSE if backwards else Direction.FORWARD
