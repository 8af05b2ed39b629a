"""Takes the records of the inputs through a command's work in batches, and delivers what comes out."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, dropwhile
from typing import NamedTuple

from etcs_tools.files.console import Reporter, say
from etcs_tools.files.doubts import warn
from etcs_tools.files.output import open_output
from etcs_tools.files.problems import InputError, Problem
from etcs_tools.jobs import batched, map_batches, progress
from etcs_tools.records.model import FURTHER_KEYS, Entry, Item, Payload

Numbered = tuple[int, Payload | InputError]
_LOOK_AHEAD = 4096  # records


class Remark(NamedTuple):
    severity: str
    problem: Problem


Rows = list[list[object]]
Outcome = bytes | Rows | Remark | InputError
"""The result of one record (in a workbook, its rows), a remark on the next one, or a bad record."""


def notes_on(record: Payload | Item) -> list[Remark]:
    return [Remark("note", Problem(record.place, note)) for note in record.notes]


class Task(NamedTuple):
    name: str
    work: Callable[[list[Numbered]], list[Outcome]]
    """Prints nothing, so that it can run in another process."""
    header: str = ""
    """Comes before the first result."""
    batch_size: int = 512
    workbook: Callable[[Rows], bytes] | None = None
    """Makes the file out of all the rows."""


def run(task: Task, entries: Iterable[Entry], output: str | None, jobs: int) -> None:
    reporter, header = Reporter(), task.header.encode()
    rows: Rows = []
    with open_output(output, reporter) as out, progress(task.name, shown=not out.isatty()) as advance:
        for outcomes in map_batches(task.work, batched(_numbered(entries), task.batch_size), jobs):
            results: list[bytes] = []
            for outcome in outcomes:
                if isinstance(outcome, bytes):
                    results.append(header + outcome)
                    header = b""
                    continue
                out.buffer.write(b"".join(results))
                advance(len(results))
                results = []
                if isinstance(outcome, InputError):
                    reporter.error(outcome)
                elif isinstance(outcome, list):
                    rows += outcome
                    advance(1)
                else:
                    say(*outcome)
            out.buffer.write(b"".join(results))
            out.flush()
            advance(len(results))
        if task.workbook and rows:
            out.buffer.write(task.workbook(rows))
    reporter.finish()


def further_columns(
    entries: Iterable[Entry], keys_of: Callable[[Payload], Iterable[str]]
) -> tuple[tuple[str, ...], Iterator[Entry]]:
    """The columns that a csv needs for the names of its first records, and all the entries again."""
    rest = iter(entries)
    first: list[Entry] = []
    for entry in dropwhile(lambda entry: entry is None, rest):
        first.append(entry)
        if entry is None or len(first) == _LOOK_AHEAD:
            break
    found = {key for entry in first if isinstance(entry, Payload) for key in keys_of(entry)}
    columns = tuple(key for key in ("label", "position_m", *FURTHER_KEYS) if key in found)

    def watched(entry: Entry) -> Entry:
        if isinstance(entry, Payload) and (lost := [key for key in keys_of(entry) if key not in found]):
            warn(
                entry.place,
                f"the csv has no column for {' and '.join(lost)}, as its first records had none; json has",
            )
        return entry

    return columns, chain(first, map(watched, rest))


def _numbered(entries: Iterable[Entry]) -> Iterator[Numbered | None]:
    number = 0
    for entry in entries:
        if entry is None:
            yield None
        else:
            number += 1
            yield number, entry
