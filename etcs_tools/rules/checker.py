"""Applies every rule to an input."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from etcs_codecs import Packet
from etcs_tools.files.console import Reporter
from etcs_tools.files.problems import InputError, UsageError
from etcs_tools.picture.line import Line
from etcs_tools.picture.messages import Spot
from etcs_tools.picture.routes import Routes
from etcs_tools.picture.versions import with_radio_version
from etcs_tools.records.model import Entry, Item, Payload, Reading
from etcs_tools.records.recognise import to_item
from etcs_tools.rules import areas, coding, content, groups, infill, linking, spacing
from etcs_tools.rules.agreement import agreement
from etcs_tools.rules.blame import listed
from etcs_tools.rules.findings import Finding, Findings
from etcs_tools.rules.passage import passages
from etcs_tools.rules.speeds import Speeds

_STEPS = "steps"
_MESSAGE_RULES = (coding.language, coding.sizes, infill.infill, content.whole_message)
_GROUP_RULES = (groups.consistency, groups.make_up, spacing.within_group)
_SITE_RULES = (groups.aspects, groups.stop_aspects)
_ROUTE_RULES = (linking.linking, agreement)
_LINE_RULES = (
    linking.identities,
    linking.foreign_telegrams,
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
    reading = with_radio_version(given, reading, reporter)
    items, findings = _decoded(given, reading, reporter)
    findings += coding.shaping(items)
    runs = defaultdict(list)
    for item in items:
        runs[item.siting.run if item.siting else ""].append(item)
    notes: list[str] = []
    of_runs: dict[Finding, list[str]] = defaultdict(list)
    for name, run in runs.items():
        line = Line(run)
        speed = line_speed or next((item.siting.line_speed for item in run if item.siting), None)
        speeds = _speeds(line, speed)
        for finding in _of_line(line, speed, speeds):
            of_runs[finding].append(name)
        notes += (note for note in _notes(line, run, speeds) if note not in notes)
    findings += (_with_runs(finding, names, runs) for finding, names in of_runs.items())
    if not reading.version and any("reads as version 1" in finding.message for finding in findings):
        notes.append("radio messages carry no version; for those of X=1, give --system-version")
    return Verdict(_in_input_order(findings, items), len(items), notes)


def _with_runs(finding: Finding, names: list[str], runs: Iterable[str]) -> Finding:
    """A finding that only some runs of a matrix have names them. Their steps are lines apart."""
    alike = [name for name in runs if name.endswith(_STEPS) == names[0].endswith(_STEPS)]
    if set(alike) <= set(names):
        return finding
    own = listed(name.removesuffix(_STEPS).strip() for name in names)
    return finding._replace(message=f"{finding.message}; with {own}")


def _decoded(
    entries: list[Payload | InputError], reading: Reading, reporter: Reporter
) -> tuple[list[Item], list[Finding]]:
    items: list[Item] = []
    findings: list[Finding] = []
    told: set[object] = set()  # the runs of a matrix repeat their notes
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
            for note in (each for each in items[-1].notes if (entry.place, each) not in told):
                told.add((entry.place, note))
                reporter.note(entry.place, note)
    return items, findings


def _speeds(line: Line, line_speed: float | None) -> dict[int, Speeds]:
    """For each direction. Where aspects differ, the fastest counts."""
    speeds = {sign: Speeds(line_speed) for sign in (1, -1)}
    profiles = [(part, sent.packet) for part in line.parts for sent in part.all(27) if part.sign]
    for part, profile in sorted(profiles, key=lambda pair: (pair[0].received, _lowest(pair[1]))):
        speeds[part.sign].replace(profile, part.origin)
    return speeds


def _lowest(profile: Packet) -> int:
    return min(segment["V_STATIC"] for segment in profile.each("segments"))


def _of_line(line: Line, line_speed: float | None, speeds: dict[int, Speeds]) -> Findings:
    for message in line.messages:
        for rule in (*_MESSAGE_RULES, *(_GROUP_RULES if message.identity else ())):
            yield from rule(message)
        for part in message.parts:
            yield from content.one_direction(part)
    for site in line.sites:
        for site_rule in _SITE_RULES if site[1:] else ():
            yield from site_rule(site)
    for line_rule in _LINE_RULES:
        yield from line_rule(line)
    routes = Routes(line)
    for route_rule in _ROUTE_RULES:
        yield from route_rule(routes)
    yield from passages(routes, line_speed)
    yield from spacing.along_line(routes, speeds)


def _each_once(findings: list[Finding]) -> Findings:
    """A packet is judged for each direction, aspect and run of a matrix that it is part of."""
    alike = defaultdict(list)
    for each in dict.fromkeys(findings):
        alike[each._replace(spot=Spot(None, thing=each.spot.thing or (str(each.spot),)))].append(each)
    for first, *others in alike.values():
        labels = [
            each.spot.label or str(each.spot.place) for each in others if each.spot[:3] != first.spot[:3]
        ]
        yield first._replace(message=f"{first.message}; likewise in {listed(labels)}") if labels else first


def _in_input_order(findings: list[Finding], items: list[Item]) -> list[Finding]:
    ranks = {source: rank for rank, source in enumerate(dict.fromkeys(item.place.source for item in items))}

    def order(finding: Finding) -> tuple[int, int]:
        place = finding.spot.place
        return (ranks.get(place.source, -1), place.line or 0) if place else (-1, 0)

    return list(_each_once(sorted(findings, key=order)))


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
