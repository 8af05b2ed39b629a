"""A packet as it is written in a document, with its size and with what was lost in making it."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from etcs_codecs import CodecError, Packet, Version
from etcs_codecs.encoding import encode_packet
from etcs_codecs.language.layout import MOST_ITERATIONS, TO_TRAIN
from etcs_tools.files.problems import Place, Problems, fail
from etcs_tools.files.tree import Items, Node, from_value
from etcs_tools.records.documents.elements import Rules
from etcs_tools.records.documents.packets import read_packets

Values = dict[str, Any]
"""Variables with their values, as in a document."""

MOST_ENTRIES = MOST_ITERATIONS + 1
TOO_LONG = 10_000
"""The size of a packet with more entries than N_ITER can count: more than any message holds."""

_sizes: dict[Hashable, int] = {}


class Loss(NamedTuple):
    """Where the telegrams say less than the plan."""

    place: Place
    message: str
    is_grave: bool = False
    """Whether it is more than rounding."""

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class Joinable(Protocol):
    """A profile that can do with fewer steps."""

    def bits(self, count: int) -> int:
        """The most that its packet takes with so many steps."""

    def demand(self, bits: int) -> None:
        """Ask the line's profile to make it fit so many bits."""

    def joined(self, bits: int) -> "Part":
        """Its packet in so many bits, joined for this message alone."""


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """What stays together in one telegram: a packet, or a plan's own packet 136 with those after it."""

    nid: int
    packets: tuple[Values | Node, ...]
    bits: int
    losses: tuple[Loss, ...] = ()
    tells: tuple[Hashable, ...] = ()
    """The entries of the plan that it announces, each with the direction."""
    profile: Joinable | None = None


def read(nodes: tuple[Node, ...], version: Version, place: Place) -> list[tuple[Packet, int]]:
    """Packets as the encoder reads them, each with its bits."""
    rules = Rules(Problems(), raw=False, force=False)
    placed = read_packets(Items(place, nodes), version, TO_TRAIN, rules).placed
    rules.problems.raise_if_any()
    try:
        return [(packet, encode_packet(packet).length) for packet, _ in placed]
    except CodecError as error:
        fail(place, str(error))


def size_of(values: Values, version: Version, place: Place) -> int:
    """The encoder is asked once for all packets that have the same variables."""
    if any(isinstance(value, list) and len(value) > MOST_ENTRIES for value in values.values()):
        return TOO_LONG
    key = (version, values["NID_PACKET"], _shape(values))
    if key not in _sizes:
        _sizes[key] = read((from_value(values, place),), version, place)[0][1]
    return _sizes[key]


def _shape(values: Mapping[str, object]) -> Hashable:
    return tuple(
        (key, *map(_shape, value)) if isinstance(value, list) else key for key, value in values.items()
    )
