"""The things of a survey, and how those that several records tell of become one."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import isfinite
from operator import itemgetter
from typing import Any

from etcs_tools.picture.features import Feature
from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.plans.axis import DIRECTION_NAMES
from etcs_tools.plans.tracks import MAIN

PROFILES = ("speed", "gradient")


@dataclass(eq=False, slots=True)
class Thing:
    kind: str
    direction: int
    """1 or -1, and 0 where it is not known."""
    low: float
    high: float
    value: float | None = None
    name: str = ""
    track: str = MAIN
    signal: str | None = None
    aspects: list[str] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)
    records: dict[str, None] = field(default_factory=dict)
    features: list[Feature] = field(default_factory=list)
    """What the records say of it; none for a thing of a plan."""
    cut: tuple[bool, bool] = (False, False)
    """Whether it may go on below and above, where its records say no more."""
    is_margin: bool = False
    """Whether it is the part of a profile beyond the end of the authority that it came with."""

    @property
    def start(self) -> float:
        """Where a train meets it."""
        return self.high if self.direction < 0 else self.low

    @property
    def end(self) -> float:
        return self.low if self.direction < 0 else self.high

    def as_dict(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "direction": DIRECTION_NAMES.get(self.direction),
            "from": plain(self.low),
            "to": plain(self.high),
            "value": plain(self.value),
            "name": self.name or None,
            "track": self.track,
            "signal": self.signal,
            "aspects": self.aspects,
            "details": {key: plain(value) for key, value in self.details.items()},
            "records": list(self.records),
        }


def plain(value: Any) -> Any:
    """For JSON: a whole number has no decimals, and what has no end is null."""
    if isinstance(value, dict):
        return {key: plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(plain, value))
    if not isinstance(value, float):
        return value
    return None if not isfinite(value) else int(value) if value.is_integer() else round(value, 3)


def of_kind(things: Iterable[Thing], *kinds: str) -> list[Thing]:
    return [thing for thing in things if thing.kind in kinds]


def without_replaced_margins(things: Sequence[Thing]) -> Iterator[Thing]:
    """Before a train runs over the margin of a profile, the next authority replaces it (SRS 3.7.3.1)."""
    described: dict[Hashable, list[list[float]]] = defaultdict(list)
    for thing in sorted((each for each in things if not each.is_margin), key=lambda each: each.low):
        yield thing
        if thing.kind in PROFILES:
            own = described[thing.kind, thing.direction, thing.track]
            if own and thing.low <= own[-1][1]:
                own[-1][1] = max(own[-1][1], thing.high)
            else:
                own.append([thing.low, thing.high])
    for thing in (each for each in things if each.is_margin):
        own, low = described[thing.kind, thing.direction, thing.track], thing.low
        first, last = (
            bisect_right(own, low, key=itemgetter(1)),
            bisect_left(own, thing.high, key=itemgetter(0)),
        )
        for start, end in (*own[first:last], (thing.high, thing.high)):
            if low < start:
                yield replace(
                    thing, low=low, high=start, records={**thing.records}, features=[*thing.features]
                )
            low = end


def merged(things: Iterable[Thing]) -> Iterator[Thing]:
    """Things that say the same become one. Those that differ stay side by side."""
    alike: dict[Hashable, list[Thing]] = defaultdict(list)
    for thing in things:
        details = None if thing.kind == "border" else repr(thing.details)
        owner = thing.signal, *thing.aspects
        alike[thing.kind, thing.direction, thing.track, thing.value, thing.name, details, owner].append(thing)
    for same in alike.values():
        near: list[Thing] = []
        for thing in sorted(same, key=lambda each: each.low):
            yield from (each for each in near if each.high < thing.low - SAME_PLACE)
            near = [each for each in near if each.high >= thing.low - SAME_PLACE]
            if known := next((each for each in near if _is_same(each, thing)), None):
                _absorb(known, thing)
            else:
                near.append(thing)
        yield from near


def _is_same(first: Thing, second: Thing) -> bool:
    """`second` starts no lower, and they touch."""
    if first.kind in PROFILES:
        return second.low <= first.high
    shorter = min(first, second, key=lambda each: each.high)
    lows = second.low - first.low <= SAME_PLACE or second.cut[0]
    return lows and (
        first.high == second.high or abs(first.high - second.high) <= SAME_PLACE or shorter.cut[1]
    )


def _absorb(known: Thing, other: Thing) -> None:
    if other.high > known.high and (known.low < known.high or known.kind in PROFILES):
        known.high, known.cut = other.high, (known.cut[0], other.cut[1])
    if known.kind == "border" and known.details["immediate"] >= other.details["immediate"]:
        known.details = other.details  # the announcement says more than the order at the border
    known.records |= other.records
    known.features += other.features
