"""What the train receives from an older trackside, in version 2.0 or 3.0 (SRS 6.6.3.2, 6.6.3.3, 6.6.5.2)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from etcs_codecs.errors import EncodeError
from etcs_codecs.language.layout import TO_TRAIN
from etcs_codecs.records import Packet, Record, Values
from etcs_codecs.translation import to_version_2, to_version_3
from etcs_codecs.translation.assembly import build_packet, build_record, rebalance
from etcs_codecs.translation.outcome import Outcome, Translation
from etcs_codecs.translation.rules import Context, Result, Rule, unchanged
from etcs_codecs.validation import has_spare
from etcs_codecs.versions import V2_0, V2_3, V3_0, Version

TARGETS = (V2_0, V3_0)
_UNKNOWN_LRBG = 0xFFFFFF


class _Step(NamedTuple):
    """From one X to the next."""

    target: Version
    rules: Mapping[int, Rule]
    partners: Mapping[int, int]
    clause: str
    consistency: str
    """The clause by which spare values and unknown packets are rejected."""


_STEPS = {
    1: _Step(V2_0, to_version_2.RULES, to_version_2.PARTNERS, "6.6.3.2.3", "6.6.3.1.1"),
    2: _Step(V3_0, to_version_3.RULES, to_version_3.PARTNERS, "6.6.5.2", "6.6.5.1.1"),
}
_ONWARD = _STEPS[1]._replace(target=V3_0, rules=to_version_3.RULES_AFTER_VERSION_1, partners={})


def translate(records: Sequence[Record], operated_x: int = 2, to: Version = V2_0) -> Translation:
    """Translate one message: the telegrams of a balise group, or a single record of another kind.

    `operated_x` is the X of the version that the on-board operates, which chooses note [1a] or [1b].
    Records whose X is not below that of `to`, or that come from the train, pass as they are.
    """
    if to not in TARGETS:
        raise ValueError(f"there is no translation to version {to}, only to 2.0 and 3.0")
    excuses = [_why_left(record, to) for record in records]
    old = [place for place, excuse in enumerate(excuses) if not excuse]
    translation = Translation(list(records), [], [])
    for place, record in enumerate(records):
        if excuse := excuses[place]:
            translation.outcomes.extend(
                Outcome(place, each, each, "unchanged", (), excuse) for each in record.packets
            )
            if _is_call_from_rbc(record) and to == V3_0:
                translation.header_notes.append(excuse)
            continue
        x = record.version.x
        others = (records[other] for other in old if other != place and records[other].version.x == x)
        message = [packet for each in (record, *others) for packet in each.packets if packet.layout.known]
        context = Context(None, operated_x, record.country)
        outcomes = [
            outcome for each in record.packets for outcome in _outcomes(place, each, message, context, x)
        ]
        if _STEPS[x].target != to:
            outcomes = [_onward(outcome, context) for outcome in outcomes]
        translation.outcomes.extend(outcomes)
        packets = [outcome.result for outcome in outcomes if outcome.result]
        header = _header(record, translation.header_notes) if x == 1 else record.header.values
        translation.records[place] = build_record(record, to, header, packets)
    translation.header_notes.extend(rebalance(translation.records, old))
    return translation


def partner_of(nid: int, version: Version) -> int | None:
    """The packet that changes the translation of this one by being in the same message."""
    return _STEPS[version.x].partners.get(nid) if version.x == 1 or version.language == V2_3 else None


def _why_left(record: Record, to: Version) -> str:
    if record.version.x >= to.x:
        return f"it is version {record.version}"
    if record.direction != TO_TRAIN:
        return f"it is {record.direction}"
    if to == V3_0 and _is_call_from_rbc(record):
        return "an on-board of 3.0 takes no call from the RBC; its message 38 is another one (6.5.1.6.9)"
    return ""


def _is_call_from_rbc(record: Record) -> bool:
    return record.header.get("NID_MESSAGE") == 38 and "NID_LRBG" in record.header


def _outcomes(
    place: int, packet: Packet, message: list[Packet], context: Context, x: int
) -> Iterator[Outcome]:
    step = _STEPS[x]
    if x == 1 and packet.nid == 76:
        yield Outcome(place, packet, None, "rejected", (), "fixed texts of X = 1 are always rejected")
        return
    if not packet.layout.known or has_spare(packet):
        # A spare code can have a meaning in the next X, which the sender did not intend.
        unknown = "X = 1 has no such packet" if x == 1 else "its version has no such packet"
        reason = "it holds a spare value" if packet.layout.known else unknown
        yield Outcome(place, packet, None, "rejected", (), reason, step.consistency)
        return
    # A packet for the other direction counts as not received (A.3.3.2).
    candidates = [
        other for other in message if other.nid == step.partners.get(packet.nid) and not has_spare(other)
    ]
    partners = {
        direction: next((other for other in candidates if direction in other.directions), None)
        for direction in sorted(packet.directions, reverse=True)
    }
    results = {
        direction: step.rules.get(packet.nid, unchanged)(packet, context._replace(partner=partner))
        for direction, partner in partners.items()
    }
    if len(results) == 1 or results[0] == results[1]:
        yield _outcome(place, packet, next(iter(results.values())), step)
        return
    for direction, result in results.items():
        side = packet.variable("Q_DIR").meaning(direction)
        one_way = result._replace(
            action="translated" if result.action == "unchanged" else result.action,
            values=result.values and result.values | {"Q_DIR": direction},
            reason=f"{side} direction: {result.reason or 'it applies as it is'}",
        )
        yield _outcome(place, packet, one_way, step)


def _outcome(place: int, packet: Packet, result: Result, step: _Step) -> Outcome:
    action, values, notes, reason, kept, clause, depends = result
    outcome = Outcome(place, packet, None, action, notes, reason, clause or step.clause, kept, depends)
    try:
        built = build_packet(values, step.target) if values else None
    except EncodeError as error:
        reason = f"it does not fit version {step.target}: {error.reason}"
        return outcome._replace(action="rejected", reason=reason)
    if built and step.target == V3_0 and has_spare(built):
        reason = "it holds a value that is spare in SRS 4.0.0"
        return Outcome(place, packet, None, "rejected", (), reason, step.consistency)
    return outcome._replace(result=built)


def _onward(first: Outcome, context: Context) -> Outcome:
    """Takes what X = 1 became in 2.0 on to 3.0."""
    if first.result is None:
        ignored = first._replace(reason="fixed texts of X = 1 are ignored", clause="6.6.3.1.1.1")
        return ignored if first.original.nid == 76 else first
    second = _ONWARD.rules.get(first.result.nid, unchanged)(first.result, context)
    both = second._replace(
        action=first.action if second.action == "unchanged" else second.action,
        notes=tuple(dict.fromkeys(first.notes + second.notes)),
        reason="; ".join(filter(None, (first.reason, second.reason))),
        kept=first.kept,
        clause="",
    )
    return _outcome(first.telegram, first.original, both, _ONWARD)


def _header(record: Record, notes: list[str]) -> Values:
    """6.6.3.3.2"""
    values = dict(record.header.values)
    nid = values.get("NID_MESSAGE")
    if nid in (15, 34):
        values["D_REF"] = 0
        notes.append(f"message {nid}: D_REF is set to 0 (6.6.3.3.2 [1])")
    if nid in (40, 41) and values["NID_LRBG"] != _UNKNOWN_LRBG:
        values["NID_LRBG"] = _UNKNOWN_LRBG
        notes.append(f"message {nid}: NID_LRBG is set to unknown (6.6.3.3.2 [2])")
    return values
