"""`drive.until`: whether it holds, and how far to step so that the first moment is not missed."""

import math

from etcs_tools.simulation.observer import Observer
from etcs_tools.simulation.patterns import ranges_of
from etcs_tools.simulation.scenario import Expect
from etcs_tools.simulation.world import World

_PROBE = 0.01  # s; a step that shows how fast a value changes
_LONGEST_STEP = 0.2  # s; a value that was steady may begin to change at any time
_SHORTEST_STEP = 1e-3
_STEADY = ("time", "position")  # these never begin to change all of a sudden


class Until:
    """What has been sent or recorded counts from the start of the drive."""

    def __init__(self, expect: Expect, world: World) -> None:
        self._expectations = expect.expectations
        self._vehicle = world.vehicle
        self._observer = Observer(world)
        self._ranges = [(each.key, span) for each in expect.expectations for span in ranges_of(each.pattern)]
        self._before: tuple[float, list[object]] | None = None

    def holds(self) -> bool:
        return all(each.is_met_by(self._observer.find(each.key)) for each in self._expectations)

    def longest_step(self) -> float:
        """The time until a number is next due at the end of a range, if it goes on as in the last step."""
        if not self._ranges:
            return math.inf
        now, values = self._vehicle.time, [self._observer.find(key) for key, _ in self._ranges]
        before, self._before = self._before, (now, values)
        if before is None or before[0] == now:
            return _PROBE
        times = [math.inf if all(key in _STEADY for key, _ in self._ranges) else _LONGEST_STEP]
        for (_, span), old, new in zip(self._ranges, before[1], values, strict=True):
            if isinstance(old, int | float) and isinstance(new, int | float) and new != old:
                rate = (new - old) / (now - before[0])
                times += (time for aim in span.aims if (time := (aim - new) / rate) >= 0)
        return max(min(times), _SHORTEST_STEP)
