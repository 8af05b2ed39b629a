"""Applies every rule to an input."""

from collections.abc import Iterable
from typing import NamedTuple

from etcs_codecs.versions import V1_0, V1_1, V2_0, Version
from etcs_tools.files.console import Reporter
from etcs_tools.files.problems import InputError, UsageError
from etcs_tools.picture.line import Line
from etcs_tools.picture.messages import Part
from etcs_tools.records.model import Entry, Item, Payload, Reading
from etcs_tools.records.recognise import is_radio, item_or_error, to_item
from etcs_tools.rules import areas, authorities, coding, conditions, content, groups, infill, linking, spacing
from etcs_tools.rules.findings import Finding, Findings
from etcs_tools.rules.speeds import Speeds
from etcs_tools.rules.stored import Stored

_MESSAGE_RULES = (coding.language, coding.sizes, infill.infill, content.whole_message)
_GROUP_RULES = (groups.consistency, groups.make_up, spacing.within_group)
_PASSAGE_RULES = (
    authorities.coverage,
    authorities.infill_reference,
    authorities.room_before_eoa,
    authorities.conditional_order,
    authorities.level_3_timers,
    conditions.track_conditions,
)
_LINE_RULES = (
    linking.identities,
    linking.linking,
    areas.level_crossings,
    areas.borders,
    areas.unlinked_restrictions,
    spacing.unlinked_share,
)


class Verdict(NamedTuple):
    findings: list[Finding]
    records: int
    notes: list[str]
    """What the input was not enough for."""


def check(
    entries: Iterable[Entry], reading: Reading, line_speed: float | None, reporter: Reporter
) -> Verdict:
    """`line_speed`, in m/s, holds where no speed profile does; by default, that of a scenario's start."""
    given = list(filter(None, entries))
    if not reading.version and (version := _radio_version(given, reading)):
        reading = reading._replace(version=version)
        reporter.note(
            None, f"radio messages are read as version {version}, like the balises; see --system-version"
        )
    items, findings = _decoded(given, reading, reporter)
    line_speed = line_speed or next((item.siting.line_speed for item in items if item.siting), None)
    findings += coding.shaping(items)
    line = Line(items)
    for message in line.messages:
        for rule in (*_MESSAGE_RULES, *(_GROUP_RULES if message.identity else ())):
            findings += rule(message)
        for part in message.parts:
            findings += content.one_direction(part)
    for line_rule in _LINE_RULES:
        findings += line_rule(line)
    speeds = {sign: Speeds(line_speed) for sign in (1, -1)}
    for sign in speeds:
        met = sorted((part for part in line.parts if part.sign == sign), key=lambda part: part.received)
        findings += _passage(line, met, speeds[sign])
    for part in line.parts:
        if not part.sign:
            findings += _passage(line, [part], Speeds(line_speed))
    findings += spacing.along_line(line, speeds)
    notes = _notes(line, items, speeds)
    if not reading.version and any("reads as version 1" in finding.message for finding in findings):
        notes.append("radio messages carry no version; for those of X=1, give --system-version")
    return Verdict(_in_input_order(findings, items), len(items), notes)


def _radio_version(entries: list[Payload | InputError], reading: Reading) -> Version | None:
    """That of the balises, if all are X=1 and more of the messages read in it than in the default."""
    payloads = [entry for entry in entries if isinstance(entry, Payload)]
    unstated = [payload for payload in payloads if not payload.version and is_radio(payload.data)]
    readable = len(_readable(unstated, reading))
    if readable == len(unstated):
        return None
    version = max(
        (item.record.version for item in _readable(payloads, reading) if item.identity), default=V2_0
    )
    fits = version in (V1_0, V1_1) and len(_readable(unstated, reading._replace(version=version))) > readable
    return version if fits else None


def _readable(payloads: list[Payload], reading: Reading) -> list[Item]:
    outcomes = (item_or_error(0, payload, reading) for payload in payloads)
    return [outcome for outcome in outcomes if isinstance(outcome, Item)]


def _decoded(
    entries: list[Payload | InputError], reading: Reading, reporter: Reporter
) -> tuple[list[Item], list[Finding]]:
    items: list[Item] = []
    findings: list[Finding] = []
    for entry in entries:
        try:
            if isinstance(entry, InputError):
                raise entry
            items.append(to_item(entry, reading))
        except UsageError as error:
            reporter.error(error)
        except InputError as error:
            findings += coding.unreadable(error)
        else:
            for note in items[-1].notes:
                reporter.note(entry.place, note)
    return items, findings


def _passage(line: Line, parts: list[Part], speeds: Speeds) -> Findings:
    """The rules that depend on what a train has met before."""
    stored = Stored(speeds)
    for part in parts:
        stored.take_profiles(part)
        for rule in _PASSAGE_RULES:
            yield from rule(part, stored)
        stored.take_linking(part, line)
        stored.take_orders(part)


def _in_input_order(findings: list[Finding], items: list[Item]) -> list[Finding]:
    """Each once: a packet for both directions is judged twice."""
    ranks = {source: rank for rank, source in enumerate(dict.fromkeys(item.place.source for item in items))}

    def order(finding: Finding) -> tuple[int, int]:
        place = finding.spot.place
        return (ranks.get(place.source, -1), place.line or 0) if place else (-1, 0)

    return sorted(dict.fromkeys(findings), key=order)


def _notes(line: Line, items: list[Item], speeds: dict[int, Speeds]) -> list[str]:
    balises = [item for item in items if item.identity]
    positions = [item.position for item in balises if item.position is not None]
    if not positions:
        note = "the input has no positions, so the rules that need them are left out"
        return [note] if len(line.groups) > 1 else []
    slow = sum(not any(each.at(sign * at) for sign, each in speeds.items()) for at in positions)
    unplaced = len({id(part.message) for part in line.parts if not part.sign})
    counted = {
        "balises without a position": len(balises) - len(positions),
        "balises without a line speed, from a speed profile or --line-speed": slow,
        "messages whose reference group has no known position or direction": unplaced,
    }
    return [f"some rules are left out for {what}: {count}" for what, count in counted.items() if count]
