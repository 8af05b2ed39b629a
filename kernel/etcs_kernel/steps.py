"""Step functions of speed or of train length (3.13.2.2.3.1.3)."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from etcs_kernel.units import SPEED_NOISE


@dataclass(frozen=True, slots=True)
class Steps:
    """`values[i]` holds above `edges[i - 1]`, up to and including `edges[i]`; the last is open ended."""

    values: tuple[float, ...]
    edges: tuple[float, ...] = ()

    @classmethod
    def constant(cls, value: float) -> "Steps":
        return cls((value,))

    @classmethod
    def of(cls, steps: Iterable[tuple[float, float]]) -> "Steps":
        """Build from (above, value) pairs. The lowest step also holds below its bound."""
        bounds, values = zip(*sorted(steps, key=lambda step: step[0]), strict=True)
        return cls(values, bounds[1:])

    def __call__(self, x: float) -> float:
        return self.values[bisect_left(self.edges, x - SPEED_NOISE)]

    def up_to(self, x: float) -> tuple[float, ...]:
        """The values taken between zero and `x`."""
        return self.values[: bisect_left(self.edges, x - SPEED_NOISE) + 1]


def combine(formula: Callable[..., float], *parts: Steps) -> Steps:
    """Apply `formula` to the values of `parts`, step by step."""
    edges = sorted({edge for part in parts for edge in part.edges})
    values = (
        formula(*(part.values[bisect_left(part.edges, x)] for part in parts)) for x in (*edges, float("inf"))
    )
    return Steps(tuple(values), tuple(edges))
