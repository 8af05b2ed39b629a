"""One telegram or message of a document, read but not yet encoded."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from etcs_codecs import Bits, CodecError, Record, Version, View
from etcs_codecs.language.layout import Layout
from etcs_codecs.records import MEDIA, Kind, Values
from etcs_tools.files.doubts import warn
from etcs_tools.files.fields import as_integer, as_parsed, as_place, as_text, fold
from etcs_tools.files.problems import Place, Problems, fail, quote
from etcs_tools.files.quantities import parse_place
from etcs_tools.files.tree import Node, is_null
from etcs_tools.records.documents.packets import Placed
from etcs_tools.records.documents.values import parse_opaque
from etcs_tools.records.documents.writing import Fill, objections, write
from etcs_tools.records.model import NAME_KEYS, SIZES, Payload, Size

DESCRIPTIVE_KEYS = ("name", "label", "description", "position", "position_m", *NAME_KEYS)
_FILL_BITS = {"ones": 1, "zeros": 0}


@dataclass
class Draft:
    kind: Kind
    version: Version
    place: Place
    layout: Layout
    header: Values | None
    """None if it has errors."""
    packets: list[Placed] = field(default_factory=list)
    terminated: bool = False
    padding: Bits | None = None
    fill: Fill = field(default_factory=Fill)
    names: dict[str, Any] = field(default_factory=dict)
    """The label, and the further names."""
    position: float | None = None
    notes: tuple[str, ...] = ()

    def describe(self, given: Mapping[str, Node], size: Size, problems: Problems) -> None:
        """Take what the keys beside the variables say. A `size` other than auto overrides theirs."""
        for key in ("name", "label", "position", "position_m", "size", "padding", *NAME_KEYS):
            if key in given and not is_null(given[key]):
                with problems.collect(key):
                    self._take(key, given[key])
        for first, second in (("name", "label"), ("position", "position_m")):
            if not (is_null(given.get(first)) or is_null(given.get(second))):
                warn(given[first].place, f"'{first}' is passed over, as '{second}' is given too")
        if self.kind in MEDIA and size in SIZES:
            self.fill = self.fill._replace(size=SIZES[size])

    def _take(self, key: str, node: Node) -> None:
        text = as_text(node)
        if key in ("name", "label", *NAME_KEYS):
            self.names["label" if key == "name" else key] = text
        elif key == "position":
            self.position = float(as_place(node))
        elif key == "position_m":
            self.position = float(as_parsed(node, lambda text: parse_place(text, "m")))
        elif key == "size":
            if not text.isdigit() and fold(text) not in ("auto", *SIZES):
                fail(node.place, f"{quote(text)} is not auto, short, long or a number of bits")
            size = as_integer(node, 1, 8 * SIZES["long"]) if text.isdigit() else SIZES.get(fold(text))
            self.fill = self.fill._replace(size=size)
        elif fold(text) in _FILL_BITS:
            self.fill = self.fill._replace(bit=_FILL_BITS[fold(text)])
        else:
            self.padding = as_parsed(node, parse_opaque)

    def _record(self) -> Record:
        packets = [placed.packet for placed in self.packets]
        header = View(self.layout, self.header or {})
        return Record(
            self.kind, self.version, header, packets, self.padding, self.terminated or self.kind in MEDIA
        )

    def _locate(self, position: int | None) -> Place:
        return self.place if position is None else self.packets[position].place

    def payload(self, force: bool) -> Payload:
        written = write(self._record(), self.fill, force, self._locate)
        return written._replace(position=self.position, notes=written.notes + self.notes, **self.names)

    def add_objections(self, problems: Problems) -> None:
        """Add what is wrong with the parts that were read, in a document that has other errors."""
        if self.header is not None:
            with suppress(CodecError):
                for problem in objections(self._record(), self._locate, partial=True):
                    problems.add(*problem)
