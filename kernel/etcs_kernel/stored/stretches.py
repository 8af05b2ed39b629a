"""Profile data: values that each hold over a stretch of track (3.6.3.2)."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import inf
from typing import Generic, NamedTuple, TypeVar

from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Location, on_axis
from etcs_kernel.location import Position

T = TypeVar("T")
_NO_END = on_axis(inf)


class Element(NamedTuple, Generic[T]):
    """As it was received."""

    start: Location
    end: Location
    value: T
    replaced_from: Location = _NO_END


class Stretch(NamedTuple, Generic[T]):
    """Where an element lies on the axis now."""

    start: float
    end: float
    value: T


def continuous(steps: Iterable[tuple[Location, T | None]]) -> list[Element[T]]:
    """Each value holds up to the next step, and None ends the profile (3.6.3.2.2)."""
    elements = []
    for (start, value), (end, _) in pairwise([*steps, (_NO_END, None)]):
        if value is None:
            break
        elements.append(Element(start, end, value))
    return elements


class Stretches(Generic[T]):
    """Stored profile data, in the order of its start locations."""

    def __init__(self, position: Position) -> None:
        self._position = position
        self._store([])

    def _store(self, elements: list[Element[T]]) -> None:
        self._elements, self._relocations = elements, self._position.relocations
        self._all: list[Stretch[T]] = []
        self._safe: list[Stretch[T]] = []
        for start, end, value, replaced in elements:
            first, last, cut = start.x, end.x, replaced.x
            if first < cut - NEARNESS:
                if cut < last:
                    last, end = cut, replaced
                self._all.append(Stretch(first, last, value))
                self._safe.append(Stretch(first - start.reference.margin, last + end.reference.margin, value))

    @property
    def all(self) -> list[Stretch[T]]:
        if self._relocations != self._position.relocations:
            self._store(self._elements)
        return self._all

    @property
    def safe(self) -> list[Stretch[T]]:
        """With each start for the max safe front end, and each end for a min safe end (3.6.4.7)."""
        return self.all and self._safe

    def __iter__(self) -> Iterator[Stretch[T]]:
        return iter(self.all)

    def __bool__(self) -> bool:
        return bool(self.all)

    def replace(self, start: Location, new: Iterable[Element[T]] = ()) -> None:
        """New data replaces all that is stored from its start (3.7.3.1), which may yet move."""
        kept = [
            Element(each.start, each.end, each.value, min(each.replaced_from, start))
            for each in self._elements
            if each.start.x < start.x - NEARNESS
            or not (start.reference.settled or start.reference is each.start.reference)
        ]
        self._store([*kept, *new])

    def replace_backwards(self, start: Location, new: Iterable[Element[T]]) -> None:
        """The same, for data that is given against the train's orientation."""
        self.begin_at(start)
        self._store([*new, *self._elements])

    def cut(self, beyond: float) -> None:
        if self._elements:
            self.replace(on_axis(beyond))

    def leave_open(self) -> None:
        """Lets the last element hold without end."""
        self._store(
            [*self._elements[:-1], *(Element(a, _NO_END, value) for a, _, value, _ in self._elements[-1:])]
        )

    def begin_at(self, location: Location) -> None:
        self.forget(location.x)
        self._store([each._replace(start=max(each.start, location)) for each in self._elements])

    def forget(self, behind: float) -> float:
        """As `Part.forget`."""
        if not self._elements:
            return inf
        ends = [min(each.end.x, each.replaced_from.x) for each in self._elements]
        if min(ends) < behind:
            self._store([each for each, end in zip(self._elements, ends, strict=True) if end >= behind])
        return min((end for end in ends if end >= behind), default=inf)

    def known_until(self, start: float) -> float:
        """How far the data reaches without a gap, from a location on."""
        for each in self.all:
            if each.start > start + NEARNESS:
                break
            start = max(start, each.end)
        return start
