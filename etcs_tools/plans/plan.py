"""A line plan, and what a train meets on a way over it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from etcs_codecs.versions import Version
from etcs_kernel.national_values import NationalValues
from etcs_kernel.train import TrainData
from etcs_tools.files.problems import Place
from etcs_tools.plans.axis import RISING, Chainage, Direction, Exact
from etcs_tools.plans.entries import (
    Area,
    Border,
    Condition,
    Crossing,
    Gradient,
    Group,
    Restriction,
    Signal,
    Speed,
)
from etcs_tools.plans.profiles import Index, cut
from etcs_tools.plans.rules import Rules
from etcs_tools.plans.tracks import Layout, Way

Sited = TypeVar("Sited", Group, Signal, Restriction, Condition, Crossing, Border)


@dataclass(frozen=True, eq=False)
class Plan:
    """Every name in it is known, every place lies on its track, and the profiles cover every track."""

    place: Place
    name: str
    version: Version
    nid_c: int
    start: Exact
    end: Exact
    chainage: Chainage
    layout: Layout
    speeds: Mapping[tuple[str, Direction], Index[Speed]]
    """By track and direction, with the speeds over points."""
    gradients: Mapping[str, Index[Gradient]]
    """By track; uphill towards rising positions."""
    groups: Index[Group]
    signals: Index[Signal]
    signal_named: Mapping[str, Signal]
    restrictions: Index[Restriction]
    conditions: Index[Condition]
    crossings: Index[Crossing]
    borders: Index[Border]
    area: Area
    """What the key `level` says: it holds at the lower end, and wherever no border says otherwise."""
    rules: Rules
    national_values: NationalValues | None
    """None if the plan gives none."""
    trains: Mapping[str, TrainData]
    """By name; empty if the plan gives none."""

    def speeds_on(self, way: Way, direction: Direction, a: Exact, b: Exact) -> list[Speed]:
        """The static speeds between two positions, cut to them, in running order."""
        legs = way.within(a, b)
        steps = [step for leg in legs for step in cut(self.speeds[leg.track, direction], leg.start, leg.end)]
        return steps[::direction]

    def gradients_on(self, way: Way, direction: Direction, a: Exact, b: Exact) -> list[Gradient]:
        """The gradients between two positions, cut to them, in running order and uphill in that direction."""
        steps = [
            step for leg in way.within(a, b) for step in cut(self.gradients[leg.track], leg.start, leg.end)
        ]
        return steps if direction == RISING else [step._replace(value=-step.value) for step in steps[::-1]]

    @property
    def has_rbc(self) -> bool:
        return any(area.rbc for area in (self.area, *(border.beyond for border in self.borders)))

    def area_at(self, position: Exact | float, direction: Direction, way: Way | None = None) -> Area:
        """The levels and the RBC of a train that has reached a position."""
        borders = [each for each in self.borders if not way or way.has(each.track, each.at, each.at)]
        own = [border for border in borders if border.direction == direction][::direction]
        if passed := [border for border in own if direction * (position - border.at) >= 0]:
            return passed[-1].beyond
        if own:
            return own[0].before
        others = borders[::-direction]  # a border for the other direction alone still tells the areas
        passed = [border for border in others if direction * (position - border.at) < 0]
        return passed[-1].beyond if passed else others[0].before if others else self.area


def met(entries: Index[Sited], way: Way, direction: Direction, a: Exact, b: Exact) -> list[Sited]:
    """The entries that touch a way between two positions and hold for a direction, in running order.

    They are not cut. A group is met whichever way it faces.
    """
    found = [
        entry
        for entry in entries.touching(min(a, b), max(a, b))
        if _holds_for(entry, direction) and way.has(entry.track, *entries.extent(entry))
    ]
    return found if direction == RISING else sorted(found, key=lambda entry: -entries.extent(entry)[1])


def _holds_for(entry: Sited, direction: Direction) -> bool:
    if isinstance(entry, Group):
        return True
    return (
        entry.direction == direction if isinstance(entry, Signal | Border) else direction in entry.directions
    )
