"""What the speed and distance monitoring is told about the line and the train's motion (3.13.2.3).

Locations lie on one axis that grows in the direction of travel.
"""

from collections.abc import Callable
from enum import Enum
from typing import Literal, NamedTuple

ReleaseSpeed = float | Literal["national", "calculated"] | None


class SpeedStep(NamedTuple):
    """An element of the MRSP. It holds from `start` to the next one; the first also holds in rear."""

    start: float
    speed: float
    source: str = "speed limit"  # names the restriction in the cause of a brake command
    tsr: bool = False  # for the default gradient (3.13.4.1.3)


class Gradient(NamedTuple):
    start: float
    end: float
    value: float  # per mille, uphill positive


class Area(NamedTuple):
    start: float
    end: float


class Inhibited(Enum):
    """The track conditions that take away a special brake (3.13.2.3.4)."""

    POWERLESS = "powerless"
    REGENERATIVE = "regenerative"
    EDDY_CURRENT_SERVICE = "eddy-current-service"
    EDDY_CURRENT_EMERGENCY = "eddy-current-emergency"
    MAGNETIC_SHOE = "magnetic-shoe"


class Inhibition(NamedTuple):
    start: float
    end: float
    kind: Inhibited


class Track(NamedTuple):
    """The line as trackside describes it, not yet compensated for the train's length."""

    gradients: tuple[Gradient, ...] = ()  # in order, not overlapping; gaps are allowed
    tsr_gradient: float | None = None
    reduced_adhesion: tuple[Area, ...] = ()
    slippery: bool = False  # selected by the driver
    inhibitions: tuple[Inhibition, ...] = ()


class EndOfAuthority(NamedTuple):
    """An EOA and its SvL. The last three fields place the trip location (3.13.9.4.8.2)."""

    eoa: float
    svl: float
    release: ReleaseSpeed = None
    reference: float = 0.0  # location of the LRBG
    reference_accuracy: float = 0.0  # its Q_LOCACC
    level_1: bool = True


class LimitOfAuthority(NamedTuple):
    """An end of the authority with a speed."""

    location: float
    speed: float


class EndOfDistance(NamedTuple):
    """The end of the distance to run in Staff Responsible."""

    location: float


End = EndOfAuthority | LimitOfAuthority | EndOfDistance


class Motion(NamedTuple):
    """The front end and the speed of the train in one cycle."""

    estimated: float
    min_safe: float
    max_safe: float
    speed: float  # not negative
    acceleration: float = 0.0
    v_ura: float = 0.0
    time: float = 0.0  # these two serve the service brake feedback only (A.3.10)
    brake_pressure: float | None = None  # main brake pipe, kPa
    on_line: Callable[[float], float] = float  # how a location is told in the cause of a command
