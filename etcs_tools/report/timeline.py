"""The rows of the timeline, each with its cycle and the telegrams that caused it."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from etcs_tools.report.frames import Cycles
from etcs_tools.report.passages import Passage
from etcs_tools.simulation.result import Check, Moment, Run, TimelineEvent
from etcs_tools.simulation.wording import headlines

# How much a row stands out: by its key and value, else by its key.
_TONES: dict[object, str] = {
    ("emergency_brake", True): "alarm",
    ("service_brake", True): "alarm",
    ("mode", "TR"): "alarm",
    ("mode", "SF"): "alarm",
    ("status", "overspeed"): "caution",
    ("status", "warning"): "caution",
    ("status", "intervention"): "caution",
    ("packet", "rejected"): "notice",
    ("packet", "not simulated"): "notice",
    ("traction_cut_off", True): "caution",
    "linking": "caution",
    **dict.fromkeys(("mode", "level"), "major"),
    **dict.fromkeys(("emergency_brake", "service_brake", "driver", "texts", "messages", "session"), "notice"),
}


class Row(NamedTuple):
    cycle: int
    moment: Moment
    what: str
    why: str
    clause: str
    tone: str
    passages: Sequence[Passage] = ()


def rows_of(run: Run, passages: Sequence[Passage]) -> Iterator[Row]:
    cycles, events = Cycles(run), count()
    carriers = {index: passage for passage in passages for index in passage.indices}
    for row, what, why in headlines(run):
        if isinstance(row, Check):
            yield Row(cycles.of_check(row), row.moment, what, why, "", "alarm")
        else:
            sources = list({carriers[index].number: carriers[index] for index in row.exchanges}.values())
            yield Row(
                cycles.of_event(next(events)), row.moment, what, row.cause, row.clause, _tone(row), sources
            )


def _tone(event: TimelineEvent) -> str:
    if isinstance(event.value, str | bool) and (event.key, event.value) in _TONES:
        return _TONES[event.key, event.value]
    return _TONES.get(event.key, "detail")
