"""Which supervision limit the train exceeds, and how to say so."""

from enum import IntEnum
from typing import NamedTuple

from etcs_kernel.braking.inputs import Motion, SpeedStep
from etcs_kernel.braking.margins import dv_ebi, dv_sbi, dv_warning
from etcs_kernel.braking.target import Limits, Target
from etcs_kernel.units import SPEED_NOISE, speed_text


class Limit(IntEnum):
    """In the order in which they are exceeded; `Limits` has the same order."""

    NONE = 0
    INDICATION = 1
    PERMITTED = 2
    WARNING = 3
    SBI = 4
    EBI = 5


_NAMES = {Limit.WARNING: "warning", Limit.SBI: "SBI", Limit.EBI: "EBI"}
_LIMITS = tuple(Limit)


class Ceiling:
    """The ceiling supervision limits of an element of the MRSP (3.13.9.2)."""

    def __init__(self, element: SpeedStep) -> None:
        self.element = element
        self.permitted = speed = element.speed
        self.warning = speed + dv_warning(speed)
        self.sbi = speed + dv_sbi(speed)
        self.ebi = speed + dv_ebi(speed)

    def exceeded(self, speed: float) -> Limit:
        speed -= SPEED_NOISE
        if speed <= self.permitted:
            return Limit.NONE
        if speed <= self.warning:
            return Limit.PERMITTED
        if speed <= self.sbi:
            return Limit.WARNING
        return Limit.SBI if speed <= self.ebi else Limit.EBI

    def explain(self, limit: Limit, motion: Motion) -> str:
        bound = {Limit.WARNING: self.warning, Limit.SBI: self.sbi, Limit.EBI: self.ebi}[limit]
        return (
            f"{speed_text(motion.speed)} is above the {_NAMES[limit]} limit of {speed_text(bound)}"
            f" ({self.element.source}: {speed_text(self.permitted)})"
        )


class Approach(NamedTuple):
    """How the train stands towards one target in this cycle."""

    exceeded: Limit
    target: Target
    limits: Limits

    def explain(self, limit: Limit, motion: Motion) -> str:
        target = self.target
        front = "estimated" if target.is_eoa else "max safe"
        name = target.name if target.is_stop else f"{target.name} of {speed_text(target.speed)}"
        location = self.limits[limit - 1]
        train, at, goal = map(motion.on_line, (target.front(motion), location, target.location))
        where = f"at {at:z.1f} m" if location > float("-inf") else "on a slope too steep to brake on"
        return (
            f"at {speed_text(motion.speed)} the {front} front end ({train:z.1f} m) has passed"
            f" the {_NAMES[limit]} limit ({where}) for the {name} at {goal:z.1f} m"
        )


def approach(target: Target, limits: Limits, floor: float, motion: Motion) -> Approach:
    """The speed and position columns of Tables 8 and 9. Up to `floor` no limit counts."""
    front, over = target.front(motion), motion.speed - floor - SPEED_NOISE
    exceeded = 0
    for location, margin in zip(limits, (0.0, 0.0, *target.margins), strict=True):
        if front <= location or over <= margin:
            break
        exceeded += 1
    return Approach(_LIMITS[exceeded], target, limits)
