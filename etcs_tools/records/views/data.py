"""Records with their raw codes, for programs: JSON lines and csv."""

import json
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from etcs_codecs import Version, wire_fields
from etcs_codecs.language.layout import END_OF_INFORMATION, TO_TRAIN, Layout
from etcs_codecs.records import MEDIA
from etcs_tools.files.output import csv_cell
from etcs_tools.records.model import SIZE_NAMES, Item, carried_keys, further_keys
from etcs_tools.records.views.fill import fill_keys

CSV_HEADER = "record,offset,variable,length,value,meaning\n"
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


def csv_of(item: Item, number: int) -> str:
    """Where the bits carry no version, the first row's meaning gives it."""
    record, rows = item.record, []
    fields = wire_fields(record)
    for field in fields:
        meaning = field.meaning
        if not field.offset and record.kind not in MEDIA:
            meaning += f" (version {record.version})"
        value = _code_text(field.code, field.length)
        rows.append(f"{number},{field.offset},{_cell(field.label)},{field.length},{value},{_cell(meaning)}\n")
    if record.kind in MEDIA and item.size not in SIZE_NAMES and fields[-1].name != "PADDING":
        rows.append(f"{number},{item.size},PADDING,0,0,\n")
    return "".join(rows)


def _code_text(code: int, bits: int) -> str:
    return str(code) if bits <= _WIDEST_DECIMAL else f"0x{code:0{(bits + 3) // 4}X}"
