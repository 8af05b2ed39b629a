"""Records with their raw codes, for programs: JSON lines and csv."""

import json
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from etcs_codecs import Version, wire_fields
from etcs_codecs.language.layout import END_OF_INFORMATION, TO_TRAIN, Layout
from etcs_codecs.language.numbers import PADDING
from etcs_codecs.records import MEDIA
from etcs_codecs.wire import WireField
from etcs_tools.files.output import csv_cell, csv_row
from etcs_tools.records.model import SIZE_NAMES, Item, all_names, carried_keys, further_keys
from etcs_tools.records.views.fill import fill_keys

CSV_COLUMNS = ("record", "offset", "variable", "length", "value", "meaning")
CSV_HEADER = csv_row(CSV_COLUMNS)
_WIDEST_DECIMAL = 32  # bits; a spreadsheet would round longer numbers

_ENCODE = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_cell = lru_cache(maxsize=4096)(csv_cell)


def json_of(item: Item, number: int, remarks: Sequence[str] = ()) -> str:
    """A document with raw values, on one line. Its usual parts come from templates, for speed."""
    record, header = item.record, item.record.header
    about = "" if item.label is None and item.position is None else _members(carried_keys(item))
    start = _start(record.kind, record.version, header.layout) % tuple(header.values.values())
    packets = [packet.values for packet in record.packets]
    rest: dict[str, object] = {}
    if record.kind not in MEDIA:
        if record.terminated:
            packets.append({"NID_PACKET": END_OF_INFORMATION})
        if record.kind == "packet" and record.direction != TO_TRAIN:
            rest["direction"] = record.direction
    if shaped := item.shaped:
        rest["shaping"] = {
            "SB": shaped.sb,
            "ESB": shaped.esb,
            "inverted": shaped.inverted,
            "rotation": shaped.rotation,
        }
    if remarks:
        rest["notes"] = list(remarks)
    rest |= further_keys(item)
    listed = _ENCODE(packets) if packets else "[]"
    end = _fill(*fill_keys(item).items()) + (_members(rest) if rest else "")
    return f'{{"record":{number}{about}{start},"packets":{listed}{end}}}\n'


def json_object(item: Item, number: int, remarks: Sequence[str] = ()) -> dict[str, object]:
    return dict(json.loads(json_of(item, number, remarks)))


def _members(values: Mapping[str, object]) -> str:
    """To follow another member of an object."""
    return f",{_ENCODE(values)[1:-1]}" if values else ""


@cache
def _start(kind: str, version: Version, header: Layout) -> str:
    """A decoded header holds each of its variables, in their order."""
    variables = "".join(f',"{key}":%d' for key in header.variables)
    return _members({"kind": kind, "version": str(version), "values": "raw"}) + variables


@lru_cache(maxsize=16)
def _fill(*keys: tuple[str, object]) -> str:
    return _members(dict(keys))


def csv_of(item: Item, number: int, names: Sequence[str] = ()) -> str:
    """`names` are the further columns."""
    end = names_row(item, names)
    return "".join(
        f"{number},{field.offset},{_cell(field.label)},{field.length},{code_text(field)},{_cell(meaning)}{end}"
        for field, meaning in variable_rows(item)
    )


def names_row(item: Item, names: Sequence[str]) -> str:
    """The end of each row of a record."""
    known = all_names(item)
    return "".join(f",{csv_cell(known.get(name))}" for name in names) + "\n"


def variable_rows(item: Item) -> list[tuple[WireField, str]]:
    """Each variable with its meaning. Where the bits carry no version, the first meaning gives it."""
    record = item.record
    rows = [(field, field.meaning) for field in wire_fields(record)]
    if record.kind not in MEDIA:
        rows[0] = rows[0][0], f"{rows[0][1]} (version {record.version})"
    elif item.size not in SIZE_NAMES and rows[-1][0].name != "PADDING":
        rows.append((WireField(item.size, PADDING, "PADDING", (), 0, 0), ""))
    return rows


def code_text(field: WireField) -> str:
    code, bits = field.code, field.length
    return str(code) if bits <= _WIDEST_DECIMAL else f"0x{code:0{(bits + 3) // 4}X}"
