"""Reads the bits of one balise as far as they can be read."""

from typing import NamedTuple

from etcs_codecs import Bits, CodecError, Record, UnsupportedVersionError, Version, View, decode
from etcs_kernel.editions import Edition
from etcs_kernel.information import Refusal
from etcs_kernel.information.validity import examine

_HEADER_BITS = 50
_END = Bits.ones(8)
# The length of the cover marker that may follow the header, by system version (7.4.2.0, 6.5.1.5).
_MARKER_BITS = {1: 29, 2: 14}
_MARKERS = frozenset({0, 200})


class Telegram(NamedTuple):
    """Without a header, nothing of it could be read."""

    header: View | None = None
    record: Record | None = None  # None unless all of it is valid
    fault: str = ""  # why it is not
    marker: int | None = None  # NID_VBCMK
    unsupported: Version | None = None


def read_telegram(data: bytes | None, edition: Edition, forbidden: dict[int, Refusal]) -> Telegram:
    """Packets that are to be rejected on their own are added to `forbidden`."""
    if data is None:
        return Telegram()
    try:
        record = decode(data, up_to=edition.version)
    except UnsupportedVersionError as error:
        return Telegram(unsupported=error.version)
    except CodecError as error:
        return _read_start(data, edition.version, str(error))
    if record.kind != "balise":
        return Telegram()
    fault = examine(record, edition, forbidden)
    return Telegram(record.header, None if fault else record, fault or "", _marker(record))


def _read_start(data: bytes, up_to: Version, fault: str) -> Telegram:
    start = _first_bits(data, _HEADER_BITS, up_to)
    if start is None or start.kind != "balise":
        return Telegram()
    marked = _first_bits(data, _HEADER_BITS + _MARKER_BITS[start.version.x], up_to)
    return Telegram(start.header, None, fault, _marker(marked) if marked else None)


def _first_bits(data: bytes, count: int, up_to: Version) -> Record | None:
    """The telegram as if it ended after so many bits."""
    if len(data) * 8 < count:
        return None
    bits = Bits(Bits.from_bytes(data, count).value << _END.length | _END.value, count + _END.length)
    try:
        return decode(bits.to_bytes(), length=bits.length, up_to=up_to)
    except CodecError:
        return None


def _marker(record: Record) -> int | None:
    return next((packet.get("NID_VBCMK") for packet in record.packets[:1] if packet.nid in _MARKERS), None)
