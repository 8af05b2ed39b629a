"""Rows of cells, and how csv and tab-separated text spell them."""

import csv
import re
from typing import NamedTuple

DELIMITERS = "\t;,|"
WORKBOOK_MARK = b"PK\x03\x04"
OLD_WORKBOOK_MARK = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
OLD_WORKBOOK = "is an xls workbook, or has a password; save it as plain xlsx or as csv"
FENCE = "```"  # around text that was copied from Markdown
COMMENT_MARKS = ("#", "//", "sep=", FENCE)

SEAL = "seal"  # the heading of the one column that we hide ourselves
EXACT_DIGITS = 15  # a spreadsheet keeps no more of a number
_HEADING = re.compile(r"(.*?)\s*[(\[]\s*(?:in )?([^()\[\]]*?)\s*[)\]]")


class Sheet(NamedTuple):
    """The cells of one sheet of a workbook, as text."""

    name: str
    source: str
    """As in `line.xlsx[speeds]`."""
    rows: list[list[str]]
    """From row 1, with the empty ones."""

    def lines(self) -> list[str]:
        """The rows as tab-separated text."""
        return ["\t".join(map(_quoted, row)) for row in self.rows]


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if '"' in cell else cell


def column_letters(index: int) -> str:
    """A for 0, and AA for 26."""
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def split_row(line: str, delimiter: str) -> list[str]:
    """The cells of a row, trimmed. The row has line ends in it if a quoted cell does."""
    cells = line.split(delimiter)
    if '"' not in line and "'" not in line:
        return list(map(str.strip, cells))
    if '"' in line:
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            cells = [cell.strip('"') for cell in cells]
    return [_plain(cell.strip()) for cell in cells]


def _plain(cell: str) -> str:
    """A cell without the marks that make a spreadsheet keep it as text: `'0123` and `="0123"`."""
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell.strip("'") if cell.startswith("'") else cell


def ends_in_quotes(line: str, delimiter: str) -> bool:
    """Whether the row goes on in the next line, as a quoted cell is still open."""
    if line.count('"') % 2 == 0:
        return False
    unclosed = re.sub(r'"[^"]*"', "", line)
    return unclosed.partition('"')[0].rstrip(" ")[-1:] in ("", delimiter)


def heading(cell: str) -> tuple[str, str]:
    """A column's name in lower case with `_` between its words, and its unit, as in `Position [km]`."""
    name, unit = cell[:80].casefold(), ""
    if match := _HEADING.fullmatch(name):
        name, unit = match.groups()
    return "_".join(re.findall(r"\w+", name)), unit


def looks_rounded(digits: str) -> bool:
    """Whether a decimal number ends as one does that a spreadsheet cut to its 15 digits."""
    return len(digits) > EXACT_DIGITS and digits.isdigit() and not digits[EXACT_DIGITS:].strip("0")
