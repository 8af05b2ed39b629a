"""Most telegrams of a line differ from another only in NID_C and NID_BG, and so does their JSON."""

import re
from functools import lru_cache

from etcs_codecs.sizes import USER_BITS
from etcs_tools.files.problems import Place
from etcs_tools.records.model import Item, Payload

_HEAD = 7  # bytes, of which the last 7 bits follow NID_BG (8.4.2.1)
_IDENTITY = 0xFFFFFF << 7
_UNNAMED = Payload(Place(""), b"", 0)[3:]
_OWN_NUMBERS = re.compile(rb'("(?:record|NID_C|NID_BG)":)[0-9]+')


class Alike:
    """Remembers the JSON lines of plain balise telegrams about which there was nothing to say."""

    def __init__(self) -> None:
        self._lines: dict[tuple[int, bytes, int], bytes] = {}

    def line_of(self, payload: Payload, number: int) -> bytes | None:
        data = payload.data
        head = int.from_bytes(data[:_HEAD])
        line = self._lines.get((head & ~_IDENTITY, data[_HEAD:], payload.size))
        if line is None or payload[3:] != _UNNAMED:
            return None
        return _template(line) % (number, head >> 21 & 0x3FF, head >> 7 & 0x3FFF)

    def remember(self, payload: Payload, item: Item, line: bytes) -> None:
        data = payload.data
        is_user_data = item.data is data and len(data) in USER_BITS
        if is_user_data and item.record.kind == "balise" and payload[3:] == _UNNAMED:
            self._lines[int.from_bytes(data[:_HEAD]) & ~_IDENTITY, data[_HEAD:], payload.size] = line


@lru_cache(maxsize=512)
def _template(line: bytes) -> bytes:
    return _OWN_NUMBERS.sub(rb"\1%d", line.replace(b"%", b"%%"), count=3)
