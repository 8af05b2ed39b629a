"""Numbered lines of text, and the rows of a table that they hold."""

from collections.abc import Iterator

from etcs_tools.files.tables import COMMENT_MARKS, DELIMITERS, ends_in_quotes, split_row

Lines = Iterator[tuple[int, str] | None]
"""Numbered lines, with None before each wait for more."""
_LINES_IN_A_CELL = 20
_FAILED_FORMULAS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")
_EMPTY = DELIMITERS + " \"'\u00a0\u200b\f"


def numbered(batches: Iterator[list[str]]) -> Lines:
    count = 1
    for batch in batches:
        yield from enumerate(batch, count) if batch else [None]
        count += len(batch)


def is_blank(line: str) -> bool:
    """An empty row, or a comment. What a spreadsheet shows for a failed formula is no comment."""
    text = line.lstrip(_EMPTY)
    return not text or (text.startswith(COMMENT_MARKS) and not text.startswith(_FAILED_FORMULAS))


def rows_below(lines: Lines, header_line: int, delimiter: str) -> Iterator[tuple[int, list[str]] | None]:
    """The rows below the header, without empty ones."""
    for entry in lines:
        if entry is None:
            yield None
        elif entry[0] > header_line and not is_blank(entry[1]):
            number, text = entry
            taken: list[tuple[int, str]] = []
            while ends_in_quotes(text, delimiter) and len(taken) < _LINES_IN_A_CELL:
                if (more := next(filter(None, lines), None)) is None:
                    break
                taken.append(more)
                text += "\n" + more[1]
            if ends_in_quotes(text, delimiter):  # a stray quote: the lines after it are rows of their own
                for number, text in (entry, *taken):
                    if not is_blank(text):
                        yield number, split_row(text.replace('"', ""), delimiter)
            else:
                yield number, split_row(text, delimiter)
