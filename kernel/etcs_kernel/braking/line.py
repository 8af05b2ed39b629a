"""The decelerations of a train at each location of a line (3.13.4.2, 3.13.5, 3.13.6)."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from operator import attrgetter

from etcs_kernel.braking.inputs import Gradient, Inhibited, Track
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakeSet, SpecialBrake

Deceleration = Callable[[float], Steps]
"""The deceleration over speed with the front end at a location."""

Zones = Iterator[tuple[float, Steps]]
"""Successive stretches of equal conditions: where each one ends, and its deceleration."""

_START, _END, _VALUE = map(attrgetter, Gradient._fields)
_BOTH = {
    Inhibited.POWERLESS: SpecialBrake.REGENERATIVE,
    Inhibited.REGENERATIVE: SpecialBrake.REGENERATIVE,
}
_LOST_FOR_SERVICE = {**_BOTH, Inhibited.EDDY_CURRENT_SERVICE: SpecialBrake.EDDY_CURRENT}
_LOST_FOR_EMERGENCY = {
    **_BOTH,
    Inhibited.EDDY_CURRENT_EMERGENCY: SpecialBrake.EDDY_CURRENT,
    Inhibited.MAGNETIC_SHOE: SpecialBrake.MAGNETIC_SHOE,
}


class Line:
    """A track as one train feels it. `uncovered` is the gradient where the profile gives none."""

    def __init__(self, model: BrakeModel, track: Track, uncovered: float = 0.0) -> None:
        self.model = model
        self.track = track
        self._uncovered = uncovered
        self._length = model.train.length
        self._gradients: dict[float, float] = {}
        self._known: dict[Deceleration, dict[int, Steps]] = {}  # by the number of edges in rear

    def gradient(self, front: float) -> float:
        """The lowest gradient under the train (3.13.4.2.1)."""
        if front not in self._gradients:
            self._gradients[front] = self._lowest(front - self._length, front)
        return self._gradients[front]

    def _lowest(self, rear: float, front: float) -> float:
        gradients = self.track.gradients
        under = gradients[
            bisect_right(gradients, rear, key=_END) : bisect_right(gradients, front, key=_START)
        ]
        if not under:
            return self._uncovered
        lowest = min(map(_VALUE, under))
        gaps = under[0].start > rear or under[-1].end < front
        gaps = gaps or any(b.start - a.end > NEARNESS for a, b in pairwise(under))
        return min(lowest, self._uncovered) if gaps else lowest

    def safe(self, front: float) -> Steps:
        reduced = self.track.slippery
        for start, end in self.track.reduced_adhesion:  # 3.13.5.3
            reduced = reduced or start <= front <= end + self._length
        return self.model.safe(self._brakes(front, _LOST_FOR_EMERGENCY), self.gradient(front), reduced)

    def expected(self, front: float) -> Steps:
        return self.model.expected(self._brakes(front, _LOST_FOR_SERVICE), self.gradient(front))

    def normal_service(self, front: float) -> Steps:
        return self.model.normal_service(self._brakes(front, _LOST_FOR_SERVICE), self.gradient(front))

    def gentlest(self, front: float) -> Steps:
        """What a driver can count on who has only the service brake and must stay below the EBD."""
        return self.model.gentler(self.safe(front), self.expected(front))

    @cached_property
    def for_tsr(self) -> "Line":
        """The line for a target that is due to a TSR (3.13.4.1.3)."""
        default = self.track.tsr_gradient
        return self if default is None else Line(self.model, self.track, default)

    @cached_property
    def weakest(self) -> float:
        """A lower bound of every deceleration on this line."""
        model, track = self.model, self.track
        gradients = {self._uncovered, track.tsr_gradient or 0.0, *(each.value for each in track.gradients)}
        reduced = track.slippery or bool(track.reduced_adhesion)
        found: list[float] = []
        for brakes in model.sets if track.inhibitions else (model.nominal,):
            for gradient in {min(gradients), 0.0, max(gradients)}:
                found += model.safe(brakes, gradient, reduced).values
                found += model.expected(brakes, gradient).values
                if model.guidance:
                    found += model.normal_service(brakes, gradient).values
        return min(found)

    def zones(self, deceleration: Deceleration, start: float, *, forwards: bool) -> Zones:
        """Walk along the line from `start`; the last zone ends at infinity."""
        edges, known = self._edges, self._known.setdefault(deceleration, {})
        if forwards:
            zones = range(bisect_right(edges, start), len(edges) + 1)
        else:
            zones = range(bisect_left(edges, start), -1, -1)
        for zone in zones:
            rear, front = (
                edges[zone - 1] if zone else -math.inf,
                edges[zone] if zone < len(edges) else math.inf,
            )
            if zone not in known:
                known[zone] = deceleration(_within(rear, front))
            yield front if forwards else rear, known[zone]

    @cached_property
    def _edges(self) -> list[float]:
        """The locations of the front end at which a deceleration may change."""
        track, length = self.track, self._length
        edges = {each.start for each in track.gradients} | {each.end for each in track.gradients}
        edges |= {edge + length for edge in edges}
        edges.update(edge for start, end in track.reduced_adhesion for edge in (start, end + length))
        edges.update(each.start for each in track.inhibitions)
        return sorted(edges - {math.inf, -math.inf})

    def _brakes(self, front: float, lost: dict[Inhibited, SpecialBrake]) -> BrakeSet:
        """An inhibition counts from its start to the foot of the curve (3.13.5.1)."""
        if not self.track.inhibitions:
            return self.model.nominal
        kinds = {each.kind for each in self.track.inhibitions if each.start <= front}
        if not self.model.train.regenerative_needs_catenary:
            kinds.discard(Inhibited.POWERLESS)
        return self.model.without(frozenset(lost[kind] for kind in kinds if kind in lost))


def _within(rear: float, front: float) -> float:
    if math.isinf(rear):
        return min(front - 1, 0.0)
    return rear + 1 if math.isinf(front) else (rear + front) / 2
