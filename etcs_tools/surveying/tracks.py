"""Which track a message describes at each place. Telegrams name no track, so this goes by their linking."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

from etcs_tools.picture.features import Feature
from etcs_tools.picture.messages import Identity, Part
from etcs_tools.picture.routes import Routes
from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.profiles import Index
from etcs_tools.plans.tracks import MAIN
from etcs_tools.surveying.things import PROFILES, Thing

_NEIGHBOURS = 12  # groups that follow one, among which those on a track beside it are looked for
_ROOM = 15  # m of a track before and beyond the reference of a group on it


class Leg(NamedTuple):
    track: str
    low: float
    high: float


class Extent(NamedTuple):
    low: float
    high: float
    leaves: str | None = None
    joins: str | None = None


class Tracks:
    def __init__(self, routes: Routes, plan: Plan | None) -> None:
        self._routes, self._plan = routes, plan
        self._origins = routes.line.origins
        self._parts = [part for part in routes.line.parts if part.sign]
        self._named = {group: track for group in self._origins if (track := routes.track_of(group))}
        self.extents: dict[str, Extent] = {MAIN: Extent(-inf, inf)}
        if plan:
            self._named |= {(each.nid_c, each.nid_bg): each.track for each in plan.groups}
            for _, name, start, end, leaves, joins in plan.layout.tracks.values():
                self.extents.setdefault(name, Extent(float(start), float(end), leaves, joins))
            return
        self._name_parallel_groups()
        for group, track in self._named.items():
            self.widen(track, self._origins[group] - _ROOM, self._origins[group] + _ROOM)
        if self._named:
            self._follow_routes()

    def of(self, group: Identity | None) -> str:
        return self._named.get(group, MAIN) if group else MAIN

    def widen(self, track: str, low: float, high: float) -> None:
        known = self.extents.get(track, Extent(low, high))
        self.extents[track] = known._replace(low=min(low, known.low), high=max(high, known.high))

    def make_room(self, signal: Thing) -> None:
        """A signal stands on its track, and before the points of its routes."""
        self.widen(signal.track, signal.low, signal.high)
        for track in {track for each in signal.features for _, track in self._passed(each.part)} - {
            signal.track
        }:
            extent = self.extents[track]
            if signal.direction > 0 and extent.leaves == signal.track and extent.low <= signal.low:
                self.extents[track] = extent._replace(low=signal.low + SAME_PLACE)
            if signal.direction < 0 and extent.joins == signal.track and extent.high >= signal.low:
                self.extents[track] = extent._replace(high=signal.low - SAME_PLACE)

    def legs(self, part: Part) -> list[Leg]:
        """In rising order, with no gap and no end."""
        if len(self.extents) == 1:
            return [Leg(MAIN, -inf, inf)]
        legs = self._planned_legs(part) or self._linked_legs(part)
        while (other := self.extents[legs[0].track].leaves or MAIN) and legs[0].low > -inf:
            legs.insert(0, Leg(other, self.extents[other].low, legs[0].low))
        while (other := self.extents[legs[-1].track].joins or MAIN) and legs[-1].high < inf:
            legs.append(Leg(other, legs[-1].high, self.extents[other].high))
        return legs

    def _planned_legs(self, part: Part) -> list[Leg]:
        sent = part.first(12)
        signal = self._plan.signal_named.get(sent.item.signal or "") if self._plan and sent else None
        aspect = signal.aspects.get(sent.item.aspect or "") if signal and sent else None
        legs = [Leg(track, float(low), float(high)) for track, low, high in aspect.way.legs] if aspect else []
        if legs:
            legs[0] = legs[0]._replace(low=self.extents[legs[0].track].low)
            legs[-1] = legs[-1]._replace(high=self.extents[legs[-1].track].high)
        return legs

    def _linked_legs(self, part: Part) -> list[Leg]:
        passed = self._passed(part)
        tracks, bounds = [passed[0][1]], [self.extents[passed[0][1]].low]
        for (low, before), (high, track) in pairwise(passed):
            if track != before:
                points = (self.extents[track].low, self.extents[before].high)
                bounds.append(next((at for at in points if low <= at <= high), (low + high) / 2))
                tracks.append(track)
        bounds.append(self.extents[tracks[-1]].high)
        return [Leg(track, *ends) for track, ends in zip(tracks, pairwise(bounds), strict=True)]

    def _passed(self, part: Part) -> list[tuple[float, str]]:
        """The position and the track of each group of its route, in rising order."""
        return sorted((part.position(at), self.of(group)) for group, at in self._routes.chains[part].items())

    def _name_parallel_groups(self) -> None:
        """Of two groups that lie side by side with no name for either track, the slower is not on `main`."""
        routes = self._routes
        speeds: dict[Identity, float] = defaultdict(float)
        for part in self._parts:
            for group, at in routes.chains[part].items():
                here = (
                    each.value or 0 for each in routes.features(part, "speed") if each.start <= at < each.end
                )
                speeds[group] = max(speeds[group], *here, 0)
        groups = sorted(
            (each for each in self._origins if each in routes.line.groups and each not in self._named),
            key=self._origins.__getitem__,
        )
        beside: dict[Identity, list[Identity]] = defaultdict(list)
        for index, one in enumerate(groups):
            for other in groups[index + 1 : index + _NEIGHBOURS]:
                if routes.parallel(one, other):
                    beside[one].append(other)
                    beside[other].append(one)
        main: set[Identity] = set()
        for group in sorted(beside, key=lambda each: (-speeds[each], each[1])):
            if main.isdisjoint(beside[group]):
                main.add(group)
        pairs = [pair for part in self._parts if beside for pair in pairwise(routes.chains[part])]
        neighbours = defaultdict(list)
        for one, other in pairs:
            neighbours[one].append(other)
            neighbours[other].append(one)
        for group in (each for each in groups if each in beside and each not in main):
            known = (
                self._named[each] for each in neighbours[group] if each in beside and each in self._named
            )
            self._named[group] = next(known, f"track of {group[1]}")

    def _follow_routes(self) -> None:
        """A track reaches as far between its groups and the others as a route over it differs from `main`."""
        passed = {part: self._passed(part) for part in self._parts}
        straight = [part for part in self._parts if all(track == MAIN for _, track in passed[part])]
        main: Index[tuple[float, float, Feature]] = Index(
            (step for part in straight for step in self._steps(part)),
            lambda step: step[:2],  # type: ignore[arg-type, return-value]
        )
        for part in set(self._parts).difference(straight):
            ends = [(-inf, MAIN), *passed[part], (inf, MAIN)]
            for (low, before), (high, beyond) in pairwise(ends):
                if (before == MAIN) != (beyond == MAIN):
                    for differing in self._differences(part, low, high, main):
                        self.widen(beyond if before == MAIN else before, *differing)
        for part in self._parts:
            for (low, before), (high, beyond) in pairwise(passed[part]):
                if before != beyond and low <= self.extents[beyond].low:
                    self.extents[beyond] = self.extents[beyond]._replace(leaves=before)
                if before != beyond and self.extents[before].high <= high:
                    self.extents[before] = self.extents[before]._replace(joins=beyond)

    def _steps(self, part: Part) -> Iterator[tuple[float, float, Feature]]:
        for step in (each for kind in PROFILES for each in self._routes.features(part, kind)):
            if step.end < inf:
                low, high = sorted((part.position(step.start), part.position(step.end)))
                yield low, high, step

    def _differences(
        self, part: Part, low: float, high: float, main: Index[tuple[float, float, Feature]]
    ) -> Iterator[tuple[float, float]]:
        for start, end, own in self._steps(part):
            for first, last, other in main.touching(max(low, start), min(high, end)):  # type: ignore[arg-type]
                shared = max(low, start, first), min(high, end, last)
                comparable = (other.kind, other.part.sign) == (own.kind, part.sign)
                if comparable and other.value != own.value and shared[1] - shared[0] > SAME_PLACE:
                    yield shared
