"""What lies along the line, and when the train meets it."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence

from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.inputs import Balise
from etcs_tools.simulation.transmissions import Radio, TrackEntry


class Track:
    """A balise is met under the antenna, anything else at the front end; a radio message only once.

    A `course` is 1 towards rising positions, and -1 towards falling ones.
    """

    def __init__(self, entries: Sequence[TrackEntry], antenna: float, start: float) -> None:
        """`antenna` is the position of the front end less that of the antenna."""
        self._fixed = entries
        self._antenna = antenna
        self._met: set[int] = set()  # the `id` of each
        self._last: tuple[float, int] | None = None  # where the train last met an entry, and its course
        self.lay((), start)

    def lay(self, switched: Iterable[TrackEntry], position: float) -> None:
        """Put these beside the fixed entries, in place of any that were laid before."""
        self._switched = tuple(switched)
        self.entries = sorted((*self._fixed, *self._switched), key=self._front_end)
        # What lies at one place is met in the order in which it was given, on either course.
        self._met_on = {1: self.entries, -1: sorted(self.entries, key=self._front_end, reverse=True)[::-1]}
        self._places = [self._front_end(entry) for entry in self.entries]
        first = bisect_left(self._places, position - NEARNESS)
        last = bisect_right(self._places, position + NEARNESS) - 1
        # The next entry on each course. What lies here is next on both, unless it has just been met.
        self._next = {1: first, -1: last}
        if self._last and abs(self._last[0] - position) < NEARNESS:
            course = self._last[1]
            self._next[course] = self._next[-course] + course

    def place(self, antenna: float, position: float) -> None:
        """For a train that is elsewhere, or faces the other way, without having run there."""
        self._antenna, self._last = antenna, None
        self.lay(self._switched, position)

    def _front_end(self, entry: TrackEntry) -> float:
        return entry.at + self._antenna if isinstance(entry.transmission, Balise) else entry.at

    def distance_to_next(self, position: float, course: int) -> float:
        index = self._next[course]
        return (self._places[index] - position) * course if 0 <= index < len(self._places) else math.inf

    def passed(self, position: float, course: int) -> Iterator[TrackEntry]:
        """The entries that a train has met in moving to `position`."""
        while self.distance_to_next(position, course) < NEARNESS:
            index = self._next[course]
            self._next = {course: index + course, -course: index}
            self._last = self._places[index], course
            entry = self._met_on[course][index]
            if id(entry) not in self._met or not isinstance(entry.transmission, Radio):
                self._met.add(id(entry))
                yield entry

    def never_met(self) -> list[TrackEntry]:
        """Of the fixed entries, in the order of their places."""
        return sorted((entry for entry in self._fixed if id(entry) not in self._met), key=self._front_end)
