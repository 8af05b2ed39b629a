"""Things along the axis, found by position."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import Generic, TypeVar

from etcs_tools.plans.axis import RISING, Direction, Exact
from etcs_tools.plans.entries import Gradient, Speed

T = TypeVar("T")
Step = TypeVar("Step", Speed, Gradient)


class Index(Generic[T]):
    """Items with an extent, in the order of their starts."""

    def __init__(self, items: Iterable[T], extent: Callable[[T], tuple[Exact, Exact]]) -> None:
        self.items = sorted(items, key=extent)
        self.extent = extent
        self._starts = [extent(item)[0] for item in self.items]
        self._reach = list(accumulate((extent(item)[1] for item in self.items), max))

    def __iter__(self) -> Iterator[T]:
        return iter(self.items)

    def __len__(self) -> int:
        return len(self.items)

    def beyond(self, position: Exact, direction: Direction) -> Iterator[T]:
        """Those that start beyond a position, the nearest first."""
        if direction == RISING:
            return map(self.items.__getitem__, range(bisect_right(self._starts, position), len(self.items)))
        return map(self.items.__getitem__, reversed(range(bisect_left(self._starts, position))))

    def touching(self, low: Exact, high: Exact) -> list[T]:
        candidates = self.items[bisect_left(self._reach, low) : bisect_right(self._starts, high)]
        return [item for item in candidates if self.extent(item)[1] >= low]


def of_stretches(items: Iterable[T]) -> Index[T]:
    return Index(items, attrgetter("start", "end"))


def of_points(items: Iterable[T]) -> Index[T]:
    return Index(items, attrgetter("at", "at"))


def cut(steps: Index[Step], low: Exact, high: Exact) -> list[Step]:
    """The part of a profile between two positions."""
    if low >= high:
        return []
    return [
        step
        if low <= step.start and step.end <= high
        else step._replace(start=max(step.start, low), end=min(step.end, high))
        for step in steps.touching(low, high)
        if step.start < high and step.end > low
    ]


def lowest(limits: Sequence[Speed], direction: Direction) -> list[Speed]:
    """The profile that overlapping limits make, for every category. No limit loses its delay."""
    index = of_stretches(limits)
    steps = []
    for start, end in pairwise(sorted({bound for limit in limits for bound in (limit.start, limit.end)})):
        if here := [limit for limit in index.touching(start, end) if limit.start < end and limit.end > start]:
            least = min(here, key=lambda limit: limit.basic)
            ending = (
                each for each in here if (each.end == end if direction == RISING else each.start == start)
            )
            delayed = least.delayed or any(limit.delayed for limit in ending)
            steps.append(_for_every_category(least, here)._replace(start=start, end=end, delayed=delayed))
    return steps


def _for_every_category(least: Speed, limits: Sequence[Speed]) -> Speed:
    if len(limits) == 1:
        return least
    cants = sorted({cant for limit in limits for cant, _ in limit.by_cant})
    categories = sorted({category for limit in limits for category, _ in limit.by_category})
    return least._replace(
        by_cant=tuple((cant, min(limit.of(cant, ()) for limit in limits)) for cant in cants),
        by_category=tuple(
            (category, min(limit.of(cant, [category]) for limit in limits for cant in (0, *cants)))
            for category in categories
        ),
    )
