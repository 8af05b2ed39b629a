"""Service brake feedback: the brake pipe pressure shortens T_bs1 and T_bs2 (A.3.10). Pressures in kPa."""

from typing import NamedTuple

from etcs_kernel.braking.inputs import Motion

_STARTS_AT, _LOCKS_AT, _FULL_AT = 30.0, 60.0, 150.0  # below the reference pressure
_NOMINAL, _LOWEST, _HIGHEST = 500.0, 400.0, 550.0
_STABLE_WITHIN, _STABLE_FOR = 20.0, 3.0
_RISE, _FALL = 1.5, 0.5  # of the reference pressure, each second


class _Steady(NamedTuple):
    pressure: float
    since: float


class Feedback:
    def __init__(self) -> None:
        self.reference = _NOMINAL  # p0
        self.share = 1.0  # T_bs1 / T_bs
        self.active = False  # Q_feedback_started or Q_Tbslocked
        self._steady: _Steady | None = None
        self._adapted_at: float | None = None

    def step(self, motion: Motion, may_start: bool) -> None:
        if motion.brake_pressure is None:
            return
        pressure = min(motion.brake_pressure, _HIGHEST)
        self._follow_reference(motion.time, pressure)
        drop = self.reference - pressure
        if self.share == 0 or not (self.active or (may_start and drop >= _STARTS_AT)):
            return
        self.active = True
        self.share = 0.0 if drop >= _LOCKS_AT else min(1 - drop / _FULL_AT, 1.0)

    def release(self) -> None:
        self.share, self.active = 1.0, False

    def _follow_reference(self, time: float, pressure: float) -> None:
        if self._adapted_at is None:  # A.3.10.4.9
            steady = self._steady
            if steady is None or pressure < _LOWEST or abs(pressure - steady.pressure) > _STABLE_WITHIN:
                self._steady = _Steady(pressure, time)
            elif time - steady.since >= _STABLE_FOR:
                self.reference, self._adapted_at = pressure, time
            return
        while time - self._adapted_at >= 1:  # A.3.10.4.10
            self._adapted_at += 1
            if pressure > self.reference:
                self.reference += _RISE
            elif self.reference - _STARTS_AT <= pressure < self.reference:
                self.reference -= _FALL
