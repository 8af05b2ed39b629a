"""How to drive without being braked. This is no part of the SRS: it serves a simulated driver."""

from math import inf, sqrt

from etcs_kernel.boards import Status
from etcs_kernel.braking.advice import Advice
from etcs_kernel.braking.inputs import LimitOfAuthority
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.procedures import Reversing, Trip
from etcs_kernel.stored import LevelOrders, ModeProfile, NationalValueStore
from etcs_kernel.supervision import Supervision
from etcs_kernel.terms import BACKWARD_MODES, FITTED_LEVELS, Level, Mode, modes
from etcs_kernel.units import kmh

_HELD_MODES = modes("NP SB TR SF")
_LIMITED_MODES = _HELD_MODES | BACKWARD_MODES
_ACCELERATION = 0.7  # m/s², the most that he asks for
_DECELERATION = 0.2  # m/s², where no braking curve guides him
_HARDEST = 1.5  # m/s²; no curve that he follows is steeper
_MARGIN = 1.0  # m
_LEAST_RUN_IN = 3.0  # m
_REACTION = 1.0  # s
_ENTRY_SPEED = kmh(40)  # into a fitted area, whose limits he sees only once he is in it
_NATIONAL_SPEEDS = {
    Mode.UN: "v_nvunfit",
    Mode.SR: "v_nvstff",
    Mode.SH: "v_nvshunt",
    Mode.OS: "v_nvonsight",
    Mode.LS: "v_nvlimsuperv",
}


class CarefulDriver(Part):
    _status: Status
    _position: Position
    _level_orders: LevelOrders
    _national_values: NationalValueStore
    _mode_profile: ModeProfile
    _supervision: Supervision
    _trip: Trip
    _reversing: Reversing

    def advise(self) -> Advice | None:
        """None where the on-board sets no limit. He takes an LOA at its speed."""
        supervision = self._supervision
        return self._within_limits(supervision.result and supervision.monitor.advice(_ACCELERATION))

    def advise_with_sight(self, stop_in: float, goes_on: bool) -> Advice | None:
        supervision = self._supervision
        if supervision.result is None:
            return self._within_limits(None)
        stop = min(self._stop(stop_in, goes_on), self._stop_for_areas())
        return self._within_limits(supervision.monitor.next_advice(_ACCELERATION, stop))

    def has_other_limits(self) -> bool:
        """Than those of the supervision."""
        return bool(
            self._status.mode in _LIMITED_MODES
            or self._level_orders.current
            or self._mode_profile.areas
            or self._national_values.pending
        )

    def _within_limits(self, advice: Advice | None) -> Advice | None:
        """Adds the limits that have no braking curve."""
        if not self.has_other_limits():
            return advice
        if self._status.mode in _HELD_MODES:
            return Advice(0.0, _ACCELERATION)
        speed = min(self._unsupervised_limit(), self._limit_for_areas(), self._limit_for_national_values())
        if advice is None:
            return None if speed == inf else Advice(speed, _ACCELERATION)
        return advice if advice.speed <= speed else Advice(speed, advice.acceleration)

    def _stop(self, stop_in: float, goes_on: bool) -> float:
        """Where he means to stand, if the curves of the EOA do not say it. It is short of a trip."""
        position, end = self._position, self._supervision.end
        wanted = position.front + stop_in
        if end is None:
            return wanted
        if isinstance(self._supervision.ends[0], LimitOfAuthority):
            border = self._level_orders.border
            leaves = border is not None and border <= end + position.doubt + _MARGIN
            leaves = leaves and self._level_orders.ordered is not self._status.level
            return inf if goes_on or leaves else min(wanted, end)
        if wanted == inf:
            return inf
        tripping = position.min_antenna if self._status.level is Level.L1 else position.min_front
        return min(wanted, end + position.front - tripping)

    def _stop_for_areas(self) -> float:
        """The start of another mode's area is an EOA, but the max safe front end gets there first (3.12.4.5).

        Where that is much sooner, he aims at a stop of his own, which leaves him slow enough for the mode.
        """
        profile, stop = self._mode_profile, inf
        for area in profile.areas:
            if not area.entered and area.mode is not self._status.mode:
                own = area.start.for_max - self._position.doubt + run_in(profile.speed_of(area))
                if own < area.start.x:
                    stop = min(stop, own)
        return stop

    def _limit_for_national_values(self) -> float:
        """The speed of a mode changes with no braking curve (3.18.2.3)."""
        name, pending = _NATIONAL_SPEEDS.get(self._status.mode), self._national_values.pending
        if not (name and pending) or pending.values.get(name, inf) >= getattr(self._status.nv, name):
            return inf
        left = pending.sense * (pending.location.x - self._position.front) - self._position.speed * _REACTION
        return _approach(pending.values[name], left)

    def _limit_for_areas(self) -> float:
        """The speed of a mode profile is no target: it holds at once in its area (3.11.7.1.1)."""
        profile, position = self._mode_profile, self._position
        limit = inf
        for area in profile.areas:
            if not area.entered and area.mode is self._status.mode:
                left = area.start.for_max - position.max_front - position.speed * _REACTION
                limit = min(limit, _approach(profile.speed_of(area), left))
        return limit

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


def run_in(speed: float) -> float:
    """A driver who means to stop so far beyond a place passes it at no more than that speed."""
    return max(speed**2 / (2 * _HARDEST), _LEAST_RUN_IN)


def _approach(speed: float, distance: float) -> float:
    return sqrt(speed**2 + 2 * _DECELERATION * max(distance - _MARGIN, 0.0))
