"""A table with a record in each row."""

from collections.abc import Iterable, Iterator

from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import InputError, Place, fail, quote
from etcs_tools.records.forms.columns import Columns
from etcs_tools.records.model import Entry


def read_record_table(
    header: list[str],
    delimiter: str,
    bits_column: int | None,
    rows: Iterable[tuple[int, list[str]] | None],
    header_place: Place,
) -> Iterator[Entry]:
    note_form(header_place.source, "list")
    columns = Columns(header, delimiter)
    if bits_column is not None:
        columns.take_bits_from(bits_column)
    if columns.repeated:
        fail(header_place, f"the header has the column {quote(columns.repeated)} twice")
    for row in rows:
        if row is None:
            yield None
        elif row[1] != header and not columns.take_units(row[1]):
            place = header_place._replace(line=row[0])
            try:
                if any(row[1][len(header) :]):
                    fail(
                        place, f"{len(row[1])} cells, but the header has {len(header)}; is a comma unquoted?"
                    )
                yield columns.payload(row[1], place)
            except InputError as error:
                yield error
