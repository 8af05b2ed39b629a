"""Packets 21 and 27: the gradients and the static speeds."""

from abc import ABC, abstractmethod
from itertools import pairwise
from typing import ClassVar, Generic

from etcs_tools.building.joining import best_runs
from etcs_tools.building.parts import MOST_ENTRIES, Loss, Part, Values
from etcs_tools.building.profiles import Course, Profile, V, limit
from etcs_tools.building.rounding import Grid, gaps, increments
from etcs_tools.building.sight import Sight
from etcs_tools.plans.axis import Exact
from etcs_tools.plans.entries import Speed

MOST_STEPS = MOST_ENTRIES - 1  # the end is an entry too


class Window(ABC, Generic[V]):
    """The part of a profile that one message gives."""

    nid: ClassVar[int]
    list_name: ClassVar[str]

    def __init__(self, profile: Profile[V], sight: Sight, reach: Exact) -> None:
        self._profile, self._sight = profile, sight
        self._course = profile.along(sight, reach)

    @abstractmethod
    def _entry(self, distance: str, value: V | None) -> Values:
        """The value is None at the end of the profile."""

    def part(self) -> Part:
        return self._part(*self._course)

    def bits(self, count: int) -> int:
        entries = [self._entry("0 m", value) for value in self._course.values]
        longest = max(entries, key=lambda entry: self._size([entry]))
        return self._size([*[longest] * count, self._entry("0 m", None)])

    def demand(self, bits: int) -> None:
        self._profile.demand(self._sight, self._course.bounds[-1], self._steps_in(bits))

    def joined(self, bits: int) -> Part:
        bounds, values, losses = self._course
        heights = [float(self._profile.height(value)) for value in values]
        runs = best_runs(list(map(float, bounds)), heights, self._steps_in(bits))
        text = f"packet {self.nid} for {self._sight.trains} is joined from {len(values)} steps to {len(runs)}"
        return self._part(
            [*(bounds[first] for first, _ in runs), bounds[-1]],
            [self._profile.lowest(values[first:last]) for first, last in runs],
            (*losses, Loss(self._sight.sender.place, f"{self._sight.sender.name}: {text}", is_grave=True)),
        )

    def _steps_in(self, bits: int) -> int:
        """Fewer than it has, and at least one."""
        one = self.bits(1)
        fitting = 1 + (bits - one) // (self.bits(2) - one)
        return max(min(fitting, MOST_STEPS, len(self._course.values) - 1), 1)

    def _size(self, entries: list[Values]) -> int:
        return self._sight.part(self.nid, {self.list_name: entries}).bits

    def _part(self, bounds: list[Exact], values: list[V], losses: tuple[Loss, ...]) -> Part:
        grid = Grid(*gaps(bounds))
        places, values = self._on_grid(grid, bounds, values)
        entries = list(map(self._entry, increments(places), [*values, None]))
        return self._sight.part(self.nid, {self.list_name: entries}, grid, losses, profile=self)

    def _on_grid(self, grid: Grid, bounds: list[Exact], values: list[V]) -> tuple[list[int], list[V]]:
        """Each step of the grid gets the lowest of the values that touch it."""
        nearer, further = list(map(grid.nearer, bounds)), list(map(grid.further, bounds))
        if not grid.has_rounded:
            return nearer, values
        places: list[int] = []
        sent: list[V] = []
        first = last = 0
        for start, end in pairwise(sorted({*nearer, *further})):
            while further[first + 1] <= start:
                first += 1
            while last < len(values) and nearer[last] < end:
                last += 1
            value = self._profile.lowest(values[first:last])
            if not sent or value != sent[-1]:
                places.append(start)
                sent.append(value)
        return [*places, further[-1]], sent


class GradientWindow(Window[int]):
    nid, list_name = 21, "gradients"

    def _entry(self, distance: str, value: int | None) -> Values:
        if value is None:
            return {"D_GRADIENT": distance, "Q_GDIR": "uphill", "G_A": "end"}
        return {"D_GRADIENT": distance, **slope("G_A", value)}


class SpeedWindow(Window[Speed]):
    nid, list_name = 27, "segments"

    def cap(self, start: Exact, end: Exact, speed: Exact) -> None:
        """Lower the speed between two distances, in this message alone."""
        bounds, values, losses = self._course
        steps = dict(zip(bounds, values, strict=False))
        for bound in (start, end):
            if 0 < bound < bounds[-1]:
                steps[bound] = steps[max(other for other in steps if other <= bound)]
        capped = [
            (bound, self._profile.lowest([value, limit(speed)]) if start <= bound < end else value)
            for bound, value in sorted(steps.items())
        ]
        kept = capped[:1] + [step for before, step in pairwise(capped) if step[1] != before[1]]
        self._course = Course(
            [*(bound for bound, _ in kept), bounds[-1]], [value for _, value in kept], losses
        )

    def _entry(self, distance: str, value: Speed | None) -> Values:
        if value is None:
            return {"D_STATIC": distance, "V_STATIC": "end", "Q_FRONT": "rear"}
        entry: Values = {
            "D_STATIC": distance,
            "V_STATIC": f"{value.basic} km/h",
            "Q_FRONT": leaving(value.delayed),
        }
        if value.by_cant or value.by_category:
            entry["categories"] = self._categories(value)
        return entry

    def _categories(self, value: Speed) -> list[Values]:
        """X=1 has one list of names for both kinds (6.6.3.2.3 [3])."""
        cant_key, other = ("NC_DIFF", {}) if self._sight.is_x1 else ("NC_CDDIFF", {"Q_DIFF": "replacing"})
        return [
            *({cant_key: f"{cant} mm", "V_DIFF": f"{speed} km/h"} for cant, speed in value.by_cant),
            *({**other, "NC_DIFF": name, "V_DIFF": f"{speed} km/h"} for name, speed in value.by_category),
        ]


def slope(key: str, gradient: int) -> Values:
    return {"Q_GDIR": "downhill" if gradient < 0 else "uphill", key: f"{abs(gradient)} ‰"}


def leaving(is_delayed: bool) -> str:
    """The value of Q_FRONT."""
    return "rear" if is_delayed else "front"
