"""Records as a workbook to edit: a row for each variable, with its code beside its meaning."""

from itertools import groupby

from etcs_tools.files.console import printable
from etcs_tools.files.tables import SEAL
from etcs_tools.files.workbook_writer import Page, workbook_bytes
from etcs_tools.records.model import FURTHER_KEYS, Item, all_names
from etcs_tools.records.seals import seal_of
from etcs_tools.records.stream import Rows
from etcs_tools.records.views.data import CSV_COLUMNS, code_text, variable_rows

_NAMES = ("label", "position_m", *FURTHER_KEYS)
_HEADER = (*CSV_COLUMNS, *_NAMES, SEAL)
_STARTS = ("Q_UPDOWN", "NID_MESSAGE", "NID_PACKET")


def rows_of(item: Item, number: int) -> Rows:
    """A text takes one row. The names of a record stand in its first."""
    rows: Rows = []
    names = all_names(item)

    def add(offset: int, variable: str, length: int, value: str, meaning: str) -> None:
        code = int(value) if value.isdigit() else value
        named = (None if rows else names.get(name) for name in _NAMES)
        rows.append(
            [number, offset, variable, length, code, meaning or None, *named, seal_of(value, meaning)]
        )

    for is_text, run in groupby(variable_rows(item), lambda row: row[0].name == "X_TEXT"):
        fields = list(run)
        if is_text:
            data = bytes(field.code for field, _ in fields)
            words = printable(data.decode("latin-1").replace("\\x", "\\x5cx"))
            add(fields[0][0].offset, "X_TEXT", 8 * len(data), f"0x{data.hex().upper()}", f'"{words}"')
        else:
            for field, meaning in fields:
                add(field.offset, field.label, field.length, code_text(field), meaning)
    return rows


def workbook_of(rows: Rows) -> bytes:
    page = Page(
        "variables",
        _HEADER,
        rows,
        muted=("record", "offset", "length", "file"),
        aligned=("value",),
        hidden=(SEAL,),
        stands_out=lambda row: row[2] in _STARTS,
    )
    return workbook_bytes([page.without_empty(FURTHER_KEYS)])
