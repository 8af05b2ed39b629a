"""The moments of a run that a reader can select, as data for the page's script."""

import json
from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from etcs_kernel.terms import Mode
from etcs_tools.files.console import printable
from etcs_tools.report import dial
from etcs_tools.report.planning import planning_picture
from etcs_tools.report.symbols import MODE_NAMES, symbol
from etcs_tools.simulation.observation import plain
from etcs_tools.simulation.result import Check, Moment, Run, Sample

_MOST_QUIET_FRAMES = 3000
_FIGURES = (
    "permitted_speed",
    "warning_speed",
    "intervention_speed",
    "target_speed",
    "release_speed",
    "target_distance",
    "end_of_authority",
    "supervised_location",
    "geo_position",
    "lssma",
    "time_to_indication",
)
_DARK = (Mode.NP, Mode.SL, Mode.PS, Mode.IS)
_COMMANDS = ("traction_cut_off", "service_brake", "emergency_brake")


class Cycles:
    """Finds the cycle, as an index into the trace, in which something happened."""

    def __init__(self, run: Run) -> None:
        self._trace = run.trace

    def of_event(self, index: int) -> int:
        return bisect_right(self._trace, index, key=lambda sample: sample.events)

    def of_exchange(self, index: int) -> int:
        return bisect_right(self._trace, index, key=lambda sample: sample.exchanges)

    def of_check(self, check: Check) -> int:
        place = check.events_before, check.moment.time
        return bisect_right(self._trace, place, key=lambda sample: (sample.events, sample.moment.time)) - 1


def opening_cycle(run: Run) -> int:
    """What a reader wants to see first: a failure, else a trip or a brake command, else the end.

    The brake of an on-board without power does not count, nor does the end if the display is dark then.
    """
    cycles = Cycles(run)
    if run.failures:
        return cycles.of_check(run.failures[0])
    if run.trip:
        return cycles.of_event(run.events.index(run.trip))
    lit = [cycle for cycle, sample in enumerate(run.trace) if sample.state.mode not in _DARK]
    for cycle in lit:
        state = run.trace[cycle].state
        if state.service_brake or state.emergency_brake:
            return cycle
    return lit[-1] if lit else len(run.trace) - 1


def script_data(run: Run, wanted: Iterable[int]) -> dict[str, object]:
    """A frame for each `wanted` cycle, and for those between, which are thinned in a long run.

    `columns` names the figures of a frame. Its display and its planning area are indices.
    """
    trace = run.trace
    stride = len(trace) // _MOST_QUIET_FRAMES + 1
    opening = opening_cycle(run)
    cycles = sorted({*wanted, opening, *range(0, len(trace), stride), len(trace) - 1})
    displays: dict[str, int] = {}
    plannings: dict[str, int] = {}
    frames, codes = [], set()
    for cycle in cycles:
        sample = trace[cycle]
        planning, front = sample.planning, round(sample.reading, 1)
        display = displays.setdefault(_display(sample), len(displays))
        picture = plannings.setdefault(json.dumps(planning_picture(planning, front)), len(plannings))
        indication = plain("target_distance", planning.indication) if planning else None
        frames.append([cycle, display, picture, front, indication, *_figures(sample)])
        codes |= {
            *sample.state.symbols,
            *(order.symbol for order in (planning.conditions if planning else ())),
        }
    return {
        "columns": ("cycle", "display", "planning", "front", "indication", *Moment._fields, *_FIGURES),
        "frames": frames,
        "plannings": [json.loads(picture) for picture in plannings],
        "displays": [json.loads(display) for display in displays],
        "symbols": {code: symbol(code)._asdict() for code in sorted(codes)},
        "dial": dial.dial_end(max(run.scenario.train.max_speed, *(sample.moment.speed for sample in trace))),
        "opening": bisect_left(cycles, opening),
    }


def _figures(sample: Sample) -> list[object]:
    values = (*sample.moment, *(getattr(sample.state, key) for key in _FIGURES))
    named = zip((*Moment._fields, *_FIGURES), values, strict=True)
    return [plain(key, value) if value else value for key, value in named]


def _display(sample: Sample) -> str:
    """What changes seldom, as JSON."""
    state = sample.state
    return json.dumps(
        {
            "mode": f"{MODE_NAMES[state.mode]}, {state.level}",
            "status": ", ".join(filter(None, (state.monitoring, state.status))),
            "commands": [key.replace("_", " ") for key in _COMMANDS if getattr(state, key)],
            "pointer": dial.pointer_colour(state, sample.moment.speed),
            "gauge": dial.gauge(state),
            "hooks": dial.hooks(state),
            "target": dial.shows_target(state),
            "release": dial.shows_release_speed(state),
            "symbols": state.symbols,
            "texts": [printable(text) for text in (*state.messages, *state.texts)],
            "acknowledge": plain("acknowledgements", state.acknowledgements),
        }
    )
