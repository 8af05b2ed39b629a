"""Speed restrictions, and the most restrictive speed profile that they make (3.13.7)."""

from collections.abc import Iterable
from heapq import heappop, heappush
from math import inf
from typing import NamedTuple

from etcs_kernel.braking.inputs import SpeedStep
from etcs_kernel.train import TrainData

_SHORTEST = 0.001  # m; a restriction of no length still counts (3.6.3.2.2 e)


class Restriction(NamedTuple):
    start: float
    end: float  # any train length delay included
    speed: float
    source: str
    tsr: bool = False


class SpeedLimit(NamedTuple):
    """A speed as a packet gives it for a stretch of track."""

    speed: float
    delayed: bool  # it holds until the rear of the train has left it

    def over(self, start: float, end: float, train: TrainData, source: str) -> Restriction:
        return Restriction(start, end + train.length if self.delayed else end, self.speed, source)


class _InForce(NamedTuple):
    """A member of a heap whose first is the slowest, and among equals the one that starts last."""

    speed: float
    rank: int
    end: float
    restriction: Restriction


def everywhere(speed: float, source: str) -> Restriction:
    return Restriction(-inf, inf, speed, source)


def most_restrictive(restrictions: Iterable[Restriction]) -> list[SpeedStep]:
    """At least one of the restrictions must hold everywhere."""
    waiting = sorted(restrictions, reverse=True)
    ends = [max(each.end, each.start + _SHORTEST) for each in waiting]
    in_force: list[_InForce] = []
    steps: list[SpeedStep] = []
    for location in sorted({each.start for each in waiting}.union(ends) - {inf}):
        while waiting and waiting[-1].start <= location:
            each = waiting.pop()
            heappush(in_force, _InForce(each.speed, len(waiting), ends.pop(), each))
        while in_force[0].end <= location:
            heappop(in_force)
        lowest = in_force[0].restriction
        step = SpeedStep(location, lowest.speed, lowest.source, lowest.tsr)
        if not steps or steps[-1][1:] != step[1:]:
            steps.append(step)
    return steps
