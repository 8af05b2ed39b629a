"""The sheets of an xlsx workbook as rows of text, with a word on all that the eye would read otherwise."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

import openpyxl

from etcs_tools.files import limits
from etcs_tools.files.doubts import note, warn
from etcs_tools.files.problems import InputError, Place, refuse
from etcs_tools.files.tables import EXACT_DIGITS, SEAL, Sheet, column_letters

# What openpyxl does not tell of a sheet that it reads as a stream.
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+)([0-9]+)"(?![^>]*t="str")[^>]*><f\b(?:[^>]*/>|[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_HIDDEN_ROW = re.compile(rb'<row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="([0-9]+)"')
_HIDDEN_COLUMNS = re.compile(rb'<col (?=[^>]*hidden="(?:1|true)")(?=[^>]*min="([0-9]+)")[^>]*max="([0-9]+)"')
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]+)([0-9]+):[A-Z]+([0-9]+)"')

_LINE_END = re.compile(r"\s*[\t\n\r]\s*")
_KM_PLUS_M = re.compile(r'[#0]+(\\?\+|"\+")000(\.0+)?')
_UNIT_IN_FORMAT = re.compile(r'[#0,.]+(?:\\? )?" ?(km|m|km/h|‰) ?"')
_RECORD_DIGITS = 20


def read_workbook(data: bytes, source: str) -> list[Sheet]:
    """The visible sheets."""
    place = Place(source)
    try:
        with ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
                refuse(place, f"too large: the limit is {limits.WORKBOOK_BYTES // limits.MIB} MiB unpacked")
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = (_sheet(each, source, archive) for each in workbook.worksheets)
            return [sheet for sheet in sheets if sheet]
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        refuse(place, f"cannot be read as an xlsx workbook: {error}")


def _sheet(worksheet: Any, source: str, archive: ZipFile) -> Sheet | None:
    worksheet.reset_dimensions()  # some programs write a wrong size, which would hide rows
    name = worksheet.title
    if worksheet.sheet_state != "visible":
        if any(any(row) for row in worksheet.iter_rows(values_only=True)):
            warn(Place(source), f"the sheet '{name}' is hidden, and is passed over")
        return None
    source = f"{source}[{name}]"
    sheet = Sheet(name, source, list(_rows(worksheet, source)))
    _tell_unseen(sheet, archive.read(worksheet._worksheet_path))
    return sheet


def _rows(worksheet: Any, source: str) -> Iterator[list[str]]:
    size = 0
    for number, row in enumerate(worksheet.iter_rows(), 1):
        place = Place(source, number)
        cells = [_cell_text(cell) for cell in row[: limits.TABLE_COLUMNS]]
        size += len(cells) + sum(map(len, cells))
        if number > limits.TABLE_ROWS or size > limits.WORKBOOK_BYTES:
            most = f"{limits.TABLE_ROWS:,} rows and {limits.WORKBOOK_BYTES // limits.MIB} MiB"
            refuse(Place(source), f"too large: the limit is {most} in a sheet")
        if beyond := max((len(_cell_text(cell)) for cell in row[limits.TABLE_COLUMNS :]), default=0):
            message = (
                f"a cell lies too far to the right to be read: the limit is {limits.TABLE_COLUMNS} columns"
            )
            if beyond >= _RECORD_DIGITS:
                refuse(place, message)
            warn(place, message)
        if any(text and cell.font.strike for text, cell in zip(cells, row, strict=False)):
            warn(place, "this row has text that is struck through, and it is read all the same")
        yield cells


def _tell_unseen(sheet: Sheet, xml: bytes) -> None:
    def is_filled(row: int) -> bool:
        return 0 < row <= len(sheet.rows) and any(sheet.rows[row - 1])

    for column, row in _UNCALCULATED.findall(xml):
        place = Place(sheet.source, int(row), column.decode())
        warn(
            place,
            "this formula has no saved result, so the cell is read as empty; save the file in a spreadsheet",
        )
    for row in filter(is_filled, map(int, _HIDDEN_ROW.findall(xml))):
        note(Place(sheet.source, row), "hidden rows, such as this one, are read too", most=1)
    for first, last in _HIDDEN_COLUMNS.findall(xml):
        for at in range(int(first) - 1, min(int(last), limits.TABLE_COLUMNS)):
            cells = (row[at] for row in sheet.rows if at < len(row) and row[at])
            if next(cells, SEAL) != SEAL:
                note(
                    Place(sheet.source),
                    f"the column {column_letters(at)} is hidden, and is read all the same",
                )
    for column, first, last in _MERGED.findall(xml):
        if int(last) > int(first) and is_filled(int(first) + 1):
            warn(
                Place(sheet.source, int(first), column.decode()),
                "this merged cell counts for its first row only",
            )


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number_text(value, cell.number_format or "")
    return _LINE_END.sub(" ", str(value).replace("\u00a0", " ")).strip()


def _number_text(value: float, format: str) -> str:
    """With every digit, and with what its format shows beside them."""
    if abs(value) >= 10**EXACT_DIGITS:
        return f"{value:.2E}"  # as the spreadsheet shows it, which every reader refuses
    if format.endswith("0%"):
        return f"{100 * value:.{EXACT_DIGITS}g} %"
    if _KM_PLUS_M.fullmatch(format):
        return f"{value:.{EXACT_DIGITS}g} m"
    if unit := _UNIT_IN_FORMAT.fullmatch(format):
        return f"{value:.{EXACT_DIGITS}g} {unit[1]}"
    if value == int(value):  # a format such as 0000000 shows leading zeros
        return str(int(value)).zfill(len(format) if set(format) == {"0"} else 0)
    return f"{value:.{EXACT_DIGITS}g}"
