"""Reads one input as a stream of records: a path, `-` or literal hex, in any form."""

import os
from collections.abc import Iterator

from etcs_codecs.validation import version_doubt
from etcs_tools.files import tables
from etcs_tools.files.console import Reporter
from etcs_tools.files.doubts import note
from etcs_tools.files.guard import note_form
from etcs_tools.files.pipes import nobody_listens
from etcs_tools.files.problems import InputError, Place, Problem, refuse
from etcs_tools.files.rows import is_blank, numbered
from etcs_tools.files.text import is_binary, line_batches, peek, read_chunks, read_whole, source_name
from etcs_tools.records.forms.detect import holds_records, read_lines
from etcs_tools.records.forms.lines import literal
from etcs_tools.records.model import Entry, Item, Payload, Reading
from etcs_tools.records.recognise import item_or_error

_LONGEST_NAME = 24  # of a literal, in messages


def entries_of_input(name: str, reading: Reading) -> Iterator[Entry]:
    return _guarded(_entries_of_input(name, reading), source_name(name))


def entries_of_bytes(data: bytes, source: str, reading: Reading) -> Iterator[Entry]:
    return _guarded(_entries_of_chunks(iter([data]), source, reading), source)


def entries_of_file(path: str, reading: Reading) -> Iterator[Entry]:
    return _guarded(_entries_of_chunks(read_chunks(path), path, reading), path)


def reported_item(
    number: int, entry: Payload | InputError, reporter: Reporter, reading: Reading
) -> Item | None:
    """The record of an entry, with its notes told; None for a bad one, whose error is told."""
    item = item_or_error(number, entry, reading)
    if isinstance(item, InputError):
        reporter.error(item)
        return None
    for text in item.notes:
        reporter.note(item.place, text)
    if doubt := version_doubt(item.record.version):
        reporter.warning(item.place, doubt)
    return item


def _guarded(entries: Iterator[Entry], source: str) -> Iterator[Entry]:
    """What ends an input early becomes its last entry, and so does the lack of any record."""
    found = False
    try:
        for entry in entries:
            found = found or entry is not None
            yield entry
            if nobody_listens():
                return
    except InputError as error:
        yield error
    else:
        if not found:
            yield InputError(Problem(Place(source), "holds no telegram, message or document"))


def _entries_of_input(name: str, reading: Reading) -> Iterator[Entry]:
    if name != "-" and not os.path.lexists(name):
        place = Place(name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 3]}...")
        if payload := literal(name, place, reading):
            yield payload
            return
    yield from _entries_of_chunks(read_chunks(name), source_name(name), reading)


def _entries_of_chunks(chunks: Iterator[bytes], source: str, reading: Reading) -> Iterator[Entry]:
    head, chunks = peek(chunks, len(tables.OLD_WORKBOOK_MARK))
    if head.startswith(tables.WORKBOOK_MARK):
        yield from _entries_of_workbook(read_whole(chunks, source), source, reading)
    elif head.startswith(tables.OLD_WORKBOOK_MARK):
        refuse(Place(source), tables.OLD_WORKBOOK)
    elif is_binary(head):
        from etcs_tools.records.forms.binary import read_binary

        note_form(source, "binary")
        yield from read_binary(chunks, source, reading)
    else:
        yield from read_lines(numbered(line_batches(chunks, source)), source, reading)


def _entries_of_workbook(data: bytes, source: str, reading: Reading) -> Iterator[Entry]:
    """Beside sheets with records, one with none, such as a cover sheet, is passed over with a note."""
    from etcs_tools.files.workbooks import read_workbook

    found = read_workbook(data, source)
    note_form(source, "workbook" if len(found) == 1 else "workbook sheets")
    if reading.further and (entries := reading.further.workbook(found, source, reading)) is not None:
        yield from entries
        return
    sheets = [(sheet.name, lines) for sheet in found if not all(map(is_blank, lines := sheet.lines()))]
    if len(sheets) == 1:
        yield from read_lines(enumerate(sheets[0][1], 1), source, reading)
        return
    unread = [name for name, rows in sheets if not holds_records(rows)]
    for name in unread:
        note(Place(source), f"the sheet '{name}' holds no records and is passed over")
    for name, rows in sheets:
        if name not in unread:
            yield from read_lines(enumerate(rows, 1), f"{source}[{name}]", reading)
