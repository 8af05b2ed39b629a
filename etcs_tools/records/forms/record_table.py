"""A table with a record in each row."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice, takewhile

from etcs_tools.files.doubts import heard_by
from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import InputError, Place, Problem, fail, quote
from etcs_tools.records.forms.bit_text import has_bits
from etcs_tools.records.forms.columns import Columns
from etcs_tools.records.model import Entry, Reading

_LONGEST_HEADING = 40
_LOOK_AHEAD = 200  # rows, to learn which columns hold records


def read_record_table(
    header: list[str],
    delimiter: str,
    bits_column: int | None,
    rows: Iterable[tuple[int, list[str]] | None],
    header_place: Place,
    reading: Reading,
) -> Iterator[Entry]:
    note_form(header_place.source, "list")
    columns = Columns(header, delimiter)
    if bits_column is not None:
        columns.take_bits_from(bits_column)
    if columns.repeated:
        fail(header_place, f"the header has the column {quote(columns.repeated)} twice")
    rows = iter(rows)
    first = []
    for row in islice(rows, _LOOK_AHEAD):
        first.append(row)
        if row is None:
            break
    with heard_by(lambda *_: None):
        for _, cells in takewhile(lambda row: not _is_header(row[1], delimiter), filter(None, first)):
            columns.foresee(cells, header_place, reading)
    for row in chain(first, rows):
        if row is None:
            yield None
            continue
        place, cells = header_place._replace(line=row[0]), row[1]
        if cells == header or columns.take_units(cells):
            continue
        if max(map(len, cells)) < _LONGEST_HEADING and _is_header(cells, delimiter):  # of another table
            header, columns = cells, Columns(cells, delimiter)
        elif any(cells[len(header) :]):
            message = f"{len(cells)} cells, but the header has {len(header)}; is a comma unquoted?"
            yield InputError(Problem(place, message))
        else:
            yield from columns.entries(cells, place, reading)


def _is_header(cells: list[str], delimiter: str) -> bool:
    columns = Columns(cells, delimiter)
    return (
        columns.has_bits
        and sum(map(bool, cells)) > 1
        and not columns.repeated
        and not any(map(has_bits, cells))
    )
