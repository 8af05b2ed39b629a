"""Roll away, reverse movement and standstill protection, and the limits to a backward movement (3.14)."""

from collections.abc import Hashable
from math import inf
from operator import attrgetter

from etcs_kernel.boards import Acknowledgements, Brake, Brakes, Display, Status
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.inputs import Subject
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.terms import BACKWARD_MODES, Mode, modes
from etcs_kernel.units import metres

_ROLL_AWAY_MODES = modes("SH FS LS SR OS UN PT RV")  # 4.5.2
_PERMITTED_DIRECTION = {**dict.fromkeys(modes("FS LS SR OS"), 1), **dict.fromkeys(BACKWARD_MODES, -1)}
_AFRESH = 2  # no direction, so that the next one counts as new
_is_active = attrgetter("active")


class LatchedBrake(Part):
    """A brake command, with its status message, that ends at standstill once the driver acknowledges."""

    _display: Display
    _brakes: Brakes
    _acks: Acknowledgements
    _position: Position
    _brake: Brake
    _message: str
    _release_clause: str
    active: bool = False

    def trigger(self, cause: str, clause: str) -> None:
        self.active = True
        self._brakes.command(self, self._brake, cause, clause)
        self._display.messages.set(self, self._message, cause, clause)

    def await_driver(self) -> None:
        """Called in each cycle while the brake is commanded."""
        if self._position.standstill:
            self._acks.request(self, Subject.BRAKE)
        else:
            self._acks.withdraw(self)

    def release(self, cause: str) -> None:
        self.active = False
        self._brakes.release(self, cause, self._release_clause)
        self._display.messages.clear(self, cause, self._release_clause)
        self._acks.withdraw(self)


class Guard(Part):
    """Brakes a train that has moved more than D_NVROLL in a direction that is not allowed."""

    _status: Status
    _position: Position
    _brake: LatchedBrake
    _all_brakes: list[LatchedBrake]  # of all guards: one movement is braked and acknowledged only once
    _what: str
    _clause: str
    _allowed: int | None = None
    _reference: float = 0.0

    def restart(self) -> None:
        self._allowed = _AFRESH

    def supervise(self, allowed: int | None) -> None:
        """`allowed` is a direction, 0 for neither, or None where the function is not active."""
        position = self._position
        if allowed != self._allowed:
            self._allowed, self._reference = allowed, position.odometer
            if allowed is None and self._brake.active:
                self._brake.release(f"{self._status.mode} does not supervise it")
        if allowed is None:
            return
        moved = position.odometer - self._reference
        if self._brake.active:
            self._brake.await_driver()
        if moved * allowed > 0 or any(map(_is_active, self._all_brakes)):
            self._reference = position.odometer
        elif position.heading != allowed and position.watch_past(abs(moved), self._status.nv.d_nvroll):
            cause = f"the train moved more than D_NVROLL ({metres(self._status.nv.d_nvroll)}) {self._what}"
            self._brake.trigger(cause, self._clause)
            self.supervise(allowed)


class Movement(Part):
    _status: Status
    _display: Display
    _brakes: Brakes
    _acks: Acknowledgements
    _position: Position

    def __post_init__(self) -> None:
        self._latches: list[LatchedBrake] = []
        self._roll_away = self._guard("against the direction controller", "3.14.2.4")
        self._reverse = self._guard("against the permitted direction", "3.14.3.2")
        self._standstill = self._guard("in Stand By", "3.14.4.2")

    def _guard(self, what: str, clause: str) -> Guard:
        self._latches.append(self.latch(Brake.SERVICE, "Runaway movement", "3.14.1.5"))
        return Guard(self._status, self._position, self._latches[-1], self._latches, what, clause)

    def latch(self, brake: Brake, message: str, release_clause: str) -> LatchedBrake:
        return LatchedBrake(
            self._display, self._brakes, self._acks, self._position, brake, message, release_clause
        )

    def turning(self) -> None:
        for guard in (self._roll_away, self._reverse, self._standstill):
            guard.restart()

    def acknowledged(self, request: Hashable) -> None:
        if isinstance(request, LatchedBrake):
            request.release("the driver acknowledged at standstill")

    @property
    def against_permitted_direction(self) -> bool:
        position = self._position
        return not position.standstill and position.heading == -_PERMITTED_DIRECTION.get(self._status.mode, 0)

    def cycle(self) -> None:
        mode = self._status.mode
        self._reverse.supervise(_PERMITTED_DIRECTION.get(mode))
        self._roll_away.supervise(self._status.direction if mode in _ROLL_AWAY_MODES else None)
        self._standstill.supervise(0 if mode is Mode.SB else None)


class BackwardLimit(Part):
    """The distance that a train may run backwards, in PT or RV."""

    _position: Position
    _brake: LatchedBrake
    _clause: str
    _braked_to: float = inf  # the rearmost point reached under the brake
    remaining: float = inf

    def supervise(self, remaining: float) -> None:
        position, brake = self._position, self._brake
        self.remaining = max(remaining, 0.0)
        if remaining >= -NEARNESS:
            self._braked_to = inf
            if position.heading < 0:
                position.look_again_in(remaining)
            if brake.active:
                brake.release("the distance is no longer exceeded")
            return
        if not brake.active and position.odometer < self._braked_to - NEARNESS:
            if self._braked_to == inf:
                brake.trigger("the train passed the end of the distance to run backwards", self._clause)
            else:
                brake.trigger("the train ran further backwards", self._clause)
        if brake.active:
            brake.await_driver()
        else:
            position.look_again_in(0.0)
        self._braked_to = position.odometer

    def reset(self, cause: str) -> None:
        self._braked_to = self.remaining = inf
        if self._brake.active:
            self._brake.release(cause)
