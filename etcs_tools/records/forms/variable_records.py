"""The bits of the rows of one record in a table of variables."""

import re
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

from etcs_codecs import Bits, CodecError, Record, Version, wire_fields
from etcs_codecs.language.layout import TO_TRACK, TO_TRAIN, Direction
from etcs_codecs.records import MEDIA, Kind
from etcs_codecs.rows import Row, RowError, from_rows, pack_rows
from etcs_codecs.versions import NEWEST, V2_0, VERSIONS
from etcs_codecs.wire import lay_out
from etcs_tools.files.doubts import note, warn
from etcs_tools.files.problems import InputError, Problem, fail, quote
from etcs_tools.records.documents.writing import Fill, in_older_language, without_fill, write
from etcs_tools.records.forms.variable_cells import (
    Remark,
    SpareValueError,
    TableRow,
    read_cells,
)
from etcs_tools.records.model import SIZES, VERSION_NAMES, Entry, Payload, Reading

STARTS: dict[str, Kind] = {"Q_UPDOWN": "balise", "NID_MESSAGE": "radio"}
_VERSION_NOTE = re.compile(r"\(version ([0-9]\.[0-9])\)$")
_UNSIZED = ("X_TEXT", "DATA", "PADDING")


class _Attempt(NamedTuple):
    version: Version
    direction: Direction
    up_to: Version = NEWEST


def entry_of_rows(rows: list[TableRow], reading: Reading) -> Entry:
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
    remarks: list[Remark] = []
    record = _record(rows, read_cells(rows, attempt.version, reading.force, remarks), attempt)
    _check_lengths(rows, record)
    starts = [row.place for row in rows if row.name == "NID_PACKET"]
    record, fill = _refitted(record, rows[-1]) if rows[-1].seal else (record, Fill())
    if size := SIZES.get(reading.size):
        record, fill = without_fill(record), fill._replace(size=size)
    payload = write(record, fill, reading.force, lambda at: rows[0].place if at is None else starts[at])
    for row, text, is_doubtful in remarks:
        (warn if is_doubtful else note)(row.place, f"{row.name}: {text}", "edit")
    if record.kind in MEDIA and rows[0].offset and rows[-1].name not in ("NID_PACKET", "PADDING"):
        warn(rows[-1].place, "packet 255 is added, as the rows end without it; is the table cut off?")
    return payload


def _refitted(record: Record, last: TableRow) -> tuple[Record, Fill]:
    """Where edits of a workbook have changed the length of a record, its unused bits give way."""
    if last.name != "PADDING" or last.edits[0] or not last.offset.isdigit() or record.padding is None:
        return record, Fill()
    try:
        used = lay_out(record._replace(padding=Bits(0, 0))).offset
    except CodecError:
        return record, Fill()
    if used == int(last.offset):
        return record, Fill()
    size = int(last.offset) + record.padding.length
    fill = Fill(
        size if record.kind in MEDIA and size >= used else None,
        record.padding.value & 1 if record.padding.length else None,
    )
    return record._replace(padding=None), fill


def _record(rows: list[TableRow], values: list[Row], attempt: _Attempt) -> Record:
    try:
        return from_rows(values, attempt.version, direction=attempt.direction, up_to=attempt.up_to)
    except CodecError as error:
        at = error.row if isinstance(error, RowError) else 1
        fail(rows[min(at, len(rows) - 1)].place, f"{error}{_count_advice(rows[:at], str(error))}")


def _count_advice(above: list[TableRow], error: str) -> str:
    packet = takewhile(lambda row: row.name != "NID_PACKET", reversed(above))
    is_counted = "is expected here" in error and any(row.name == "N_ITER" and row.seal for row in packet)
    return "; if you have added or deleted an element of a list, correct its N_ITER" if is_counted else ""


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
    bits = pack_rows(read_cells(rows, attempt.version, True, []), attempt.version)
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
        kind=STARTS.get(first, "packet"),
        version=attempt.version,
        notes=(f"written row by row, although: {why.problems[0]}",),
        direction=attempt.direction,
        encoded=True,
    )
