"""The changes between two inputs: groups by identity, then balises, then packets."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from etcs_codecs import Packet
from etcs_codecs.language.layout import INFILL_REFERENCE
from etcs_tools.compare.elements import Change, changes_of, one_sided
from etcs_tools.compare.pairing import by_keys
from etcs_tools.compare.values import Element, element_of
from etcs_tools.files.quantities import metres
from etcs_tools.records.aspects import sites_of
from etcs_tools.records.model import Item

_IDENTITIES = ("NID_TSR", "NID_LX", "NID_VBCMK", "NID_XUSER")
"""What tells apart the packets of one type that a message may repeat."""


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


def compare(old: Sequence[Item], new: Sequence[Item]) -> Iterator[Change]:
    before, after = ([state.items for site in sites_of(side) for state in site] for side in (old, new))
    repeated = {
        name for side in (before, after) for name, count in Counter(map(_name, side)).items() if count > 1
    }
    keys: list[Callable[[list[Item]], Hashable]] = [
        lambda message: id(message) if _name(message) in repeated else _name(message),
        lambda message: tuple((item.data, item.position) for item in message),
        lambda message: (_name(message), *map(_said, message)),
        lambda message: (_name(message), *map(message[0].record.header.get, ("T_TRAIN", "NID_LRBG"))),
        lambda message: (_name(message), message[0].record.header.get("NID_LRBG")),
        _name,
    ]
    if len(before) == len(after) == 1:  # nothing else could be meant
        keys.append(lambda message: message[0].kind)
    for left, right in by_keys(before, after, keys):
        if left and right:
            yield from _message_changes(left, right)
        elif message := left or right:
            summary = _summary(message)
            yield one_sided(left and summary, right and summary)._replace(
                record=_labelled(_name(message), message[0])
            )


def _name(message: list[Item]) -> str:
    first = message[0]
    return "group {}/{}".format(*first.identity) if first.identity else first.subject


def _labelled(name: str, item: Item) -> str:
    """Radio messages have no identity, so the input's line stands in for a label."""
    label = item.label or (None if item.identity or item.place.line is None else f"line {item.place.line}")
    return f"{name} ({label})" if label else name


def _summary(items: list[Item]) -> str:
    numbers = ", ".join(str(packet.nid) for item in items for packet in item.record.packets)
    return f"with packets {numbers}" if numbers else "with no packets"


def _said(item: Item) -> Hashable:
    return element_of(item.record.header).said, *((held.type, held.element.said) for held in _held(item, 0))


def _held(item: Item, slot: int) -> Iterator[_Held]:
    infill: set[int] = set()
    for packet in item.record.packets:
        yield _Held(packet, item, slot, bool(infill & packet.directions))
        if packet.nid == INFILL_REFERENCE:
            infill |= packet.directions


def _as_given(item: Item) -> Hashable:
    return item.data, item.position, item.record.version


def _message_changes(old: list[Item], new: list[Item]) -> Iterator[Change]:
    if list(map(_as_given, old)) == list(map(_as_given, new)):
        return
    pairs = by_keys(old, new, [lambda item: item.record.header.get("N_PIG"), lambda _: None])
    yield from _header_changes(_name(new), pairs)
    before = [held for slot, (item, _) in enumerate(pairs) if item for held in _held(item, slot)]
    after = [held for slot, (_, item) in enumerate(pairs) if item for held in _held(item, slot)]
    for left, right in by_keys(before, after, _PACKET_KEYS):
        if (held := right or left) and ((left and right) or all(pairs[held.slot])):
            direction = held.packet.special("Q_DIR") if "Q_DIR" in held.packet else None
            record = _labelled(held.item.subject, held.item)
            for change in _packet_changes(left, right, held):
                yield change._replace(record=record, packet=held.packet.nid, direction=direction)


def _header_changes(group: str, pairs: list[tuple[Item | None, Item | None]]) -> Iterator[Change]:
    """What has changed alike in every balise of a group is one change."""
    paired = [(new, _in_header(old, new)) for old, new in pairs if old and new]
    shared = (
        [change for change in paired[0][1] if all(change in own for _, own in paired)] if paired[1:] else []
    )
    yield from (change._replace(record=group) for change in shared)
    for item, own in paired:
        record = _labelled(item.subject, item)
        yield from (change._replace(record=record) for change in own if change not in shared)
    for old, new in pairs:
        if not (old and new) and (alone := old or new):
            summary = _summary([alone])
            yield one_sided(old and summary, new and summary)._replace(record=_labelled(alone.subject, alone))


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
