"""What crossed the air gap, decoded, with the balises of a group taken together."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from etcs_codecs.sizes import USER_BITS
from etcs_codecs.versions import Version
from etcs_tools.files.problems import InputError, Place
from etcs_tools.records.model import DEFAULT_READING, KINDS, Item, Payload
from etcs_tools.records.recognise import to_item
from etcs_tools.records.views.table import table_of
from etcs_tools.report.frames import Cycles
from etcs_tools.simulation.result import Exchange, Run


class Decoding(NamedTuple):
    hex: str
    title: str
    lines: tuple[str, ...] = ()
    item: Item | None = None


@dataclass
class Passage:
    """One balise group as it was read, or one message."""

    number: int
    cycle: int
    exchange: Exchange  # the first
    decodings: list[Decoding] = field(default_factory=list)
    indices: list[int] = field(default_factory=list)  # into `Run.exchanges`

    @property
    def items(self) -> list[Item]:
        return [decoding.item for decoding in self.decodings if decoding.item]

    @property
    def is_damaged(self) -> bool:
        return len(self.items) < len(self.decodings)

    @property
    def label(self) -> str:
        """The identity of a group or loop, or the number of a message."""
        return self.items[0].subject.split()[1] if self.items else "?"

    @property
    def name(self) -> str:
        noun = {"balise": "group", "radio": "message"}.get(self.exchange.medium, self.exchange.medium)
        return f"{noun} {self.label}" if self.items else f"undecodable {self.exchange.medium}"

    @property
    def content(self) -> str:
        numbers = dict.fromkeys(packet["NID_PACKET"] for item in self.items for packet in item.record.packets)
        titles = [item.record.header.layout.title for item in self.items if item.kind == "radio"]
        if numbers:
            noun = "packets" if len(numbers) > 1 else "packet"
            titles.append(f"{noun} {', '.join(map(str, numbers))}")
        return "; ".join(titles)

    def continues_with(self, decodings: list[Decoding]) -> bool:
        """Whether these are further balises of this group."""
        items = [*self.items, *(decoding.item for decoding in decodings if decoding.item)]
        return (
            0 < len(self.items) < len(items)
            and len({item.identity for item in items}) == 1
            and len({item.subject for item in items}) == len(items)
        )


def passages_of(run: Run) -> list[Passage]:
    cycles = Cycles(run)
    found: list[Passage] = []
    group = None
    for index, exchange in enumerate(run.exchanges):
        decodings = [_decoding(data, exchange.medium, exchange.version) for data in exchange.data]
        if exchange.medium == "balise" and group and group.continues_with(decodings):
            passage = group
        else:
            passage = Passage(len(found) + 1, cycles.of_exchange(index), exchange)
            found.append(passage)
        passage.decodings += decodings
        passage.indices.append(index)
        if exchange.medium == "balise":
            group = passage
    return found


@lru_cache(maxsize=1024)
def _decoding(data: bytes | None, medium: str, version: Version | None) -> Decoding:
    if data is None:
        return Decoding("", "No telegram could be received from this balise")
    size = 8 * len(data) if medium == "radio" else USER_BITS.get(len(data), 8 * len(data))
    payload = Payload(Place(medium), data, size, kind=KINDS[medium], version=version, encoded=True)
    try:
        item = to_item(payload, DEFAULT_READING)
    except InputError as error:
        return Decoding(data.hex().upper(), f"These bits do not decode: {error.problems[0].message}")
    title, *lines = table_of(item, 1).rstrip().split("\n")
    return Decoding(data.hex().upper(), title.partition(": ")[2], tuple(lines), item)
