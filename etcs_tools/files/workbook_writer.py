"""Writes xlsx workbooks in which text stays text: no cell becomes a formula, a date or a rounded number."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import compress
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill

from etcs_tools.files import limits
from etcs_tools.files.console import printable
from etcs_tools.files.problems import refuse
from etcs_tools.files.tables import column_letters

_TEXT = "@"
_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,9})(\.[0-9]+)?")
_NARROWEST, _WIDEST = 8, 40  # characters
_BOLD, _GREY = Font(name="Calibri", bold=True), Font(name="Calibri", color="666666")
_HEADER_FILL = PatternFill("solid", fgColor="DDE5F0")
_ROW_FILL = PatternFill("solid", fgColor="F0F3F8")
_RIGHT = Alignment(horizontal="right")


class Page(NamedTuple):
    """One sheet. A cell is text, a number or None."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    muted: Collection[str] = ()
    """The columns that are there to be read, not edited."""
    aligned: Collection[str] = ()
    """The columns whose text stands to the right, like the numbers among it."""
    hidden: Collection[str] = ()
    stands_out: Callable[[Sequence[object]], bool] = lambda row: False

    def without_empty(self, columns: Collection[str]) -> "Page":
        """Without those of the `columns` in which no row has anything."""
        kept = [
            name not in columns or any(row[at] for row in self.rows) for at, name in enumerate(self.header)
        ]
        return self._replace(
            header=[*compress(self.header, kept)], rows=[[*compress(row, kept)] for row in self.rows]
        )


def workbook_bytes(pages: Iterable[Page]) -> bytes:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "etcs-tools"
    for page in pages:
        if len(page.rows) >= limits.TABLE_ROWS:
            refuse(
                None, f"too many rows for a workbook: the limit is {limits.TABLE_ROWS:,} in a sheet; use csv"
            )
        _fill(workbook.create_sheet(page.name), page)
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def workbook_of_csv(text: str) -> bytes:
    """The csv of a command as one sheet; nothing for no rows."""
    if not text:
        return b""
    header, *rows = csv.reader(text.splitlines())
    values = [
        [float(cell) if _NUMBER.fullmatch(cell) else cell.removeprefix("'") or None for cell in row]
        for row in rows
    ]
    return workbook_bytes([Page("results", header, values)])


def _fill(sheet: Any, page: Page) -> None:
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{column_letters(len(page.header) - 1)}{len(page.rows) + 1}"
    for at, name in enumerate(page.header):
        lengths = [len(str(row[at])) for row in page.rows if at < len(row) and row[at] is not None]
        width = max(_NARROWEST, len(name) + 2, *lengths)
        column = sheet.column_dimensions[column_letters(at)]
        column.width, column.hidden = min(width, _WIDEST) + 2, name in page.hidden
    header = [_cell(sheet, name) for name in page.header]
    for cell in header:
        cell.font, cell.fill = _BOLD, _HEADER_FILL
    sheet.append(header)
    for row in page.rows:
        cells = [_cell(sheet, value) for value in row]
        stands_out = page.stands_out(row)
        for name, cell in zip(page.header, cells, strict=False):
            if stands_out:
                cell.fill = _ROW_FILL
            if name in page.muted:
                cell.font = _GREY
            if name in page.aligned:
                cell.alignment = _RIGHT
        sheet.append(cells)


def _cell(sheet: Any, value: Any) -> Any:
    if not isinstance(value, str):
        return WriteOnlyCell(sheet, value)
    cell = WriteOnlyCell(sheet, printable(value).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd"))
    cell.data_type, cell.number_format = "s", _TEXT
    return cell
