"""How to drive without being braked. This is no part of the SRS: it serves a simulated driver."""

from math import inf, sqrt

from etcs_kernel.boards import Status
from etcs_kernel.braking.advice import Advice
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.procedures import Reversing, Trip
from etcs_kernel.stored import LevelOrders
from etcs_kernel.supervision import Supervision
from etcs_kernel.terms import FITTED_LEVELS, Level, Mode, modes
from etcs_kernel.units import kmh

_HELD_MODES = modes("NP SB TR SF")
_ACCELERATION = 0.7  # m/s², the most that he asks for
_DECELERATION = 0.2  # m/s², where no braking curve guides him
_MARGIN = 1.0  # m
_ENTRY_SPEED = kmh(40)  # into a fitted area, whose limits he sees only once he is in it


class CarefulDriver(Part):
    _status: Status
    _position: Position
    _level_orders: LevelOrders
    _supervision: Supervision
    _trip: Trip
    _reversing: Reversing

    def advise(self) -> Advice | None:
        """None where the on-board sets no limit."""
        if self._status.mode in _HELD_MODES:
            return Advice(0.0, _ACCELERATION)
        speed = self._unsupervised_limit()
        if self._supervision.result is None:
            return None if speed == inf else Advice(speed, _ACCELERATION)
        advice = self._supervision.monitor.advice(_ACCELERATION)
        return advice if advice.speed <= speed else Advice(speed, advice.acceleration)

    def _unsupervised_limit(self) -> float:
        """The speed for a limit that has no braking curve."""
        if self._status.mode is Mode.PT:
            return _approach(0.0, self._trip.limit.remaining)
        if self._status.mode is Mode.RV:
            return _approach(0.0, self._reversing.limit.remaining)
        level, border = self._level_orders.ordered, self._level_orders.border
        if border is None or level is self._status.level:
            return inf
        if level is Level.L0:
            return _approach(self._status.nv.v_nvunfit, border - self._position.front)
        entering = level in FITTED_LEVELS and self._status.level not in FITTED_LEVELS
        return _approach(_ENTRY_SPEED, border - self._position.front) if entering else inf


def _approach(speed: float, distance: float) -> float:
    return sqrt(speed**2 + 2 * _DECELERATION * max(distance - _MARGIN, 0.0))
