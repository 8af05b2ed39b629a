"""What one message sees: a way, in a running direction, from its location reference."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal, TypeVar

from etcs_tools.building.parts import Joinable, Loss, Part, Values, size_of
from etcs_tools.building.rounding import Grid, figure, speed_below
from etcs_tools.files.problems import Place
from etcs_tools.plans.axis import DIRECTION_NAMES, Direction, Exact, opposite
from etcs_tools.plans.entries import Area, Border, Condition, Crossing, Group, Restriction, Signal
from etcs_tools.plans.plan import Plan, Sited, met
from etcs_tools.plans.profiles import Index
from etcs_tools.plans.tracks import Way

Stretch = Restriction | Condition | Crossing
Point = TypeVar("Point", Group, Signal, Border)


@dataclass(frozen=True, slots=True)
class Sight:
    plan: Plan
    sender: Group
    """The group that Q_DIR refers to: the one that sends, or the LRBG (3.6.2)."""
    direction: Direction
    way: Way
    origin: Exact
    """The position from which distances count."""
    medium: Literal["balise", "infill", "radio"] = "balise"
    front: Exact = 0
    """The distance that the train has come already."""
    route: Exact = 0
    """The distance up to which an aspect tells that the points are set for this way."""

    @property
    def is_x1(self) -> bool:
        return self.plan.version.x == 1

    @property
    def edge(self) -> Exact:
        """The distance at which the way ends."""
        return self.distance(self.way.edge(self.direction))

    @property
    def trains(self) -> str:
        return f"{DIRECTION_NAMES[self.direction]} trains"

    def distance(self, position: Exact) -> Exact:
        return position - self.origin if self.direction > 0 else self.origin - position

    def position(self, distance: Exact) -> Exact:
        return self.origin + distance if self.direction > 0 else self.origin - distance

    def meets(self, entries: Index[Sited], near: Exact, far: Exact) -> list[Sited]:
        """Between two distances, in running order."""
        if not entries or far < near:
            return []
        return met(entries, self.way, self.direction, self.position(near), self.position(far))

    def ahead(self, entries: Index[Point]) -> Iterator[Point]:
        """Those beyond the origin, in running order."""
        return self._onward(entries, self.direction)

    def last_passed(self, entries: Index[Point]) -> Point | None:
        """The nearest before the origin."""
        return next(self._onward(entries, opposite(self.direction)), None)

    def _onward(self, entries: Index[Point], heading: Direction) -> Iterator[Point]:
        for entry in entries.beyond(self.origin, heading):
            if heading * (entry.at - self.way.edge(heading)) > 0:
                return
            is_for_us = isinstance(entry, Group) or entry.direction == self.direction
            if is_for_us and self.way.has(entry.track, entry.at, entry.at):
                yield entry

    def group_after(self, count: int = 1) -> Exact | None:
        """The distance of the next group, or of a later one."""
        group = next(islice(self.ahead(self.plan.groups), count - 1, None), None)
        return None if group is None else self.distance(group.at)

    def group_before(self) -> Exact | None:
        """The distance of the group before, which is below 0."""
        group = self.last_passed(self.plan.groups)
        return None if group is None else self.distance(group.at)

    @property
    def sure(self) -> Exact:
        """The distance up to which a train cannot leave the way."""
        return self.distance(self.plan.layout.fork(self.way, self.direction, self.position(self.route)))

    def is_sure_of(self, entry: Stretch) -> bool:
        """Whether a train meets it on every route."""
        return entry.track is None or (
            self.way.has(entry.track, entry.start, entry.end) and self.span(entry)[1] <= self.sure
        )

    def area(self, distance: Exact = 0) -> Area:
        return self.plan.area_at(self.position(distance), self.direction, self.way)

    def span(self, entry: Stretch) -> tuple[Exact, Exact]:
        """The distances at which the way first and last lies within an entry."""
        legs = [leg for leg in self.way.within(entry.start, entry.end) if entry.track in (None, leg.track)]
        low, high = (legs[0].start, legs[-1].end) if legs else (entry.start, entry.start)
        near, far = self.distance(low), self.distance(high)
        return (near, far) if near <= far else (far, near)

    def top_speed(self, near: Exact, far: Exact) -> Exact:
        """Of the fastest category between two distances, in km/h."""
        speeds = self.plan.speeds_on(self.way, self.direction, self.position(near), self.position(far))
        by_train = (speed for each in speeds for _, speed in (*each.by_cant, *each.by_category))
        return max((*(each.basic for each in speeds), *by_train), default=0)

    def identity(self, group: Group, *countries: int) -> Values:
        """A group's name in a packet. NID_C is left out where it is that of all of `countries`."""
        is_new = any(country != group.nid_c for country in countries)
        return {"NID_C": group.nid_c, "NID_BG": group.nid_bg} if is_new else {"NID_BG": group.nid_bg}

    def part(
        self,
        nid: int,
        values: Values,
        grid: Grid | None = None,
        losses: Iterable[Loss] = (),
        tells: Iterable[Stretch | Border] = (),
        profile: Joinable | None = None,
    ) -> Part:
        sender, losses = self.sender, tuple(losses)
        side = "nominal" if sender.orientation == self.direction else "reverse"
        packet = {"NID_PACKET": nid, "Q_DIR": side, **values}
        if grid and grid.has_rounded:
            text = f"{sender.name}: distances are rounded to steps of {grid}"
            losses += (Loss(sender.place, text),)
        bits = size_of(packet, self.plan.version, sender.place)
        return Part(
            nid, (packet,), bits, losses, tuple(told(each, self.direction) for each in tells), profile
        )


def told(entry: Stretch | Border, direction: Direction) -> tuple[int, Direction]:
    """What stands for an entry in `Part.tells`."""
    return id(entry), direction


def speed_text(speed: Exact, subject: str, place: Place, losses: list[Loss]) -> str:
    """A speed as it is sent. What rounding takes from it is added to the losses."""
    sent = speed_below(speed)
    if sent != speed:
        losses.append(Loss(place, f"{subject} of {figure(speed)} km/h is sent as {sent} km/h"))
    return f"{sent} km/h"
