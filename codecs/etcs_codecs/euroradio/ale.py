"""ALE packets, which carry safety PDUs over TCP (SUBSET-098 3.0.0, 6.4.5 and 6.5)."""

import struct
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from crcmod.predefined import mkCrcFun

from etcs_codecs.euroradio.errors import EuroradioError
from etcs_codecs.euroradio.pdus import Pdu, parse, type_of

_CHECKED = struct.Struct(">HBBHBB")  # length, version, application type, sequence number, link flag, type
_LENGTH_BYTES = 2
HEADER_BYTES = _CHECKED.size + 2
SEQUENCE_NUMBERS = 1 << 16
LEVEL_2, LEVEL_1 = 0x10, 0x11
CLASS_D = b"\x03"

PACKET_TYPES = {"AU1": 1, "AU2": 2, "AU3": 3, "AR": 3, "DT": 3, "DI": 4}
LINK_PACKET_TYPES = (251, 253, 254, 255)
"""Link switching and keep-alive of class A (6.6.1.3, 6.6.1.4), which carry no safety PDU."""

ADDRESSING = {
    1: {"sender_type": 1, "sender": 3, "receiver_type": 1, "receiver": 3, "class": 1},
    2: {"sender_type": 1, "sender": 3},
}
"""The fields before the PDU, with their sizes, in the two packets that open a connection (6.5.2.4)."""

# The clause leaves the variant open; this one gives the five checksums of its table 14.
_crc = mkCrcFun("crc-ccitt-false")


def checksum(header: bytes) -> bytes:
    """Over the first eight bytes only: the safety layer protects the rest."""
    return int(_crc(header[: _CHECKED.size])).to_bytes(2)


class AlePacket(NamedTuple):
    type: int
    sequence: int
    body: bytes
    application: int = LEVEL_2
    version: int = 1
    link: int = 1

    def __bytes__(self) -> bytes:
        length = HEADER_BYTES - _LENGTH_BYTES + len(self.body)
        if length > 0xFFFF:
            raise EuroradioError(f"the PDU is {length - 0xFFFF} bytes too long for an ALE packet")
        header = _CHECKED.pack(length, self.version, self.application, self.sequence, self.link, self.type)
        return header + checksum(header) + self.body

    @property
    def is_bare_disconnect(self) -> bool:
        """The user data of a disconnection, which is the DI, is optional (SUBSET-037-1 4.0.0, B.4.1.4)."""
        return self.type == PACKET_TYPES["DI"] and not self.body

    def contents(self) -> tuple[dict[str, bytes], Pdu]:
        """The addressing fields, if the type has any, and the safety PDU."""
        addressing, at = {}, 0
        for name, size in ADDRESSING.get(self.type, {}).items():
            addressing[name] = self.body[at : at + size]
            at += size
        pdu = parse(self.body[at:])
        if PACKET_TYPES[pdu.type] != self.type:
            raise EuroradioError(f"an ALE packet of type {self.type} cannot carry {pdu.type}")
        return addressing, pdu


def frame(pdu: Pdu, sequence: int, addressing: Mapping[str, bytes], application: int = LEVEL_2) -> AlePacket:
    """The packet for a PDU; `addressing` holds what `ADDRESSING` names for AU1 and AU2."""
    packet_type = PACKET_TYPES[pdu.type]
    body = b"".join(addressing[name] for name in ADDRESSING.get(packet_type, {})) + bytes(pdu)
    return AlePacket(packet_type, sequence % SEQUENCE_NUMBERS, body, application)


def _checksum_holds(data: bytes) -> bool:
    return checksum(data) == data[_CHECKED.size : HEADER_BYTES]


def looks_framed(data: bytes) -> bool:
    """Whether this starts with an ALE packet, be it a damaged one. A bare PDU may pass one of the tests."""
    fits = HEADER_BYTES <= _LENGTH_BYTES + int.from_bytes(data[:_LENGTH_BYTES]) <= len(data)
    checks = _checksum_holds(data)
    if (fits and checks) or data.startswith(b"\0"):
        return True
    return (fits or checks) and type_of(data) is None


def first_size(stream: bytes) -> int | None:
    """The size of the packet that starts the stream, if its header is sound and it is all there."""
    size = _LENGTH_BYTES + int.from_bytes(stream[:_LENGTH_BYTES])
    return size if HEADER_BYTES <= size <= len(stream) and _checksum_holds(stream) else None


def packets(stream: bytes) -> Iterator[AlePacket]:
    """The packets in a stretch of a TCP stream. A bad header ends it, as the next one cannot be found."""
    at = 0
    while at < len(stream):
        header, left = stream[at : at + HEADER_BYTES], len(stream) - at
        where = f"the ALE packet at byte {at}"
        if left < HEADER_BYTES:
            raise EuroradioError(f"{where} is cut off: {left} bytes, and its header alone has {HEADER_BYTES}")
        if not _checksum_holds(header):
            found, due = header[_CHECKED.size :].hex().upper(), checksum(header).hex().upper()
            raise EuroradioError(f"wrong checksum in {where}: {found}, where its header gives {due}")
        length, version, application, sequence, link, packet_type = _CHECKED.unpack_from(header)
        size = _LENGTH_BYTES + length
        if not HEADER_BYTES <= size <= left:
            raise EuroradioError(
                f"wrong length in {where}: {length}, and {left - _LENGTH_BYTES} bytes follow"
            )
        if packet_type not in (*PACKET_TYPES.values(), *LINK_PACKET_TYPES):
            raise EuroradioError(f"{where} has the unknown type {packet_type}")
        yield AlePacket(
            packet_type, sequence, stream[at + HEADER_BYTES : at + size], application, version, link
        )
        at += size
