"""Which neighbours of a profile to join to their minimum, so that little is lost.

The loss is the area between the two profiles; for gradients, that is height. Cut number i lies before step i.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from heapq import heapify, heappop, heappush
from itertools import groupby, pairwise
from typing import Generic, NamedTuple, TypeVar

Row = TypeVar("Row", bound=Hashable)
Runs = list[tuple[int, int]]
"""For each run, its first step and the one after its last."""


class Steps(NamedTuple):
    bounds: Sequence[float]
    """Of each step, and the end."""
    heights: Sequence[float]


class Limit(NamedTuple, Generic[Row]):
    """What one packet can hold."""

    cuts: Mapping[Row, range]
    most: int


def best_runs(bounds: Sequence[float], heights: Sequence[float], most: int) -> Runs:
    """The runs that lose the least. The best k runs over j steps end with one run from some step i."""
    import numpy as np

    count = len(heights)
    most = min(most, count)
    edges, values = np.array(bounds, dtype=float) - bounds[0], np.array(heights, dtype=float)
    kept = np.full((most + 1, count + 1), -np.inf)  # the area under the best k runs over j steps
    kept[0, 0] = 0
    last_start = np.zeros((most + 1, count + 1), dtype=int)
    for end in range(1, count + 1):
        lowest = np.minimum.accumulate(values[end - 1 :: -1])[::-1]
        # Rounded, so that of two equally good joins the first is taken on any machine.
        areas = (kept[:-1, :end] + lowest * (edges[end] - edges[:end])).round(4)
        last_start[1:, end] = areas.argmax(axis=1)
        kept[1:, end] = areas.max(axis=1)
    cuts = [count]
    for remaining in range(most, 0, -1):
        cuts.append(int(last_start[remaining, cuts[-1]]))
    return list(pairwise(reversed(cuts)))


def runs_within(rows: Mapping[Row, Steps], limits: Sequence[Limit[Row]]) -> dict[Row, Runs]:
    """Runs that meet limits which may overlap. Where a limit overlaps no other, they lose the least.

    The cheapest cuts go until all limits are met. That settles how many cuts each stretch between the ends
    of the limits keeps, and `best_runs` then puts those in their best places.
    """
    limits = _binding(limits)
    spare = [limit.most - sum(map(len, limit.cuts.values())) for limit in limits]
    runs = {}
    under: dict[Row, dict[int, list[int]]] = {row: defaultdict(list) for row in rows}
    for number, limit in enumerate(limits):
        for row, cuts in limit.cuts.items():
            for cut in cuts:
                under[row][cut].append(number)
    kept = _thinned(rows, under, spare)
    for row, steps in rows.items():
        for numbers, cuts_ in groupby(sorted(under[row]), under[row].__getitem__):
            _improve(steps, kept[row], list(cuts_), numbers, spare)
        runs[row] = list(pairwise(kept[row]))
    return runs


def _binding(limits: Sequence[Limit[Row]]) -> list[Limit[Row]]:
    """Without those that follow from a wider one with the same start, as of the next aspect."""

    def follows(limit: Limit[Row], other: Limit[Row]) -> bool:
        is_within = all(
            row in other.cuts and other.cuts[row].start <= cuts.start and cuts.stop <= other.cuts[row].stop
            for row, cuts in limit.cuts.items()
        )
        return is_within and other.most <= limit.most and other != limit

    alike: dict[object, list[Limit[Row]]] = defaultdict(list)
    for limit in limits:
        alike[next((row, cuts.start) for row, cuts in limit.cuts.items())].append(limit)
    return [
        each for same in alike.values() for each in same if not any(follows(each, other) for other in same)
    ]


def _thinned(
    rows: Mapping[Row, Steps], under: Mapping[Row, Mapping[int, list[int]]], spare: list[int]
) -> dict[Row, list[int]]:
    """The cuts that stay, with both ends. `spare` is how many more cuts each limit allows, and is kept so."""
    names = list(rows)
    chains = [_Chain(rows[row]) for row in names]

    def price(at: int, cut: int) -> float | None:
        helped = sum(spare[number] < 0 for number in under[names[at]].get(cut, ()))
        return chains[at].loss(cut) / helped if helped and cut in chains[at].before else None

    waiting = [(0.0, at, cut) for at, row in enumerate(names) for cut in under[row]]
    heapify(waiting)
    while waiting:
        offered, at, cut = heappop(waiting)
        if (due := price(at, cut)) is None:
            continue
        if due > offered:
            heappush(waiting, (due, at, cut))
            continue
        for neighbour in chains[at].remove(cut):
            heappush(waiting, (0.0, at, neighbour))
        for number in under[names[at]][cut]:
            spare[number] += 1
    return {row: [0, *chain.before] for row, chain in zip(names, chains, strict=True)}


class _Chain:
    """The runs of one row, while cuts are taken out."""

    def __init__(self, steps: Steps) -> None:
        self._bounds, self._lowest = steps.bounds, list(steps.heights)
        self.before = {cut + 1: cut for cut in range(len(steps.heights))}
        self._after = {cut: cut + 1 for cut in range(len(steps.heights))}

    def loss(self, cut: int) -> float:
        first, last = self.before[cut], self._after[cut]
        rise = self._lowest[cut] - self._lowest[first]
        return round(rise * (self._bounds[last if rise > 0 else first] - self._bounds[cut]), 4)

    def remove(self, cut: int) -> tuple[int, int]:
        """Gives its neighbours."""
        first, last = self.before.pop(cut), self._after.pop(cut)
        self._after[first], self.before[last] = last, first
        self._lowest[first] = min(self._lowest[first], self._lowest[cut])
        return first, last


def _improve(steps: Steps, kept: list[int], cuts: list[int], numbers: list[int], spare: list[int]) -> None:
    """Choose again among neighbouring cuts that all lie under the same limits."""
    first, last = bisect_left(kept, cuts[0]), bisect_left(kept, cuts[-1] + 1)
    count = last - first + max(min(spare[number] for number in numbers), 0)
    choice = [kept[first - 1], *cuts, kept[last]]
    heights = [min(steps.heights[start:end]) for start, end in pairwise(choice)]
    runs = best_runs([steps.bounds[cut] for cut in choice], heights, count + 1)
    kept[first:last] = [choice[start] for start, _ in runs[1:]]
    for number in numbers:
        spare[number] -= len(runs) - 1 - (last - first)
