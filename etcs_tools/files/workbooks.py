"""The sheets of an xlsx workbook, as rows of text."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

from etcs_tools.files import limits
from etcs_tools.files.problems import InputError, Place, refuse
from etcs_tools.files.tables import EXACT_DIGITS, Sheet


def read_workbook(data: bytes, source: str) -> list[Sheet]:
    """The visible sheets."""
    import zipfile

    import openpyxl

    place = Place(source)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
                refuse(place, f"too large: the limit is {limits.WORKBOOK_BYTES // limits.MIB} MiB unpacked")
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles and extensions
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            visible = [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
            return [
                Sheet(each.title, f"{source}[{each.title}]", list(_rows(each, place))) for each in visible
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        refuse(place, f"cannot be read as an xlsx workbook: {error}")


def _rows(sheet: Any, place: Place) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs write a wrong size, which would hide rows
    size = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = [_cell_text(cell) for cell in row[: limits.TABLE_COLUMNS]]
        size += len(cells) + sum(map(len, cells))
        if number > limits.TABLE_ROWS or size > limits.WORKBOOK_BYTES:
            most = f"{limits.TABLE_ROWS:,} rows and {limits.WORKBOOK_BYTES // limits.MIB} MiB"
            refuse(place, f"too large: the limit is {most} in a sheet")
        yield cells


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if abs(value) >= 10**EXACT_DIGITS:
            return f"{value:.2E}"  # as the spreadsheet shows it, which every reader refuses
        if value == int(value):  # a format such as 0000000 shows leading zeros
            return str(int(value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0)
    return " ".join(str(value).split()).replace('"', "'")
