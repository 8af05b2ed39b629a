"""The rules over a whole message: the telegrams of a balise group, a loop message or a radio message."""

from collections import Counter
from collections.abc import Iterator, Sequence

from etcs_codecs.language.layout import TO_TRAIN
from etcs_codecs.records import Packet, Record
from etcs_codecs.validation import Violation

_MAY_REPEAT = frozenset((0, 44, 145, 200, 254))
_IDENTITIES = {
    6: ("8.4.1.4.9", ("NID_VBCMK", "NID_C")),
    65: ("8.4.1.4.2", ("NID_TSR",)),
    66: ("8.4.1.4.3", ("NID_TSR",)),
    88: ("8.4.1.4.5", ("NID_LX",)),
}
"""The packets that may repeat under different identities."""
_FIXED = {
    38: (("T_TRAIN", 0xFFFFFFFF, "8.7.16"), ("NID_LRBG", 0xFFFFFF, "8.7.16")),
    39: (("M_ACK", 0, "8.4.4.6.3"),),
}
_DIRECTIONS = ("reverse", "nominal")


def validate_message(records: Sequence[Record]) -> list[Violation]:
    """What `validate` cannot see in one record alone, and the header values that chapter 8 prescribes."""
    found = [violation for record in records for violation in _fixed_values(record)]
    counted = [record for record in without_duplicates(records) if record.direction == TO_TRAIN]
    for direction in (0, 1):
        telegrams = [
            [packet for packet in each.packets if direction in packet.directions] for each in counted
        ]
        found += _repeats(telegrams, f"for the {_DIRECTIONS[direction]} direction")
        known = {packet.nid for packets in telegrams for packet in packets if packet.layout.known}
        if 203 in known and 3 not in known:
            message = f"needs a packet 3 for the {_DIRECTIONS[direction]} direction in the same message"
            found.append(Violation("missing-packet", message, "6.5.1.7.5", 203))
        if 245 in known:
            found += _network_type(telegrams, 45 in known, f"for the {_DIRECTIONS[direction]} direction")
    return found


def without_duplicates(records: Sequence[Record]) -> list[Record]:
    """One telegram of each duplicated pair, and all others (3.16.2.4.8.2)."""
    firsts = {record.header["N_PIG"] for record in records if record.header.get("M_DUP") == 1}
    return [
        each for each in records if each.header.get("M_DUP") != 2 or each.header["N_PIG"] - 1 not in firsts
    ]


def _network_type(telegrams: list[list[Packet]], has_identity: bool, direction: str) -> Iterator[Violation]:
    """Packet 45 goes with packet 245 exactly if the network has GSM-R."""
    for packet in (packet for packets in telegrams for packet in packets if packet.nid == 245):
        if "Q_NETWORKTYPE" not in packet or not (network := packet.special("Q_NETWORKTYPE")):
            continue
        text = f"packet 45 {direction} in the same message, as Q_NETWORKTYPE is {network}"
        if network == "FRMCS" and has_identity:
            yield Violation("excluded-packet", f"excludes a {text}", "6.5.2.4.5", 245)
        elif network != "FRMCS" and not has_identity:
            yield Violation("missing-packet", f"needs a {text}", "6.5.2.4.4", 245)


def _fixed_values(record: Record) -> Iterator[Violation]:
    header = record.header
    # The message 38 of 2.3 is another one, without NID_LRBG.
    fixed = [*_FIXED.get(header.get("NID_MESSAGE", 0), ())] if "NID_LRBG" in header else []
    if header.get("NID_MESSAGE") == 38 and record.version.x == 1:
        fixed.append(("M_ACK", 1, "6.5.1.6.9"))
    if "Q_UPDOWN" in header:
        fixed.append(("Q_UPDOWN", 1, header.layout.clause))
    for key, code, clause in fixed:
        if header[key] != code:
            yield Violation(
                "fixed-value", f"must be {header.variable(key).meaning(code)!r}", clause, path=key
            )


def _repeats(telegrams: list[list[Packet]], direction: str) -> Iterator[Violation]:
    counts: Counter[tuple[int, str, str]] = Counter()
    references = set()
    for number, packets in enumerate(telegrams):
        for packet in packets:
            if not packet.layout.known or packet.nid in _MAY_REPEAT:
                continue
            if packet.nid == 136:
                references.add((packet.get("NID_C"), packet["NID_BG"]))
                counts[136, "8.4.1.4.4", f" in telegram {number + 1}"] += 1
            elif packet.nid != 65 or packet.special("NID_TSR") is None:
                clause, keys = _IDENTITIES.get(packet.nid, ("8.4.1.4", ()))
                which = "".join(f" with {key} {packet[key]}" for key in keys)
                counts[packet.nid, clause, which] += 1
    for (nid, clause, which), count in counts.items():
        if count > 1:
            yield Violation("repeated-packet", f"is sent {count} times{which} {direction}", clause, nid)
    if len(references) > 1:
        yield Violation("repeated-packet", f"differs between the telegrams {direction}", "8.4.1.4.4", 136)
