"""The work of `etcs decode`."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Literal

from etcs_codecs import validate
from etcs_codecs.validation import doubts
from etcs_codecs.versions import VERSIONS
from etcs_tools.files.problems import InputError, Problem
from etcs_tools.records.model import Entry, Item, Reading
from etcs_tools.records.recognise import item_or_error
from etcs_tools.records.stream import Numbered, Outcome, Remark, Task, notes_on, run
from etcs_tools.records.views.data import CSV_HEADER, csv_of, json_of

DecodeFormat = Literal["table", "yaml", "json", "csv"]


def decode_entries(
    entries: Iterable[Entry],
    reading: Reading,
    format: DecodeFormat,
    output: str | None = None,
    jobs: int = 1,
) -> None:
    task = Task(
        "decode",
        partial(_decode_batch, reading=reading, format=format),
        CSV_HEADER if format == "csv" else "",
    )
    run(task, entries, output, jobs)


def _decode_batch(batch: list[Numbered], reading: Reading, format: DecodeFormat) -> list[Outcome]:
    show = _view(format)
    outcomes: list[Outcome] = []
    for number, entry in batch:
        item = item_or_error(number, entry, reading)
        if isinstance(item, InputError):
            outcomes.append(item)
            continue
        remarks = list(map(str, validate(item.record)))
        if item.record.version not in VERSIONS:
            remarks += map(str, doubts(item.record))
        if remarks or item.notes:
            outcomes += notes_on(item)
            outcomes += (Remark("warning", Problem(item.place, f"record {number}: {r}")) for r in remarks)
        outcomes.append(show(item, number, remarks).encode(errors="backslashreplace"))
    return outcomes


def _view(format: DecodeFormat) -> Callable[[Item, int, Sequence[str]], str]:
    if format == "table":
        from etcs_tools.records.views.table import table_of

        return table_of
    if format == "yaml":
        from etcs_tools.records.views.document import yaml_of

        return lambda item, _, remarks: yaml_of(item, remarks)
    return json_of if format == "json" else lambda item, number, _: csv_of(item, number)
