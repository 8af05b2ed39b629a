"""Exact values onto the grids of the language."""

from collections.abc import Iterable
from itertools import pairwise

from etcs_tools.plans.axis import Exact

_STEPS = (1, 10, 100)  # of Q_SCALE, in dm
_STEP_NAMES = dict(zip(_STEPS, ("10 cm", "1 m", "10 m"), strict=True))
_MOST_STEPS = 32764  # 32767 is a special value, and rounding may add a step at either end
_SPEED_STEP = 5


class Grid:
    """The finest Q_SCALE that reaches as far as a packet needs. It takes metres, and gives whole dm."""

    def __init__(self, *lengths: Exact) -> None:
        longest = 10 * max(lengths, default=0)
        self.step = next((step for step in _STEPS if longest <= step * _MOST_STEPS), _STEPS[-1])
        self.has_rounded = False

    def __str__(self) -> str:
        return _STEP_NAMES[self.step]

    def nearer(self, distance: Exact) -> int:
        return self._noted(10 * distance // self.step, distance)

    def further(self, distance: Exact) -> int:
        return self._noted(-(-10 * distance // self.step), distance)

    def nearest(self, distance: Exact) -> int:
        return self._noted((20 * distance + self.step) // (2 * self.step), distance)

    def _noted(self, steps: int, distance: Exact) -> int:
        self.has_rounded |= steps * self.step != 10 * distance
        return steps * self.step


def gaps(distances: Iterable[Exact]) -> list[Exact]:
    """From the reference to the first distance, and from each to the next."""
    return [far - near for near, far in pairwise((0, *distances))]


def length(decimetres: int) -> str:
    whole, tenths = divmod(decimetres, 10)
    return f"{whole}.{tenths} m" if tenths else f"{whole} m"


def increments(places: Iterable[int]) -> list[str]:
    """The differences of places that are rounded already, so that no error adds up (3.6.3.2.2 c)."""
    return [length(far - near) for near, far in pairwise((0, *places))]


def speed_below(speed: Exact) -> int:
    return speed // _SPEED_STEP * _SPEED_STEP


def figure(value: Exact | float) -> str:
    """For a message."""
    return f"{round(float(value), 3) + 0:g}"
