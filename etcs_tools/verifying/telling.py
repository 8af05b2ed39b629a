"""What one message tells a train that runs one way, beside what the plan has there.

Places here are `ahead` coordinates: positions times the direction, so that they grow as the train runs.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

from etcs_tools.picture.features import Feature
from etcs_tools.picture.messages import Spot
from etcs_tools.plans.axis import Direction, Exact
from etcs_tools.plans.entries import Aspect, Condition, Crossing, Group, Restriction, Signal
from etcs_tools.plans.plan import Plan, Sited, met
from etcs_tools.plans.profiles import Index
from etcs_tools.plans.tracks import Way
from etcs_tools.verifying.findings import Finding

EXACT = 0.002
"""Metres by which two places may differ through the arithmetic alone."""

Stretch = Restriction | Condition | Crossing


def amount(value: Exact | float, unit: str) -> str:
    return f"{round(float(value), 2) + 0:g} {unit}"


@dataclass(eq=False)
class Telling:
    plan: Plan
    sender: Group
    """For an RBC, the LRBG."""
    medium: str
    """`balise`, `infill` or `radio`."""
    direction: Direction
    way: Way
    origin: float
    """The location reference."""
    features: Sequence[Feature]
    spot: Spot
    signal: Signal | None = None
    shown: str | None = None
    """The name of the signal's aspect."""
    aspect: Aspect | None = None
    """None unless a train may pass."""
    beside: Sequence[Feature] = ()
    """What the same message says that is not infill."""
    is_rejected: bool = False
    """Whether its counter makes a train reject it."""
    _kinds: dict[str, list[Feature]] = field(init=False)

    def __post_init__(self) -> None:
        self._kinds = defaultdict(list)
        for feature in self.features:
            self._kinds[feature.kind].append(feature)

    def all(self, kind: str) -> Sequence[Feature]:
        return self._kinds.get(kind, ())

    def first(self, kind: str) -> Feature | None:
        return next(iter(self.all(kind)), None)

    def with_beside(self, kind: str) -> list[Feature]:
        return [*(each for each in self.beside if each.kind == kind), *self.all(kind)]

    @property
    def end(self) -> float | None:
        """Of its authority, as far as that is planned."""
        sent = self.first("authority")
        return min(sent.end, self.ahead(self.aspect.end)) if sent and self.aspect else None

    @property
    def supervised(self) -> float | None:
        """The SvL or the LOA that it gives (3.8.4.5)."""
        ends = (each.end for kind in ("authority", "danger_point", "overlap") for each in self.all(kind))
        return max(ends, default=None)

    def ahead(self, position: Exact) -> float:
        return float(self.direction * position)

    def position(self, ahead: float) -> Exact:
        """On the line, and within the way."""
        return min(max(self.direction * ahead, self.way.start), self.way.end)  # type: ignore[return-value]

    def km(self, ahead: float) -> str:
        return self.plan.chainage.name(self.direction * ahead)

    def meets(self, entries: Index[Sited], near: float, far: float) -> list[Sited]:
        if not entries or far < near:
            return []
        return met(entries, self.way, self.direction, self.position(near - EXACT), self.position(far + EXACT))

    def span(self, entry: Stretch) -> tuple[float, float]:
        """Where the way first and last lies within an entry."""
        legs = [leg for leg in self.way.within(entry.start, entry.end) if entry.track in (None, leg.track)]
        low, high = (legs[0].start, legs[-1].end) if legs else (entry.start, entry.start)
        near, far = sorted((self.ahead(low), self.ahead(high)))
        return near, far

    def finding(
        self,
        rule: str,
        message: str,
        places: Iterable[float],
        blamed: Feature | None = None,
        *,
        cause: Hashable = None,
        settled: bool = True,
    ) -> Finding:
        """At the telegram of the `blamed` feature, or else at that of the aspect."""
        positions = [round(float(self.position(place)), 3) for place in places]
        spot, switched = self.spot, self.signal
        if blamed and self.medium != "radio":
            item = blamed.sent.item
            is_fixed = all(
                any(item.data == each.data for each in other.items) for other in blamed.part.message.site
            )
            spot, switched = Spot(item.place, self.sender.name if is_fixed else spot.subject), switched
            switched = None if is_fixed else switched
        return Finding(
            rule,
            spot,
            message,
            min(positions),
            max(positions),
            self.direction,
            groups=(self.sender.name,),
            signal=switched.name if switched else None,
            aspect=self.shown if switched else None,
            settled=settled,
            cause=(self.sender.name, message) if cause is None else cause,
        )
