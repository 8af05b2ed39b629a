"""The hidden column of a workbook from `decode`, which shows whether a row's code or its meaning was edited.

It holds no digit and no word of the cells, so that no search-and-replace can edit it along with them.
"""

from binascii import crc32
from string import ascii_lowercase

_LETTERS = 5  # for each cell


def seal_of(value: str, meaning: str) -> str:
    return _digest(value) + _digest(meaning)


def edited(seal: str, value: str, meaning: str) -> tuple[bool, bool]:
    """Whether each of the two cells has changed. In a row that was added, both have."""
    return seal[:_LETTERS] != _digest(value), seal[_LETTERS:] != _digest(meaning)


def _digest(cell: str) -> str:
    """Spaces and apostrophes at the ends do not outlast every spreadsheet."""
    number = crc32(cell.replace("\u00a0", " ").strip(" '").encode(errors="replace"))
    return "".join(ascii_lowercase[number // 26**place % 26] for place in range(_LETTERS))
