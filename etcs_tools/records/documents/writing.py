"""Encodes a record that was read from a document or a table, with each objection at its line."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from etcs_codecs import Bits, CodecError, EncodeError, Packet, Record, Version, encode, validate
from etcs_codecs.language import versions_with_packet
from etcs_codecs.records import MEDIA
from etcs_codecs.validation import Violation
from etcs_codecs.versions import V2_1
from etcs_codecs.wire import lay_out
from etcs_tools.files.doubts import warn
from etcs_tools.files.problems import InputError, Place, Problem, fail
from etcs_tools.records.model import SIZE_NAMES, SIZES, Payload
from etcs_tools.records.recognise import odd_size

_RULES_OF_THE_WHOLE = ("missing-packet", "packet-order")

Locate = Callable[[int | None], Place]
"""The place of a packet by its position; of the header for None."""


class Fill(NamedTuple):
    """What follows the last packet."""

    size: int | None = None
    """The bits of a telegram; None for the smallest size that holds it."""
    bit: int | None = None
    """The value of every unused bit; None for the default."""


def write(record: Record, fill: Fill, force: bool, locate: Locate) -> Payload:
    """Raises InputError with all that speaks against the record."""
    try:
        bits = _encoded(record, fill.size, force, locate)
    except CodecError as error:
        fail(locate(None), str(error))
    unknown = [packet.nid for packet in record.packets if not packet.layout.known]
    notes = [f"packet {nid} is unknown, and is written as given" for nid in unknown]
    if fill.bit is not None:
        bits = _refilled(record, bits, fill.bit)
    if record.kind == "balise" and bits.length not in SIZE_NAMES:
        notes.append(odd_size(bits.length))
    return Payload(
        locate(None),
        bits.to_bytes(),
        bits.length,
        kind=record.kind,
        version=record.version,
        notes=tuple(notes),
        direction=record.direction,
        encoded=True,
    )


def without_fill(record: Record) -> Record:
    """A telegram without its fill of ones, so that it can take another size."""
    padding = record.padding
    is_fill = record.kind in MEDIA and padding and padding == Bits.ones(padding.length)
    return record._replace(padding=None) if is_fill else record


def _encoded(record: Record, size: int | None, force: bool, locate: Locate) -> Bits:
    with suppress(EncodeError):
        return encode(record, force=force, size=size)
    refused = [] if force else list(objections(record, locate))
    if size is None and not force and lay_out(record).offset > SIZES["long"]:
        size = SIZES["long"]  # or the codec would take any length, as it is forced below
    try:
        bits = encode(record, force=True, size=size)
    except EncodeError as error:
        raise InputError(*refused, Problem(locate(None), str(error))) from None
    if refused:
        raise InputError(*refused)
    return bits


def objections(record: Record, locate: Locate, *, partial: bool = False) -> Iterator[Problem]:
    """Why a record may not be written. In a `partial` one, the packets with errors are left out."""
    writer = lay_out(record)
    packet_at = {field.offset: field.packet for field in writer.fields if field.packet != len(record.packets)}
    private = {packet.nid for packet in record.packets if _is_private(packet, record.version)}
    found: list[EncodeError | Violation] = [] if partial else [*writer.wrong]
    for violation in validate(record):
        is_allowed = violation.rule == "unknown-packet" and violation.packet in private
        if not is_allowed and not (partial and violation.rule in _RULES_OF_THE_WHOLE):
            found.append(violation)
    for each in found:
        position = None if each.offset is None else packet_at.get(each.offset)
        yield Problem(locate(position), f"{each}; --force writes it")


def _is_private(packet: Packet, version: Version) -> bool:
    """Whether an unknown packet may be written from its bits, as a sender of a later version could."""
    if version.x == V2_1.x and version > V2_1:
        return True
    return all(other > V2_1 for other in versions_with_packet(packet.nid, packet.layout.direction))


def in_older_language(error: InputError, read: Callable[[Version], list[Payload]]) -> list[Payload]:
    """What a file gives for a sender that knows no version above 2.1, with a warning. Else raises `error`."""
    try:
        payloads = read(V2_1)
    except InputError:
        raise error from error.__cause__
    place, reason = error.problems[0]
    text = f"{reason.removesuffix('; --force writes it')}; so it is written as by a sender of {V2_1} at most"
    warn(place or payloads[0].place, f"{text}, which a later receiver may reject", "older layouts")
    return payloads


def _refilled(record: Record, bits: Bits, bit: int) -> Bits:
    used = lay_out(record._replace(padding=Bits(0, 0))).offset
    unused = bits.length - used if record.kind in MEDIA else -used % 8
    fill = Bits.ones(unused) if bit else Bits(0, unused)
    return Bits.from_bytes(bits.to_bytes(), used).then(fill)
