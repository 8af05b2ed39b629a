"""Sorts the codec's findings on a record into those that spoil the message and those that cost one packet."""

from etcs_codecs import Record, validate
from etcs_kernel.editions import Edition
from etcs_kernel.information.refusal import Refusal

# The packet is well formed, but has no place in this version, medium or message.
_COST_THE_PACKET = frozenset({"withdrawn-packet", "packet-medium", "packet-message"})
# An on-board reads the packets of 1.1 in any X=1 message (6.6.3.2.3), and any order of packets (8.4.1.3).
_TOLERATED = frozenset({"packet-version", "packet-order"})
_TEXT_MODES = ("M_MODETEXTDISPLAY", "M_MODETEXTDISPLAY_END")


def examine(record: Record, edition: Edition, forbidden: dict[int, Refusal]) -> str | None:
    """Why the record is inconsistent (3.16.1.1 a), if it is. Packets to reject are added to `forbidden`."""
    for violation in validate(record):
        if (
            violation.rule == "unknown-packet"
            and record.version > edition.version
            and violation.packet is not None
        ):
            cause = f"it is unknown, and version {record.version} is newer than the on-board's"
            forbidden[violation.packet] = Refusal(cause, "3.17.3.11")
        elif violation.rule in _COST_THE_PACKET and violation.packet is not None:
            forbidden[violation.packet] = Refusal(violation.message, violation.clause)
        elif violation.rule not in _TOLERATED:
            return str(violation)
    return _spare_text_mode(record, edition) if edition.spare_text_modes and record.version.x > 1 else None


def _spare_text_mode(record: Record, edition: Edition) -> str | None:
    for packet in record.packets:
        for key in _TEXT_MODES:
            if packet.get(key) in edition.spare_text_modes:
                return f"packet {packet.nid}: M_MODETEXTDISPLAY {packet[key]} is spare for this on-board"
    return None
