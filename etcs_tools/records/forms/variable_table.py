"""A table with a row for each variable, as `decode` writes it and as in the SUBSET-076 test cases."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from etcs_codecs import Bits, CodecError, Record, Version, wire_fields
from etcs_codecs.language.layout import TO_TRACK, TO_TRAIN, Direction
from etcs_codecs.records import Kind
from etcs_codecs.rows import Row, RowError, from_rows, pack_rows
from etcs_codecs.versions import NEWEST, V2_0, VERSIONS
from etcs_tools.files import limits
from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import InputError, Place, Problem, fail, quote
from etcs_tools.records.documents.writing import Fill, in_older_language, without_fill, write
from etcs_tools.records.forms.variable_cells import (
    SpareValueError,
    TableRow,
    is_variable,
    read_cells,
    variable_name,
)
from etcs_tools.records.model import SIZES, VERSION_NAMES, Entry, Payload, Reading

_HEADINGS = {
    "variable": ("variable",),
    "value": ("value",),
    "length": ("length", "bits", "len"),
    "record": ("record",),
    "meaning": ("meaning",),
}
_STARTS: dict[str, Kind] = {"Q_UPDOWN": "balise", "NID_MESSAGE": "radio"}
_VERSION_NOTE = re.compile(r"\(version ([0-9]\.[0-9])\)$")
_UNSIZED = ("X_TEXT", "DATA", "PADDING")


class _Attempt(NamedTuple):
    version: Version
    direction: Direction
    up_to: Version = NEWEST


def read_variable_table(
    headings: list[str], rows: Iterable[tuple[int, list[str]] | None], header: Place, reading: Reading
) -> Iterator[Entry]:
    """A record starts at Q_UPDOWN or NID_MESSAGE, or where the column `record` changes; PADDING ends it."""
    note_form(header.source, "variables")
    for name in ("variable", "value"):
        if headings.count(name) != 1:
            fail(header, f"a table of variables needs one column '{name}', not {headings.count(name)}")
    columns = {
        role: next((headings.index(name) for name in names if name in headings), None)
        for role, names in _HEADINGS.items()
    }
    held: list[TableRow] = []
    record = ""
    for row in rows:
        if row is None:
            yield None
            continue
        line, cells = row
        cell = {role: cells[at] if at is not None and at < len(cells) else "" for role, at in columns.items()}
        name = variable_name(cell["variable"])
        if name == "VARIABLE" or not (cell["value"] or is_variable(name)):  # a header again, or a title
            continue
        if held and (name in _STARTS or (record and cell["record"].isdigit() and cell["record"] != record)):
            yield _entry(held, reading)
            held = []
        record = cell["record"] if cell["record"].isdigit() else record
        spilled = len(cells) > len(headings) and columns["value"] == len(headings) - 1
        value = ",".join(cells[len(headings) - 1 :]).rstrip(",") if spilled else cell["value"]
        held.append(TableRow(header._replace(line=line), name, value, cell["length"], cell["meaning"]))
        if len(held) > limits.RECORD_ROWS:
            fail(held[0].place, f"this record is too long: the limit is {limits.RECORD_ROWS:,} rows")
        if name == "PADDING":
            yield _entry(held, reading)
            held = []
    if held:
        yield _entry(held, reading)


def _entry(rows: list[TableRow], reading: Reading) -> Entry:
    """Where the bits carry no version, the rows may settle it: few tables fit two versions' layouts."""
    noted = _VERSION_NOTE.search(rows[0].meaning)
    stated = VERSION_NAMES.get(noted[1] if noted else "", reading.version)
    versions = [stated or V2_0]
    if not stated and rows[0].name != "Q_UPDOWN":
        versions += (version for version in VERSIONS if version != V2_0)
    attempts = [_Attempt(version, _direction(rows)) for version in versions]
    errors: list[InputError] = []
    for attempt in attempts:
        try:
            payload = _payload(rows, attempt, reading)
        except SpareValueError as error:
            errors.append(error)
            return _in_older_language(rows, attempts[0], reading, errors[0])
        except InputError as error:
            errors.append(error)
            continue
        note = f"the rows follow the layouts of version {attempt.version}, not of {V2_0}"
        return payload._replace(notes=(*payload.notes, note)) if errors else payload
    entry = _in_older_language(rows, attempts[0], reading, errors[0])
    if reading.force and isinstance(entry, InputError):
        with suppress(InputError, CodecError):
            return _as_written(rows, attempts[0], errors[0])
    return entry


def _in_older_language(rows: list[TableRow], attempt: _Attempt, reading: Reading, error: InputError) -> Entry:
    def read(up_to: Version) -> list[Payload]:
        return [_payload(rows, attempt._replace(up_to=up_to), reading)]

    try:
        return in_older_language(error, read)[0]
    except InputError:
        return error


def _direction(rows: list[TableRow]) -> Direction:
    """In a packet to the train, Q_DIR follows NID_PACKET; in packet 0, NID_VBCMK does."""
    second = rows[1].name if len(rows) > 1 else None
    return TO_TRACK if rows[0].name == "NID_PACKET" and second not in ("Q_DIR", "NID_VBCMK") else TO_TRAIN


def _payload(rows: list[TableRow], attempt: _Attempt, reading: Reading) -> Payload:
    record = _record(rows, read_cells(rows, attempt.version, reading.force), attempt)
    _check_lengths(rows, record)
    starts = [row.place for row in rows if row.name == "NID_PACKET"]
    size = SIZES.get(reading.size)
    record = without_fill(record) if size else record
    return write(record, Fill(size), reading.force, lambda at: rows[0].place if at is None else starts[at])


def _record(rows: list[TableRow], values: list[Row], attempt: _Attempt) -> Record:
    try:
        return from_rows(values, attempt.version, direction=attempt.direction, up_to=attempt.up_to)
    except CodecError as error:
        at = error.row if isinstance(error, RowError) else 1
        fail(rows[min(at, len(rows) - 1)].place, str(error))


def _check_lengths(rows: list[TableRow], record: Record) -> None:
    try:
        widths = {field.name: field.length for field in wire_fields(record)}
    except CodecError as error:
        fail(rows[0].place, str(error))
    wrong = [
        Problem(
            row.place,
            f"{row.name} has {widths[row.name]} bits in version {record.version}, not {quote(row.length)}",
        )
        for row in rows
        if row.name in widths and row.name not in _UNSIZED and row.bits not in (None, widths[row.name])
    ]
    if wrong:
        raise InputError(*wrong)


def _as_written(rows: list[TableRow], attempt: _Attempt, why: InputError) -> Payload:
    """For --force: each row at the width of its variable, whatever the layouts say."""
    bits = pack_rows(read_cells(rows, attempt.version, True), attempt.version)
    stated = [row.bits for row in rows if row.bits is not None]
    if len(stated) == len(rows) and sum(stated) != bits.length:
        raise why
    first = rows[0].name
    if first == "Q_UPDOWN":
        size = next((size for size in SIZES.values() if size >= bits.length), bits.length)
        bits = bits.then(Bits.ones(size - bits.length))
    return Payload(
        rows[0].place,
        bits.to_bytes(),
        bits.length + (-bits.length % 8 if first == "NID_MESSAGE" else 0),
        kind=_STARTS.get(first, "packet"),
        version=attempt.version,
        notes=(f"written row by row, although: {why.problems[0]}",),
        direction=attempt.direction,
        encoded=True,
    )
