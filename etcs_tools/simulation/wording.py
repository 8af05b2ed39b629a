"""A run in a person's words, for the printed timeline and the report."""

import os
from collections.abc import Iterator, Mapping

from etcs_tools.simulation.observation import with_unit
from etcs_tools.simulation.result import Check, Run, TimelineEvent

# For each key: the words for a value, and those for none or false.
_WORDS: Mapping[str, tuple[str, str]] = {
    "lrbg": ("LRBG {}", "LRBG unknown"),
    "session": ("session open", "session closed"),
    "monitoring": ("{} speed monitoring", "no speed monitoring"),
    "status": ("status {}", "no speed supervised"),
    "target_speed": ("target speed {}", "no target"),
    "release_speed": ("release speed {}", "no release speed"),
    "lssma": ("LSSMA {}", "no LSSMA"),
    "service_brake": ("service brake", "service brake released"),
    "emergency_brake": ("emergency brake", "emergency brake released"),
    "traction_cut_off": ("traction cut off", "traction allowed"),
    "override_available": ("Override offered", "Override withdrawn"),
    "radio_sent": ("message {} sent", ""),
    "linking": ("linking reaction: {}", ""),
    "stored": ("{}", ""),
}
_MEMBERS = {"texts": "text '{}'", "messages": "'{}'"}


def in_words(key: str, value: object, before: object = ()) -> str:
    """An event of the timeline. A list is told by what has come into it, and gone, since `before`."""
    if isinstance(value, list):
        old = before if isinstance(before, list) else []
        come, gone = [each for each in value if each not in old], [each for each in old if each not in value]
        member = _MEMBERS.get(key, "{}")
        changes = ((come, "shown"), (gone, "removed")) if come or gone else ((value, "shown"),)
        return "; ".join(f"{', '.join(map(member.format, items))} {verb}" for items, verb in changes if items)
    words, none = _WORDS.get(key, (f"{key.replace('_', ' ')} {{}}", f"no {key.replace('_', ' ')}"))
    if value is None or value is False:
        return none
    return words.format(with_unit(key, round(value, 1) if isinstance(value, float) else value))


def cause_of(event: TimelineEvent) -> str:
    if event.key == "radio_sent" and event.data:
        return f"{event.cause}: {event.data.hex().upper()}"
    return event.cause


def reason_for(event: TimelineEvent) -> str:
    return f"{cause_of(event)} ({event.clause})" if event.clause else cause_of(event)


def short_place(place: str) -> str:
    """The file's name and the line, without the folders."""
    path, colon, rest = place.partition(": ")
    return os.path.basename(path) + colon + rest


def failure_line(check: Check) -> str:
    return str(check._replace(place=short_place(check.place)))


def headlines(run: Run) -> Iterator[tuple[TimelineEvent | Check, str, str]]:
    """Each row of the timeline, with what happened and why."""
    last: dict[str, object] = {}
    for row in run.timeline():
        if isinstance(row, Check):
            why = f"expected {row.expected}, found {row.found} ({short_place(row.place)})"
            yield row, f"FAILED {row.key}", why
        else:
            yield row, in_words(row.key, row.value, last.get(row.key)), reason_for(row)
            last[row.key] = row.value


def start_in_words(start: Mapping[str, object]) -> str:
    return ", ".join(
        f"{key} {' '.join(value) or 'none'}" if isinstance(value, list) else in_words(key, value)
        for key, value in start.items()
    )


def headline(run: Run) -> str:
    """The failures, or the expectations met, or else the trip or the first brake."""
    if run.checks:
        count = "1 expectation" if len(run.checks) == 1 else f"{len(run.checks)} expectations"
        return f"{len(run.failures)} of {count} failed" if run.failures else f"{count} met"
    if (event := run.trip or run.first_brake) is None:
        return "no trip and no brake"
    what = "tripped" if event.key == "mode" else in_words(event.key, event.value)
    return f"{what} at {event.moment.position:z.1f} m: {reason_for(event)}"
