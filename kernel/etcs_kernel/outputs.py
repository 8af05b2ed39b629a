"""What the on-board gives back from a cycle. Units are m, s and m/s."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from etcs_codecs.versions import Version
from etcs_kernel.inputs import Input, Subject
from etcs_kernel.terms import Level, Mode, Peer


class State(NamedTuple):
    """The commands and indications at the end of a cycle. Speeds and distances are as supervised,
    whether the DMI shows them or not, and None where there is none."""

    mode: Mode
    level: Level
    version: str
    lrbg: str | None  # "NID_C/NID_BG"
    session: bool
    monitoring: str | None  # ceiling, target, release
    status: str | None  # normal, indication, overspeed, warning, intervention
    target_speed: float | None
    release_speed: float | None
    service_brake: bool
    emergency_brake: bool
    traction_cut_off: bool
    override_available: bool
    symbols: tuple[str, ...]
    texts: tuple[str, ...]
    messages: tuple[str, ...]
    acknowledgements: tuple[Subject, ...]  # what the driver is asked to acknowledge, oldest first
    limits_shown: bool  # the DMI shows the permitted speed (4.7.2)
    lssma: float | None  # the lowest supervised speed within the authority, while shown in LS
    # The rest change continuously, and raise no events.
    permitted_speed: float | None
    target_distance: float | None
    geo_position: float | None
    ceiling_speed: float | None  # the MRSP at the train
    warning_speed: float | None
    intervention_speed: float | None
    careful_speed: float | None  # a driver who keeps to this is not braked for speed or distance
    careful_acceleration: float | None  # and who speeds up no harder than this
    end_of_authority: float | None  # the EOA or LOA, in the line's metres
    supervised_location: float | None
    target_shown: bool = False  # the DMI shows the target speed and distance
    time_to_indication: float | None = None  # while the DMI shows it
    rbc: str | None = None  # "NID_C/NID_RBC" of the supervising RBC, if there is a session and it is known
    cab: str = "A"  # the one that gives the train its orientation, A or B


@dataclass(frozen=True)
class Event:
    """Something that happened, and why.

    `key` is a field of `State` with its new `value`, or one of:

    - `packet`: accepted, buffered, rejected or not simulated; `cause` starts with what was received.
    - `driver`: the action, followed by "refused" if it was not offered.
    - `radio_sent`: the NID_MESSAGE, with the bits in `data`.
    - `linking`: the linking reaction to an error in an announced balise group.
    - `stored`: a short text on a change to the stored data that no packet event tells.
    """

    key: str
    value: object
    cause: str
    clause: str
    nid_packet: int | None = None
    nid_message: int | None = None
    data: bytes | None = None
    sources: tuple[Input, ...] = ()  # the inputs that carried the packet
    peer: Peer | None = None  # to whom a message is sent, if that is known


@dataclass(frozen=True)
class Connect:
    """Asks for a safe connection. The answer is a `RadioConnection`."""

    nid_c: int
    nid_rbc: int  # 16383: by the short number
    infill: bool = False  # the number is the NID_RIU of a radio infill unit


@dataclass(frozen=True)
class Disconnect:
    """Releases the safe connection."""

    peer: Peer | None = field(default=None, compare=False)  # None: an RBC whose identity is not known


@dataclass(frozen=True)
class Send:
    """A message to an RBC or a radio infill unit, in the layout of `version`."""

    data: bytes
    version: Version
    peer: Peer | None = field(default=None, compare=False)


RadioOutput = Connect | Disconnect | Send

# A record of SUBSET-027: its variables by name, NID_MESSAGE_JRU first.
JruRecord = Mapping[str, object]


class Outputs(NamedTuple):
    state: State
    events: list[Event]
    radio: list[RadioOutput]
    jru: list[JruRecord]
    # At a constant speed and with no input, nothing happens before the train has run this far,
    # or this much time has gone by. A caller that steps no further sees each event where it occurs.
    quiet_distance: float
    quiet_time: float
