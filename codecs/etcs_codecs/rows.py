"""From rows of (variable, value) in wire order, as in the SUBSET-076 tables, back to a record."""

from collections.abc import Iterable

from etcs_codecs.bits import Bits
from etcs_codecs.errors import CodecError
from etcs_codecs.language import ALIASES, language_of
from etcs_codecs.language.layout import END_OF_INFORMATION, TO_TRAIN, Direction, Layout
from etcs_codecs.language.variable import Variable
from etcs_codecs.reading import Index, Source, label
from etcs_codecs.records import MEDIA, Kind, Packet, Record, Values, View, message_layout
from etcs_codecs.versions import NEWEST, V2_0, Version

Value = int | str | Bits | None
"""A code; a whole X_TEXT; the bits of DATA or PADDING; or None for a length that is to be worked out."""
Row = tuple[str, Value]

_KIND_BY_FIRST_ROW: dict[str, Kind] = {"Q_UPDOWN": "balise", "NID_MESSAGE": "radio", "NID_PACKET": "packet"}
_SPELLINGS = {"M_AXLELOADCAT": "M_AXLELOAD", "M_TRACKCONDBC": "M_TRACKCOND"}
"""Names that some editions and tables use in the place of these variables."""


class RowError(CodecError):
    """A row that does not follow the layout."""

    row = 0
    """Its position, from 0; the number of rows if one is missing at the end."""


def from_rows(
    rows: Iterable[Row],
    version: Version = V2_0,
    *,
    kind: Kind | None = None,
    direction: Direction = TO_TRAIN,
    up_to: Version = NEWEST,
) -> Record:
    """The record that the rows spell out. They tell its kind and, for a telegram, its version."""
    source = _RowSource(rows)
    first = _KIND_BY_FIRST_ROW.get(source.name() or "", kind)
    if first in MEDIA:
        version = Version.from_code(source.peek("M_VERSION", 7, 1))
        kind = MEDIA[source.peek("Q_MEDIA", 1, 2)]
        layout = language_of(version, up_to).headers[kind]
        direction = TO_TRAIN
    elif first == "radio":
        kind, layout = "radio", message_layout(source.peek("NID_MESSAGE", 8), version, RowError, up_to)
        direction = layout.direction
    elif first == "packet":
        kind, layout = "packet", language_of(version).headers["packet"]
    else:
        raise source.error("the first variable must be Q_UPDOWN, NID_MESSAGE or NID_PACKET", source.name())
    header = View(layout, source.read(layout))

    packets = []
    terminated = False
    while source.name() not in (None, "PADDING") and not terminated:
        source.packet = None
        source.packet = nid = source.peek("NID_PACKET", 8)
        if terminated := nid == END_OF_INFORMATION:
            source.take()
        else:
            layout = language_of(version, up_to).packet(nid, direction)
            packets.append(Packet(layout, source.read(layout)))
    source.packet = None
    padding = source.bits("PADDING")
    if source.name():
        raise source.error("follows the end of the record", source.name())
    return Record(kind, version, header, packets, padding, terminated or kind in MEDIA)


def pack_rows(rows: Iterable[Row], version: Version = V2_0) -> Bits:
    """Write each row at the width of its variable, whatever the layouts say."""
    source = _RowSource(rows)
    if source.name() == "Q_UPDOWN":
        version = Version.from_code(source.peek("M_VERSION", 7, 1)).language or version
    variables = language_of(version).variables
    bits = Bits(0, 0)
    while name := source.name():
        if name == "X_TEXT":
            text = source.characters(variables[name])
            bits = bits.then(Bits.from_bytes(text.encode("latin-1")))
        elif name in variables:
            bits = bits.then(Bits(source.code(variables[name], ()), variables[name].bits))
        elif name in ("DATA", "PADDING"):
            bits = bits.then(source.bits(name) or Bits(0, 0))
        else:
            raise source.error(f"version {version} has no such variable", name)
    return bits


class _RowSource(Source):
    def __init__(self, rows: Iterable[Row]) -> None:
        names = ((name.partition("(")[0].strip().upper(), value) for name, value in rows)
        self._rows = [(ALIASES.get(name, name) or "?", value) for name, value in names]
        self._next = 0
        self.packet: int | None = None

    def error(self, reason: str, path: str | None, ahead: int = 0) -> RowError:
        error = RowError(reason, packet=self.packet, path=path)
        error.row = min(self._next + ahead, len(self._rows))
        return error

    def name(self, ahead: int = 0) -> str | None:
        position = self._next + ahead
        return self._rows[position][0] if position < len(self._rows) else None

    def take(self) -> Value:
        self._next += 1
        return self._rows[self._next - 1][1]

    def peek(self, name: str, bits: int, ahead: int = 0, index: Index = (), lowest: int = 0) -> int:
        """The code in a row that must be that of `name`."""
        found, path = self.name(ahead), label(name, index)
        if found is None or found not in (name, _SPELLINGS.get(name)):
            raise self.error(
                f"is expected here, but {f'{found} is given' if found else 'the rows end'}", path, ahead
            )
        code = self._rows[self._next + ahead][1]
        if not isinstance(code, int):
            raise self.error("has no value" if code is None else "must be a whole number", path, ahead)
        if not lowest <= code < 1 << bits:
            raise self.error(
                f"{code if code.bit_length() < 200 else 'it'} does not fit {bits} bits", path, ahead
            )
        return code % (1 << bits)

    def code(self, variable: Variable, index: Index) -> int:
        code = self.peek(variable.name, variable.bits, index=index, lowest=variable.lowest)
        self.take()
        return code

    def length(self, variable: Variable) -> int | None:
        if self.name() == variable.name:
            if self._rows[self._next][1] is not None:
                return self.code(variable, ())
            self.take()
        return None

    def text(self, layout: Layout) -> Values:
        count = self.length(layout.variables["L_TEXT"])
        text = self.characters(layout.variables["X_TEXT"])
        return {"X_TEXT": text} if count is None else {"L_TEXT": count, "X_TEXT": text}

    def characters(self, variable: Variable) -> str:
        parts: list[str] = []
        while self.name() == variable.name:
            value = self._rows[self._next][1]
            if not isinstance(value, str):
                parts.append(chr(self.code(variable, (len(parts) + 1,))))
            elif max(value, default="") > "\xff":
                raise self.error(f"{max(value)!r} is not in ISO 8859-1", variable.name)
            else:
                parts.append(str(self.take()))
        return "".join(parts)

    def opaque(self, values: Values) -> str:
        return str(self.bits("DATA") or "")

    def bits(self, name: str) -> Bits | None:
        if self.name() != name:
            return None
        value = self._rows[self._next][1]
        if not isinstance(value, Bits):
            raise self.error("needs its length in bits", name)
        if not 0 <= value.value < 1 << value.length:
            raise self.error(f"does not fit {value.length} bits", name)
        self.take()
        return value
