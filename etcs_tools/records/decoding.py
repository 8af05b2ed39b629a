"""The work of `etcs decode`."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Literal, NamedTuple

from etcs_codecs import validate
from etcs_codecs.validation import doubts
from etcs_codecs.versions import VERSIONS
from etcs_tools.files.output import csv_row, refuse_terminal
from etcs_tools.files.problems import InputError, Problem
from etcs_tools.records.model import Entry, Item, Payload, Reading, all_names
from etcs_tools.records.recognise import item_or_error
from etcs_tools.records.stream import Numbered, Outcome, Remark, Rows, Task, further_columns, notes_on, run
from etcs_tools.records.views.data import CSV_COLUMNS, csv_of, json_of
from etcs_tools.records.views.quick_json import quick_json

DecodeFormat = Literal["table", "yaml", "json", "csv", "xlsx"]
_KNOWN_VERSIONS = frozenset(VERSIONS)


class _Style(NamedTuple):
    format: DecodeFormat
    physical: bool
    names: tuple[str, ...]
    """The further columns of a csv."""


def decode_entries(
    entries: Iterable[Entry],
    reading: Reading,
    format: DecodeFormat,
    output: str | None = None,
    jobs: int = 1,
    *,
    physical: bool = False,
) -> None:
    """`physical` is for json and csv, as the other formats show physical values anyway."""
    refuse_terminal(format, output)
    header = ""
    names: tuple[str, ...] = ()
    if format == "csv":
        names, entries = further_columns(entries, all_names)
        header = csv_row((*CSV_COLUMNS, *(["unit"] if physical else []), *names))
    work = partial(_decode_batch, reading=reading, style=_Style(format, physical, names))
    run(Task("decode", work, header, workbook=_workbook), entries, output, jobs)


def _decode_batch(batch: list[Numbered], reading: Reading, style: _Style) -> list[Outcome]:
    show = _view(*style)
    outcomes: list[Outcome] = []
    is_json = style.format == "json" and not style.physical and reading.kind in (None, "balise")
    for number, entry in batch:
        if is_json and isinstance(entry, Payload) and (line := quick_json(entry, number)):
            outcomes.append(line.encode())
            continue
        item = item_or_error(number, entry, reading)
        if isinstance(item, InputError):
            outcomes.append(item)
            continue
        found = validate(item.record)
        if item.record.version not in _KNOWN_VERSIONS:
            found += doubts(item.record)
        remarks = [*map(str, found)] if found else ()
        if remarks or item.notes:
            outcomes += notes_on(item)
            outcomes += (Remark("warning", Problem(item.place, f"record {number}: {r}")) for r in remarks)
        shown = show(item, number, remarks)
        outcomes.append(shown.encode("utf-8", "backslashreplace") if isinstance(shown, str) else shown)
    return outcomes


def _view(
    format: DecodeFormat, physical: bool, names: Sequence[str]
) -> Callable[[Item, int, Sequence[str]], str | Rows]:
    if format == "table":
        from etcs_tools.records.views.table import table_of

        return table_of
    if format == "yaml":
        from etcs_tools.records.views.document import yaml_of

        return lambda item, _, remarks: yaml_of(item, remarks)
    if format == "xlsx":
        from etcs_tools.records.views.workbook import rows_of

        return lambda item, number, _: rows_of(item, number)
    if physical:
        from etcs_tools.records.views.physical import physical_csv_of, physical_json_of

        return (
            physical_json_of
            if format == "json"
            else lambda item, number, _: physical_csv_of(item, number, names)
        )
    return json_of if format == "json" else lambda item, number, _: csv_of(item, number, names)


def _workbook(rows: Rows) -> bytes:
    from etcs_tools.records.views.workbook import workbook_of

    return workbook_of(rows)
