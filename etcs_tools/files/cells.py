"""Whole tables, csv or xlsx, as cells that know their places."""

import os
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from etcs_tools.files import limits
from etcs_tools.files.problems import Place, refuse
from etcs_tools.files.rows import is_blank, rows_below
from etcs_tools.files.tables import (
    DELIMITERS,
    OLD_WORKBOOK,
    OLD_WORKBOOK_MARK,
    WORKBOOK_MARK,
    Sheet,
    column_letters,
)
from etcs_tools.files.text import decode_text, read_chunks, read_whole, source_name
from etcs_tools.files.tree import Scalar


class Table(NamedTuple):
    name: str
    """That of the sheet; empty for a text file."""
    place: Place
    rows: list[list[Scalar]]
    """Titles and the header included; empty rows and comments are not."""
    delimiter: str = "\t"
    comments: tuple[Place, ...] = ()
    """Of the comments that have several cells, as a row has."""


def load_tables(path: str | os.PathLike[str]) -> list[Table]:
    """Each visible sheet of a workbook, or the one table of a text file."""
    source = source_name(path)
    return tables_of_bytes(read_whole(read_chunks(path), source), source)


def tables_of_bytes(data: bytes, source: str) -> list[Table]:
    if data.startswith(OLD_WORKBOOK_MARK):
        refuse(Place(source), OLD_WORKBOOK)
    if not data.startswith(WORKBOOK_MARK):
        return [table_of_text(decode_text(data, source), source)]
    from etcs_tools.files.workbooks import read_workbook

    return [table_of_sheet(sheet) for sheet in read_workbook(data, source)]


def table_of_sheet(sheet: Sheet) -> Table:
    rows = [
        [Scalar(Place(sheet.source, number, column_letters(at)), cell) for at, cell in enumerate(row)]
        for number, row in enumerate(sheet.rows, 1)
        if not is_blank("\t".join(row))
    ]
    return Table(sheet.name, Place(sheet.source), rows, comments=_comments(sheet.rows, sheet.source, "A"))


def _comments(rows: Iterable[Sequence[str]], source: str, column: str = "") -> tuple[Place, ...]:
    unread = ((number, row) for number, row in enumerate(rows, 1) if is_blank("\t".join(row)))
    return tuple(Place(source, number, column) for number, row in unread if not all(map(is_blank, row)))


def table_of_text(text: str, source: str) -> Table:
    """The delimiter is the one in most of the first lines. A comma, which may be decimal, is last."""
    lines = text.split("\n")
    first = [line for line in lines if not is_blank(line)][: limits.TITLE_ROWS]
    delimiter = max(DELIMITERS, key=lambda mark: (sum(mark in line for line in first), mark != ","))
    if not any(delimiter in line for line in first):
        delimiter = "\t"
    rows = filter(None, rows_below(enumerate(lines, 1), 0, delimiter))
    cells = [[Scalar(Place(source, number), cell) for cell in row] for number, row in rows]
    comments = _comments((line.strip().split(delimiter) for line in lines), source)
    return Table("", Place(source), cells, delimiter, comments)
