"""Records that run over several lines: wrapped hex or base64, and the dumps of xxd and `hexdump -C`."""

import re
from collections.abc import Iterable, Iterator

from etcs_codecs.sizes import TELEGRAM_BITS
from etcs_tools.files import limits
from etcs_tools.files.problems import Place, fail
from etcs_tools.files.rows import Lines, is_blank
from etcs_tools.records.forms.bit_text import whole_bytes
from etcs_tools.records.model import Entry, Payload, Reading
from etcs_tools.records.recognise import is_radio, item_or_none, starts_telegram

_OFFSET = re.compile(r"\s*([0-9A-Fa-f]{4,8})(:? +|$)")
_BYTES = re.compile(
    r"((?:[0-9A-Fa-f]{2} ){8} )?((?:[0-9A-Fa-f]{2})+(?: |$))*"
)  # up to the letters beside them
_FIRST_OFFSET = re.compile(r"0{6,8}:? |0000  ")
_ROW_BYTES = (*range(8, 17), 24, 32)
_SHORT_BYTES = sorted(TELEGRAM_BITS)[:2]  # user data, and shaped
_MOST_FULL_LINES = 4  # of that width, in a long telegram


def starts_dump(line: str) -> bool:
    return bool(_FIRST_OFFSET.match(line)) and len(_row(line)[1]) in _ROW_BYTES


def _row(line: str) -> tuple[int | None, bytes]:
    """The offset and the bytes of a line of a dump."""
    offset = _OFFSET.match(line)
    digits = _BYTES.match(line, offset.end()) if offset else None
    return (int(offset[1], 16), bytes.fromhex(digits[0])) if offset and digits else (None, b"")


def unwrapped(entries: Iterable[Entry], reading: Reading) -> Iterator[Entry]:
    """Lines of one width and a last one are joined, if only together they are a record."""
    held: list[Payload] = []
    for entry in _wrapped_like_telegrams(entries, reading):
        if not isinstance(entry, Payload) or len(entry.data) in TELEGRAM_BITS or is_radio(entry.data):
            if held:
                yield from _loose(held, reading)
                held = []
            yield entry
            continue
        if held and (len(entry.data) > len(held[0].data) or len(held[-1].data) < len(held[0].data)):
            yield from _loose(held, reading)
            held = []
        held.append(entry)
        data = b"".join(each.data for each in held)
        if len(held) > 1 and (len(data) in TELEGRAM_BITS or is_radio(data)):
            whole = held[0]._replace(data=data, size=whole_bytes(data).size)
            if item_or_none(whole, reading) and not item_or_none(held[1], reading):
                held = []
                yield whole
        elif len(data) > limits.RECORD_BYTES:
            yield from _loose(held, reading)
            held = []
    yield from _loose(held, reading)


def _wrapped_like_telegrams(entries: Iterable[Entry], reading: Reading) -> Iterator[Entry]:
    """Lines as wide as a short telegram show only by a shorter last one that they are wrapped."""
    held: list[Payload] = []
    for entry in entries:
        if isinstance(entry, Payload) and len(entry.data) in _SHORT_BYTES:
            held.append(entry)
            if len(held) > _MOST_FULL_LINES:
                yield held.pop(0)
            continue
        if isinstance(entry, Payload) and len(entry.data) not in TELEGRAM_BITS:
            for start in range(len(held)):
                if whole := _long_record(held[start:], entry, reading):
                    held[start:], entry = [], whole
                    break
        yield from held
        yield entry
        held = []
    yield from held


def _long_record(full: list[Payload], last: Payload, reading: Reading) -> Payload | None:
    width, rest = len(full[0].data), [*full[1:], last]
    if len(last.data) > width or any(line.label for line in rest) or any(len(x.data) != width for x in full):
        return None
    whole = _joined([*full, last])
    if not (is_radio(whole.data) or (len(whole.data) in TELEGRAM_BITS and len(full) > 1)):
        return None
    are_records = item_or_none(last, reading) or all(item_or_none(line, reading) for line in full)
    return whole if not are_records and item_or_none(whole, reading) else None


def _joined(lines: list[Payload]) -> Payload:
    data = b"".join(line.data for line in lines)
    text = f"lines {lines[0].place.line} to {lines[-1].place.line} are read as one wrapped telegram"
    return lines[0]._replace(data=data, size=whole_bytes(data).size, notes=(text,))


def _loose(lines: list[Payload], reading: Reading) -> Iterator[Entry]:
    """Lines that make no record of a usual length. They may be a telegram that lacks its fill."""
    if (
        len(lines) < 2
        or any(line.label for line in lines[1:])
        or any(item_or_none(line, reading) for line in lines)
    ):
        yield from lines
        return
    whole = _joined(lines)
    yield from [whole] if item_or_none(whole, reading) and not starts_telegram(lines[1].data) else lines


def read_dump(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    """Each dump starts at the offset 0, and is read as a binary file."""
    from etcs_tools.records.forms.binary import read_binary

    for place, data in _dumps(lines, source):
        for entry in filter(None, read_binary(iter([data]), source, reading)):
            yield entry._replace(place=place) if isinstance(entry, Payload) else entry


def _dumps(lines: Lines, source: str) -> Iterator[tuple[Place, bytes]]:
    start, data, row, repeats = Place(source), bytearray(), b"", False
    for number, line in filter(None, lines):
        place = Place(source, number)
        if is_blank(line) or line.strip() == "*":
            repeats = repeats or line.strip() == "*"
            continue
        if re.match("0{7} [0-9a-f]{4} ", line):
            fail(
                place,
                "this hex dump may have its bytes swapped; use xxd or `hexdump -C`, or give the file itself",
            )
        offset, content = _row(line)
        if offset is None:
            fail(place, "this is a hex dump, but this line is not an offset followed by bytes")
        if not offset:
            yield from [(start, bytes(data))] if data else []
            start, data = place, bytearray()
        if repeats and row and offset <= limits.DOCUMENT_BYTES:
            data += row * ((offset - len(data)) // len(row))
        if offset != len(data):
            fail(place, f"in this hex dump, the offset {offset:X} (hex) does not follow {len(data)} bytes")
        row, repeats = content, False
        data += row
    yield start, bytes(data)
