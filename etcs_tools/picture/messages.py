"""A message as a train reads it: all telegrams of a group, a loop message or a radio message."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from etcs_codecs import Packet, View
from etcs_codecs.language.layout import INFILL_REFERENCE, TO_TRAIN
from etcs_codecs.language.variable import split_group
from etcs_codecs.message_rules import without_duplicates
from etcs_codecs.validation import has_spare
from etcs_tools.files.problems import Place
from etcs_tools.records.aspects import State
from etcs_tools.records.groups import is_whole, number_of
from etcs_tools.records.model import Item

Identity = tuple[int | None, int]
"""NID_C, where it is known, and NID_BG."""
REVERSE, NOMINAL = 0, 1


class Spot(NamedTuple):
    """A line of the input, and what on it is meant."""

    place: Place | None
    subject: str = ""
    label: str | None = None
    thing: tuple[object, ...] = ()
    """In a balise, what is meant regardless of the aspect."""

    def within(self, detail: str) -> "Spot":
        subject = ", ".join(filter(None, (self.subject, detail)))
        return Spot(self.place, subject, self.label, self.thing and (*self.thing, detail))

    def __str__(self) -> str:
        return ": ".join(str(part) for part in self[:2] if part)


def label_of(item: Item) -> str | None:
    return item.label or " ".join(filter(None, (item.signal or item.group, item.aspect))) or None


def spot_of(item: Item, subject: str = "") -> Spot:
    subject, label = subject or item.subject, label_of(item)
    thing = (subject, item.position) if item.identity else ()
    return Spot(item.place, f"{subject} ({label})" if label else subject, label, thing)


def name_of(identity: Identity) -> str:
    return "group {}/{}".format(*identity)


def with_distances(packet: Packet, name: str, key: str) -> Iterator[tuple[float, View]]:
    """The elements of a list, each with the sum of the incremental distances up to it (SRS 3.6.3.2)."""
    elements = packet.each(name)
    sums = accumulate(element.physical(key) for element in elements)
    return zip((round(total, 1) for total in sums), elements, strict=True)


class Sent(NamedTuple):
    """A packet in its telegram or message."""

    packet: Packet
    item: Item
    references: tuple[Packet, ...]
    """The packets 136 before it in its telegram, the last one for each direction (SRS 8.4.1.4.4)."""

    @property
    def spot(self) -> Spot:
        return spot_of(self.item).within(f"packet {self.packet.nid}")

    @property
    def is_x1(self) -> bool:
        return self.item.record.version.x == 1


class Message:
    """One state of a group, or a record of another kind."""

    def __init__(self, state: State) -> None:
        items, first = state.items, state.items[0]
        self.state = state
        self.items = items
        self.site = [self]
        """All states of its group, once it is on a line."""
        self.kind = first.kind
        self.header = first.record.header
        self.identity = first.identity
        self.country = first.record.country
        self.spot = spot_of(first, name_of(first.identity) if first.identity else "")
        self.sent = list(_sent(items))
        """The packets to the train that have a meaning, those of a duplicated balise once."""
        self.whole = is_whole(items) if first.identity else first.kind != "packet"
        """Whether a packet that is not here is surely not sent."""
        self.positions = [item.position for item in items if item.position is not None]
        self.parts = list(_parts(self))

    @property
    def is_linked(self) -> bool:
        return self.header.get("Q_LINK") != 0

    @property
    def track(self) -> str | None:
        """None for the main one."""
        return None if self.items[0].track == "main" else self.items[0].track

    @property
    def counters(self) -> set[int]:
        return {balise.record.header["M_MCOUNT"] for balise in self.items}

    @property
    def is_aspect(self) -> bool:
        """Whether the input shows that it is a state of a switchable group, and not the group read again."""
        others = [item for message in self.site if message is not self for item in message.items]
        told = self.positions or any(
            label_of(item) or any(item is each for each in others) for item in self.items
        )
        return bool(self.state.aspects and told)

    @property
    def origin(self) -> float | None:
        """The position of a group's location reference (SRS 3.4.2.2.1)."""
        return self.items[0].position if number_of(self.items[0]) == 0 else None

    @property
    def anchor(self) -> Identity | None:
        """The group that its directions refer to."""
        return self.identity or self.lrbg

    @property
    def shift(self) -> float | None:
        """D_REF, in the nominal direction of the LRBG; None if it has no valid scale."""
        header = self.header
        return header.variable("D_REF").physical(header["D_REF"], header.scale) if "D_REF" in header else 0

    @property
    def lrbg(self) -> Identity | None:
        code = self.header.get("NID_LRBG")
        return None if code is None or self.header.special("NID_LRBG") else split_group(code)


@dataclass(eq=False)
class Part:
    """What a message says for one direction and from one location reference."""

    message: Message
    direction: int
    reference: Packet | None
    """The packet 136, if this is infill."""
    sent: dict[int, list[Sent]] = field(default_factory=dict)
    """By NID_PACKET."""
    sign: int = 0
    """1 for trains that run towards greater positions, -1 for the others, 0 if the part is not placed."""
    origin: float = 0
    """The location reference. This and `received` are positions times `sign`, so they grow ahead."""
    received: float = 0

    @property
    def heading(self) -> int:
        """1 if it is for the nominal direction of its message's anchor, else -1."""
        return 1 if self.direction == NOMINAL else -1

    @property
    def anchor(self) -> Identity | None:
        """The group that its distances count from (SRS 3.6.2)."""
        if self.reference:
            return self.reference.get("NID_C", self.message.country), self.reference["NID_BG"]
        return self.message.anchor

    @property
    def offset(self) -> float:
        """How far the location reference lies beyond that group."""
        return 0 if self.reference else self.heading * (self.message.shift or 0)

    def position(self, distance: float) -> float:
        """On the line, or from its own reference if it is not placed."""
        return round((self.sign or 1) * (self.origin + distance), 3)

    def all(self, *nids: int) -> list[Sent]:
        return [sent for nid in nids for sent in self.sent.get(nid, ())]

    def first(self, *nids: int) -> Sent | None:
        """The first packet of the first of these numbers that is there."""
        return next((self.sent[nid][0] for nid in nids if nid in self.sent), None)


def _sent(items: list[Item]) -> Iterator[Sent]:
    counted = set(map(id, without_duplicates([item.record for item in items])))
    for item in items:
        if id(item.record) not in counted or item.record.direction != TO_TRAIN:
            continue
        references: dict[int, Packet] = {}
        for packet in item.record.packets:
            if packet.layout.known and not has_spare(packet):
                yield Sent(packet, item, tuple(references.values()))
                if packet.nid == INFILL_REFERENCE:
                    references |= dict.fromkeys(packet.directions, packet)


def _parts(message: Message) -> Iterator[Part]:
    for direction in (NOMINAL, REVERSE):
        parts: dict[bool, Part] = {}
        for sent in message.sent:
            if direction in sent.packet.directions and sent.packet.nid != INFILL_REFERENCE:
                reference = next((each for each in sent.references if direction in each.directions), None)
                part = parts.setdefault(bool(reference), Part(message, direction, reference))
                part.sent.setdefault(sent.packet.nid, []).append(sent)
        yield from (parts[infill] for infill in sorted(parts))
