"""A binary file: records that follow each other with nothing between them."""

from collections.abc import Iterator

from etcs_codecs.shaping import LONG, SHORT
from etcs_codecs.shaping.receiver import has_check_bits, looks_shaped
from etcs_tools.files import limits
from etcs_tools.files.problems import Place, fail
from etcs_tools.records.forms.bit_text import whole_bytes
from etcs_tools.records.model import Entry, Payload, Reading
from etcs_tools.records.recognise import decodes, radio_length, starts_telegram

_LOOK_AHEAD = limits.RECORD_BYTES
_LONGEST_RECORD = 66_000  # above the longest ALE packet, and any capture of the air gap
_SHORTEST_MESSAGE = 10
_SESSION_ACK = (38, 7)  # NID_MESSAGE and bytes of the one message that is shorter, from 2.3


def read_binary(chunks: Iterator[bytes], source: str, reading: Reading) -> Iterator[Entry]:
    place, held, done = Place(source), b"", 0
    window = _LONGEST_RECORD if reading.record_length else _LOOK_AHEAD
    for chunk in chunks:
        held += chunk
        start = 0
        while len(held) - start > (_LOOK_AHEAD if chunk else 0):
            if not (length := _length(held[start : start + window], reading)):
                break
            yield Payload(place, *whole_bytes(held[start : start + length]))
            start += length
        held, done = held[start:], done + start
        if len(held) > _LONGEST_RECORD:
            fail(place, f"byte {done} of this binary file starts no telegram or radio message")
        if not chunk:
            yield None
    while held:
        length = _length(held, reading) or len(held)
        yield Payload(place, *whole_bytes(held[:length]))
        held = held[length:]


def _length(data: bytes, reading: Reading) -> int | None:
    """The length of the record at the start, if it is known and all there."""
    if reading.record_length:
        return reading.record_length(data)
    if reading.kind == "packet":
        return None
    shaped = [data[:size] for size in (LONG.telegram_bytes, SHORT.telegram_bytes) if len(data) >= size]
    if reading.kind != "radio" and (telegram := next(filter(has_check_bits, shaped), None)):
        return len(telegram)
    stated = radio_length(data) if reading.kind in (None, "radio") else None
    if stated and stated <= len(data) and (stated >= _SHORTEST_MESSAGE or (data[0], stated) == _SESSION_ACK):
        return stated
    if starts_telegram(data) and _is_short(data):
        return SHORT.user_bytes
    is_long = starts_telegram(data) and len(data) >= LONG.user_bytes
    if is_long and decodes(data[: LONG.user_bytes]):
        return LONG.user_bytes
    if damaged := next(filter(looks_shaped, shaped), None):
        return len(damaged)
    return LONG.user_bytes if is_long else None


def _is_short(data: bytes) -> bool:
    """Short user data ends in zeros to the byte. More zeros after that are the fill of a long telegram."""
    head, rest = data[: SHORT.user_bytes], data[SHORT.user_bytes : LONG.user_bytes]
    if len(head) < SHORT.user_bytes or head[-1] & 0x3F or (rest and not any(rest)):
        return False
    return decodes(head)
