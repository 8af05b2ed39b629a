"""A consistent message from the trackside, taken apart into the pieces that 4.8 judges one by one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto

from etcs_codecs import Record, Version, View
from etcs_codecs.translation import translate
from etcs_kernel.information.groups import Group, Identity
from etcs_kernel.information.kinds import EVALUATED_FIRST, MESSAGES, PACKETS, Info
from etcs_kernel.information.locations import Location, Reference
from etcs_kernel.information.radio import FromRbc
from etcs_kernel.information.refusal import Refusal
from etcs_kernel.inputs import Input
from etcs_kernel.outputs import Event
from etcs_kernel.terms import Peer

# These act only while a group is read, and are ignored in a consistent message.
_READING_ONLY = {
    0: ("it is ignored, as no such cover is set", "4.8.2.3"),
    145: ("it is ignored, as the message is consistent", "4.8.2.2"),
}


_RANK: dict[Info | None, int] = {info: rank for rank, info in enumerate(EVALUATED_FIRST)}


class Medium(StrEnum):
    BALISE = "balise"
    LOOP = "loop"
    RBC = "RBC"
    RIU = "RIU"


class Role(Enum):
    """What the sender of a message is to the train (4.8.2.1 c)."""

    SUPERVISING = auto()  # also whatever is no RBC
    ACCEPTING = auto()
    NONE = auto()  # an RBC that has handed over, or to which the handover is off


@dataclass(eq=False)
class Message:
    """What one group, loop or radio message brings."""

    medium: Medium
    label: str  # "balise group 1/101"
    version: Version
    time: float  # from which its timers count (3.8.4.2.1)
    reference: Group | None  # None if the LRBG is unknown
    nid_c: int
    orientation: int  # 1 if its nominal direction is the train's orientation, -1 if not, 0 if unknown
    min_front: float  # of the train when it was received (4.8.5.7)
    sources: tuple[Input, ...] = ()
    sense: int = 1  # -1 if its distances count backwards (3.6.3.1.3)
    shift: float = 0.0  # D_REF, along the train's orientation
    nid_message: int | None = None
    stamp: int = 0  # T_TRAIN
    items: list[Item] = field(default_factory=list)
    located: bool = True  # the train's position is known (3.6.3.1.3.1)
    sender: Peer | None = None  # of a radio message, if it is known
    role: Role = Role.SUPERVISING

    def find(self, *kinds: Info) -> Item | None:
        """The first piece of one of these kinds that is valid for the train's direction."""
        return next((item for item in self.items if item.info in kinds and not item.refusal), None)

    def coming(self, *kinds: Info) -> list[Item]:
        """The pieces of these kinds that have been judged as accepted, and are still to be applied."""
        found = [item for item in self.items if item.info in kinds]
        return in_order(item for item in found if item.outcome == "accepted" and not item.applied)

    def fill(self, records: Sequence[Record], forbidden: dict[int, Refusal]) -> None:
        """Adds the pieces of the records, translated to version 2. `forbidden` is by NID_PACKET."""
        # Whether [1a] or [1b] of 6.6.3.2.3 holds is settled when the values are taken (6.6.3.2.2).
        translation = translate(records, operated_x=2)
        if self.nid_message in MESSAGES:
            header = translation.records[0].header
            self.items.append(
                Item(
                    MESSAGES[self.nid_message], header, self, nid_packet=None, refusal=self._direction(header)
                )
            )
        infill: dict[int, Item] = {}
        for outcome in translation.outcomes:
            nid, packet = outcome.original.nid, outcome.result
            if outcome.action == "merged":
                continue
            refusal = self._direction(outcome.original)
            if packet is None:
                refusal = refusal or Refusal(outcome.reason, outcome.clause)
            elif packet.nid in _READING_ONLY:
                refusal = Refusal(*_READING_ONLY[packet.nid])
            refusal = refusal or forbidden.get(nid)
            view = packet or outcome.original
            for info in self._kinds(view.nid, view) or (None,):
                item = Item(
                    info, view, self, nid, refusal, infill=infill.get(outcome.telegram), kept=outcome.kept
                )
                self.items.append(item)
                if info is Info.INFILL_REFERENCE and not refusal:
                    infill[outcome.telegram] = item

    def _kinds(self, nid: int, packet: View) -> tuple[Info, ...]:
        kinds = PACKETS.get(nid, ())
        if kinds == (Info.AUTHORITY,) and self.nid_message == FromRbc.REQUEST_TO_SHORTEN:
            return (Info.SHORTENING,)
        if kinds == (Info.LSSMA_ON,) and not packet["Q_LSSMA"]:
            return (Info.LSSMA_OFF,)
        return kinds

    def _direction(self, view: View) -> Refusal | None:
        return wrong_direction(
            view, self.orientation, self.sense, self.located and self.reference is not None
        )


def wrong_direction(view: View, orientation: int, sense: int, located: bool) -> Refusal | None:
    """Why a packet is not valid for the train. The arguments are as in `Message`."""
    if "Q_DIR" not in view or (direction := view.special("Q_DIR")) == "both":
        return None
    if not located:
        return Refusal(f"it is for the {direction} direction, and the position is unknown", "3.6.3.1.3.1")
    if not orientation:
        cause = f"it is for the {direction} direction, and the orientation of a single balise is unknown"
        return Refusal(cause, "3.6.3.1.4")
    if (direction == "nominal") != (orientation == sense):
        return Refusal(f"it is for the other direction ({direction})", "3.6.3.1.3")
    return None


@dataclass(eq=False)
class Item:
    """One piece of information: a packet, or what a radio message says by itself."""

    info: Info | None  # None for a packet that has no row in 4.8
    view: View
    message: Message
    nid_packet: int | None  # as received, before any translation
    refusal: Refusal | None = None  # settled before the tables of 4.8 are asked
    infill: Item | None = None  # the infill location reference that it follows
    kept: frozenset[str] = frozenset()  # the National Values that an X=1 packet leaves as they are
    outcome: str = ""
    reference: Reference | None = None  # of an infill location reference, once accepted
    applied: bool = False

    @property
    def is_infill(self) -> bool:
        return self.infill is not None or self.info is Info.INFILL_REFERENCE

    def usable_info(self) -> Info:
        """Its kind. Raises if it is refused whatever the tables of 4.8 say."""
        if self.refusal:
            raise self.refusal
        if self.info is None:
            raise Refusal("the packet is unknown", "3.16.1.1")
        return self.info

    @property
    def origin(self) -> Location:
        """The location from which its distances count (3.6.2)."""
        if self.infill and self.infill.reference:
            return Location(self.infill.reference)
        if self.message.reference is None:
            raise Refusal("its distances count from an unknown LRBG", "3.6.2.2.1")
        return Location(self.message.reference.reference, self.message.shift)

    def at(self, key: str) -> Location:
        return self.origin + self.view.physical(key)

    def initial_state_from(self) -> Location | None:
        """Where the initial state resumes, if the packet gives that in place of a profile (Q_TRACKINIT)."""
        return self.at("D_TRACKINIT") if self.view["Q_TRACKINIT"] else None

    def along(self, elements: str, key: str) -> Iterator[tuple[Location, View]]:
        """Each element of a list, with the location that its incremental distance gives (3.6.3.2)."""
        location = self.origin
        for element in self.view.each(elements):
            location += element.physical(key)
            yield location, element

    def identities(self, elements: Sequence[View]) -> Iterator[Identity]:
        """The balise groups that elements name. One with no NID_C is in the country before (7.5.1.121)."""
        nid_c = self.message.nid_c
        for element in elements:
            if "NID_C" in element:
                nid_c = element["NID_C"]
            yield nid_c, element["NID_BG"]


def in_order(items: Iterable[Item]) -> list[Item]:
    """Infill comes last (4.8.1.5)."""
    return sorted(items, key=lambda item: (item.is_infill, _RANK.get(item.info, len(_RANK))))


def event_for(item: Item, remark: str, summary: str | None, clause: str) -> Event:
    message = item.message
    what = item.info.value if item.info else item.view.layout.title
    if item.nid_packet is None:
        subject = f"{message.label} ({what})"
    else:
        subject = f"packet {item.nid_packet} ({'infill ' if item.infill else ''}{what}) in {message.label}"
    cause = subject + remark + (f": {summary}" if summary else "")
    return Event(
        "packet",
        item.outcome,
        cause,
        clause,
        nid_packet=item.nid_packet,
        nid_message=message.nid_message,
        sources=message.sources,
    )


def is_immediate(order: Item) -> bool:
    view = order.view
    if "D_LEVELTR" not in view or view.special("D_LEVELTR") == "now":
        return True
    # A distance of 0 means a place that the train has passed, unless it counts from somewhere ahead.
    return view["D_LEVELTR"] == 0 and not order.infill and order.message.shift <= 0
