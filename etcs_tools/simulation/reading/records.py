"""The records of a scenario, for the commands that do not run it: those of its `track` and its `steps`."""

from collections.abc import Iterator
from pathlib import Path

from etcs_tools.files.doubts import warn
from etcs_tools.files.fields import Fields
from etcs_tools.files.problems import InputError, Problems, fail
from etcs_tools.files.tree import Entries
from etcs_tools.records.model import Entry, Payload, Reading, Siting
from etcs_tools.simulation.reading.conditions import Conditions
from etcs_tools.simulation.reading.encoding import Encoder
from etcs_tools.simulation.reading.matrix import Variant, variants
from etcs_tools.simulation.reading.start import read_outline
from etcs_tools.simulation.reading.steps import ENTRIES, STEPS, chosen, place_of
from etcs_tools.simulation.reading.transmissions import OPTIONS, Transmissions, facing_of

_ONLY_THE_TRACK = "only the 'track' is read, and not what the 'steps' send"

_Line = list[Payload | InputError]


def entries_of_scenario(scenario: Entries, reading: Reading) -> Iterator[Entry]:
    """With `each_run`, the track and the steps of each run are lines apart. Else a record comes once."""
    source = scenario.place.source
    encoder = Encoder(Path(source).parent, scenario.get("values"), reading)
    lines: dict[tuple[object, ...], tuple[str, _Line]] = {}
    for variant in variants(scenario, encoder.folder, (), ()):
        track, steps = _lines(variant, encoder, reading)
        if track and steps and not reading.each_run:
            track, steps = _with_note(track), []
        for name, line in ((variant.label, track), (f"{variant.label} steps", steps)):
            if line:
                lines.setdefault(tuple(map(_identity, line)), (name.strip(), line))
    for key in ("line", "telegrams"):
        if (node := scenario.get(key)) is not None:
            unread = f"only `etcs simulate` reads a scenario's '{key}'; give this command that file itself"
            if not lines:
                fail(node.place, unread)
            warn(node.place, unread)
    if not lines:
        fail(scenario.place, f"this scenario has none of {', '.join(OPTIONS)}; `etcs simulate` runs it")
    seen: set[object] = set()
    for name, line in lines.values():
        for entry in line:
            if isinstance(entry, Payload) and entry.siting and reading.each_run:
                yield entry._replace(siting=entry.siting._replace(run=name if len(lines) > 1 else ""))
            elif _identity(entry) not in seen:
                yield entry
        seen.update(map(_identity, line))


def _identity(entry: Payload | InputError) -> object:
    if isinstance(entry, InputError):
        return str(entry.problems)
    return entry.place, entry.data, entry.position, entry.siting


def _with_note(line: _Line) -> _Line:
    first, *rest = line
    if isinstance(first, Payload):
        first = first._replace(notes=(*first.notes, _ONLY_THE_TRACK))
    return [first, *rest]


def _lines(variant: Variant, encoder: Encoder, reading: Reading) -> tuple[_Line, _Line]:
    """A fault in anything that sends nothing is left for `simulate` to tell."""
    problems = Problems()
    fields = Fields(variant.document, problems, None)
    start = read_outline(fields.node("start") or Entries(fields.place, ()), problems)
    nodes = fields.items("track"), fields.items("steps")
    problems.raise_if_any()
    holds = Conditions(variant, start).hold
    taken = holds if reading.each_run else lambda _: True  # so that the records come in the file's order
    transmissions = Transmissions(encoder, start)

    def is_in_run(entry: Fields, on_track: bool) -> bool:
        listed, kinds = (nodes[0], ENTRIES) if on_track else (nodes[1], STEPS)
        in_run = chosen(listed, kinds, holds, Problems(), lenient=True)
        return any(each.place == entry.place for _, each in in_run)

    def payloads(kind: str, entry: Fields, on_track: bool) -> _Line:
        try:
            siting = Siting(facing_of(entry), start.line_speed)
            sent = transmissions.payloads(kind, entry, place_of(entry) if on_track else None)
            entry.problems.raise_if_any()
        except InputError as error:
            return [error] if not variant.possible or is_in_run(entry, on_track) else []
        return [payload._replace(siting=siting) for payload in sent]

    track, steps = _Line(), _Line()
    for kind, entry in chosen(nodes[0], ENTRIES, taken, problems, lenient=True):
        track += payloads(kind, entry, on_track=True)
    try:
        problems.raise_if_any()
    except InputError as error:
        track.append(error)
    for kind, entry in chosen(nodes[1], STEPS, taken, Problems(), lenient=True):
        steps += payloads(kind, entry, on_track=False) if kind in OPTIONS else ()
    return track, steps
