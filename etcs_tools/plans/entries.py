"""What a plan lists. Positions are on the line's axis, `start` is never above `end`, and nothing is rounded.

A `track` of None stands for every track. `place` is where the entry is written.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from etcs_kernel.terms import RADIO_LEVELS, Level
from etcs_tools.files.problems import Place
from etcs_tools.files.tree import Node
from etcs_tools.plans.axis import Direction, Exact
from etcs_tools.plans.rules import Rules
from etcs_tools.plans.tracks import Way

STOP = "stop"
DEFAULT = "default"


class Speed(NamedTuple):
    """A static speed, in km/h."""

    place: Place
    start: Exact
    end: Exact
    basic: Exact
    by_cant: tuple[tuple[int, Exact], ...] = ()
    """By cant deficiency in mm, in rising order."""
    by_category: tuple[tuple[str, Exact], ...] = ()
    """Each replaces the speed by cant deficiency for a train of its category (Q_DIFF 1)."""
    delayed: bool = True
    """Whether it holds until the rear has left it."""

    def of(self, cant_deficiency: int, categories: Collection[str]) -> Exact:
        """For one train (3.11.3.2.3, 3.11.3.2.6)."""
        own = [speed for category, speed in self.by_category if category in categories]
        allowed = [speed for cant, speed in self.by_cant if cant <= cant_deficiency]
        return min(own) if own else allowed[-1] if allowed else self.basic


class Gradient(NamedTuple):
    place: Place
    start: Exact
    end: Exact
    value: Exact
    """In ‰, uphill in the direction that it was asked for."""


@dataclass(frozen=True, slots=True, eq=False)
class Group:
    place: Place
    name: str
    nid_c: int
    nid_bg: int
    at: Exact
    """The balise with N_PIG 0."""
    track: str
    orientation: Direction
    balises: int
    linked: bool
    infill: str | None
    """The signal that it gives infill for."""
    packets: tuple[Node, ...]
    """As written in a document."""
    rules: Rules

    def position(self, n_pig: int) -> Exact:
        return self.at + self.orientation * n_pig * self.rules.balise_spacing


@dataclass(frozen=True, slots=True, eq=False)
class Aspect:
    """An aspect that lets a train pass."""

    place: Place
    name: str
    way: Way
    end: Exact
    """Of the authority."""
    to: str | None
    """The signal at its end, if it ends at one."""
    rules: Rules
    """Those that hold at its end: danger point, overlap and release speed."""
    mode: Literal["FS", "OS", "LS", "SH"] = "FS"
    """From the signal to the end."""
    speed: Exact | None = None
    """V_MAIN, and the speed of the mode; None leaves them to the line speed and the National Values."""
    end_speed: Exact = 0
    """Above 0, the end is a limit of authority."""


@dataclass(frozen=True, slots=True, eq=False)
class Signal:
    place: Place
    name: str
    at: Exact
    track: str
    direction: Direction
    group: Group | None
    """None for a marker board."""
    rules: Rules
    aspects: Mapping[str, Aspect] = field(default_factory=dict)
    """Beside `stop` and `default`, which every signal has."""


class Restriction(NamedTuple):
    """A temporary speed restriction."""

    place: Place
    start: Exact
    end: Exact
    track: str | None
    directions: tuple[Direction, ...]
    nid_tsr: int
    speed: Exact
    delayed: bool


class Condition(NamedTuple):
    """A track condition or a point of route suitability.

    The kind is a name of M_TRACKCOND (packet 68), `traction-change` (39), or a name of Q_SUITABILITY (70).
    The last two lie at one position.
    """

    place: Place
    start: Exact
    end: Exact
    track: str | None
    directions: tuple[Direction, ...]
    kind: str
    packet: Literal[39, 68, 70]
    codes: Mapping[str, int]
    """Its variables as version 2.0 codes them, such as M_TRACKCOND, or Q_SUITABILITY and M_AXLELOADCAT."""


class Crossing(NamedTuple):
    place: Place
    start: Exact
    end: Exact
    track: str | None
    directions: tuple[Direction, ...]
    nid_lx: int
    protected: bool
    """Whether every aspect that leads over it proves it closed to the road."""
    speed: Exact | None
    """While it is not protected; None only for a protected one."""
    stop: Exact | None
    """The length of the area before it in which a train must stop first."""


class Rbc(NamedTuple):
    nid_c: int
    nid_rbc: int
    nid_radio: str | None = None
    """Digits; None is the short number."""
    nid_mn: str | None = None


class Area(NamedTuple):
    """What holds between two borders."""

    levels: tuple[tuple[Level, int | None], ...]
    """By priority, each with its NID_NTC."""
    rbc: Rbc | None
    """Given wherever a level is 2 or 3."""

    @property
    def level(self) -> Level:
        return self.levels[0][0]

    @property
    def is_by_radio(self) -> bool:
        return self.level in RADIO_LEVELS


class Border(NamedTuple):
    """Of levels, of RBCs or of both, for one direction."""

    place: Place
    at: Exact
    track: str | None
    direction: Direction
    before: Area
    beyond: Area
    conditional: bool
    """Whether the order at the border is packet 46."""
    acknowledgement: Exact | None
    """The length of the area before it in which the driver acknowledges; None leaves it to the line speed."""
