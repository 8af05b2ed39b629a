"""The communication session with the RBC, and the safe connection that carries it (3.5)."""

from math import inf

from etcs_codecs.versions import V2_0, VERSIONS, Version
from etcs_kernel.boards import Display, Journal, Outbox, Status
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import (
    CONNECTION_ATTEMPTS,
    CONNECTION_STATUS_TIME,
    REPETITIONS,
    SESSION_HOLD_TIME,
)
from etcs_kernel.information import Data, Identity, Info, Item, Medium, Refusal, ToRbc, name_of
from etcs_kernel.information.refusal import NotSimulated
from etcs_kernel.location import Position
from etcs_kernel.outputs import Connect, Disconnect
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.radio.link import RadioLink, Stage
from etcs_kernel.radio.repetitions import Awaited, Repetitions
from etcs_kernel.radio.sender import Sender
from etcs_kernel.radio.train_data import TrainDataExchange
from etcs_kernel.stored import TrackConditions, TransitionBuffer, Tsrs, Versions
from etcs_kernel.terms import RADIO_LEVELS, Level, Mode, modes

_LAST_KNOWN = 16383  # NID_RBC
_Q_STATUS = {"invalid": 0, "valid": 1, "unknown": 2}
_STORES_ORDERS = modes("SH PS")  # 4.8.4 [3], [8]


class Session(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _outbox: Outbox
    _display: Display
    _position: Position
    _buffer: TransitionBuffer
    _versions: Versions
    _track_conditions: TrackConditions
    _tsrs: Tsrs
    _link: RadioLink
    _sender: Sender
    _repetitions: Repetitions
    _train_data: TrainDataExchange

    def __post_init__(self) -> None:
        self.contact: Identity | None = None  # the RBC to call
        self._called_before = False  # so there is a last known RBC, even with no identity (3.18.4.3.4)
        self.network: str | None = None  # NID_MN
        self._next: tuple[str, str] | None = None  # why to open another session once this one has ended
        self._calling = self._in_radio_hole = False
        self._attempts = 0
        self._lost_since = self._trying_since = inf

    def _enter(self, stage: Stage, cause: str, clause: str) -> None:
        self._link.stage = stage
        self._status.rbc_version = self._link.version if self._link.established else None
        self._called_before |= self._link.established
        self._journal.explain("session", cause, clause)

    def assume(self, version: Version) -> None:
        """Takes a session as open, with no exchange."""
        self._link.version, self._link.rbc = version, self.contact
        self._next = None
        self._enter(Stage.ESTABLISHED, "it is taken as open", "3.5.3")
        self.connection_changed(up=True)
        self._versions.follow_rbc()

    def establish(self, cause: str, clause: str) -> None:
        if self._link.stage is Stage.CLOSING:
            self._next = cause, clause
        elif self._link.stage is Stage.IDLE:
            self._link.rbc, self._attempts = self.contact, 0
            self._enter(Stage.OPENING, cause, clause)
            called = _name(self._link.rbc) if self._link.rbc else "the RBC, by the short number,"
            self._journal.add("stored", f"{called} is called", cause, clause)

    def terminate(self, cause: str, clause: str) -> None:
        self._next = None
        if self._link.stage is Stage.OPENING:  # 3.5.5.7
            self.close(cause, clause)
        elif self._link.established:
            self._repetitions.stop_all()
            self._enter(Stage.CLOSING, cause, clause)
            self._repetitions.start(Awaited.TERMINATION, ToRbc.SESSION_TERMINATION, cause, clause)

    def close(self, cause: str, clause: str) -> None:
        if self._link.connected or self._calling:
            self._outbox.radio.append(Disconnect())
        if self._link.connected or not self._next:  # a lost connection stays shown while the attempts go on
            self._display.symbols.clear(self, cause, "3.5.7.5")
        self._enter(Stage.IDLE, cause, clause)
        self._link.connected = self._calling = False
        self._tsrs.delete_inhibition(-inf)
        self._train_data.awaited = False
        self._lost_since = self._trying_since = inf
        self._repetitions.stop_all()
        self._link.stamp = None
        self._buffer.clear("the session has ended", "4.8.5.4 c", only=Medium.RBC)
        if then := self._next:
            self._next = None
            self.establish(*then)

    def connection_changed(self, up: bool) -> None:
        was_up = self._link.connected
        self._link.connected, self._calling = up, False
        if up:
            self._lost_since = self._trying_since = inf
            self._display.symbols.set(self, "ST03", "the safe connection is up", "3.5.7.5")
            if self._link.stage is Stage.OPENING:
                self._sender.send(ToRbc.SESSION_INITIATION, "the safe connection is set up", "3.5.3.7 b")
            elif self._link.established and self._train_data.awaited:
                self._train_data.send("the connection was lost before the acknowledgement")
        elif self._link.established:
            self._lost_since = min(self._lost_since, self._clock.now)
            if was_up:
                self._journal.add(
                    "stored", "the safe connection is lost", "the session is kept for now", "3.5.4.1"
                )
        elif self._link.stage is Stage.OPENING:
            self._attempts += 1
            if self._status.starting and self._attempts >= CONNECTION_ATTEMPTS:
                self.close("no safe connection could be set up", "3.5.3.7 a")
                self._display.symbols.set(self, "ST04", "no safe connection could be set up", "5.4.3.2 A32")
        elif self._link.stage is Stage.IDLE and was_up:
            self._display.symbols.clear(self)

    def reconnect(self) -> None:
        """Releases the safe connection and sets it up again, within the session (3.16.3.4.3)."""
        if self._link.established and self._link.connected:
            self._outbox.radio.append(Disconnect())
            self.connection_changed(up=False)

    def _give_up(self, awaited: Awaited) -> None:
        if awaited is Awaited.TERMINATION:
            self.close("the termination was not acknowledged", "3.5.5.3.2")
        elif awaited is Awaited.SH_ANSWER:
            self._display.announce("SH request failed", "the RBC does not answer", "5.6.4.1.2", duration=None)
        self.terminate(f"{REPETITIONS} repetitions of a message had no answer", "A.3.1")

    def cycle(self) -> None:
        status = self._status
        while self._repetitions.waiting and (unanswered := self._repetitions.repeat()):
            self._give_up(unanswered)
        was_in_hole, self._in_radio_hole = self._in_radio_hole, self._track_conditions.front_in_radio_hole
        if was_in_hole and not self._in_radio_hole and status.level in RADIO_LEVELS and status.on_mission:
            self.establish("the front end has left the radio hole", "3.5.3.4 e")
        if self._link.connected or self._link.stage is Stage.CLOSING:
            return
        if self._link.stage is Stage.IDLE:
            if not status.starting:
                self._display.symbols.clear(self, "no connection is being set up", "3.5.7.5")
            return
        if self._clock.watch(self._lost_since + SESSION_HOLD_TIME):
            self._next = "the last session ended with the loss of its connection", "3.5.3.4 f"
            self.close("the safe connection was not set up again in time", "3.5.4.2.1")
        if self._in_radio_hole:  # 3.5.4.4
            self._trying_since = inf
            self._display.symbols.clear(self, "the train is in a radio hole", "3.5.7.5")
            return
        if not self._calling:
            self._calling, self._trying_since = True, min(self._trying_since, self._clock.now)
            self._outbox.radio.append(Connect(*(self._link.rbc or (0, _LAST_KNOWN))))
        if self._clock.watch(self._trying_since + CONNECTION_STATUS_TIME):
            self._display.symbols.set(self, "ST04", "the safe connection is lost or not set up", "3.5.7.5")

    @takes(Info.SESSION_ORDER)
    def take_order(self, item: Item) -> str:
        view, mode = item.view, self._status.mode
        rbc = self.contact if view["NID_RBC"] == _LAST_KNOWN else (view["NID_C"], view["NID_RBC"])
        if mode is Mode.SL and not view["Q_SLEEPSESSION"]:
            raise Refusal("it does not apply to a sleeping unit", "3.5.3.5 d")
        if not view["Q_RBC"]:
            own = item.message.medium is Medium.RBC or None in (rbc, self._link.rbc) or rbc == self._link.rbc
            if self._link.stage is Stage.IDLE or not own:
                return "terminate; there is no session with that RBC"
            self.terminate(f"ordered by {item.message.label}", "3.5.5.1 a")
            return "terminate the session"
        if rbc is None and not self._called_before:
            raise Refusal("no last known RBC is stored", "3.5.3.13.1")
        self.contact = rbc
        if mode in _STORES_ORDERS:
            return f"{_name(rbc)} is stored, and not called in {mode}"
        if self._link.stage in (Stage.OPENING, Stage.ESTABLISHED) and self._link.rbc in (
            None,
            rbc,
        ):  # 3.5.3.4.1
            self._link.rbc = rbc
            return f"{_name(rbc)} has been called already"
        self.terminate("another RBC is to be contacted", "3.5.3.5.2")
        self.establish(f"ordered by {item.message.label}", "3.5.3.4 b")
        return f"contact {_name(rbc)}"

    @takes(Info.RBC_TRANSITION)
    def take_handover(self, item: Item) -> str:
        if self._status.mode not in _STORES_ORDERS:
            raise NotSimulated("RBC handover is not simulated; the session stays as it is", "3.15.1")
        self.contact = item.view["NID_C"], item.view["NID_RBC"]
        return f"{_name(self.contact)} is stored"

    @takes(Info.RADIO_NETWORK)
    def take_network(self, item: Item) -> str:
        self.network = item.view.variable("NID_MN").digits(item.view["NID_MN"])
        return f"network {self.network}"

    @takes(Info.RBC_VERSION)
    def take_version(self, item: Item) -> str:
        version = Version.from_code(item.view["M_VERSION"])
        if self._link.stage is not Stage.OPENING:
            raise Refusal("no session is being opened", "3.5.3.7 c")
        if version.language_up_to(self._status.edition.version) is None:
            reason = f"the RBC's version {version} is not supported", "3.5.3.8 b"
            self._enter(Stage.ESTABLISHED, *reason)
            self._sender.send(ToRbc.NO_COMPATIBLE_VERSION, *reason)
            self._display.announce("Trackside not compatible", *reason)
            self.terminate(*reason)
        else:
            self._link.version = version
            self._complete(f"the RBC has answered with version {version}", "3.5.3.8", with_numbers=True)
        return str(version)

    @takes(Info.SESSION_INITIATION)
    def take_initiation(self, item: Item) -> None:
        if self._link.stage is Stage.IDLE:
            self._link.version, self._link.rbc = self._status.version, self.contact
            self.connection_changed(up=True)
        self._complete("the RBC has initiated it", "3.5.3.10 c", with_numbers=False)

    def _complete(self, cause: str, clause: str, with_numbers: bool) -> None:
        self._enter(Stage.ESTABLISHED, cause, clause)
        self._versions.follow_rbc()
        packets = [self._introduction()] if with_numbers else []
        self._sender.send(ToRbc.SESSION_ESTABLISHED, cause, clause, packets=packets)
        cause, number = "a session is established", self._train_data.running_number_packets()
        if self._status.starting:
            status = {"Q_STATUS": _Q_STATUS[self._position.status]}
            self._sender.send(ToRbc.START_OF_MISSION, cause, "5.4.3.2 D32", status, number)
        else:
            self._sender.report(cause, "3.6.5.1.4 h", *number)
        self._train_data.send(cause)

    def _introduction(self) -> dict[str, object]:
        """The supported versions, or for an RBC or an on-board of 2.0 the telephone number (6.6.4.1.2)."""
        if self._sender.language == V2_0:
            return {
                "NID_PACKET": 3,
                "numbers": [{"NID_RADIO": _telephone_number(self._status.train.nid_engine)}],
            }
        supported = (each for each in reversed(VERSIONS) if each <= self._status.edition.version)
        return {"NID_PACKET": 2, "versions": [{"M_VERSION": each.code} for each in supported]}

    @takes(Info.SESSION_END)
    def take_end(self, item: Item) -> None:
        if self._link.stage is not Stage.CLOSING:
            raise Refusal("the on-board has not terminated the session", "3.5.5.2")
        self.close("the RBC acknowledged the termination", "3.5.5.2 c")

    @deletes(Data.RBC_CONTACT)
    def delete_contact(self, beyond: float) -> None:
        if self._status.mode is not Mode.NP:  # there it is only to be revalidated
            self.contact, self._called_before = None, False

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new is Mode.NP:
            self._next = None
            self.close("the power is off", "4.4.4")

    def level_entered(self, old: Level, new: Level) -> None:
        if self._link.stage is Stage.OPENING and old in RADIO_LEVELS and new not in RADIO_LEVELS:
            self.terminate(f"{old} is left", "3.5.3.7 a")

    def stored(self) -> dict[str, object]:
        return {"rbc": name_of(self.contact) if self.contact else None, "radio_network": self.network}


def _name(rbc: Identity | None) -> str:
    return f"RBC {name_of(rbc)}" if rbc else "the last known RBC"


def _telephone_number(nid_engine: int) -> int:
    """Train Data holds no telephone number, so the engine's identity serves as one."""
    return int(str(nid_engine).ljust(16, "F"), 16)
