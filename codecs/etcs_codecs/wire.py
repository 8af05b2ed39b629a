"""A record as the flat list of its variables on the wire, with lengths, counts and flags worked out."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple, NoReturn

from etcs_codecs.bits import Bits
from etcs_codecs.errors import EncodeError
from etcs_codecs.language.layout import (
    END_OF_INFORMATION,
    MOST_CHARACTERS,
    Field,
    Items,
    Opaque,
    Repeat,
    Text,
    When,
    are_announced,
    member_keys,
    options_of,
)
from etcs_codecs.language.numbers import DATA, PADDING
from etcs_codecs.language.variable import Variable
from etcs_codecs.reading import Index, label
from etcs_codecs.records import MEDIA, Record, View


class WireField(NamedTuple):
    offset: int
    variable: Variable
    key: str
    index: Index  # type: ignore[assignment]  # hides tuple.index
    length: int
    code: int
    scale: int = 1
    packet: int | None = None
    """The position of its packet in the record; None in the header and the padding."""
    title: str = ""
    """For NID_PACKET and NID_MESSAGE, the name of what they identify."""

    @property
    def name(self) -> str:
        return self.variable.name

    @property
    def label(self) -> str:
        return label(self.name, self.index)

    @property
    def meaning(self) -> str:
        return self.title or self.variable.meaning(self.code, self.scale)


_new_field = partial(tuple.__new__, WireField)  # twice as quick as its constructor


def wire_fields(record: Record) -> list[WireField]:
    """Every variable of a record in wire order, then its padding if it has any."""
    return lay_out(record).fields


def lay_out(record: Record) -> "Writer":
    writer = Writer()
    writer.write(record.header, None)
    if record.kind in MEDIA:
        writer.expect("M_VERSION", record.version.code)
        writer.expect("Q_MEDIA", MEDIA.index(record.kind))
    for position, packet in enumerate(record.packets):
        writer.write(packet, position)
    if record.terminated:
        end = record.header.layout.dictionary["NID_PACKET"]
        writer.append(end, Bits(END_OF_INFORMATION, 8), len(record.packets), "End of Information")
    padding = record.padding
    if padding is None and record.kind == "radio":
        padding = Bits(0, -writer.offset % 8)
    if padding and padding.length:
        writer.append(PADDING, padding)
    if record.kind == "radio":
        writer.close_message(record.header)
    return writer


def pack(fields: Iterable[WireField]) -> Bits:
    value = length = 0
    for field in fields:
        value = value << field.length | field.code
        length += field.length
    return Bits(value, length)


class Writer:
    """Raises EncodeError for what cannot be written, and notes in `wrong` what is untrue."""

    _view: View

    def __init__(self) -> None:
        self.fields: list[WireField] = []
        self.wrong: list[EncodeError] = []
        self.offset = 0
        self._position: int | None = None
        self._seen: dict[str, int] = {}

    def append(self, variable: Variable, bits: Bits, position: int | None = None, title: str = "") -> None:
        field = WireField(
            self.offset, variable, variable.name, (), bits.length, bits.value, 1, position, title
        )
        self.fields.append(field)
        self.offset += bits.length

    def write(self, view: View, position: int | None) -> None:
        """Add a header (`position` None) or a packet."""
        self._view, self._position, self._seen = view, position, {}
        first, start = len(self.fields), self.offset
        if view.get("NID_PACKET") == END_OF_INFORMATION:
            self._fail("NID_PACKET", (), "packet 255 can only be the last, and has no other variables")
        self._element(view.layout.items, view.values, ())
        if view.layout.nid is not None:
            self.fields[first] = self.fields[first]._replace(title=view.layout.title)
        if "L_PACKET" in view.layout.variables:
            self._close("L_PACKET", first, self.offset - start, "bits")

    def expect(self, key: str, code: int) -> None:
        """Note a header variable that contradicts the layouts in use."""
        field = next(field for field in self.fields if field.key == key)
        if field.code != code:
            reason = f"{field.meaning} is given, but the record is laid out as {field.variable.meaning(code)}"
            self.wrong.append(self._error(key, (), reason, field.offset))

    def close_message(self, header: View) -> None:
        self._view, self._position = header, None
        if self.offset % 8:
            self.wrong.append(self._error("PADDING", (), f"{self.offset} bits are no whole number of bytes"))
        self._close("L_MESSAGE", 0, (self.offset + 7) // 8, "bytes")

    def _close(self, key: str, first: int, actual: int, unit: str) -> None:
        place = next(place for place in range(first, len(self.fields)) if self.fields[place].key == key)
        field = self.fields[place]
        most = (1 << field.length) - 1
        if key not in self._view:
            if actual > most:
                raise self._error(key, (), f"{actual} {unit} are {actual - most} too many", field.offset)
            self.fields[place] = field._replace(code=actual)
        elif field.code != actual:
            reason = f"{field.code} is given, but the length is {actual} {unit}"
            self.wrong.append(self._error(key, (), reason, field.offset))

    def _element(self, items: Items, values: Any, index: Index) -> None:
        if type(values) is not dict and not isinstance(values, Mapping):
            self._fail("element", index, "must be a mapping of variables")
        used: set[str] = set()
        self._items(items, values, index, used)
        for key in values:
            if key not in used:
                self._fail(str(key), index, self._why_unused(items, key))

    def _items(self, items: Items, values: Mapping[str, Any], index: Index, used: set[str]) -> None:
        variables = self._view.layout.variables
        for item in items:
            match item:
                case Field():
                    key = item.key
                    code = (
                        _derive(key, items, values) if item.derived and key not in values else values.get(key)
                    )
                    self._seen[key] = self._code(variables[key], key, index, code)
                    used.add(key)
                case When(key) if item.holds(self._seen[key]):
                    self._items(item.items, values, index, used)
                case Repeat():
                    self._repeat(item, values, index)
                    used |= {item.name, item.count_key}
                case Text(key):
                    self._text(values)
                    used |= {key, "L_TEXT"}
                case Opaque(key):
                    self._opaque(values.get(key, ""))
                    used.add(key)

    def _repeat(self, repeat: Repeat, values: Mapping[str, Any], index: Index) -> None:
        elements = values.get(repeat.name, [])
        if not isinstance(elements, list | tuple):
            self._fail(repeat.name, index, "must be a list")
        fewest, most = repeat.fewest, repeat.most
        if not fewest <= len(elements) <= most:
            self._fail(repeat.name, index, f"needs {fewest} to {most} elements, not {len(elements)}")
        if repeat.leading:
            self._element(repeat.items, elements[0], (*index, 0))
        self._count("N_ITER", repeat.count_key, index, values, len(elements) - fewest)
        for number, element in enumerate(elements[fewest:], 1):
            self._element(repeat.items, element, (*index, number))

    def _text(self, values: Mapping[str, Any]) -> None:
        text = values.get("X_TEXT")
        if not isinstance(text, str):
            self._fail("X_TEXT", (), "is missing" if text is None else "must be a text")
        if len(text) > MOST_CHARACTERS:
            self._fail("X_TEXT", (), f"has {len(text)} characters, and {MOST_CHARACTERS} fit")
        self._count("L_TEXT", "L_TEXT", (), values, len(text))
        for number, character in enumerate(text, 1):
            if ord(character) > 255:
                self._fail("X_TEXT", (number,), f"{character!r} is not in ISO 8859-1")
            self._code(self._view.variable("X_TEXT"), "X_TEXT", (number,), ord(character))

    def _opaque(self, data: object) -> None:
        if not isinstance(data, str) or data.strip("01"):
            self._fail("DATA", (), "must be a string of 0 and 1")
        if data:
            self.append(DATA, Bits.parse(data), self._position)

    def _count(self, name: str, key: str, index: Index, values: Mapping[str, Any], actual: int) -> None:
        offset = self.offset
        given = self._code(self._view.layout.dictionary[name], key, index, values.get(key, actual))
        if given != actual:
            self.wrong.append(self._error(name, index, f"{given} is given, but {actual} follow", offset))

    def _code(self, variable: Variable, key: str, index: Index, code: object) -> int:
        if not isinstance(code, int):
            self._fail(key, index, "is missing" if code is None else "must be a whole number")
        if code >> (bits := variable.bits) and not variable.lowest <= code < 0:
            shown = code if code.bit_length() < 200 else "the value"
            self._fail(key, index, f"{shown} does not fit {bits} bits")
        code %= 1 << bits
        scale = self._seen.get("Q_SCALE", 1)
        self.fields.append(
            _new_field((self.offset, variable, key, index, bits, code, scale, self._position, ""))
        )
        self.offset += bits
        return code

    def _why_unused(self, items: Items, key: str) -> str:
        for item in items:
            if isinstance(item, When) and key in member_keys(item.items):
                if not item.holds(self._seen[item.key]):
                    return f"is given, but is not sent when {item.key} is {self._seen[item.key]}"
                return self._why_unused(item.items, key)
        return f"has no place here in {self._view.layout.title!r}"

    def _error(self, key: str, index: Index, reason: str, offset: int | None = None) -> EncodeError:
        packet = None if self._position is None else self._view.layout.nid
        offset = self.offset if offset is None else offset
        return EncodeError(reason, packet=packet, path=label(key, index), offset=offset)

    def _fail(self, key: str, index: Index, reason: str) -> NoReturn:
        raise self._error(key, index, reason)


def _derive(key: str, siblings: Items, values: Mapping[str, Any]) -> int | None:
    """A presence flag from what is present; 0 for a length, which is filled in afterwards."""
    options = options_of(key, siblings)
    for option in options:
        if any(member in values for member in member_keys(option.items)):
            return option.codes[0]
    return 0 if are_announced(options) else None
