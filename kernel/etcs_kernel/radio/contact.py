"""Supervision of the safe radio connection: T_NVCONTACT (3.16.3.4)."""

from math import inf

from etcs_kernel.boards import Brake, Brakes, Condition, Display, Happenings, Journal, Outbox, Status
from etcs_kernel.boards.happenings import Mishap
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import DISCONNECTION_DELAY
from etcs_kernel.information import Error
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.radio.connections import Connections
from etcs_kernel.radio.link import Link, Links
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
    _links: Links
    _connections: Connections

    def __post_init__(self) -> None:
        self._last = 0.0  # the time stamp that counts
        self._restarted = -inf  # when the supervision last began anew (3.16.3.4.1.1, 3.16.3.4.1.3)
        self._reacted_to: tuple[float, int] | None = None  # T_NVCONTACT and M_NVCONTACT, after an expiry
        self._in_radio_hole = False
        self._reconnect_at = inf
        self._unreported = self._was_down = False  # an expiry, and the connection since then
        self._cause = ""  # of the brake, while it is commanded

    def heard(self, time: float) -> None:
        """Called with the time stamp of each consistent message from the supervising RBC."""
        self._last = max(self._last, time)
        self._reacted_to, self._reconnect_at = None, inf
        self._report()
        if self._clock.now - self._last <= self._status.nv.t_nvcontact:
            self._release("a new message has come from the RBC")

    def _report(self) -> None:
        """A connection shows that it is available by a message, or by being set up again (3.16.4.1)."""
        if self._unreported:
            self._outbox.report_error(Error.RADIO_CONTACT)
        self._unreported = self._was_down = False

    def follow(self, accepting: Link) -> None:
        """3.16.3.4.1.2."""
        self._last = self._restarted
        self.heard(accepting.heard)

    def _restart(self) -> None:
        self._last = self._restarted = self._clock.now
        self._reacted_to, self._reconnect_at = None, inf

    def level_entered(self, old: Level, new: Level) -> None:
        if old not in RADIO_LEVELS and not self._links.main.established:
            self._restart()

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new is Mode.NP:
            self._restart()
            self._release("the power is off")

    def cycle(self) -> None:
        if self._in_radio_hole:
            self._restart()
        self._in_radio_hole = self._track_conditions.front_in_radio_hole
        status = self._status
        if self._cause and self._position.standstill:
            self._shortening.cut_at_train("the train stands, and the RBC is still silent", "3.16.3.4.5 b")
            self._release("the train stands")
        supervised = status.level in RADIO_LEVELS and status.mode in AUTHORITY_MODES
        deadline = self._last + status.nv.t_nvcontact + _JUST_OVER
        if not supervised or self._track_conditions.radio_hole or not self._clock.watch(deadline):
            self._reacted_to = None
        elif self._reacted_to != (values := (status.nv.t_nvcontact, status.nv.m_nvcontact)):
            self._reacted_to = values
            self._react()
        if self._reconnect_at < inf and self._clock.watch(self._reconnect_at):
            self._reconnect_at = inf
            self._connections.reconnect(self._links.main)
        if self._unreported and not self._links.main.connected:
            self._unreported, self._was_down = self._links.main.established, self._links.main.established
        elif self._was_down:
            self._report()

    def _react(self) -> None:
        self._reconnect_at = min(self._reconnect_at, self._clock.wake_in(DISCONNECTION_DELAY))
        cause = f"no message came from the RBC within T_NVCONTACT ({seconds(self._status.nv.t_nvcontact)})"
        self._unreported = True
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

    def _release(self, cause: str) -> None:
        if self._cause:
            self._brakes.release(self, cause, "3.14.1.7")
            self._display.messages.clear(self)
            self._display.announce(_MESSAGE, self._cause, "3.16.3.4.4")
            self._cause = ""
