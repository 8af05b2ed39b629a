"""Sorts the codec's findings on a record into those that spoil the message and those that cost one packet."""

from etcs_codecs import Record, Version, validate
from etcs_codecs.versions import V2_0
from etcs_kernel.information.refusal import Refusal

OWN_VERSION = V2_0  # of SRS 3.4.0

# The packet is well formed, but has no place in this version, medium or message.
_COST_THE_PACKET = frozenset({"withdrawn-packet", "packet-medium", "packet-message"})
# An on-board reads the packets of 1.1 in any X=1 message (6.6.3.2.3), and any order of packets (8.4.1.3).
_TOLERATED = frozenset({"packet-version", "packet-order"})


def is_newer(version: Version) -> bool:
    return version > OWN_VERSION


def examine(record: Record, forbidden: dict[int, Refusal]) -> str | None:
    """Why the record is inconsistent (3.16.1.1 a), if it is. Packets to reject are added to `forbidden`."""
    for violation in validate(record):
        if violation.rule == "unknown-packet" and is_newer(record.version) and violation.packet is not None:
            cause = f"it is unknown, and version {record.version} is newer than the on-board's"
            forbidden[violation.packet] = Refusal(cause, "3.17.3.11")
        elif violation.rule in _COST_THE_PACKET and violation.packet is not None:
            forbidden[violation.packet] = Refusal(violation.message, violation.clause)
        elif violation.rule not in _TOLERATED:
            return str(violation)
    return None
