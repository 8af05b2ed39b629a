"""Runs as tables, JSON objects and csv rows."""

import textwrap
from collections.abc import Iterator, Sequence

from etcs_kernel.units import to_kmh
from etcs_tools.files.console import printable
from etcs_tools.simulation.observation import number, spelled
from etcs_tools.simulation.result import Check, Moment, Run, TimelineEvent
from etcs_tools.simulation.wording import cause_of, headline, headlines, in_words, reason_for, start_in_words

TIMELINE_COLUMNS = ("run", "time", "position", "speed", "key", "value", "cause", "clause")
OUTCOME_COLUMNS = ("passed", "mode", "first_brake", "brake_position", "brake_cause", "stopped_at")
_HEADINGS = ("time s", "position m", "km/h", "event", "why")
_EVENT_WIDTH = 38
_LEAST_CAUSE_WIDTH = 30  # in less room a cause is not wrapped
_IN_START_ROW = ("level", "mode", "version", "lrbg", "session", "monitoring", "status", "symbols")
_STATE_AT_START = (*_IN_START_ROW, "override_available")
_AT_REST = {"monitoring": "ceiling", "status": "normal"}  # any other value at the start has its cause


def _motion(moment: Moment) -> dict[str, float]:
    return {
        "time": number(moment.time),
        "position": number(moment.position),
        "speed": number(to_kmh(moment.speed)),
    }


def _event_object(event: TimelineEvent) -> dict[str, object]:
    extras = {
        "NID_PACKET": event.nid_packet,
        "NID_MESSAGE": event.nid_message,
        "hex": event.data.hex().upper() if event.data else None,
    }
    return {
        **_motion(event.moment),
        "key": event.key,
        "value": event.value,
        "cause": event.cause,
        "clause": event.clause,
        **{name: value for name, value in extras.items() if value is not None},
        **({"to": event.rbc} if event.key == "radio_sent" else {}),
    }


def _start(run: Run) -> dict[str, TimelineEvent]:
    """The events that only report the state at the start, and so are no change."""
    first = {event.key: event for event in reversed(run.events[: run.start_events])}
    events = (first[key] for key in _STATE_AT_START if key in first)
    return {event.key: event for event in events if _AT_REST.get(event.key, event.value) == event.value}


def _is_change(row: TimelineEvent | Check, start: dict[str, TimelineEvent]) -> bool:
    return start.get(row.key) is not row


def json_object(run: Run) -> dict[str, object]:
    brake, start = run.first_brake, _start(run)
    return {
        "name": run.scenario.name,
        "passed": run.passed,
        "final": run.final,
        "events": [_event_object(event) for event in run.events if _is_change(event, start)],
        "start": {key: event.value for key, event in start.items()},
        "expectations": [
            {
                **_motion(check.moment),
                "place": check.place,
                "key": check.key,
                "expected": check.expected,
                "found": check.found,
                "passed": check.passed,
            }
            for check in run.checks
        ],
        "values": run.scenario.values,
        "first_brake": _event_object(brake) if brake else None,
        "stopped_at": _stopped_at(run),
    }


def _stopped_at(run: Run) -> float | None:
    """Where the train last came to a stand, if it did."""
    return number(run.stops[-1].position) if run.stops else None


def timeline_rows(run: Run) -> Iterator[Sequence[object]]:
    start = _start(run)
    state = ", ".join(f"{key} {spelled(value)}" for key, value in _in_start_row(start).items())
    yield run.scenario.name, *_motion(run.events[0].moment).values(), "start", state, "", ""
    for row in (row for row in run.timeline() if _is_change(row, start)):
        if isinstance(row, Check):
            cells = ("expect", "failed", str(row), "")
        else:
            cells = (row.key, spelled(row.value), cause_of(row), row.clause)
        yield run.scenario.name, *_motion(row.moment).values(), *cells


def _in_start_row(start: dict[str, TimelineEvent]) -> dict[str, object]:
    return {key: event.value for key, event in start.items() if key in _IN_START_ROW}


def outcome_row(run: Run) -> Sequence[object]:
    brake = run.first_brake
    braking = (brake.key, number(brake.moment.position), reason_for(brake)) if brake else (None, None, None)
    return spelled(run.passed), run.final["mode"], *braking, _stopped_at(run)


def outcome_in_words(run: Run) -> Sequence[object]:
    _, mode, brake, *rest = outcome_row(run)
    return _verdict(run), mode, in_words(str(brake), True) if brake else None, *rest


def _table_rows(run: Run) -> Iterator[tuple[Moment, str, str]]:
    """The headlines, with the state at the start in one row."""
    start = _start(run)
    yield run.events[0].moment, "start", start_in_words(_in_start_row(start))
    yield from ((row.moment, what, why) for row, what, why in headlines(run) if _is_change(row, start))


def timeline_table(run: Run, width: int | None = None) -> Iterator[str]:
    """The lines of the timeline. With a `width`, causes are wrapped to fit it."""
    rows = [(moment, printable(what), printable(why)) for moment, what, why in _table_rows(run)]
    room = min(max((len(what) for _, what, _ in rows), default=5), _EVENT_WIDTH)
    yield printable(run.scenario.name)
    yield "{:>8}  {:>10}  {:>5}  {:{room}}  {}".format(*_HEADINGS, room=room)
    previous = None
    for moment, what, why in rows:
        when = f"{moment.time:8.1f}  {moment.position:z10.1f}  {to_kmh(moment.speed):5.1f}"
        start = f"{when if when != previous else '':{len(when)}}  {what:{room}}  "
        previous, indent = when, len(when) + room + 4
        if width and why and width - indent >= _LEAST_CAUSE_WIDTH and len(start + why) > width:
            if len(start) > indent:
                yield start.rstrip()
                start = " " * indent
            yield from textwrap.wrap(why, width, initial_indent=start, subsequent_indent=" " * (indent + 2))
        else:
            yield (start + why).rstrip()


def outcome_line(run: Run) -> str:
    final = run.final
    place = f"at {final['position']:z.1f} m and {final['speed']:.0f} km/h after {final['time']:.1f} s"
    end = f"ends in {final['mode']}, {final['level']} {place}"
    return printable(f"{_verdict(run)}: {run.scenario.name}: {headline(run)}; {end}")


def _verdict(run: Run) -> str:
    return run.verdict if run.passed else run.verdict.upper()


def outcome_table(rows: Sequence[Sequence[object]], names: Sequence[str]) -> str:
    """The rows of a sweep; `names` are the headings before those of `outcome_in_words`."""
    from tabulate import tabulate

    headings = (*names, "verdict", "final mode", "first brake", "at m", "cause", "stopped at m")
    cells = [[_sweep_cell(cell) for cell in row] for row in rows]
    return tabulate(cells, [printable(name) for name in headings], disable_numparse=True) + "\n"


def _sweep_cell(cell: object) -> str:
    if cell is None:
        return "-"
    return f"{cell:z.1f}" if isinstance(cell, int | float) else printable(str(cell))
