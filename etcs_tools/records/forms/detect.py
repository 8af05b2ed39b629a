"""Recognises the form of a text from its first lines, and reads it as a stream."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice

from etcs_tools.files import limits
from etcs_tools.files.doubts import warn
from etcs_tools.files.problems import Place, Problem, UsageError
from etcs_tools.files.rows import Lines, is_blank, rows_below
from etcs_tools.files.tables import DELIMITERS, heading, split_row
from etcs_tools.records.forms.bit_text import doubt_comment, has_bits, is_like_a_record
from etcs_tools.records.forms.dumps import read_dump, starts_dump
from etcs_tools.records.forms.lines import read_plain_lines
from etcs_tools.records.model import Entry, Reading

Reader = Callable[[Lines, str, Reading], Iterator[Entry]]

_DOCUMENT_START = re.compile(
    r"""---(\s|$)|%YAML|\s*[{\[]\s*($|["{\[\]}]|\w+\s*:)|\s*-\s+[{"']?(\w+["']?\s*:|[0-9A-Fa-f]{20})"""
    r"""|\s*["']?(kind|packets|balises|values|steps|start|train|track|hex|[A-Z]{1,3}_[A-Z]+)["']?\s*:"""
)
_NUMBERED_HEADER = re.compile(r'"?#"?[;,|\t]')  # no comment, but the heading of a column of numbers
_VARIABLE_ROW = re.compile(r"\b([A-Z]{1,3}_[A-Z_]+)(?:\([0-9,]+\))?\"?[;,|\t][0-9]")
_KEY = re.compile(r"\s*(- )?[\w\"'-]+\s*:(\s|$)")
_JSON_LINE = re.compile(r'\s*\{\s*".*')
_PRINTED_LIST = re.compile(r"Group  +NID_BG  +N_PIG  .* CRC-32  ")
_SAME_COLUMN = {"variable_name": "variable", "raw_value": "value", "code": "value"}


def read_lines(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    """The entries of a text in any form."""
    held: list[tuple[int, str]] = []
    undecided: list[tuple[int, str]] = []
    for entry in filter(None, lines):
        if held or not is_blank(entry[1]) or _NUMBERED_HEADER.match(entry[1]):
            held.append(entry)
        else:
            doubt_comment(entry[1], Place(source, entry[0]))
        if _NUMBERED_HEADER.match(entry[1]) and (reader := _known_header(*entry)):
            return reader(chain(held, lines), source, reading)
        if not is_blank(entry[1]):
            if reader := _reader(entry, undecided):
                return reader(chain(held, lines), source, reading)
            undecided.append(entry)
        if len(undecided) > limits.TITLE_ROWS or len(held) > limits.TABLE_ROWS:
            break
    if any(_KEY.match(line) for _, line in undecided):
        return _documents(chain(held, lines), source, reading)
    if len(undecided) <= limits.TITLE_ROWS:
        return read_plain_lines(chain(held, lines), source, reading)
    message = f"no header and no record has come yet: the limit is {limits.TITLE_ROWS} rows above a header"
    past_limit = UsageError(Problem(Place(source, undecided[-1][0]), message))
    first = islice(read_plain_lines(iter(undecided), source, reading), 1)
    return chain(first, [past_limit], _beyond_limit(lines, source, reading))


def _beyond_limit(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    """The records that still follow are not lost."""
    for entry in filter(None, lines):
        if not is_blank(entry[1]) and (reader := _reader(entry, [])):
            yield from reader(chain([entry], lines), source, reading)


def holds_records(lines: list[str]) -> bool:
    """Whether any line of a sheet shows a form that we read."""
    filled = [entry for entry in enumerate(lines, 1) if not is_blank(entry[1])]
    return any(_reader(entry, []) for entry in filled[: limits.TITLE_ROWS + 1]) or any(
        is_like_a_record(cell) or cell in ("Q_UPDOWN", "NID_MESSAGE")
        for line in lines
        for cell in line.split("\t")
    )


def _reader(entry: tuple[int, str], above: list[tuple[int, str]]) -> Reader | None:
    """The reader that this line calls for, if it settles the form. The lines `above` settled nothing."""
    number, line = entry
    if _DOCUMENT_START.match(line):
        return _json_lines if not above and _is_json_line(line) else _documents
    if starts_dump(line):
        return read_dump
    if _PRINTED_LIST.match(line):
        return _printed_list
    if has_bits(line):
        return (_unknown_header(above[-1], line) if above else None) or read_plain_lines
    return _known_header(number, line)


def _printed_list(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    advice = "give the plan itself, or build it with --format csv, json or xlsx"
    yield UsageError(Problem(Place(source), f"the table that `etcs build` prints is for people; {advice}"))


def _is_json_line(line: str) -> bool:
    return (
        bool(_JSON_LINE.fullmatch(line))
        and line.rstrip().endswith("}")
        and line.count("{") == line.count("}")
    )


def _known_header(number: int, line: str) -> Reader | None:
    from etcs_tools.records.forms.columns import Columns

    delimiter = max(DELIMITERS, key=line.count)
    header = split_row(line, delimiter)
    names = [heading(cell)[0] for cell in header]
    names = [_SAME_COLUMN.get(name, name) if _SAME_COLUMN.get(name) not in names else name for name in names]
    filled = set(filter(None, names))
    if len(filled) > 1 and ("variable" in filled or {"value", "length"} <= filled):
        return partial(_variable_table, number, delimiter, names)
    is_title = len(names) > 1 and sum(map(bool, names)) == 1 and names[0] != "hex"
    if Columns(header).has_bits and not is_title:
        return partial(_table, number, delimiter, header, None)
    return None


def _unknown_header(above: tuple[int, str], first_row: str) -> Reader | None:
    """A row of words above a row with bits is its header, whatever it calls the column of bits."""
    delimiter = max(
        DELIMITERS, key=lambda mark: (mark in above[1] and mark in first_row, first_row.count(mark))
    )
    header, cells = split_row(above[1], delimiter), split_row(first_row, delimiter)
    with_bits = [index for index, cell in enumerate(cells) if has_bits(cell)]
    if sum(map(bool, header)) < 2 or len(header) != len(cells) or not with_bits:
        return None
    likely = next((index for index in with_bits if is_like_a_record(cells[index])), with_bits[0])
    return partial(_table, above[0], delimiter, header, likely)


def _table(
    header_line: int,
    delimiter: str,
    header: list[str],
    bits_column: int | None,
    lines: Lines,
    source: str,
    reading: Reading,
) -> Iterator[Entry]:
    from etcs_tools.records.forms.record_table import read_record_table

    rows = rows_below(_doubting(lines, source, doubt_comment), header_line, delimiter)
    return read_record_table(header, delimiter, bits_column, rows, Place(source, header_line), reading)


def _doubting(lines: Lines, source: str, doubt: Callable[[str, Place], None]) -> Lines:
    for entry in lines:
        if entry and is_blank(entry[1]):
            doubt(entry[1], Place(source, entry[0]))
        yield entry


def _variable_table(
    header_line: int, delimiter: str, names: list[str], lines: Lines, source: str, reading: Reading
) -> Iterator[Entry]:
    from etcs_tools.records.forms.variable_table import read_variable_table

    rows = rows_below(_doubting(lines, source, _doubt_variable), header_line, delimiter)
    return read_variable_table(names, rows, Place(source, header_line), reading)


def _doubt_variable(line: str, place: Place) -> None:
    if row := _VARIABLE_ROW.search(line):
        warn(place, f"this row starts as a comment and is passed over, but holds {row[1]}", "comment")


def _json_lines(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    from etcs_tools.records.forms.document_stream import read_json_lines

    return read_json_lines(lines, source, reading)


def _documents(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    from etcs_tools.records.forms.document_stream import read_documents

    return read_documents(lines, source, reading)
