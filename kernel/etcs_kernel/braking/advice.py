"""The speed and acceleration that keep a train clear of the braking curves. This is no part of the SRS."""

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from etcs_kernel.braking.inputs import Motion
from etcs_kernel.braking.margins import f41
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.braking.target import Target
from etcs_kernel.braking.target_list import TargetList
from etcs_kernel.fixed_values import T_DRIVER
from etcs_kernel.units import kmh

_LOOK_AHEAD = 1.0  # s; the driver keeps this far in rear of the Permitted limit
_RELEASE_MARGIN = kmh(1)
_DRAWING_UP = kmh(10)
_SLOWEST = 0.1  # m/s; the Permitted limit reaches a stop only after infinite time
_LEAST_ACCELERATION = 0.005


class Advice(NamedTuple):
    speed: float
    acceleration: float


class Sight(NamedTuple):
    """What the driver sees ahead, beyond what the on-board knows."""

    stop_in: float = inf  # where he wants to stop; the release speed may take him there
    goes_on: bool = False  # something will take him past an LOA


def advise(
    model: BrakeModel,
    targets: TargetList,
    among: Iterable[Target],
    motion: Motion,
    wish: Advice,
    stop: Target | None = None,
) -> Advice:
    """Lower the speed and the acceleration that a driver wishes for until every target allows them.

    With a `stop` of his own, he may pass the EOA at the release speed.
    """
    speed, acceleration = wish
    if stop:
        speed = min(speed, _following_speed(stop, motion, 0.0))
    for target in among:
        floor, v_ura = target.speed, motion.v_ura
        if stop and target is targets.eoa and targets.release:
            floor = min(max(targets.release.speed - _RELEASE_MARGIN, 0.0), _DRAWING_UP)
        if target is targets.svl and targets.release:  # release speed monitoring starts as if V_ura were f41
            floor, v_ura = max(targets.release.speed - _RELEASE_MARGIN, 0.0), max(v_ura, f41(motion.speed))
        if floor < wish.speed:
            speed = min(speed, max(floor, _following_speed(target, motion, model.compensation(v_ura))))
        while acceleration and _too_brisk(target, motion, acceleration, targets.floor(target)):
            acceleration = acceleration / 2 if acceleration > _LEAST_ACCELERATION else 0.0
    return Advice(speed if speed >= _SLOWEST else 0.0, acceleration)


def _following_speed(target: Target, motion: Motion, v_delta0: float) -> float:
    """The speed whose Permitted limit is just ahead of the train."""
    timing, front = target.timing, target.front(motion)
    if target.is_eoa:
        speed = target.driving_curve.speed_before(front, _LOOK_AHEAD + T_DRIVER + timing.bs1)
    else:
        reaction = _LOOK_AHEAD + T_DRIVER + timing.bs2
        delay = reaction + timing.traction + timing.berem
        speed = target.driving_curve.speed_before(front - v_delta0 * reaction, delay) - v_delta0
    if target.guidance:
        speed = min(speed, target.guidance.speed_before(front, _LOOK_AHEAD))
    return speed


def following_location(target: Target, speed: float, v_ura: float) -> float:
    """A location in rear of which a target lets a careful driver run at a speed."""
    timing = target.timing
    delay = _LOOK_AHEAD + T_DRIVER + max(timing.bs1, timing.bs2) + timing.traction + timing.berem
    location = target.driving_curve.location(speed + v_ura) - (speed + 2 * v_ura) * delay
    return (
        min(location, target.guidance.location(speed) - speed * _LOOK_AHEAD) if target.guidance else location
    )


def _too_brisk(target: Target, motion: Motion, acceleration: float, floor: float) -> bool:
    """Acceleration moves the limits of an EBD towards the train (3.13.9.3.2.10)."""
    speed = motion.speed + acceleration * _LOOK_AHEAD
    if target.is_eoa or speed <= floor:
        return False
    return motion.max_safe > target.limits(speed, acceleration, motion.v_ura, target.timing).permitted
