"""A table with a row for each variable, as `decode` writes it and as in the SUBSET-076 test cases."""

from collections.abc import Iterable, Iterator
from typing import Any

from etcs_tools.files import limits
from etcs_tools.files.doubts import warn
from etcs_tools.files.fields import doubt_thousands
from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import Place, fail, quote, refuse
from etcs_tools.files.quantities import parse_place
from etcs_tools.files.tables import SEAL
from etcs_tools.records.forms.headings import doubt_names, tell_unread
from etcs_tools.records.forms.variable_cells import (
    TableRow,
    is_variable,
    variable_name,
)
from etcs_tools.records.forms.variable_records import STARTS, entry_of_rows
from etcs_tools.records.model import NAME_KEYS, Entry, Payload, Reading

_NAMES = ("label", "position_m", *NAME_KEYS)
_HEADINGS = {
    "variable": ("variable",),
    "value": ("value",),
    "length": ("length", "bits", "len"),
    "record": ("record",),
    **{name: (name,) for name in ("meaning", "offset", "unit", SEAL, *_NAMES)},
}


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
    names: dict[str, str] = {}
    unread = [at for at in range(len(headings)) if at not in columns.values()]
    record = ""
    for row in rows:
        if row is None:
            yield None
            continue
        line, cells = row
        cell = {role: cells[at] if at is not None and at < len(cells) else "" for role, at in columns.items()}
        name = variable_name(cell["variable"])
        if name == "VARIABLE" or not (
            cell["value"] or cell[SEAL] or is_variable(name)
        ):  # a header again, or a title
            continue
        is_next = record and cell["record"].isdigit() and cell["record"] != record
        if held and (name in STARTS or (is_next and not _is_pasted(cell, held[0]))):
            yield _named(entry_of_rows(held, reading), names)
            held, names = [], {}
        record = cell["record"] if cell["record"].isdigit() else record
        spilled = len(cells) > len(headings) and columns["value"] == len(headings) - 1
        value = ",".join(cells[len(headings) - 1 :]).rstrip(",") if spilled else cell["value"]
        place, seal = header._replace(line=line), None if columns[SEAL] is None else cell[SEAL]
        held.append(
            TableRow(place, name, value, cell["length"], cell["meaning"], cell["offset"], cell["unit"], seal)
        )
        if len(held) == 1 and name == "NID_PACKET" and seal is not None and cell["offset"] != "0":
            advice = "to add a packet to a record, insert it above its packet 255 or PADDING"
            warn(place, f"these rows are in no telegram or message, and are read as bare packets; {advice}")
        _take_names(names, cell, place)
        tell_unread((headings[at] for at in unread if at < len(cells) and cells[at]), place)
        if not spilled and any(cells[len(headings) :]):
            cause = "; is a comma unquoted?" if seal is None else ""
            warn(place, f"the cells beyond the header are not read{cause}")
        if len(held) > limits.RECORD_ROWS:
            refuse(held[0].place, f"this record is too long: the limit is {limits.RECORD_ROWS:,} rows")
        if name == "PADDING":
            yield _named(entry_of_rows(held, reading), names)
            held, names = [], {}
    if held:
        yield _named(entry_of_rows(held, reading), names)


def _is_pasted(cell: dict[str, str], first: TableRow) -> bool:
    """Rows that are copied from one record of a workbook into another bring their number along."""
    return first.seal is not None and first.name in STARTS and cell["offset"] != "0"


def _take_names(names: dict[str, str], cell: dict[str, str], place: Place) -> None:
    for key in _NAMES:
        if cell[key] and names.setdefault(key, cell[key]) != cell[key]:
            message = f"{key}: {quote(cell[key])} is passed over, as a row above says {quote(names[key])}"
            warn(place, message, "names")


def _named(entry: Entry, names: dict[str, Any]) -> Entry:
    if not (names and isinstance(entry, Payload)):
        return entry
    if position := names.pop("position_m", None):
        try:
            names["position"] = float(parse_place(position, "m"))
            doubt_thousands(entry.place, position, "m")
        except ValueError as error:
            warn(entry.place, f"this record has no position, as {error}", "position")
    doubt_names({key: name for key, name in names.items() if key != "position"}, entry.place)
    return entry._replace(**names)
