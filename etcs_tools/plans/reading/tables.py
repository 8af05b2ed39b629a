"""A table as the list, or the mapping, that YAML would give."""

import re
from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches
from itertools import dropwhile
from typing import NamedTuple

from etcs_tools.files import limits
from etcs_tools.files.cells import Table
from etcs_tools.files.doubts import note, warn
from etcs_tools.files.problems import Place, Problems, fail, quote
from etcs_tools.files.tables import heading
from etcs_tools.files.tree import Entries, Items, Node, Scalar
from etcs_tools.files.yaml_tree import parse_document
from etcs_tools.plans.reading.keys import COMMENT
from etcs_tools.plans.reading.other_names import OTHER_NAMES

_PLACES = "position location chainage km kilometre kilometer kp pk"
# Other headings for a key. They count where the table has no column of the key's own name.
_OTHER_HEADINGS = {
    "at": _PLACES,
    "from": f"start {_PLACES}",
    "to": "end",
    "speed": "limit speed_limit v",
    "gradient": "slope",
    "name": "label id",
    COMMENT: "comments note notes remark remarks description",
}
_UNIT_ENDINGS = {
    "km_h": "km/h",
    "kmh": "km/h",
    "kph": "km/h",
    "km": "km",
    "m": "m",
    "permille": "‰",
    "s": "s",
}
_IN_KILOMETRES = ("km", "kilometre", "kilometer", "kp", "pk")
_NEEDS_UNIT = {"from": "km", "at": "km", "to": "km", "speed": "km/h", "gradient": "‰"}
_NUMBER = re.compile(r"([-+−]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?)( \(?[A-Z]\w*\)?)?")


class _Column(NamedTuple):
    key: Scalar
    unit: str


def _key_of(cell: Scalar, keys: Collection[str]) -> tuple[str, str, bool] | None:
    """The key that a heading names, its unit, and whether it is the key's own name."""
    name, unit = heading(cell.text.replace("‰", "permille"))
    own = {heading(key)[0]: key for key in keys}
    other = {
        each: key for key, names in reversed(_OTHER_HEADINGS.items()) if key in keys for each in names.split()
    }
    other |= {each: key for each, key in OTHER_NAMES.items() if key in keys}
    readings = [(name, unit or "km" * (name in _IN_KILOMETRES))]
    readings += [(name.removesuffix(f"_{ending}"), unit) for ending, unit in _UNIT_ENDINGS.items()]
    known = other | own
    return next(((known[name], unit, name in own) for name, unit in readings if name in known), None)


def _header(table: Table, keys: Collection[str]) -> int:
    """The row that names most keys; titles may stand above it."""
    rows = table.rows[: limits.TITLE_ROWS + 1]
    counts = [sum(_key_of(cell, keys) is not None for cell in row) for row in rows]
    if not any(counts):
        fail(table.place, f"no row names the columns, which are among {', '.join(keys)}")
    return counts.index(max(counts))


def _columns(header: Sequence[Scalar], keys: Collection[str], problems: Problems) -> dict[int, _Column]:
    found = {at: named for at, cell in enumerate(header) if (named := _key_of(cell, keys))}
    columns: dict[int, _Column] = {}
    for at, (key, unit, is_own) in sorted(found.items(), key=lambda each: not each[1][2]):
        if all(column.key.text != key for column in columns.values()):
            columns[at] = _Column(Scalar(header[at].place, key), unit)
        elif is_own and key != COMMENT:
            problems.add(header[at].place, f"there are two columns '{key}'")
    for at, cell in enumerate(header):
        if cell.text and at not in columns and found.get(at, ("",))[0] != COMMENT:
            close = get_close_matches(cell.text.casefold(), {key.casefold() for key in keys}, 1, 0.8)
            if close and at not in found:
                problems.add(cell.place, f"unknown column {quote(cell.text)}; did you mean '{close[0]}'?")
            else:
                warn(cell.place, f"the column {quote(cell.text)} is not read")
    return columns


def list_of(table: Table, keys: Collection[str]) -> Items:
    """A row is an entry, and an empty cell a key that it does not have."""
    if not table.rows:
        return Items(table.place, ())
    keys, problems = (*keys, COMMENT), Problems()
    first = _header(table, keys)
    header, *rows = table.rows[first:]
    for row in table.rows[:first]:
        if sum(bool(cell.text) for cell in row) > 1 and any(cell.text[:1].isdigit() for cell in row):
            warn(row[0].place, "this row stands above the headings, and is not read")
    for place in table.comments:
        if (place.line or 0) > (header[0].place.line or 0):
            note(place, "this row starts as a comment does, and is not read")
    columns = _columns(header, keys, problems)
    if rows and _is_units(rows[0]):
        units, *rows = rows
        for at in columns.keys() & range(len(units)):
            columns[at] = columns[at]._replace(unit=units[at].text.strip("[]()-") or columns[at].unit)
    _check_units(columns, rows, problems)
    entries = []
    for row in rows:
        for at, cell in enumerate(row):
            if cell.text and not (at < len(header) and header[at].text):
                problems.add(cell.place, f"{quote(cell.text)} stands under no heading")
        with problems.collect():
            cells = ((column, row[at]) for at, column in columns.items() if at < len(row) and row[at].text)
            values = tuple((column.key, _value(cell, column, table.delimiter)) for column, cell in cells)
            if any(key.text != COMMENT for key, _ in values):
                entries.append(Entries(row[0].place, values))
    problems.raise_if_any()
    return Items(table.place, tuple(entries))


def _is_units(row: Sequence[Scalar]) -> bool:
    units = {cell.text.strip("[]()") for cell in row} - {"", "-"}
    return bool(units) and units <= {*_UNIT_ENDINGS.values(), "%", "permille", "m/s"}


def _check_units(columns: dict[int, _Column], rows: Sequence[Sequence[Scalar]], problems: Problems) -> None:
    """A column of bare numbers is one fault, not one in each row."""
    for at, (key, unit) in columns.items():
        cells = [row[at].text for row in rows if at < len(row) and row[at].text]
        is_bare = bool(cells) and all(map(_NUMBER.fullmatch, cells))
        may_name_signals = key.text == "to" and all(column.key.text != "from" for column in columns.values())
        if is_bare and not unit and key.text in _NEEDS_UNIT and not may_name_signals:
            example = f"{key.text} ({_NEEDS_UNIT[key.text]})"
            problems.add(key.place, f"the column '{key.text}' needs its unit, as in the heading '{example}'")


def _value(cell: Scalar, column: _Column, delimiter: str) -> Node:
    if cell.text[0] in "[{" and column.key.text not in (COMMENT, "name"):
        return _at(parse_document(cell.text, str(cell.place)), cell.place)
    if not (column.unit and (number := _NUMBER.fullmatch(cell.text))):
        return Scalar(cell.place, cell.text, quoted=True)
    is_decimal = "." not in number[1] and (delimiter == ";" or column.unit == "km")
    digits = number[1].replace(",", ".") if is_decimal else number[1]
    return Scalar(cell.place, f"{digits} {column.unit}{number[2] or ''}")


def _at(node: Node, place: Place) -> Node:
    """The YAML within a cell, all of it at that cell."""
    if isinstance(node, Items):
        return Items(place, tuple(_at(item, place) for item in node.items))
    if isinstance(node, Entries):
        return Entries(
            place, tuple((Scalar(place, key.text), _at(value, place)) for key, value in node.entries)
        )
    return Scalar(place, node.text, node.quoted)


def mapping_of(table: Table, keys: Collection[str]) -> Entries:
    """A key and its value in each row; or the keys in one row, and their values below."""
    if len(table.rows) == 2 and sum(cell.text in keys for cell in table.rows[0]) > 1:
        pairs = list(zip(*table.rows, strict=False))
    else:
        pairs = list(_pairs(table))
    names = {heading(key)[0]: key for key in keys}
    entries = []
    for key, value in pairs:
        name, unit = heading(key.text)
        column = _Column(Scalar(key.place, names.get(name, key.text)), unit)
        if value.text:
            entries.append((column.key, _value(value, column, table.delimiter)))
    return Entries(table.place, tuple(entries))


def _pairs(table: Table) -> Iterator[tuple[Scalar, Scalar]]:
    """A third cell is a comment."""
    for row in table.rows:
        cells = list(dropwhile(lambda cell: not cell.text, row))
        if len(cells) > 1 and heading(cells[1].text)[0] != "value":
            yield cells[0], cells[1]
