"""The few targets that can matter to a train for a while, so that the others need no calculation."""

import math

from etcs_kernel.braking.advice import following_location
from etcs_kernel.braking.inputs import Motion
from etcs_kernel.braking.margins import f41
from etcs_kernel.braking.target import Target
from etcs_kernel.braking.target_list import TargetList

_BAND = 2.0  # m/s, either way
BRISKEST = 0.75  # m/s²
_AHEAD = 1.0  # s; at least a step of the simulator, and as far as a careful driver looks
_SLACK = 2.0  # m


class Vicinity:
    """It holds for a band of speeds and a stretch of line.

    A target that is not `awake` is more than a step away from its Indication limit. Its Permitted speed, and
    the speed that a careful driver keeps for it, are at least `top`.
    """

    def __init__(self, targets: TargetList, motion: Motion) -> None:
        self._near = targets.near
        self._slowest, self.fastest = motion.speed - _BAND, motion.speed + _BAND
        self._briskest = max(motion.acceleration, BRISKEST)
        self._from, self._until = motion.max_safe, targets.valid_until
        self.top = top = self.fastest + self._briskest * _AHEAD
        self.awake = []
        v_ura = max(f41(top), motion.v_ura) if motion.v_ura else 0.0
        self._stop, self._stop_wakes = math.inf, math.inf
        for target in targets.near:
            if target.speed >= top:
                continue
            wakes = target.rough_reach(top + v_ura, self._briskest) - top * _AHEAD
            if wakes - _SLACK <= motion.max_safe:
                wakes = target.limits(top, self._briskest, v_ura, target.timing).indication - top * _AHEAD
                if wakes > motion.max_safe:
                    wakes = min(wakes, following_location(target, top, max(v_ura, f41(top))))
            if wakes - _SLACK > motion.max_safe:
                self._until = min(self._until, wakes - _SLACK)
            else:
                self.awake.append(target)

    def is_short_of(self, stop: float, motion: Motion) -> bool:
        """Whether a driver's own stop is known to be too far off to matter."""
        return stop >= self._stop and motion.estimated < self._stop_wakes

    def note_stop(self, stop: Target, motion: Motion) -> None:
        if stop.location == self._stop:
            return
        wakes = stop.rough_reach(self.top, 0.0) - _SLACK
        if wakes <= motion.estimated:
            wakes = following_location(stop, self.top, 0.0) - _SLACK
        self._stop, self._stop_wakes = stop.location, wakes

    def distance_left(self, motion: Motion) -> float:
        """Until a target or the driver's stop may matter."""
        return 0.0 if self.awake else min(self._until, self._stop_wakes) - motion.max_safe

    def holds(self, targets: TargetList, motion: Motion) -> bool:
        return (
            targets.near is self._near
            and self._from <= motion.max_safe < self._until
            and self._slowest < motion.speed < self.fastest
            and motion.acceleration <= self._briskest
        )
