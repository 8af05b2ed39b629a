"""One target with its curves (3.13.8) and its supervision limits (3.13.9.3)."""

import math
from collections.abc import Sequence
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from etcs_kernel.braking.curve import Curve
from etcs_kernel.braking.inputs import Motion, SpeedStep
from etcs_kernel.braking.line import Deceleration, Line
from etcs_kernel.braking.margins import dv_ebi, dv_sbi, dv_warning, f41
from etcs_kernel.braking.model import Timing
from etcs_kernel.fixed_values import A_EST2_MAX, T_DRIVER, T_WARNING
from etcs_kernel.units import kmh

_HEADROOM = kmh(80)  # curves are exact this far above the train's speed, which V_bec may exceed


class Kind(Enum):
    DECREASE = "speed decrease"
    LOA = "LOA"
    EOA = "EOA"
    SVL = "SvL"
    SR_END = "end of the SR distance"


class Limits(NamedTuple):
    """The locations of the limits for one speed. The EOA has no EBI."""

    indication: float
    permitted: float
    warning: float
    sbi: float
    ebi: float


class Speeds(NamedTuple):
    """The speeds of the limits at one location, for display."""

    permitted: float
    warning: float
    sbi: float


class Foreseen(NamedTuple):
    """Where a train that keeps to the MRSP meets the Indication limit, and its speed up to there."""

    location: float
    speed: float


class Target:
    """Each curve is built when first used. `rear` is a location that the train has already reached."""

    def __init__(
        self,
        line: Line,
        kind: Kind,
        location: float,
        speed: float = 0.0,
        name: str = "",
        rear: float = -math.inf,
    ) -> None:
        self.kind = kind
        self.location = location
        self.speed = speed
        self.name = name or kind.value
        self.is_eoa = kind is Kind.EOA
        self.is_stop = kind not in (Kind.DECREASE, Kind.LOA)
        self.timing = line.model.timing(speed)  # without service brake feedback
        self.margins = (0.0, 0.0, 0.0) if self.is_stop else (dv_warning(speed), dv_sbi(speed), dv_ebi(speed))
        self._line = line
        self._model = line.model
        self._rear = rear

    def front(self, motion: Motion) -> float:
        """The front end that is supervised against this target."""
        return motion.estimated if self.is_eoa else motion.max_safe

    @cached_property
    def curve(self) -> Curve:
        """The SBD of an EOA (3.13.8.4), or else the EBD (3.13.8.3)."""
        line = self._line
        if self.is_stop:
            return self._curve_to(self.location, line.expected if self.is_eoa else line.safe)
        ahead = line.zones(line.safe, self.location, forwards=True)
        curve = Curve.falling(self.location, self.speed + dv_ebi(self.speed), self.speed, ahead)
        return self._extend(curve, self.location, line.safe)

    @cached_property
    def guidance(self) -> Curve | None:
        """The GUI (3.13.8.5)."""
        if not self._model.guidance:
            return None
        return self._curve_to(self.displayed_location(self.timing), self._line.normal_service)

    @cached_property
    def driving_curve(self) -> Curve:
        """A curve that is nowhere above `curve`, and that the service brake can follow."""
        return self.curve if self.is_eoa else self._curve_to(self.location, self._line.gentlest)

    def rough_reach(self, speed: float, acceleration: float) -> float:
        """A location in rear of which no limit for a speed lies, whatever the slopes. It needs no curve."""
        weakest, (traction, berem, bs1, _, indication) = self._line.weakest, self.timing
        if weakest <= 0 or self._model.guidance:
            return -math.inf
        speed += f41(speed) + acceleration * (traction + berem)
        if speed < self.speed:
            speed = self.speed
        time = traction + berem + bs1 + T_DRIVER + indication  # T_bs2 is T_bs1 without feedback
        return self.location - (speed * speed - self.speed * self.speed) / (2 * weakest) - speed * time

    def timing_with(self, feedback: float | None) -> Timing:
        return self.timing if feedback is None else self._model.timing(self.speed, feedback)

    def limits(self, speed: float, acceleration: float, v_ura: float, timing: Timing) -> Limits:
        if self.is_eoa:
            ebi = math.inf
            sbi = self.curve.location(speed) - speed * timing.bs1  # 3.13.9.3.3.1
        else:
            ebi = self._ebi(speed, acceleration, v_ura, timing)
            sbi = ebi - speed * timing.bs2  # 3.13.9.3.3.2
        permitted = sbi - speed * T_DRIVER
        if self.guidance:
            permitted = min(permitted, self.guidance.location(speed))  # 3.13.9.3.5.4
        return Limits(permitted - speed * timing.indication, permitted, sbi - speed * T_WARNING, sbi, ebi)

    def limits_for(self, motion: Motion, feedback: float | None) -> Limits:
        return self.limits(motion.speed, motion.acceleration, motion.v_ura, self.timing_with(feedback))

    def predicted(self, speed: float, timing: Timing) -> Limits:
        """The limits at constant speed with the inaccuracy of Subset-041, as trackside can foresee them."""
        return self.limits(speed, 0.0, f41(speed), timing)

    def permitted_speed(self, motion: Motion) -> float:
        """As in `speeds`, without service brake feedback."""
        return self._permitted(motion, *self._reach(motion, self.timing))

    def speeds(self, motion: Motion, timing: Timing) -> Speeds:
        """3.13.9.3.3.7, 3.13.9.3.3.8, 3.13.9.3.5.5 to 3.13.9.3.5.8; the warning speed is found likewise."""
        reach, gain = self._reach(motion, timing)
        on_curve = self.curve.speed
        return Speeds(
            self._permitted(motion, reach, gain),
            max(on_curve(reach + motion.speed * T_WARNING) - gain, self.speed + self.margins[0]),
            max(on_curve(reach) - gain, 0.0 if self.is_eoa else self.speed + dv_sbi(self.speed)),
        )

    def _reach(self, motion: Motion, timing: Timing) -> tuple[float, float]:
        """Where the curve is met after a service brake command, and the speed gained until then."""
        speed = motion.speed
        if self.is_eoa:
            return motion.estimated + speed * timing.bs1, 0.0
        delta0 = self._model.compensation(motion.v_ura)
        delta1, delta2 = _speed_gains(motion.acceleration, timing)
        reach = motion.max_safe + speed * timing.bs2
        reach += (speed + delta0 + delta1 / 2) * timing.traction
        reach += (speed + delta0 + delta1 + delta2 / 2) * timing.berem
        return reach, delta0 + delta1 + delta2

    def _permitted(self, motion: Motion, reach: float, gain: float) -> float:
        permitted = self.curve.speed(reach + motion.speed * T_DRIVER) - gain
        if self.guidance:
            permitted = min(permitted, self.guidance.speed(self.front(motion)))
        return permitted if permitted > self.speed else self.speed

    def displayed_location(self, timing: Timing) -> float:
        """What the target distance counts down to (3.13.9.3.5.9, 3.13.10.4.8)."""
        if self.kind in (Kind.EOA, Kind.SVL):
            return self.location
        return self._ebi(self.speed, 0.0, f41(self.speed), timing) - self.speed * (T_DRIVER + timing.bs2)

    def foreseen(self, mrsp: Sequence[SpeedStep], above: float) -> Foreseen:
        """Over the elements of the MRSP that lead to the target and are faster than `above`.

        3.13.9.5 of 3.4.0 and 3.13.11 of 3.6.0 both start from this.
        """
        for n, element in enumerate(mrsp):
            if element.speed <= above:
                continue
            indication = min(self.predicted(element.speed, self.timing).indication, self.location)
            if n and indication <= element.start:
                return Foreseen(element.start, mrsp[n - 1].speed)
            if n + 1 == len(mrsp) or indication <= mrsp[n + 1].start:
                return Foreseen(indication, element.speed)
        return Foreseen(math.inf, 0.0)

    def _ebi(self, speed: float, acceleration: float, v_ura: float, timing: Timing) -> float:
        """3.13.9.3.2.10, 3.13.9.3.2.12"""
        speed += self._model.compensation(v_ura)
        delta1, delta2 = _speed_gains(acceleration, timing)
        pulling, coasting = speed + delta1 / 2, speed + delta1
        if pulling < self.speed:
            pulling, coasting = self.speed, max(coasting, self.speed)
        d_bec = pulling * timing.traction + (coasting + delta2 / 2) * timing.berem
        return self.curve.location(coasting + delta2) - d_bec

    def _curve_to(self, foot: float, deceleration: Deceleration) -> Curve:
        return self._extend(Curve(foot, self.speed), foot, deceleration)

    def _extend(self, curve: Curve, start: float, deceleration: Deceleration) -> Curve:
        behind = self._line.zones(deceleration, start, forwards=False)
        return curve.extend(behind, self._model.train.max_speed + _HEADROOM, self._rear)


def _speed_gains(acceleration: float, timing: Timing) -> tuple[float, float]:
    """V_delta1 and V_delta2 (3.13.9.3.2.8 to 3.13.9.3.2.10)."""
    if acceleration <= 0:
        return 0.0, 0.0
    return acceleration * timing.traction, min(acceleration, A_EST2_MAX) * timing.berem
