"""Reads what the trackside sends, in a step or on the track, into bits."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from etcs_codecs.versions import Version
from etcs_kernel.information.radio import FromRbc
from etcs_kernel.inputs import Balise, BaliseGroup, LoopMessage, Start, StartGroup
from etcs_kernel.terms import RADIO_LEVELS
from etcs_tools.files.fields import Fields, as_integer, as_items, fold
from etcs_tools.files.problems import fail
from etcs_tools.files.quantities import LENGTH
from etcs_tools.files.tree import Entries, Node, Scalar, from_value
from etcs_tools.records.model import DEFAULT_READING, GROUP, VERSION_NAMES, Item, Payload
from etcs_tools.records.recognise import item_or_error
from etcs_tools.simulation.radio_bits import N_PIG, NID_LRBG, version_told
from etcs_tools.simulation.reading.encoding import OPEN_LRBG, Encoder
from etcs_tools.simulation.reading.switching import Showing, states_of
from etcs_tools.simulation.reading.values import as_amount, as_rbc, one_or_more
from etcs_tools.simulation.reading.words import IS_NOMINAL
from etcs_tools.simulation.switched import Switched
from etcs_tools.simulation.transmissions import SPACING, Radio, RbcName, TrackEntry, Transmission, peer_named

# What can be sent, each with the keys that may stand beside it.
OPTIONS: Mapping[str, tuple[str, ...]] = {
    "balise_group": ("orientation", "missing", "undecodable", "aspect"),
    "balise": ("aspect",),
    "loop": (),
    "radio": ("keep_stamp", "from"),
    "packets": ("by", "version", "orientation", "from"),
}
FIRST_OWN_GROUP = 9001  # the NID_BG of the first group that carries `packets`

_BALISES = {"balise_group": GROUP, "balise": "balise"}
_BY_RADIO = {"radio": True, "balise": False}
_LEVEL_1_MA, _LEVEL_2_MA = "12", "15"

_Group = list[tuple[int, bytes | None]]  # each balise with its N_PIG


class Transmissions:
    def __init__(self, encoder: Encoder, start: Start) -> None:
        self._encoder = encoder
        self._start = start
        self._own_groups = count(FIRST_OWN_GROUP)
        # Where the scenario gives one: in its `rbc`, or by a message 32 `from` that RBC.
        self.rbc_versions: dict[RbcName | None, Version] = {}

    def now(self, kind: str, fields: Fields) -> Iterator[tuple[Sequence[Transmission], Showing]]:
        """What a step sends, under each of the aspects that switch it."""
        kind, node, version = self._content(kind, fields)
        if kind not in _BALISES:
            yield self._singles(kind, node, version, fields), {}
            return
        for group, showing in self._groups(kind, node, version, fields):
            telegrams = tuple(data for _, data in group)
            if kind == "balise":
                yield [Balise(telegrams[0])], showing
            elif telegrams:
                yield [BaliseGroup(telegrams, reverse=facing_of(fields) < 0)], showing

    def by_radio(self, kind: str, fields: Fields, rbc: RbcName | None) -> list[Radio]:
        """`radio`, or `packets` in a message whatever the level."""
        _, node, version = self._content(kind, fields, by_radio=True, rbc=rbc)
        return self._messages(node, version, fields)

    def on_track(self, kind: str, fields: Fields, at: float) -> list[Switched]:
        kind, node, version = self._content(kind, fields)
        if kind not in _BALISES:
            return [Switched(TrackEntry(at, each), {}) for each in self._singles(kind, node, version, fields)]
        step = _step(kind, fields)
        return [
            Switched(TrackEntry(at + n_pig * step, Balise(data)), showing)
            for group, showing in self._groups(kind, node, version, fields)
            for n_pig, data in group
        ]

    def payloads(self, kind: str, fields: Fields, at: float | None) -> list[Payload]:
        """What an entry has, as it is written: all its aspects, and the balises that it calls missing too."""
        kind, node, version = self._content(kind, fields)
        if _is_undecodable(node):
            return []
        payloads, step = self._encoder.payloads(node, _BALISES.get(kind, kind), version), _step(kind, fields)
        if at is None:
            return [payload._replace(position=None) for payload in payloads]
        items = (item_or_error(0, each, DEFAULT_READING._replace(kind="balise")) for each in payloads)
        numbers = (
            item.record.header.get("N_PIG", index) if isinstance(item, Item) else index
            for index, item in enumerate(items)
        )
        return [each._replace(position=at + (step and step * next(numbers))) for each in payloads]

    def _content(
        self, kind: str, fields: Fields, by_radio: bool = False, rbc: RbcName | None = None
    ) -> tuple[str, Node, Version]:
        """What an entry sends. `packets` become a group or a message."""
        rbc = rbc or fields.read("from", as_rbc, None)
        own = self.rbc_versions.get(rbc) or self.rbc_versions.get(None) if rbc or by_radio else None
        node, version = fields.node(kind), fields.choice("version", VERSION_NAMES, own or self._start.version)
        assert node is not None
        if kind != "packets":
            return kind, node, version
        by_radio = fields.choice("by", _BY_RADIO, by_radio or self._start.level in RADIO_LEVELS)
        if "from" in fields and not by_radio:
            fields.error("from", "names an RBC, but these packets go by balise; add 'by: radio'")
        packets = list(as_items(node))
        if {_LEVEL_1_MA, _LEVEL_2_MA} <= set(map(_number, packets)):
            packets = [
                each for each in packets if _number(each) != (_LEVEL_1_MA if by_radio else _LEVEL_2_MA)
            ]
        if by_radio:
            packets.sort(key=lambda packet: _number(packet) != _LEVEL_2_MA)
            nid_message = FromRbc.AUTHORITY if _LEVEL_2_MA in map(_number, packets) else FromRbc.GENERAL
            return (
                "radio",
                from_value({"NID_MESSAGE": nid_message.value, "packets": packets}, node.place),
                version,
            )
        group = {
            "M_VERSION": str(version),
            "NID_C": (self._start.lrbg or StartGroup()).nid_c,
            "NID_BG": next(self._own_groups),
            "balises": [{"packets": packets}, {"packets": []}],
        }
        return "balise_group", from_value(group, node.place), version

    def _singles(
        self, kind: str, node: Node, version: Version, fields: Fields
    ) -> Sequence[LoopMessage | Radio]:
        if kind == "radio":
            return self._messages(node, version, fields)
        return [LoopMessage(data) for data in self._encoder.telegrams(node, kind, version) if data]

    def _messages(self, node: Node, version: Version, fields: Fields) -> list[Radio]:
        keep_stamp, sender = fields.boolean("keep_stamp", False), fields.read("from", as_rbc, None)
        spelt = {} if sender or "version" in fields else self._spellings(node, version)
        if spelt and not self._encoder.message_in(node, version):
            version = next(iter(spelt))
        messages = []
        for index, payload in enumerate(self._encoder.payloads(node, "radio", version)):
            data, others = payload.data, tuple((each, bits[index]) for each, bits in spelt.items())
            messages.append(Radio(data, keep_stamp, NID_LRBG.read(data) == OPEN_LRBG, sender, others))
            if sender and peer_named(sender) != self._start.rbc and (told := version_told(data)):
                self.rbc_versions.setdefault(sender, told)
        return messages

    def _spellings(self, node: Node, version: Version) -> dict[Version, list[bytes]]:
        """Who sends a message without `from` is only known in the run, so it is made for each RBC."""
        others = sorted(set(self.rbc_versions.values()) - {version})
        return {each: bits for each in others if (bits := self._encoder.message_in(node, each))}

    def _groups(
        self, kind: str, node: Node, version: Version, fields: Fields
    ) -> list[tuple[_Group, Showing]]:
        if kind == "balise" and _is_undecodable(node):
            return [([(0, None)], {})]
        payloads = self._encoder.payloads(node, _BALISES[kind], version)
        states = states_of(payloads, fields.node("aspect"), node.place) or [
            (self._encoder.telegrams(node, _BALISES[kind], version), {})
        ]
        if kind == "balise" and (most := max(len(telegrams) for telegrams, _ in states)) > 1:
            fail(node.place, f"expected one telegram, not {most}; use 'balise_group'")
        return [(_group(telegrams, fields), showing) for telegrams, showing in states]


def _group(telegrams: Sequence[bytes | None], fields: Fields) -> _Group:
    """Balises lie by their N_PIG, or as listed if that does not tell them apart."""
    numbers = [(N_PIG.read(data) or 0) if data else index for index, data in enumerate(telegrams)]
    if len(set(numbers)) < len(numbers):
        numbers = list(range(len(telegrams)))
    missing, undecodable = (
        fields.read(key, lambda node: _balise_numbers(node, numbers), [])
        for key in ("missing", "undecodable")
    )
    return [
        (n_pig, None if n_pig in undecodable else data)
        for n_pig, data in sorted(zip(numbers, telegrams, strict=True), key=lambda balise: balise[0])
        if n_pig not in missing
    ]


def facing_of(fields: Fields) -> int:
    """1 if N_PIG grows with the positions, and else -1."""
    return 1 if fields.choice("orientation", IS_NOMINAL, True) else -1


def _step(kind: str, fields: Fields) -> float:
    """From one balise of a group to that with the next N_PIG."""
    spacing = fields.read("spacing", lambda node: as_amount(LENGTH, node), SPACING)
    return facing_of(fields) * spacing if kind == "balise_group" else 0.0


def _is_undecodable(node: Node) -> bool:
    return isinstance(node, Scalar) and fold(node.text) == "undecodable"


def _number(packet: Node) -> str | None:
    nid = packet.get("NID_PACKET") if isinstance(packet, Entries) else None
    return nid.text if isinstance(nid, Scalar) else None


def _balise_numbers(node: Node, present: list[int]) -> list[int]:
    numbers = [as_integer(item) for item in one_or_more(node)]
    if absent := set(numbers) - set(present):
        fail(node.place, f"the group has no balise with N_PIG {min(absent)}")
    return numbers
