"""What the on-board is told: its starting state, and the inputs of each cycle.

Units are m, s and m/s. Positions are those of the front end, on an axis that grows forwards.
The odometry stays that of cab A when the driver changes to cab B.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from etcs_codecs.versions import V2_0, Version
from etcs_kernel.national_values import NationalValues
from etcs_kernel.terms import Level, Mode, Peer
from etcs_kernel.train import TrainData


class Odometry(NamedTuple):
    """The time, and the train's motion as measured."""

    time: float
    position: float
    speed: float  # negative while the train runs backwards
    acceleration: float = 0.0  # positive while the train gets faster


class Chart(NamedTuple):
    """How the odometry relates to the line's metres. It changes only how places are told."""

    facing: int = 1  # -1 if the line's positions fall as those of the odometry grow
    error: float = 0.0  # by how much the odometry is truly too far


AS_MEASURED = Chart()


@dataclass(frozen=True)
class StartGroup:
    """The last relevant balise group at the start."""

    nid_c: int = 1
    nid_bg: int = 1
    location: float | None = None  # None: under the antenna
    nominal: bool = True


@dataclass(frozen=True)
class StoredPackets:
    """Bare track-to-train packets that count as accepted, with the LRBG as their reference."""

    data: bytes
    version: Version


@dataclass(frozen=True)
class Start:
    """The state in which the on-board starts. Train Data is valid."""

    level: Level = Level.L1
    mode: Mode = Mode.FS
    nid_ntc: int = 1
    version: Version = V2_0
    position: float = 0.0
    speed: float = 0.0
    lrbg: StartGroup | None = StartGroup()
    national_values: NationalValues | None = None  # for the country of the LRBG
    stored: tuple[StoredPackets, ...] = ()
    authority: float | None = None  # in FS, LS and OS: to an EOA that is also the SvL; by default no end
    line_speed: float | None = None  # on level track without end; in FS, LS and OS by default the train's
    session: bool = False  # a session with an RBC of `version` is open
    rbc: Peer | None = None  # the stored RBC, which is that of the session
    profiles: bool = True  # if not, no speed profile and no gradient is assumed
    nid_c: int = 0  # the country of `national_values` where there is no LRBG


@dataclass(frozen=True)
class Balise:
    """A balise is under the antenna. `data` is its user data, or None if no telegram could be received."""

    data: bytes | None


@dataclass(frozen=True)
class BaliseGroup:
    """A whole group is read at once, with its location reference under the antenna.

    `telegrams` are in the order of N_PIG. `reverse` turns the group round: its nominal direction
    then points backwards.
    """

    telegrams: tuple[bytes | None, ...]
    reverse: bool = False

    def as_met(self, heading: int) -> tuple[bytes | None, ...]:
        """The telegrams in the order in which a train meets them that runs forwards (1) or backwards (-1)."""
        return self.telegrams[:: -heading if self.reverse else heading]


@dataclass(frozen=True)
class LoopMessage:
    """The user data of a Euroloop."""

    data: bytes


@dataclass(frozen=True)
class RadioMessage:
    """A message from an RBC or a radio infill unit."""

    data: bytes
    peer: Peer | None = None  # who sends it; by default the supervising RBC


@dataclass(frozen=True)
class RadioConnection:
    """The safe connection is set up, or it is lost, or an attempt to set it up has failed."""

    up: bool
    peer: Peer | None = None  # by default the supervising RBC, or whoever is being called


@dataclass(frozen=True)
class RadioSession:
    """Takes a session with an RBC as open, and the Train Data as acknowledged, with no exchange."""

    version: Version
    peer: Peer | None = None


class Action(StrEnum):
    """What a driver can do. A comment names the fields of `Driver` that the action uses."""

    ACKNOWLEDGE = "acknowledge"  # subject, or else the oldest request
    START = "start"
    OVERRIDE = "override"
    SHUNTING = "shunting"
    EXIT_SHUNTING = "exit-shunting"
    CONTINUE_SHUNTING = "continue-shunting"
    NON_LEADING = "non-leading"
    DIRECTION_FORWARD = "direction-forward"
    DIRECTION_REVERSE = "direction-reverse"
    DIRECTION_NEUTRAL = "direction-neutral"
    OPEN_DESK = "open-desk"
    CLOSE_DESK = "close-desk"
    OPEN_OTHER_DESK = "open-other-desk"  # at the other end of the engine
    POWER_ON = "power-on"
    POWER_OFF = "power-off"
    ISOLATE = "isolate"
    DRIVER_ID = "driver-id"
    LEVEL = "level"  # level, and number as NID_NTC
    TRAIN_DATA = "train-data"  # train, or else the stored data is validated again
    RUNNING_NUMBER = "running-number"  # number, in decimal
    SR_LIMITS = "sr-limits"  # speed, distance or both
    SLIPPERY_RAIL = "slippery-rail"
    NON_SLIPPERY_RAIL = "non-slippery-rail"
    TRACK_AHEAD_FREE = "track-ahead-free"
    TRAIN_INTEGRITY = "train-integrity"
    SHOW_LIMITS = "show-limits"
    HIDE_LIMITS = "hide-limits"
    SHOW_GEO_POSITION = "show-geo-position"
    HIDE_GEO_POSITION = "hide-geo-position"
    SHOW_TUNNEL_AREAS = "show-tunnel-areas"
    HIDE_TUNNEL_AREAS = "hide-tunnel-areas"
    SHOW_PLANNING = "show-planning"
    HIDE_PLANNING = "hide-planning"
    SET_COVER = "set-cover"  # nid_c, number as NID_VBCMK, duration
    REMOVE_COVER = "remove-cover"  # nid_c, number as NID_VBCMK


class Subject(StrEnum):
    """What an acknowledgement is for."""

    MODE = "mode"
    LEVEL = "level"
    BRAKE = "brake"
    TEXT = "text"


@dataclass(frozen=True)
class Driver:
    """An action of the driver, with the values that it needs."""

    action: Action
    subject: Subject | None = None
    level: Level | None = None
    train: TrainData | None = None
    nid_c: int | None = None
    number: int | None = None
    speed: float | None = None
    distance: float | None = None
    duration: float | None = None


class Signal(StrEnum):
    """The two-state inputs from the train and its equipment."""

    SLEEPING = "sleeping"  # off at the start, except in SL
    NON_LEADING = "non_leading"  # NL is permitted; on at the start
    PASSIVE_SHUNTING = "passive_shunting"  # PS is permitted; on at the start
    FAULT = "fault"  # a fault that affects safety
    METAL_ALARM = "metal_alarm"  # the balise antenna reports a malfunction
    NATIONAL_TRIP = "national_trip"  # the national system is in its trip procedure
    INTEGRITY = "integrity"  # a monitoring device confirms train integrity (on) or reports its loss (off)
    SERVICE_BRAKE_FAILED = "service_brake_failed"


@dataclass(frozen=True)
class TrainSignal:
    """A two-state input goes on or off."""

    signal: Signal
    on: bool


Input = (
    Balise | BaliseGroup | LoopMessage | RadioMessage | RadioConnection | RadioSession | Driver | TrainSignal
)
