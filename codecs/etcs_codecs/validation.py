"""What a single telegram or message may hold: spare values, and the packets of SRS 7.4, 8.4 and 6.5.1.7."""

from collections.abc import Container, Iterator
from functools import cache
from typing import NamedTuple

from etcs_codecs.errors import CodecError
from etcs_codecs.language import in_its_place, versions_with_packet
from etcs_codecs.language.layout import END_OF_INFORMATION, TO_TRAIN, Field, Items, Layout, Repeat, members
from etcs_codecs.language.variable import Variable
from etcs_codecs.records import MEDIA, Packet, Record, Values
from etcs_codecs.versions import VERSIONS, Version
from etcs_codecs.wire import WireField, wire_fields

_MARKER_CLAUSES = {0: "8.4.2.3", 200: "6.5.1.6.4"}
_VERSION_CLAUSES = {"balise": "6.5.1.7.1", "radio": "6.5.1.7.2", "loop": "6.5.1.7.3", "packet": "6.5.1.7"}


class Violation(NamedTuple):
    rule: str
    message: str
    clause: str
    packet: int | None = None
    path: str | None = None
    offset: int | None = None

    def __str__(self) -> str:
        text = f"{self.message} ({self.clause})"
        return str(CodecError(text, packet=self.packet, path=self.path, offset=self.offset))


def validate(record: Record) -> list[Violation]:
    """Everything in a record that its version, medium or message does not allow."""
    header = record.header
    found = _radio_rules(record) if record.kind == "radio" else []
    spare = _has_spare(_spare_codes(header.layout), header.values)
    if record.kind in MEDIA and not record.terminated:
        found.append(Violation("missing-packet", "packet 255 is missing", header.layout.clause))
    for position, packet in enumerate(record.packets):
        layout = packet.layout
        spare = spare or _has_spare(_spare_codes(layout), packet.values)
        if has_rules(layout, record.kind):
            found += _packet_rules(record, position, packet)
    if spare:
        found += (
            _spare(record, field) for field in wire_fields(record) if field.variable.is_spare(field.code)
        )
    return found


def has_rules(layout: Layout, kind: str) -> bool:
    """Whether more than a spare value can speak against this packet in a record of this kind."""
    return (
        kind not in layout.senders or bool(layout.since) or layout.nid in _MARKER_CLAUSES or layout.nid == 70
    )


def doubts(record: Record) -> list[Violation]:
    """Where a record is of, or names, a version above the known ones, and what that leaves unread."""
    version = record.version
    found: list[Violation] = []
    for view in (record.header, *record.packets):
        for element in (view, *view.each("versions")):
            if "M_VERSION" in element and (text := version_doubt(Version.from_code(element["M_VERSION"]))):
                found.append(
                    Violation("unknown-version", text, "7.5.1.79", view.get("NID_PACKET"), "M_VERSION")
                )
    if doubt := version_doubt(version):
        if "M_VERSION" not in record.header:
            found.append(Violation("unknown-version", doubt, "7.5.1.79"))
        text = f"is not read: version {version.language} has no such packet, and {version} is not known"
        found += (
            _at(record, position, "unknown-version", text, "3.17.3.11")
            for position, packet in enumerate(record.packets)
            if not packet.layout.known
        )
    return found


def version_doubt(version: Version) -> str | None:
    """None for a known version, and for 1.2 to 1.15, which are spare values."""
    if version in VERSIONS or version.x == 1:
        return None
    if version.language is None:
        return f"version {version} is not known, nor compatible with one that is"
    status = "not valid in SRS 4.0.0, and reserved in earlier editions" if version.x == 2 else "not known"
    return f"version {version} is {status}; it is read as {version.language}"


def _spare(record: Record, field: WireField) -> Violation:
    nid = None if field.packet is None else record.packets[field.packet].nid
    code = f"0x{field.code:X}" if field.variable.form == "digits" else field.code
    return Violation(
        "spare-value", f"{code} is a spare value", field.variable.clause, nid, field.label, field.offset
    )


def _at(record: Record, position: int, rule: str, message: str, clause: str) -> Violation:
    """A violation at the start of a packet."""
    field = next(field for field in wire_fields(record) if field.packet == position)
    return Violation(rule, message, clause, field.code, offset=field.offset)


def _packet_rules(record: Record, position: int, packet: Packet) -> Iterator[Violation]:
    layout, version = packet.layout, record.version
    if not layout.known:
        if version.x == 1 and packet.nid == 76 and layout.direction == TO_TRAIN:
            yield _at(
                record, position, "withdrawn-packet", f"version {version} has no fixed texts", "6.5.1.5.16"
            )
        elif version in VERSIONS or version.x == 1:  # else `doubts` tells of it
            yield _at(record, position, "unknown-packet", _unknown(record, packet), "7.3.3.4")
        return
    if layout.since and version < layout.since:
        message = f"needs version {layout.since}, not {version}"
        yield _at(record, position, "packet-version", message, _VERSION_CLAUSES[record.kind])
    if record.kind in MEDIA and record.kind not in layout.senders:
        message = f"may not be sent by a {record.kind}, only by: {', '.join(layout.senders)}"
        yield _at(record, position, "packet-medium", message, layout.clause)
    if record.kind == "balise" and packet.nid in _MARKER_CLAUSES and position:
        yield _at(record, position, "packet-order", "must be the first packet", _MARKER_CLAUSES[packet.nid])
    if version.x == 1 and packet.nid == 70:
        for field in wire_fields(record):
            if (field.packet, field.key, field.code) == (position, "Q_SUITABILITY", 0):
                message = "loading gauge (0) is forbidden in this packet"
                yield Violation("fixed-value", message, "6.5.1.7.6", 70, field.label, field.offset)


def _unknown(record: Record, packet: Packet) -> str:
    text = f"version {record.version} has no such packet"
    others = versions_with_packet(packet.nid, packet.layout.direction)
    remark = in_its_place(packet.nid, record.version, packet.layout.direction)
    return f"{text}; it is in {', '.join(map(str, others))}{remark}" if others else text


def _radio_rules(record: Record) -> list[Violation]:
    message, packets = record.header.layout, record.packets
    name = f"message {message.nid}"
    found = []
    for place, options in enumerate(message.required):
        position = next((position for position, packet in enumerate(packets) if packet.nid in options), None)
        if position is None:
            wanted = " or ".join(map(str, options))
            found.append(Violation("missing-packet", f"{name} needs packet {wanted}", message.clause))
        elif position != place and not found:
            text = f"must be packet number {place + 1} of {name}"
            found.append(_at(record, position, "packet-order", text, "8.4.1.2"))
    clause = "6.5.1.6.5" if record.version.x == 1 else "8.4.4.4"
    for position, packet in enumerate(packets):
        # A second packet 15 can be for the other direction; `message_rules` judges repeats.
        if packet.layout.known and packet.nid not in message.allowed_packets:
            found.append(_at(record, position, "packet-message", f"is not allowed in {name}", clause))
    if record.terminated:
        text = f"packet {END_OF_INFORMATION} is not allowed in {name}"
        found.append(_at(record, len(packets), "packet-message", text, clause))
    return found


def has_spare(packet: Packet) -> bool:
    return _has_spare(_spare_codes(packet.layout), packet.values)


class _SpareTest(NamedTuple):
    """Stands in for a set of spare codes that would be too large."""

    variable: Variable

    def __contains__(self, code: object) -> bool:
        return isinstance(code, int) and self.variable.is_spare(code)


def spare_codes(variable: Variable) -> Container[object]:
    """Empty, and so false, if it has none."""
    if variable.bits > 10 and (variable.spare or variable.form == "digits"):
        return _SpareTest(variable)
    return frozenset().union(*variable.spare)


class _SpareCodes(NamedTuple):
    """The variables of an element that have spare codes, and the same for its lists."""

    variables: tuple[tuple[str, Container[object]], ...]
    lists: tuple[tuple[str, "_SpareCodes"], ...]


@cache
def _spare_codes(layout: Layout, items: Items | None = None) -> _SpareCodes:
    variables: list[tuple[str, Container[object]]] = []
    lists = []
    for item in members(layout.items if items is None else items):
        if isinstance(item, Repeat):
            lists.append((item.name, _spare_codes(layout, item.items)))
        elif isinstance(item, Field) and (codes := spare_codes(layout.variables[item.key])):
            variables.append((item.key, codes))
    return _SpareCodes(tuple(variables), tuple(lists))


def _has_spare(spare: _SpareCodes, values: Values) -> bool:
    for key, codes in spare.variables:
        if values.get(key) in codes:
            return True
    for name, inner in spare.lists:
        for element in values.get(name, ()):
            if _has_spare(inner, element):
                return True
    return False
