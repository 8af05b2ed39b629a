"""Reads the `packets` of a document."""

from typing import NamedTuple

from etcs_codecs import Packet, Version, language_of
from etcs_codecs.language import in_its_place, versions_with_packet
from etcs_codecs.language.layout import END_OF_INFORMATION, TO_TRACK, TO_TRAIN, Direction, Layout
from etcs_codecs.versions import V2_2, V2_3
from etcs_tools.files import limits
from etcs_tools.files.doubts import note
from etcs_tools.files.fields import as_integer, as_items
from etcs_tools.files.problems import Place, about, fail, refuse
from etcs_tools.files.tree import Entries, Node
from etcs_tools.records.documents.elements import Reader, Rules

_WIDER_MODE = 'M_MODE takes 5 bits in {}; for the 4 bits of an on-board up to 2.1, write version: "2.1"'


class Placed(NamedTuple):
    packet: Packet
    place: Place


class Packets(NamedTuple):
    """The packets that were read without an error."""

    placed: list[Placed]
    terminated: bool
    """Whether packet 255 is written out."""


def read_packets(node: Node | None, version: Version, direction: Direction, rules: Rules) -> Packets:
    placed, terminated = [], False
    nodes: tuple[Node, ...] = ()
    with rules.problems.collect("packets"):
        nodes = as_items(node) if node else ()
    if node and len(nodes) > limits.PACKETS:
        refuse(node.place, f"too many packets: the limit is {limits.PACKETS} in a list")
    for position, each in enumerate(nodes, 1):
        known_problems = len(rules.problems)
        with rules.problems.collect():
            if not isinstance(each, Entries) or (number := each.get("NID_PACKET")) is None:
                fail(each.place, "a packet is a mapping that starts with NID_PACKET")
            with about("NID_PACKET"):
                nid = as_integer(number, 0, END_OF_INFORMATION)
            if nid == END_OF_INFORMATION:
                if position < len(nodes) or len(each.entries) > 1:
                    fail(each.place, "packet 255 can only be the last, and has no other variables")
                terminated = True
                continue
            layout = _layout(nid, each, version, direction, rules)
            reader = Reader(layout, rules, f"packet {nid}: ")
            values = reader.read(reader.keys(each), each.place)
            if len(rules.problems) == known_problems:
                placed.append(Placed(Packet(layout, values), each.place))
                # With the older name of Q_INTEGRITY, it may have been written for the older layout.
                if version in (V2_2, V2_3) and each.get("Q_LENGTH") and "L_PACKET" not in values:
                    note(each.place, _WIDER_MODE.format(version), most=1)
    return Packets(placed, terminated)


def _layout(nid: int, node: Entries, version: Version, direction: Direction, rules: Rules) -> Layout:
    """With `force`, a packet that the version lacks is laid out as in the nearest version that has it."""
    layout = language_of(version).packet(nid, direction)
    if layout.known or node.get("DATA") or node.get("data"):
        return layout
    others = [other for other in versions_with_packet(nid, direction) if other <= rules.up_to]
    if others and rules.force:
        nearest = max((other for other in others if other < version), default=others[0])
        return language_of(nearest).packet(nid, direction)
    if others:
        found = ", ".join(str(other) for other in others if other >= (_since(other, nid, direction) or other))
        text = f"packet {nid}: version {version} has no such packet, only {found}"
        fail(node.place, f"{text}{in_its_place(nid, version, direction)}; --force writes it")
    opposite: Direction = TO_TRACK if direction == TO_TRAIN else TO_TRAIN
    if not rules.force:
        exists = nid in language_of(version).packets[opposite]
        advice = f"it exists only {opposite}" if exists else "give the bits of an unknown packet as DATA"
        fail(node.place, f"packet {nid}: version {version} has no such {direction} packet; {advice}")
    return layout


def _since(version: Version, nid: int, direction: Direction) -> Version | None:
    return language_of(version).packet(nid, direction).since
