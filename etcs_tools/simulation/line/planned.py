"""The line of a scenario: a whole plan, whose points and unnamed signals follow the named aspects."""

from collections.abc import Mapping
from dataclasses import dataclass

from etcs_tools.plans.axis import Direction, Exact
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.showing import shown, way_set
from etcs_tools.simulation.line.block import Authorities, Block
from etcs_tools.simulation.line.laid import Laid
from etcs_tools.simulation.line.programming import Shown, Telegrams

CLEAR = "clear"
"""Unless a signal has an aspect of this name, it stands for the farthest that the signals ahead allow."""


@dataclass(frozen=True)
class PlannedLine:
    plan: Plan
    telegrams: Telegrams
    authorities: Authorities | None
    """None on a line without an RBC."""
    named: Shown
    """At the start."""
    start: Exact
    direction: Direction
    track: str

    def open(self) -> "Interlocked":
        return Interlocked(self)


def renamed(plan: Plan, named: Shown, changes: Shown) -> dict[str, str]:
    """The aspects that are named after a change."""
    return {
        name: aspect
        for name, aspect in {**named, **changes}.items()
        if aspect != CLEAR or CLEAR in plan.signal_named[name].aspects
    }


class Interlocked(Laid):
    """The route from a signal stays as it was when the train passed."""

    def __init__(self, line: PlannedLine) -> None:
        plan = line.plan
        self._line = line
        self._named = renamed(plan, {}, line.named)
        self._routes = shown(plan, self._named)
        way = way_set(plan, self._routes, line.start, line.direction, line.track)
        block = Block(plan, line.authorities, line.direction) if line.authorities else None
        extent = plan.start, plan.end
        super().__init__(plan, line.telegrams, dict(self._routes), way, line.direction, extent, block)

    def show(self, aspects: Mapping[str, str], position: float) -> None:
        line, plan = self._line, self._plan
        self._named = renamed(plan, self._named, aspects)
        showing = shown(plan, self._named)
        for signal in plan.signals:
            if line.direction * (signal.at - position) >= 0:
                self._routes[signal.name] = showing[signal.name]
        self._lead(way_set(plan, self._routes, line.start, line.direction, line.track))
        super().show(showing, position)
