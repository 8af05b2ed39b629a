"""Puts translated values together again as packets and records that encode."""

from etcs_codecs.bits import Bits
from etcs_codecs.compiling import reader
from etcs_codecs.encoding import encode_packet
from etcs_codecs.language.layout import INFILL_REFERENCE, TO_TRAIN, Direction
from etcs_codecs.records import MEDIA, Packet, Record, Values, make_packet, make_record
from etcs_codecs.sizes import LONG_USER_BITS, LONGEST_MESSAGE_BITS, TELEGRAM_SIZES
from etcs_codecs.versions import Version
from etcs_codecs.wire import pack, wire_fields


def build_packet(values: Values, version: Version, direction: Direction = TO_TRAIN) -> Packet:
    """The packet as a decoder would give it: in wire order, with its new length."""
    packet = make_packet(
        {key: value for key, value in values.items() if key != "L_PACKET"}, version, direction
    )
    return Packet(packet.layout, reader(packet.layout)(*encode_packet(packet))[0])


def build_record(old: Record, version: Version, header: Values, packets: list[Packet]) -> Record:
    """The successor of `old`. A telegram keeps its size where it can, and any record its padding."""
    header = {key: value for key, value in header.items() if key != "L_MESSAGE"}
    if old.kind in MEDIA:
        header["M_VERSION"] = version.code
    record = make_record(old.kind, version, header)._replace(packets=packets, terminated=old.terminated)
    length = used_bits(record)
    if old.padding is not None:
        room = used_bits(old) + old.padding.length - length
        if room == old.padding.length:
            record = record._replace(padding=old.padding)
        elif old.kind in MEDIA and room >= 0 and length + room in TELEGRAM_SIZES:
            record = record._replace(padding=Bits.ones(room))
    if old.kind == "radio" and length <= LONGEST_MESSAGE_BITS:
        layout = record.header.layout
        record.header.values = reader(layout)(*pack(wire_fields(record)))[0]
    return record


def used_bits(record: Record) -> int:
    """The length of a record without its padding."""
    header = sum(variable.bits for variable in record.header.layout.variables.values())
    return header + sum(map(_length, record.packets)) + 8 * record.terminated


def _length(packet: Packet) -> int:
    return packet.get("L_PACKET") or encode_packet(packet).length


def rebalance(records: list[Record], movable: list[int]) -> list[str]:
    """Move packets out of telegrams that grew too long into others of the group, and say so.

    Only the records at `movable` take part. Duplicated balises and infill information stay as they are.
    """
    notes = []
    free = [place for place in movable if records[place].header.get("M_DUP") == 0]
    for place in free:
        for packet in sorted(_before_infill(records[place]), key=_length, reverse=True):
            if used_bits(records[place]) <= LONG_USER_BITS:
                break
            target = next(
                (other for other in free if used_bits(records[other]) + _length(packet) <= LONG_USER_BITS),
                None,
            )
            if target is None or packet.nid == 0:
                continue
            at = len(_before_infill(records[target]))
            left = [other for other in records[place].packets if other is not packet]
            joined = [*records[target].packets[:at], packet, *records[target].packets[at:]]
            records[place] = records[place]._replace(packets=left, padding=None)
            records[target] = records[target]._replace(packets=joined, padding=None)
            notes.append(
                f"packet {packet.nid} no longer fits telegram {place + 1}, and moves to {target + 1}"
            )
    for place in movable:
        limit = {"radio": LONGEST_MESSAGE_BITS, "packet": None}.get(records[place].kind, LONG_USER_BITS)
        if limit and (excess := used_bits(records[place]) - limit) > 0:
            name = f"telegram {place + 1}" if records[place].kind == "balise" else "the message"
            notes.append(f"in version {records[place].version}, {name} is {excess} bits too long to be sent")
    return notes


def _before_infill(record: Record) -> list[Packet]:
    numbers = [packet.nid for packet in record.packets]
    return (
        record.packets[: numbers.index(INFILL_REFERENCE)] if INFILL_REFERENCE in numbers else record.packets
    )
