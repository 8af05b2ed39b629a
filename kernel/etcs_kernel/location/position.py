"""The train's position, its confidence interval and its LRBG (3.6).

Stored locations lie on one axis that grows in the train's orientation. Where linking corrects the
measured distance, the train moves on that axis, which relocates all data of former LRBGs at once (3.6.4.3).
The references of unlinked groups and of infill move on it by themselves.
"""

from math import inf, isinf
from typing import SupportsFloat

from etcs_kernel.boards import Happenings, Journal, Status
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Data, Group, Identity, Info, Item, Location, Refusal
from etcs_kernel.information.locations import Reference
from etcs_kernel.inputs import AS_MEASURED, Odometry
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.terms import Mode
from etcs_kernel.train import OdometryAccuracy
from etcs_kernel.units import metres

_REMEMBERED = 8  # 3.6.2.2.2 c)
_LEAST_TOLD_JUMP = 0.05  # m
_LULL_SPEED_GAIN = 10.0  # m/s
_ROUNDING = 1.0  # m, of a distance on the air gap
# The odometry error in m, and as a share of the distance run (SUBSET-041 5.3.1.1).
_ERRORS = {OdometryAccuracy.EXACT: (0.0, 0.0), OdometryAccuracy.SUBSET_041: (5.0, 0.05)}


class Position(Part):
    _status: Status
    _journal: Journal
    _happened: Happenings

    def __post_init__(self) -> None:
        self.odometer = self.shift = self.travelled = 0.0
        self.speed = self.acceleration = 0.0
        self.heading = 1
        self.standstill = True
        self.stopped = False  # standstill was reached in this cycle
        self.front = self.min_front = self.max_front = self.doubt = 0.0
        self.min_antenna = self.min_rear = 0.0
        self.lrbg: Group | None = None
        self.lrbg_name: str | None = None
        self.valid = True
        self.quiet = inf  # to the nearest location that was watched in this cycle
        self.unattended = inf  # to where a part needs every cycle
        self.slowest, self.fastest = 0.0, inf  # the nearest speeds that were watched in this cycle
        self.relocations = 0  # counts the changes to references
        self._unlinked: list[Group] = []  # those passed since the LRBG (3.6.4.7)
        self._passed: dict[Identity, Group] = {}
        self._reported: dict[Identity, Group] = {}
        self._odometry = Odometry(0.0, 0.0, 0.0)
        self.chart = AS_MEASURED
        # The chart's error at the LRBG, and at each unlinked group since.
        self._misread: dict[Reference | None, float] = {None: 0.0}
        self.moved_cold = False  # since the power went off (3.15.8)
        self._cab_distance = self._status.train.cab_distance
        self._error, self._drift = _ERRORS[self._status.train.odometry]
        self.is_exact = not self._drift

    def advance(self, odometry: Odometry) -> None:
        if self._status.cab == "B":
            odometry = self._from_other_cab(odometry)
        moved, self._odometry = odometry.position - self.odometer, odometry
        if self._status.mode is Mode.NP:  # without power the position stays as it was
            self.shift -= moved
            self.moved_cold |= abs(moved) > NEARNESS
        else:
            self.travelled += abs(moved)
        self.odometer, self.speed = odometry.position, abs(odometry.speed)
        self.acceleration = odometry.acceleration
        if direction := odometry.speed or moved:
            self.heading = 1 if direction > 0 else -1
        self.stopped = not self.standstill and not self.speed
        self.standstill = not self.speed
        self.quiet = self.unattended = self.fastest = inf
        self.slowest = 0.0
        self.update()

    def _from_other_cab(self, odometry: Odometry) -> Odometry:
        position, speed = self._cab_distance - odometry.position, -odometry.speed
        return odometry._replace(position=position, speed=speed)

    def turn(self) -> None:
        """Turns the axis round, and puts the front end at the other cab (5.12.2.5)."""
        self._odometry = self._from_other_cab(self._odometry)
        self.odometer, self.shift, self.heading = self._odometry.position, -self.shift, 1
        groups = {*self._passed.values(), *self._reported.values(), *self._unlinked}
        for group in groups:
            group.orientation, group.heading = -group.orientation, -group.heading
        for reference in {group.reference for group in groups}:
            self.move(reference, -reference.x)
        self.update()

    def update(self) -> None:
        train = self._status.train
        self.doubt = self.doubt_from(self.lrbg)
        self.front = self.odometer + self.shift
        self.min_front, self.max_front = self.front - self.doubt, self.front + self.doubt
        self.min_antenna, self.min_rear = self.min_front - train.antenna, self.min_front - train.length
        if self._unlinked:
            margin = self.doubt_from(self._unlinked[-1]) - self.doubt
            for group in self._unlinked:
                if abs(group.reference.margin - margin) > NEARNESS:
                    group.reference.margin = margin
                    self.move(group.reference, group.location)

    def doubt_from(self, group: Group | None) -> float:
        """Half the confidence interval, with a group as the reference (3.6.4.2)."""
        if group is None:
            return self._error + self._drift * self.travelled
        return self.accuracy_of(group) + self._error + self._drift * (self.travelled - group.travelled)

    def accuracy_of(self, group: Group) -> float:
        return self._status.nv.q_nvlocacc if group.accuracy is None else group.accuracy

    @property
    def status(self) -> str:
        if self.lrbg is None:
            return "unknown"
        return "valid" if self.valid and self._status.mode is not Mode.NP else "invalid"

    @property
    def antenna(self) -> float:
        return self.front - self._status.train.antenna

    def watch(self, point: float, location: float) -> bool:
        """Waits for a point of the train to reach a location, which until then limits the quiet distance."""
        left = location - point
        if left <= NEARNESS:
            return True
        self.look_again_in(left)
        return False

    def watch_past(self, point: float, location: float) -> bool:
        return self.watch(point, location + 2 * NEARNESS)

    def look_again_in(self, distance: float) -> None:
        distance = self.run_for(distance)
        if distance < self.quiet:
            self.quiet = distance

    def run_for(self, distance: float) -> float:
        """How far the train runs while the max safe front end, which outruns it, covers a distance."""
        return distance / (1 + self._drift)

    def watch_speed(self, limit: float) -> bool:
        """Whether the train is faster than a limit. A lull ends when that changes."""
        if self.speed > limit:
            self.slowest = max(self.slowest, limit)
            return True
        self.fastest = min(self.fastest, limit)
        return False

    def top_speed(self) -> float:
        """A speed that the train does not reach within a lull."""
        self.watch_speed(top := self.speed + _LULL_SPEED_GAIN)
        return top

    def attend(self, after: float = 0.0) -> None:
        """Asks for every cycle after a distance, as a part must whose watch moves with the speed."""
        self.unattended = min(self.unattended, self.run_for(after))

    def on_line(self, location: SupportsFloat) -> float:
        """A stored location in the line's metres, measured from where its reference group truly lies."""
        reference = location.reference if isinstance(location, Location) else None
        error = self._misread.get(reference, self._misread[None])
        measured = (float(location) - self.shift) * (1 if self._status.cab == "A" else -1)
        return (measured - error) * self.chart.facing or 0.0

    def plain(self, location: SupportsFloat) -> float | None:
        """None if it is infinite."""
        return None if isinf(location) else round(self.on_line(location), 3)

    def span(self, start: SupportsFloat, end: SupportsFloat) -> dict[str, object]:
        return {"from": self.plain(start), "to": self.plain(end)}

    def place(self, location: SupportsFloat) -> str:
        return metres(self.on_line(location))

    def extent(self, start: SupportsFloat, end: SupportsFloat) -> str:
        return f"from {self.place(start)} " + ("on" if isinf(end) else f"to {self.place(end)}")

    def same_place(self, one: Location, other: Location) -> bool:
        """Whether repeated information may mean one location by both."""
        return one.x == other.x or abs(one.x - other.x) <= self.doubt + _ROUNDING

    def move(self, reference: Reference, x: float) -> None:
        """Relocates all data that counts from a reference."""
        reference.x = x
        self.relocations += 1
        self._happened.outdate_plan()

    def take_unlinked(self, group: Group) -> None:
        """Its confidence interval also holds for the data of earlier unlinked groups (3.6.4.7.2)."""
        group.reference.settled = False
        self._unlinked.append(group)
        self._misread[group.reference] = self.chart.error
        self.update()

    def _settle_unlinked(self, shift: float) -> None:
        for group in self._unlinked:
            group.reference.settled, group.reference.margin = True, 0.0
            self.move(group.reference, group.location + shift)
        self._unlinked = []

    def take_lrbg(self, group: Group, announced: Location | None = None) -> None:
        """Makes a group the LRBG. `announced` is its location by linking (3.6.4.3 a)."""
        old = self.lrbg
        if old and not group.orientation:
            if old.identity == group.identity:  # 3.4.2.3.3.5
                group.orientation, group.heading, group.previous = old.orientation, old.heading, old.previous
            elif old.heading == group.heading:  # 3.4.2.3.3.4
                group.previous = old.identity
        cause = "a linked balise group was passed"
        jump = 0.0 if announced is None else announced.x - group.location
        if abs(jump) > _LEAST_TOLD_JUMP:
            cause += f", {metres(abs(jump))} {'before' if jump > 0 else 'after'} its linking distance"
        if announced and any(announced.reference is each.reference for each in self._unlinked):
            self._settle_unlinked(-jump)  # this linking says nothing of the former LRBG
        else:
            self.shift += jump
            group.reference.x += jump
            self._settle_unlinked(jump)
        self.lrbg, self.lrbg_name = group, group.name
        self.valid, self._misread = True, {None: self.chart.error}
        _remember(self._passed, group)
        self.update()
        self._journal.explain("lrbg", cause, "3.6.2.2.2")

    def mark_reported(self) -> None:
        if group := self.lrbg:
            before = self._reported.get(group.identity)
            if before and (before.ambiguous or before.previous != group.previous):
                group.ambiguous = not group.orientation
            _remember(self._reported, group)

    def known(self, identity: Identity) -> Group | None:
        """A former or present LRBG that trackside may refer to."""
        return self._passed.get(identity) or self._reported.get(identity)

    def delete_if_invalid(self, cause: str, clause: str) -> None:
        if not self.valid:
            self.lrbg = self.lrbg_name = None
            self._passed.clear()
            self._reported.clear()
            self.update()
            self._journal.explain("lrbg", cause, clause)

    @deletes(Data.POSITION)
    def invalidate(self, beyond: float) -> None:
        self.valid = False

    @takes(Info.COORDINATE_SYSTEM)
    def assign_orientation(self, item: Item) -> str:
        group = item.message.reference
        if group is None:
            raise Refusal("it names no balise group", "3.4.2.3.3.6")
        nominal = item.view["Q_ORIENTATION"]
        group.orientation = group.heading if nominal else -group.heading
        return f"{group.name} was passed in its {'nominal' if nominal else 'reverse'} direction"

    def stored(self) -> dict[str, object]:
        return {
            "position": {
                "status": self.status,
                "min_safe_front": self.plain(self.min_front),
                "max_safe_front": self.plain(self.max_front),
            }
        }


def _remember(groups: dict[Identity, Group], group: Group) -> None:
    groups.pop(group.identity, None)
    groups[group.identity] = group
    if len(groups) > _REMEMBERED:
        del groups[next(iter(groups))]
