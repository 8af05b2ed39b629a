"""Supervision of the safe radio connection: T_NVCONTACT (3.16.3.4)."""

from math import inf

from etcs_kernel.boards import Brake, Brakes, Condition, Display, Happenings, Journal, Outbox, Status
from etcs_kernel.boards.happenings import Mishap
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import DISCONNECTION_DELAY
from etcs_kernel.information import Error
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.radio.link import RadioLink
from etcs_kernel.radio.session import Session
from etcs_kernel.stored import Shortening, TrackConditions
from etcs_kernel.terms import AUTHORITY_MODES, RADIO_LEVELS, Level, Mode
from etcs_kernel.units import seconds

_TRIP, _SERVICE_BRAKE = 0, 1  # M_NVCONTACT
_MESSAGE = "Communication error"
_JUST_OVER = 1e-6  # s


class Contact(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _happened: Happenings
    _outbox: Outbox
    _display: Display
    _brakes: Brakes
    _position: Position
    _track_conditions: TrackConditions
    _shortening: Shortening
    _link: RadioLink
    _session: Session

    def __post_init__(self) -> None:
        self._last = 0.0
        self._expired = self._in_radio_hole = False
        self._reconnect_at = inf
        self._cause = ""  # of the brake, while it is commanded

    def heard(self, time: float) -> None:
        """Called with the time stamp of each consistent message."""
        self._last = max(self._last, time)
        if self._expired and self._clock.now - self._last <= self._status.nv.t_nvcontact:
            self._expired, self._reconnect_at = False, inf
            self._release("a new message has come from the RBC")
            self._outbox.report_error(Error.RADIO_CONTACT)

    def level_entered(self, old: Level, new: Level) -> None:
        if old not in RADIO_LEVELS and not self._link.established:  # 3.16.3.4.1.1
            self._last = self._clock.now
            self._expired, self._reconnect_at = False, inf

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new is Mode.NP:
            self._expired, self._reconnect_at = False, inf
            self._release("the power is off")

    def cycle(self) -> None:
        if self._in_radio_hole:  # 3.16.3.4.1.3
            self._last = self._clock.now
        self._in_radio_hole = self._track_conditions.front_in_radio_hole
        supervised = (
            self._status.level in RADIO_LEVELS
            and self._status.mode in AUTHORITY_MODES
            and not self._track_conditions.radio_hole
        )
        if (
            supervised
            and not self._expired
            and self._clock.watch(self._last + self._status.nv.t_nvcontact + _JUST_OVER)
        ):
            self._react()
        elif self._expired or self._cause:
            self._after_expiry()

    def _react(self) -> None:
        self._expired, self._reconnect_at = True, self._clock.wake_in(DISCONNECTION_DELAY)
        cause = f"no message came from the RBC within T_NVCONTACT ({seconds(self._status.nv.t_nvcontact)})"
        self._happened.mishaps.append(Mishap(Error.RADIO_CONTACT))
        if self._status.nv.m_nvcontact == _TRIP:
            self._happened.meet(Condition.CONTACT_LOST, seconds(self._status.nv.t_nvcontact))
        elif self._status.nv.m_nvcontact == _SERVICE_BRAKE:
            self._cause = cause
            self._brakes.command(self, Brake.SERVICE, cause, "3.16.3.4.2 b")
            self._display.messages.set(self, _MESSAGE, cause, "3.16.3.4.4")
            self._clock.wake_in(_JUST_OVER)  # a train that stands is released in the next cycle
        else:
            self._journal.add("stored", "M_NVCONTACT asks for no reaction", cause, "3.16.3.4.2 c")

    def _after_expiry(self) -> None:
        if self._cause and self._position.standstill:
            self._shortening.cut_at_train("the train stands, and the RBC is still silent", "3.16.3.4.5 b")
            self._release("the train stands")
        if self._clock.watch(self._reconnect_at):
            self._reconnect_at = inf
            self._session.reconnect()

    def _release(self, cause: str) -> None:
        if self._cause:
            self._brakes.release(self, cause, "3.14.1.7")
            self._display.messages.clear(self)
            self._display.announce(_MESSAGE, self._cause, "3.16.3.4.4")
            self._cause = ""
