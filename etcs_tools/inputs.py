"""The reader that every command takes its records from: any input, of any form and kind."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from etcs_tools.files.console import Reporter
from etcs_tools.records.model import DEFAULT_READING, Entry, FurtherKinds, Item, Payload, Reading
from etcs_tools.records.reader import entries_of_bytes, entries_of_input, reported_item
from etcs_tools.records.sessions import with_session_versions

if TYPE_CHECKING:
    from etcs_tools.files.tables import Sheet
    from etcs_tools.files.tree import Entries


def _scenario(document: "Entries", reading: Reading) -> Iterable[Entry]:
    from etcs_tools.simulation.reading.records import entries_of_scenario

    return entries_of_scenario(document, reading)


def _plan(document: "Entries", reading: Reading) -> Iterable[Entry]:
    from etcs_tools.building.reading import entries_of_plan

    return entries_of_plan(document, reading)


def _workbook(sheets: "list[Sheet]", source: str, reading: Reading) -> Iterable[Entry] | None:
    if len(sheets) == 1:
        return None
    from etcs_tools.building.reading import entries_of_workbook
    from etcs_tools.plans.reading.sources import is_plan

    return entries_of_workbook(sheets, source, reading) if is_plan([each.name for each in sheets]) else None


# Each of these imports its reader when it is called, so that a plain input does not wait for them all.
_FURTHER = FurtherKinds({"scenario": _scenario, "line": _plan}, _workbook)


def read_entries(inputs: Sequence[str] | None, reading: Reading = DEFAULT_READING) -> Iterator[Entry]:
    """The bits of each record as the input gives them: not unshaped and not decoded."""
    return with_session_versions(_entries(inputs, reading), reading)


def _entries(inputs: Sequence[str] | None, reading: Reading) -> Iterator[Entry]:
    names, reading = inputs or ["-"], reading._replace(further=_FURTHER)
    files = {name for name in names if name != "-" and os.path.exists(name)}
    for name in names:
        if name in files and os.path.isdir(name):
            from etcs_tools.records.folder import entries_of_folder

            yield from map(_with_file, entries_of_folder(name, reading))
        elif name in files and len(files) > 1:
            yield from map(_with_file, entries_of_input(name, reading))
        else:
            yield from entries_of_input(name, reading)


def _with_file(entry: Entry) -> Entry:
    return entry._replace(file=entry.place.source) if isinstance(entry, Payload) else entry


def read_records(
    inputs: Sequence[str] | None, reporter: Reporter, reading: Reading = DEFAULT_READING
) -> Iterator[Item]:
    """The decoded records. A bad one is reported, and the rest go on."""
    return _items(read_entries(inputs, reading), reporter, reading)


def records_from_bytes(
    data: bytes, source: str, reporter: Reporter, reading: Reading = DEFAULT_READING
) -> Iterator[Item]:
    entries = entries_of_bytes(data, source, reading._replace(further=_FURTHER))
    return _items(with_session_versions(entries, reading), reporter, reading)


def _items(entries: Iterable[Entry], reporter: Reporter, reading: Reading) -> Iterator[Item]:
    for number, entry in enumerate(filter(None, entries), 1):
        if item := reported_item(number, entry, reporter, reading):
            yield item
