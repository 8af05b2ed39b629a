"""The changes between two messages: balises by N_PIG, then packets."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from etcs_codecs import Packet
from etcs_codecs.language.layout import INFILL_REFERENCE
from etcs_tools.compare.elements import Change, changes_of, one_sided
from etcs_tools.compare.pairing import by_keys
from etcs_tools.compare.values import Element, element_of
from etcs_tools.files.quantities import metres
from etcs_tools.picture.messages import label_of
from etcs_tools.records.model import Item

_IDENTITIES = ("NID_TSR", "NID_LX", "NID_VBCMK", "NID_XUSER")
"""What tells apart the packets of one type that a message may repeat."""


class Found(NamedTuple):
    """A change, before it is known under how many aspects it shows."""

    change: Change
    subject: str
    """The group, balise or message."""
    label: str | None
    telegrams: tuple[Item, ...] = ()
    """Those that must be programmed for it."""


@dataclass
class _Held:
    """A packet in the `slot` of its message: the same for a balise and its counterpart."""

    packet: Packet
    item: Item
    slot: int
    infill: bool

    @cached_property
    def element(self) -> Element:
        return element_of(self.packet, self.item.record.country)

    @property
    def type(self) -> Hashable:
        return self.packet.nid, self.packet.get("Q_DIR")


_PACKET_KEYS: tuple[Callable[[_Held], Hashable], ...] = (
    lambda held: (held.slot, held.infill, repr(held.packet.values)),
    lambda held: (held.slot, held.type, held.infill, held.element.said),
    lambda held: (held.type, held.element.said),
    lambda held: (held.slot, held.type, *map(held.packet.get, _IDENTITIES)),
    lambda held: (held.slot, held.type),
    lambda held: (held.slot, held.packet.nid),
    lambda held: held.type,
)


def name_of(first: Item) -> str:
    return "group {}/{}".format(*first.identity) if first.identity else first.subject


def _label(item: Item) -> str | None:
    """Radio messages have no identity, so the input's line stands in for a label."""
    return label_of(item) or (None if item.identity or item.place.line is None else f"line {item.place.line}")


def lone(old: list[Item] | None, new: list[Item] | None, subject: str, label: str | None = None) -> Found:
    """Records that only one side has."""
    items = old or new or []
    numbers = ", ".join(dict.fromkeys(str(packet.nid) for item in items for packet in item.record.packets))
    summary = f"with packets {numbers}" if numbers else "with no packets"
    return Found(
        one_sided(old and summary, new and summary), subject, label or _label(items[0]), tuple(new or ())
    )


def said(item: Item) -> Hashable:
    return element_of(item.record.header).said, *((held.type, held.element.said) for held in _held(item, 0))


def _held(item: Item, slot: int) -> Iterator[_Held]:
    infill: set[int] = set()
    for packet in item.record.packets:
        yield _Held(packet, item, slot, bool(infill & packet.directions))
        if packet.nid == INFILL_REFERENCE:
            infill |= packet.directions


def _as_given(item: Item) -> Hashable:
    return item.data, item.position, item.record.version


def message_changes(old: list[Item], new: list[Item]) -> Iterator[Found]:
    if list(map(_as_given, old)) == list(map(_as_given, new)):
        return
    pairs = by_keys(old, new, [lambda item: item.record.header.get("N_PIG"), lambda _: None])
    yield from _header_changes(name_of(new[0]), pairs)
    before = [held for slot, (item, _) in enumerate(pairs) if item for held in _held(item, slot)]
    after = [held for slot, (_, item) in enumerate(pairs) if item for held in _held(item, slot)]
    for left, right in by_keys(before, after, _PACKET_KEYS):
        if (held := right or left) and ((left and right) or all(pairs[held.slot])):
            direction = held.packet.special("Q_DIR") if "Q_DIR" in held.packet else None
            slots = dict.fromkeys(each.slot for each in (left, right) if each)
            telegrams = tuple(item for slot in slots if (item := pairs[slot][1]))
            for change in _packet_changes(left, right, held):
                change = change._replace(packet=held.packet.nid, direction=direction)
                yield Found(change, held.item.subject, _label(held.item), telegrams)


def _header_changes(group: str, pairs: list[tuple[Item | None, Item | None]]) -> Iterator[Found]:
    """What has changed alike in every balise of a group is one change."""
    paired = [(new, _in_header(old, new)) for old, new in pairs if old and new]
    shared = (
        [change for change in paired[0][1] if all(change in own for _, own in paired)] if paired[1:] else []
    )
    moves = [_move(old, new) for old, new in pairs if old and new]
    if paired[1:] and len(set(moves)) == 1 and moves[0]:  # the group has moved as a whole
        placed = [change for _, own in paired for change in own if change.variable == "position"]
        yield from (Found(change, group, None) for change in placed[:1])
        paired = [(item, [change for change in own if change not in placed]) for item, own in paired]
    for change in shared:
        yield _in_telegrams(change, group, None, *(item for item, _ in paired))
    for item, own in paired:
        yield from (
            _in_telegrams(each, item.subject, _label(item), item) for each in own if each not in shared
        )
    for old, new in pairs:
        if not (old and new) and (alone := old or new):
            yield lone([old] if old else None, [new] if new else None, alone.subject)


def _move(old: Item, new: Item) -> float:
    return 0 if old.position is None or new.position is None else round(new.position - old.position, 2)


def _in_telegrams(change: Change, subject: str, label: str | None, *telegrams: Item) -> Found:
    """A balise that only moves keeps its telegram."""
    return Found(change, subject, label, () if change.variable == "position" else telegrams)


def _in_header(old: Item, new: Item) -> list[Change]:
    changes = list(changes_of(element_of(old.record.header), element_of(new.record.header)))
    if old.position is not None and new.position is not None and metres(old.position) != metres(new.position):
        changes.append(
            Change("changed", variable="position", old=metres(old.position), new=metres(new.position))
        )
    if old.record.terminated != new.record.terminated:
        ends = ("End of Information" if item.record.terminated else None for item in (old, new))
        changes.append(one_sided(*ends)._replace(packet=255))
    return changes


def _packet_changes(old: _Held | None, new: _Held | None, either: _Held) -> Iterator[Change]:
    if not (old and new):
        text = f"{either.packet.layout.title}: {either.element}".removesuffix(": ")
        yield one_sided(old and text, new and text)
        return
    if (old.slot, old.infill) != (new.slot, new.infill):
        before, after = (held.item.subject + (", as infill" if held.infill else "") for held in (old, new))
        yield Change("moved", old=before, new=after)
    if old.packet != new.packet:
        yield from changes_of(old.element, new.element)
