"""The horizontal axes on which a run is drawn."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from etcs_tools.report.drawing import Scale
from etcs_tools.simulation.result import Run

_MARGIN = 0.03
_LEAST_MOVEMENT = 0.5  # m
_MOSTLY_MOVING = 0.75  # of the time
_NEAR = 0.3  # of the distance run: an end of authority this near is drawn


class Axis(NamedTuple):
    column: str  # of a frame: position, time or cycle
    name: str
    unit: str
    values: Sequence[float]  # for each cycle
    scale: Scale

    @property
    def edges(self) -> list[float]:
        """Where each cycle starts, and where the last one ends."""
        if self.column == "cycle":
            return [cycle - 0.5 for cycle in range(len(self.values) + 1)]
        return [*self.values, self.values[-1]]


def axes_of(run: Run) -> list[Axis]:
    """Those that show something, the most legible first."""
    times = [sample.moment.time for sample in run.trace]
    positions = [sample.moment.position for sample in run.trace]
    if times[-1] == times[0]:
        return [Axis("cycle", "Cycle", "", range(len(times)), Scale(-0.5, len(times) - 0.5))]
    time = Axis("time", "Time", "s", times, Scale.around(times, _MARGIN, 0.1))
    if max(positions) - min(positions) < _LEAST_MOVEMENT:
        return [time]
    distance = Axis("position", "Distance", "m", positions, position_scale(run, _MARGIN))
    moves = [
        ((b.moment.position - a.moment.position) * run.trace[0].facing, b.moment.time - a.moment.time)
        for a, b in pairwise(run.trace)
    ]
    reverses = sum(-way for way, _ in moves if way < 0) >= _LEAST_MOVEMENT
    stands = sum(duration for way, duration in moves if way) < _MOSTLY_MOVING * (times[-1] - times[0])
    return [time, distance] if reverses or (stands and not run.scenario.line) else [distance, time]


def position_scale(run: Run, margin: float) -> Scale:
    """Holds where the train was, and each EOA and SvL that is near."""
    positions = [sample.moment.position for sample in run.trace]
    near = Scale.around(positions, _NEAR, 100)
    ends = (end for key in ("end_of_authority", "supervised_location") for end in figures(run, key))
    return Scale.around(
        [*positions, *(end for end in ends if end is not None and near.holds(end))], margin, 10
    )


def figures(run: Run, key: str) -> list[float | None]:
    """A figure of the state in each cycle; None where it is absent or infinite."""
    values = (getattr(sample.state, key) for sample in run.trace)
    return [value if value is not None and math.isfinite(value) else None for value in values]
