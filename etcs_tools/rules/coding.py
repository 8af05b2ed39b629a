"""The rules of the language, which the codecs know, and the size limits of Subset-040."""

from collections import Counter

from etcs_codecs import CodecError, validate
from etcs_codecs.message_rules import validate_message
from etcs_codecs.shaping import ShapingError, verify_many
from etcs_codecs.validation import Violation, doubts
from etcs_tools.files.problems import InputError
from etcs_tools.picture.messages import Message, Sent, Spot, spot_of
from etcs_tools.records.model import Item
from etcs_tools.rules.findings import Finding, Findings

_SIZES = "Subset-040 4.3.2.1"
_ITERATIONS = {  # packet: item of 4.3.2.1, list, greatest N_ITER, elements ahead of N_ITER
    5: ("i", "links", 29, 1),
    12: ("a", "sections", 5, 0),
    15: ("a", "sections", 5, 0),
    49: ("b", "groups", 15, 0),
    51: ("o", "segments", 14, 1),
    52: ("s", "segments", 2, 1),
    58: ("g", "locations", 15, 0),
    63: ("b", "groups", 15, 0),
    67: ("k", "conditions", 4, 1),
    68: ("l", "conditions", 19, 1),
    69: ("t", "platforms", 4, 1),
    70: ("m", "suitabilities", 2, 1),
    80: ("c", "modes", 2, 1),
    206: ("l", "conditions", 19, 1),
    207: ("m", "suitabilities", 2, 1),
}
_AXLE_LOAD_SPEEDS = 3
_COUNTED = {65: "e", 88: "v", 6: "w"}
_MOST_PACKETS = 10
_NATIONAL_PACKET_BYTES = 222
_MESSAGE_BYTES = 500
_BATCH = 2000  # shaped telegrams that are verified together
_LENGTH_CLAUSES = {"L_PACKET": "", "L_MESSAGE": "SRS 8.4.4.2.1"}


def unreadable(error: InputError) -> Findings:
    """A record or document that gives no values."""
    cause, rule, clause = error.__cause__, "undecodable", ""
    if isinstance(cause, ShapingError):
        rule = "shaping"
    elif isinstance(cause, CodecError) and cause.path in _LENGTH_CLAUSES:
        rule, clause = "wrong-length", _LENGTH_CLAUSES[cause.path]
    for place, text in error.problems:
        yield Finding(rule, Spot(place), text, own_clause=clause)


def shaping(items: list[Item]) -> Findings:
    """The encoding conditions, which a receiver does not test."""
    shaped = [(item, item.shaped) for item in items if item.shaped]
    for start in range(0, len(shaped), _BATCH):
        batch = shaped[start : start + _BATCH]
        for (item, _), errors in zip(batch, verify_many([received for _, received in batch]), strict=True):
            yield from (Finding("shaping", spot_of(item), str(error)) for error in errors)


def language(message: Message) -> Findings:
    for item in message.items:
        for violation in (*validate(item.record), *doubts(item.record)):
            yield _finding(violation, spot_of(item))
    for violation in validate_message([item.record for item in message.items]):
        yield _finding(violation, message.spot, message.whole or violation.rule != "missing-packet")


def _finding(violation: Violation, spot: Spot, settled: bool = True) -> Finding:
    rule, text, clause, packet, path, offset = violation
    within = CodecError(text, packet=packet, path=path, offset=offset).place
    return Finding(rule, spot.within(within), text, settled, f"SRS {clause}")


def sizes(message: Message) -> Findings:
    for sent in message.sent:
        yield from _iterations(sent)
        if sent.packet.nid == 44 and "NID_NTC" in sent.packet:
            bits = sent.packet["L_PACKET"]
            if bits > 8 * _NATIONAL_PACKET_BYTES:
                text = f"has {bits / 8:g} bytes; the limit is {_NATIONAL_PACKET_BYTES}"
                yield Finding("national-packet-size", sent.spot, text)
    for nid, count in Counter(sent.packet.nid for sent in message.sent).items():
        if nid in _COUNTED and count > _MOST_PACKETS:
            text = f"holds {count} packets {nid}; the limit is {_MOST_PACKETS}"
            yield Finding("packet-count", message.spot, text, own_clause=f"{_SIZES} {_COUNTED[nid]}")
    if (length := message.header.get("L_MESSAGE", 0)) > _MESSAGE_BYTES:
        yield Finding("message-size", message.spot, f"has {length} bytes; the limit is {_MESSAGE_BYTES}")


def _iterations(sent: Sent) -> Findings:
    if sent.packet.nid not in _ITERATIONS:
        return
    item, name, limit, leading = _ITERATIONS[sent.packet.nid]
    elements = sent.packet.each(name)
    counts = [(item, name, len(elements) - leading, limit)]
    counts += (
        ("p", f"speeds in segment {index + 1}", len(element.each("categories")), _AXLE_LOAD_SPEEDS)
        for index, element in enumerate(elements)
    )
    for item, name, count, limit in counts:
        if count > limit:
            text = f"N_ITER of the {name} is {count}; the limit is {limit}"
            yield Finding("iteration-limit", sent.spot, text, own_clause=f"{_SIZES} {item}")
