"""The time in which a train runs on and nothing happens, so that it can be followed without a cycle."""

from math import inf
from typing import NamedTuple

from etcs_kernel.boards import Happenings, Status
from etcs_kernel.clock import TOLERANCE, Clock
from etcs_kernel.inputs import Odometry
from etcs_kernel.location import Position
from etcs_kernel.outputs import Event
from etcs_kernel.part import Part
from etcs_kernel.stored import Rear
from etcs_kernel.supervision.speed import Supervision
from etcs_kernel.terms import BACKWARD_MODES

_LONGEST_STEP = 1.0  # s
_SLACK = 1.0  # m
_FOR_DISPLAY = ("monitoring", "status", "target_speed", "override_available")  # no part acts on these


class Leeway(NamedTuple):
    """For a train that does not slow down, and speeds up by no more than `vicinity.BRISKEST`."""

    distance: float
    fastest: float


class Lull(Part):
    """It lasts until just short of what any part watches for, or until the supervision has news."""

    _status: Status
    _clock: Clock
    _happened: Happenings
    _position: Position
    _rear: Rear
    _supervision: Supervision

    def __post_init__(self) -> None:
        self._deadline = self._watched = self._distance = self._slowest = self._fastest = -inf

    def begin(self, eventful: bool, events: list[Event]) -> None:
        """Ends a cycle. An input, a message or an event may leave work for the next one."""
        eventful = eventful or any(event.key not in _FOR_DISPLAY for event in events)
        position = self._position
        if eventful or position.standstill or position.heading < 0 or self._status.mode in BACKWARD_MODES:
            self._deadline = -inf
            return
        self._deadline = self._clock.now + self._clock.quiet
        self._watched = position.travelled + position.quiet
        self._distance = position.travelled + position.unattended
        if not position.is_exact:  # then the quiet distance is only a lower bound from here on
            self._distance = min(self._distance, self._watched)
        self._slowest, self._fastest = position.slowest, position.fastest

    def follow(self, odometry: Odometry) -> tuple[float, float] | None:
        """The quiet distance and the quiet time, or None once the lull is over."""
        time_left = self._deadline - odometry.time
        if time_left <= 2 * TOLERANCE:
            return None
        position = self._position
        speed = abs(odometry.speed)
        if not self._slowest < speed < self._fastest:
            return None
        self._clock.advance(odometry.time)
        position.advance(odometry)
        distance_left = self._watched - position.travelled
        if self._distance - position.travelled < speed * _LONGEST_STEP + _SLACK:
            return None
        if distance_left < _SLACK or position.heading < 0:
            return None
        self._rear.cycle()
        if self._happened.plan_outdated or not self._supervision.follow():
            return None
        quiet = self._supervision.quiet
        return quiet if quiet < distance_left else distance_left, time_left

    def leeway(self) -> Leeway | None:
        """Within it and the quiet distance and time, `follow` would succeed and the advice would stay."""
        supervision, position = self._supervision, self._position
        distance, fastest = supervision.monitor.leeway() if supervision.result else (inf, inf)
        if distance <= 0:
            return None
        distance = min(position.run_for(distance), self._distance - position.travelled)
        return Leeway(distance, min(fastest, self._fastest))
