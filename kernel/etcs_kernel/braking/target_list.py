"""The list of supervised targets (3.13.8.2).

Only targets within the horizon, the distance beyond which none can have an effect, get curves. That keeps
the cost of a cycle independent of the length of the line.
"""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from etcs_kernel.braking.inputs import End, EndOfAuthority, LimitOfAuthority, Motion, SpeedStep
from etcs_kernel.braking.line import Line
from etcs_kernel.braking.mrsp import Mrsp
from etcs_kernel.braking.release import Release
from etcs_kernel.braking.target import Foreseen, Kind, Target
from etcs_kernel.fixed_values import T_DRIVER
from etcs_kernel.units import SPEED_NOISE, kmh

_OVERSPEED = kmh(50)  # covers dV_ebi, V_ura and the speed gained while the brake builds up
_SAME_PLACE = 0.5  # m


class Mark(NamedTuple):
    """A target as the driver sees it. It outlasts the list, and is the same for an EOA and its SvL."""

    speed: float
    location: float

    def matches(self, other: "Mark") -> bool:
        return self.speed == other.speed and abs(self.location - other.location) < _SAME_PLACE


class TargetList:
    """The targets for one set of inputs. `rear` is where the train is when the list is made."""

    def __init__(self, line: Line, mrsp: Mrsp, ends: Sequence[End], rear: float) -> None:
        self.near: list[Target] = []
        self.next: Target | None = None  # the first to be announced, however far it is
        self.eoa: Target | None = None
        self.svl: Target | None = None
        self.release: Release | None = None
        self.line = line
        self._mrsp = mrsp
        self._rear = rear
        self._locations = mrsp.decrease_locations
        self._decreases: dict[int, Target] = {}
        self.ends = [target for end in ends for target in self._end_targets(end)]
        self.authority_ends = [target for target in self.ends if target.kind is not Kind.SR_END]
        self._lead = line.model.train.edition.pre_indication or 0.0
        self._foreseen: dict[Target, Foreseen] = {}
        self._perturbations: dict[Target, float] = {}
        self._pre_indication_sbd = self._pre_indication_ebd = math.inf
        self._passed = -1  # how many speed decreases lie in rear
        self._valid_from, self.valid_until = math.inf, -math.inf  # for the max safe front end

    def advance(self, max_safe: float) -> bool:
        """Follow the train. True if the list is new, or a target has been passed (3.13.8.2.3)."""
        if self._valid_from <= max_safe < self.valid_until:
            return False
        locations, sight = self._locations, max_safe + self._horizon
        passed, seen = bisect_right(locations, max_safe), bisect_right(locations, sight)
        self.near = self._decreases_between(max_safe, sight)
        self.near += [target for target in self.ends if target.location <= sight]
        far = [self._decrease(seen)] if seen < len(locations) else []
        far += [target for target in self.ends if target.location > sight]

        self._valid_from = locations[passed - 1] if passed else -math.inf
        entries = [target.location - self._horizon for target in far]
        self.valid_until = min([*locations[passed : passed + 1], *entries], default=math.inf)
        found = self._pre_indications()
        self._pre_indication_sbd = min((found[t] for t in found if t.is_eoa), default=math.inf)
        self._pre_indication_ebd = min((found[t] for t in found if not t.is_eoa), default=math.inf)
        self.next = min(found, key=found.__getitem__, default=None)
        self.next = self.next or min(far, key=lambda target: target.location, default=None)
        updated, self._passed = passed != self._passed, passed
        return updated

    def _pre_indications(self) -> dict[Target, float]:
        """Of the near targets, but for those whose location is sure to lie beyond another's."""
        found: dict[Target, float] = {}
        top, first = self._mrsp.top_speed, math.inf
        for target in self.near:
            if first == math.inf or target.rough_reach(top, 0.0) - top * self._lead <= first:
                found[target] = self.pre_indication(target)
                if not target.is_eoa:  # which counts for the estimated front end, and so later
                    first = min(first, found[target])
        return found

    def foreseen(self, target: Target) -> Foreseen:
        """The Indication limit at the speed of the MRSP; at infinity if the MRSP is nowhere faster."""
        if target not in self._foreseen:
            self._foreseen[target] = target.foreseen(self._leading(target), target.speed + SPEED_NOISE)
        return self._foreseen[target]

    def pre_indication(self, target: Target) -> float:
        """3.13.9.5 of 3.4.0."""
        location, speed = self.foreseen(target)
        return location - speed * self._lead

    def perturbation(self, target: Target) -> float:
        """3.13.11 of 3.6.0. An LOA has one even if the train need not slow down for it."""
        if target not in self._perturbations:
            self._perturbations[target] = target.foreseen(self._leading(target), 0.0).location
        return self._perturbations[target]

    def nearest(self, motion: Motion, distance: Callable[[Target], float]) -> tuple[Target | None, float]:
        """Of all targets however far, the one with the least finite `distance` to one of its limits."""
        found, least = None, math.inf
        for target in self.ends:
            if (left := distance(target)) < least:
                found, least = target, left
        for index in range(bisect_right(self._locations, motion.max_safe), len(self._locations)):
            if self._locations[index] - self._horizon - motion.max_safe > least:
                break
            if (left := distance(self._decrease(index))) < least:
                found, least = self._decrease(index), left
        return found, least

    def mark(self, target: Target) -> Mark:
        return Mark(target.speed, (self.eoa if self.eoa and target is self.svl else target).location)

    def distance_to_pre_indication(self, motion: Motion) -> float:
        """Negative once one is passed (Table 16, condition 1)."""
        return min(self._pre_indication_sbd - motion.estimated, self._pre_indication_ebd - motion.max_safe)

    @property
    def stop(self) -> list[Target]:
        """The EOA and its SvL, if there are any."""
        return [self.eoa, self.svl] if self.eoa and self.svl else []

    def floor(self, target: Target) -> float:
        """The speed up to which a target triggers nothing (Tables 8 and 9, 3.13.10.4.13)."""
        if self.release and (target is self.eoa or target is self.svl):
            return self.release.speed
        return target.speed

    @cached_property
    def _horizon(self) -> float:
        if not self._locations and not self.ends:
            return 0.0
        weakest = self.line.weakest
        if weakest <= 0:
            return math.inf
        speed = self._mrsp.top_speed + _OVERSPEED
        time = sum(self.line.model.timing(speed)) + T_DRIVER + self._lead
        return speed * speed / (2 * weakest) + speed * time

    def keep(self, mark: Mark, max_safe: float) -> bool:
        """Whether a target is still in the list. If so, it is among the near ones from now on."""
        around = self._decreases_between(
            max(max_safe, mark.location - _SAME_PLACE), mark.location + _SAME_PLACE
        )
        listed = any(mark.matches(self.mark(target)) for target in (*self.ends, *around))
        if listed and (needed := mark.location + _SAME_PLACE - max_safe) > self._horizon:
            self._horizon, self._valid_from = needed, math.inf
            self.advance(max_safe)
        return listed

    def _leading(self, target: Target) -> tuple[SpeedStep, ...]:
        return self._mrsp.between(target.location - self._horizon, math.nextafter(target.location, -math.inf))

    def _decreases_between(self, start: float, end: float) -> list[Target]:
        indices = range(bisect_right(self._locations, start), bisect_right(self._locations, end))
        return [self._decrease(index) for index in indices]

    def _decrease(self, index: int) -> Target:
        if index not in self._decreases:
            start, speed, source, tsr = self._mrsp.decreases[index]
            line = self.line.for_tsr if tsr else self.line
            self._decreases[index] = Target(line, Kind.DECREASE, start, speed, source, self._rear)
        return self._decreases[index]

    def _end_targets(self, end: End) -> list[Target]:
        line, rear = self.line, self._rear
        if isinstance(end, LimitOfAuthority):
            return [Target(line, Kind.LOA, end.location, end.speed, rear=rear)]
        if not isinstance(end, EndOfAuthority):
            return [Target(line, Kind.SR_END, end.location, rear=rear)] if end.location < math.inf else []
        eoa, svl = Target(line, Kind.EOA, end.eoa, rear=rear), Target(line, Kind.SVL, end.svl, rear=rear)
        if self.eoa is None or end.eoa < self.eoa.location:  # of several, the nearest counts as the EOA
            self.eoa, self.svl, self.release = eoa, svl, None
            if end.release is not None:
                self.release = Release(line.model, end, eoa, svl, self._mrsp, self._decreases_between)
        return [eoa, svl]
