"""The speed and acceleration that keep a train clear of the braking curves. This is no part of the SRS."""

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from etcs_kernel.braking.inputs import Motion
from etcs_kernel.braking.margins import f41
from etcs_kernel.braking.target import Target
from etcs_kernel.braking.target_list import TargetList
from etcs_kernel.fixed_values import T_DRIVER
from etcs_kernel.units import kmh

_LOOK_AHEAD = 1.0  # s; the driver keeps this far in rear of the Permitted limit
_STEP = 0.2  # s, for which he keeps an acceleration
_RELEASE_MARGIN = kmh(1)
_DRAWING_UP = kmh(10)
_SLOWEST = 0.1  # m/s; the Permitted limit reaches a stop only after infinite time
_LEAST_ACCELERATION = 0.005


class Advice(NamedTuple):
    speed: float
    acceleration: float


def advised_speed(
    targets: TargetList, among: Iterable[Target], motion: Motion, speed: float, draws_up: bool = False
) -> float:
    """Lowers the speed that a driver wishes for until each of some targets allows it.

    If he `draws_up` to a stop of his own, he may pass the EOA at the release speed.
    """
    release, compensation = targets.release, targets.line.model.compensation
    for target in among:
        floor, v_ura = target.speed, motion.v_ura
        if release and draws_up and target is targets.eoa:
            floor = min(max(release.speed - _RELEASE_MARGIN, 0.0), _DRAWING_UP)
        elif release and target is targets.svl:  # release speed monitoring starts as if V_ura were f41
            floor, v_ura = max(release.speed - _RELEASE_MARGIN, 0.0), max(v_ura, f41(motion.speed))
        if floor < speed and (following := following_speed(target, motion, compensation(v_ura))) < speed:
            speed = following if following > floor else floor
    return speed if speed >= _SLOWEST else 0.0


def following_speed(target: Target, motion: Motion, v_delta0: float) -> float:
    """The speed whose Permitted limit is just ahead of the train."""
    timing, front = target.timing, motion.estimated if target.is_eoa else motion.max_safe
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


def advised_acceleration(
    targets: TargetList, among: Iterable[Target], motion: Motion, acceleration: float
) -> float:
    """Acceleration moves the limits of an EBD towards the train (3.13.9.3.2.10)."""
    front = motion.max_safe + motion.speed * _STEP
    for target in among:
        floor = inf if target.is_eoa else targets.floor(target)
        while acceleration and (speed := motion.speed + acceleration * _LOOK_AHEAD) > floor:
            if front <= target.limits(speed, acceleration, motion.v_ura, target.timing).permitted:
                break
            acceleration = acceleration / 2 if acceleration > _LEAST_ACCELERATION else 0.0
    return acceleration
