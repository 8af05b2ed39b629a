"""The content of the records of telegrams and messages (SUBSET-027 4.2.4.6 to 4.2.4.10)."""

from typing import Literal

from etcs_codecs import Bits, CodecError, Version, decode, language_of
from etcs_codecs.language.layout import Field
from etcs_kernel.recording.numbers import Variables

_IDENTITY = ("NID_C", "NID_BG", "N_PIG", "NID_LOOP")


def telegram(data: bytes, kind: Literal["balise", "loop"], up_to: Version) -> Variables:
    header = _header(data, kind, up_to)
    try:
        packets = [packet.nid for packet in decode(data, kind, up_to=up_to).packets]
    except CodecError:
        packets = []
    identity = {name: header[name] for name in _IDENTITY if name in header}
    return {**identity, "NID_PACKET": packets, "header": header, "data": data.hex().upper()}


def message(data: bytes, version: Version, up_to: Version) -> Variables:
    try:
        record = decode(data, "radio", version, up_to=up_to)
        header, packets = dict(record.header.values), [packet.nid for packet in record.packets]
    except CodecError:
        header, packets = {}, []
    nid_message = data[0] if data else None
    return {"NID_MESSAGE": nid_message, "NID_PACKET": packets, "header": header, "data": data.hex().upper()}


def _header(data: bytes, kind: Literal["balise", "loop"], up_to: Version) -> dict[str, int]:
    """It is read apart from the packets, so that a telegram of any version or with a fault has one."""
    language = language_of(up_to)
    header = {}
    end = 0
    for field in language.headers[kind].items:
        if isinstance(field, Field):
            width = language.variables[field.name].bits
            end += width
            if end <= 8 * len(data):
                header[field.name] = Bits.from_bytes(data, end).value % (1 << width)
    return header
