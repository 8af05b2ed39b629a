"""Bits written as text: hex, base64 or a string of 0 and 1, perhaps with a label beside them."""

import binascii
import re
from typing import NamedTuple

from etcs_codecs import Bits
from etcs_codecs.sizes import LONG_USER_BITS, SHAPED_BITS, TELEGRAM_BITS
from etcs_tools.files.doubts import warn
from etcs_tools.files.problems import Place, quote
from etcs_tools.files.quantities import refuse_spreadsheet_number
from etcs_tools.files.tables import DELIMITERS, split_row
from etcs_tools.records.recognise import decodes, is_radio, starts_telegram

_TELEGRAM_DIGITS = frozenset(2 * size for size in TELEGRAM_BITS)
_SHORT_WITHOUT_FILL = 53  # hex digits that hold the 210 bits of a short telegram
_SHORTEST = 12  # characters; anything shorter beside a record is its label
_BALISE_START = re.compile("1(001|010)000[01]0")  # Q_UPDOWN, a known M_VERSION, Q_MEDIA

_HEX = re.compile("[0-9A-Fa-f]+")
_NOT_HEX = re.compile("[^0-9A-Fa-f]")
_PREFIX = re.compile(r"\b0[xX]|\\x")
_GAPS = re.compile(r"[\s:_\-\u200b]+")
_BASE64 = re.compile("[A-Za-z0-9+/]+={0,2}")
_BYTE = re.compile("(0[xX])?[0-9A-Fa-f]{2}")
_COMMENT = re.compile(r"\s(#|//\s).*")
_LABEL_END = re.compile(r":\s|\s=\s")


class RawBits(NamedTuple):
    data: bytes
    size: int


class Line(NamedTuple):
    bits: RawBits
    label: str | None = None
    second: RawBits | None = None
    """The other column of a `user;shaped` line, or another record."""
    unread: tuple[str, ...] = ()


def whole_bytes(data: bytes) -> RawBits:
    return RawBits(data, bits_in(data))


def bits_in(data: bytes) -> int:
    """Not counting the zeros that round a telegram up to a byte."""
    size = TELEGRAM_BITS.get(len(data)) or 8 * len(data)
    if size < LONG_USER_BITS and size % 8 and data[-1] & 0xFF >> size % 8 and _ends_in_last_byte(data, size):
        return 8 * len(data)
    return size


def _ends_in_last_byte(data: bytes, size: int) -> bool:
    """A telegram without fill may have as many bytes as a short one, and need more of their bits."""
    return starts_telegram(data) and not decodes(data, size) and decodes(data, 8 * len(data))


def parse_bits(text: str) -> RawBits:
    """The bits of one cell or word. Raises ValueError, as does `parse_line`."""
    text = text.strip().strip("\"'")
    refuse_spreadsheet_number(text)
    is_plain = _HEX.fullmatch(text)
    digits = text if is_plain else _GAPS.sub("", _PREFIX.sub("", text))
    if not digits:
        raise ValueError("the hex is missing")
    if (is_plain or not _PREFIX.search(text)) and (bits := _bit_string(digits)):
        return bits
    if is_plain or _HEX.fullmatch(digits):
        if len(digits) % 2 and len(digits) != _SHORT_WITHOUT_FILL:
            raise ValueError(f"an odd number of hex digits ({len(digits)}): one is missing or extra")
        return whole_bytes(bytes.fromhex(digits + "0" * (len(digits) % 2)))
    if data := _base64(text):
        return whole_bytes(data)
    if mostly_hex(digits) and (wrong := _NOT_HEX.search(digits)):
        raise ValueError(f"'{wrong[0]}' is not a hex digit (digit {wrong.start() + 1} of {len(digits)})")
    raise ValueError(f"{quote(text)} is not hex, base64 or a bit string")


def hex_of_zeros_and_ones(text: str) -> RawBits | None:
    """The digits as hex, if they are whole bytes as that and no radio message as bits."""
    digits = "".join(text.split())
    if not digits or len(digits) % 2 or digits.strip("01"):
        return None
    bits = _bit_string(digits)
    return None if bits and is_radio(bits.data) else whole_bytes(bytes.fromhex(digits))


def mostly_hex(text: str) -> bool:
    return len(text) >= 8 and len(_NOT_HEX.findall(text)) <= max(2, len(text) // 10)


def _bit_string(digits: str) -> RawBits | None:
    """Zeros and ones are bits, unless they are as many as a telegram's hex digits and no record as bits."""
    binary = digits.removeprefix("0b") if len(digits) > 2 * _SHORTEST else digits
    if binary.strip("01"):
        return None
    data = Bits.parse(binary).to_bytes()
    if len(digits) in _TELEGRAM_DIGITS and not (_BALISE_START.match(binary) or is_radio(data)):
        return None
    return whole_bytes(data) if len(binary) % 8 == 0 else RawBits(data, len(binary))


def _base64(text: str) -> bytes | None:
    """Hex with a typing error is valid base64 too, and must not be read as that."""
    if not _BASE64.fullmatch(text) or len(text.rstrip("=")) % 4 == 1:
        return None
    data = binascii.a2b_base64(text + "==")
    if text.endswith("=") and len(text) % 4 == 0:
        return data
    if is_radio(data):
        return data
    if mostly_hex(text) or len(text) < _SHORTEST:
        return None
    plain_word = text.isalpha() and text[1:].islower()
    return data if len(data) in TELEGRAM_BITS or (len(text) % 4 == 0 and not plain_word) else None


def rest_of_base64(above: str, line: str) -> RawBits | None:
    """In wrapped base64, the ones that fill a telegram start a line with //, as a comment does."""
    if not (line.startswith("//") and _BASE64.fullmatch(line) and _BASE64.fullmatch(above)):
        return None
    if len(line) % 4 or len(line) > len(above) or above.endswith("=") or mostly_hex(above):
        return None
    start = _base64(above)
    is_open = start and len(start) not in TELEGRAM_BITS and not is_radio(start)
    return whole_bytes(binascii.a2b_base64(line)) if is_open else None


def has_bits(line: str) -> bool:
    """Whether a line is meant as a record, be it a faulty one, rather than as a title or a heading."""
    try:
        return len(parse_line(line).bits.data) >= _SHORTEST // 2
    except ValueError:
        return any(len(word) >= 2 * _SHORTEST and mostly_hex(word) for word in re.findall(r"\w+", line))


def is_like_a_record(text: str) -> bool:
    """Whether a text has the start or the length of a telegram or message, unlike a hash or a name."""
    if len(text) < 20 or not (bits := _record_in(text)):
        return False
    return is_radio(bits.data) or starts_telegram(bits.data) or len(bits.data) in SHAPED_BITS


def doubt_comment(line: str, place: Place) -> None:
    """A name such as `#1` turns its row into a comment."""
    if _holds_record(line):
        start = quote(line.strip(), 12)
        warn(
            place,
            f"{start} is passed over as a comment, but holds a record; no name may start a row with # or //",
            "comment",
        )


def split_comment(line: str) -> tuple[str, str]:
    """A line without the comment at its end, and that comment."""
    comment = _COMMENT.search(line)
    return (line[: comment.start()].strip(), comment[0]) if comment else (line.strip(), "")


def _holds_record(line: str) -> bool:
    text = line.strip(" \t\"'").lstrip("#/")
    return any(map(is_like_a_record, re.split(r"[;,|\t]", text) + text.split()))


def parse_line(line: str) -> Line:
    """A line of a file without a header."""
    before, comment = split_comment(line)
    is_name = _holds_record(comment) and not (_holds_record(before) or _record_in(before))  # as in `BG #1`
    line = line.strip() if is_name else before
    delimiter = next((mark for mark in DELIMITERS if mark in line), None)
    if delimiter is None:
        return _labelled(line.strip("\"'"))
    refuse_spreadsheet_number(line)
    cells = [cell for cell in split_row(line, delimiter) if cell]
    if len(cells) > 2 and all(_BYTE.fullmatch(cell) for cell in cells):
        return Line(parse_bits(" ".join(cells)))
    return _columns(cells)


def _columns(cells: list[str]) -> Line:
    """One column of bits, or user data and its shaped telegram; a cell before them is the label."""
    for cell in cells:
        refuse_spreadsheet_number(cell)
    readable = [cell for cell in cells if _record_in(cell)]
    records = [
        cell for cell in cells if len(cell) >= 3 * _SHORTEST and (cell in readable or mostly_hex(cell))
    ]
    records = records or [max(readable or cells, key=len, default="")]
    if len(records) > 2:
        raise ValueError("more than two columns hold bits; add a header that names them")
    label = cells[0] if cells and cells[0] not in records else None
    unread = tuple(cell for cell in cells[1:] if cell not in records)
    return Line(parse_bits(records[0]), label, parse_bits(records[1]) if len(records) == 2 else None, unread)


def _record_in(cell: str) -> RawBits | None:
    try:
        return parse_bits(cell) if len(cell) >= _SHORTEST else None
    except ValueError:
        return None


def _labelled(line: str) -> Line:
    """Bits, perhaps in groups, after a label that a colon or a space sets off."""
    if len(parts := _LABEL_END.split(line, 1)) == 2:
        return Line(parse_bits(parts[1]), parts[0].strip())
    words = line.split()
    long = [word for word in words if len(word) > 2 * _SHORTEST - 6]
    joined = _PREFIX.sub("", "".join(words))
    if len(words) > 1 and len(long) == 1:
        split_hex = len(joined) in _TELEGRAM_DIGITS and _HEX.fullmatch(joined)
        if long[0] == words[-1] and not split_hex:
            return Line(parse_bits(long[0]), " ".join(words[:-1]))
        if long[0] == words[0] and not _HEX.fullmatch(joined) and _record_in(long[0]):
            return Line(parse_bits(long[0]), " ".join(words[1:]))
    before_groups = len(words) > 4 and len(words[0]) != len(words[1])
    if (
        before_groups
        and _NOT_HEX.search(_PREFIX.sub("", words[0]))
        and (bits := _record_in(" ".join(words[1:])))
    ):
        return Line(bits, words[0])
    if len(words) == 2:
        refuse_spreadsheet_number(words[1])
    return Line(parse_bits(line))
