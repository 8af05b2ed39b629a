"""Opens, keeps up and ends each communication session, and the safe connection that carries it (3.5)."""

from math import inf

from etcs_codecs.versions import V2_0, VERSIONS, Version
from etcs_kernel.boards import Display, Journal, Outbox, Status
from etcs_kernel.boards.display import Reason
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import (
    CONNECTION_ATTEMPTS,
    CONNECTION_STATUS_TIME,
    REPETITIONS,
    SESSION_HOLD_TIME,
)
from etcs_kernel.information import Info, Item, Medium, Refusal, ToRbc, name_of
from etcs_kernel.information.radio import LAST_KNOWN_RBC
from etcs_kernel.inputs import RadioConnection
from etcs_kernel.outputs import Connect, Disconnect
from etcs_kernel.part import Part, takes
from etcs_kernel.radio.link import Link, Links, Stage
from etcs_kernel.radio.repetitions import Awaited, Repetitions
from etcs_kernel.radio.sender import Sender
from etcs_kernel.radio.train_data import TrainDataExchange
from etcs_kernel.stored import TrackConditions, TransitionBuffer, Tsrs, Versions
from etcs_kernel.terms import Mode, Peer

_UP, _DOWN = "ST03", "ST04"


class Connections(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _outbox: Outbox
    _display: Display
    _buffer: TransitionBuffer
    _versions: Versions
    _track_conditions: TrackConditions
    _tsrs: Tsrs
    _links: Links
    _sender: Sender
    _repetitions: Repetitions
    _train_data: TrainDataExchange

    def __post_init__(self) -> None:
        self._shown: tuple[str, Reason] | None = None
        self._why_dark = "no connection is being set up"

    def _enter(self, link: Link, stage: Stage, cause: str, clause: str) -> None:
        link.stage = stage
        self.publish()
        if not link.infill:
            self._journal.explain("session", cause, clause)

    def publish(self) -> None:
        """Tells the floors below of the sessions, and of the RBC whose version counts (3.17.2.8)."""
        links, status = self._links, self._status
        deciding = links.accepting if links.border_passed else links.main
        before, status.rbc_version = status.rbc_version, None
        if deciding and deciding.established:
            status.rbc_version = deciding.version
        status.in_session = bool(links.established)
        main = links.main
        status.rbc = name_of(main.peer.identity) if main.peer and main.established else None
        if status.rbc_version != before:
            self._versions.follow_rbc()

    def assume(self, link: Link, version: Version) -> None:
        """Takes a session as open, with no exchange."""
        link.version, link.wanted = version, None
        self._enter(link, Stage.ESTABLISHED, "it is taken as open", "3.5.3")
        self._set_up(link)
        self._show()

    def open(self, link: Link, cause: str, clause: str, few_attempts: bool = False) -> None:
        """3.5.3.4.1."""
        if link.alive:
            link.few_attempts &= few_attempts
        else:
            link.wanted, link.few_attempts = Reason(cause, clause), few_attempts
            self._call_wanted()

    def _call_wanted(self) -> None:
        links = self._links
        for link in links.all:
            if link.wanted and link.stage is Stage.IDLE and self._may_call(link):
                self._hang_up()
                reason, link.wanted, link.attempts = link.wanted, None, 0
                self._enter(link, Stage.OPENING, *reason)
                called = link.name if link.peer else "the RBC, by the short number,"
                self._journal.add("stored", f"{called} is called", *reason)

    def _hang_up(self) -> None:
        """On an RBC that has called, and opened no session."""
        for link in self._links.all:
            if link.stage is Stage.IDLE and link.connected:
                self._release(link)
                link.indication = None

    def _may_call(self, link: Link) -> bool:
        busy = [each for each in self._links.all if each.stage is not Stage.IDLE]
        if link is self._links.main and any(each.stage is Stage.CLOSING and not each.infill for each in busy):
            return False  # 3.5.3.5.2
        return len(busy) < self._status.train.radios

    def terminate(self, link: Link, cause: str, clause: str) -> None:
        link.wanted = None
        if link.stage is Stage.OPENING:  # 3.5.5.7
            self.close(link, cause, clause)
        elif link.established:
            self._repetitions.stop_all(link)
            self._enter(link, Stage.CLOSING, cause, clause)
            self._repetitions.start(Awaited.TERMINATION, ToRbc.SESSION_TERMINATION, cause, clause, link)

    def stop_calling(self, link: Link, cause: str, clause: str) -> None:
        """Ends the attempts to open a session (3.5.3.7 a; 3.5.3.8 of SRS 3.6.0)."""
        link.wanted = None
        if link.stage is Stage.OPENING and (self._status.edition.aborts_set_up or not link.connected):
            self.close(link, cause, clause)

    def close(self, link: Link, cause: str, clause: str) -> None:
        if link.connected or not link.wanted:  # a lost connection stays shown while the attempts go on
            link.indication, self._why_dark = None, cause
        self._release(link)
        self._enter(link, Stage.IDLE, cause, clause)
        link.lost_since = link.trying_since = inf
        link.stamp = link.unacknowledged = None
        self._repetitions.stop_all(link)
        if link is self._links.main:
            self._outbox.errors.clear()
        if not link.infill:
            self._buffer.clear("the session has ended", "4.8.5.4 c", Medium.RBC, self._links.role_of(link))
            self._tsrs.lift_inhibition(link.peer)
        self._links.drop_idle()
        self._call_wanted()

    def _release(self, link: Link) -> None:
        if link.connected or link.calling:
            self._outbox.radio.append(Disconnect(link.peer))
        link.connected = link.calling = False

    def changed(self, connection: RadioConnection) -> None:
        link = self._links.carrying(connection.peer)
        if connection.peer is None and connection.up and not link.calling:
            link = next((each for each in self._links.all if each.calling), link)
        if not connection.up:
            self._lose(link)
        elif link.stage is not Stage.IDLE:
            self._set_up(link)
        elif self._status.edition.rbc_may_call and self._may_answer(link):
            self._hang_up()
            self._links.main = self._links.to(link.peer)
            self._set_up(self._links.main)
        else:
            self._outbox.radio.append(Disconnect(link.peer))

    def _may_answer(self, link: Link) -> bool:
        links = self._links
        return not (link.infill or link is links.accepting or links.main.alive) and self._may_call(links.main)

    def _set_up(self, link: Link) -> None:
        link.connected, link.calling = True, False
        link.lost_since = link.trying_since = inf
        link.indication = _UP, Reason("the safe connection is up", "3.5.7.5")
        self.publish()
        if link.stage is Stage.OPENING:
            cause = "the safe connection is set up"
            self._sender.send(ToRbc.SESSION_INITIATION, cause, "3.5.3.7 b", to=link)
        elif link.established and link.unacknowledged is not None:
            self._train_data.send("the connection was lost before the acknowledgement", link)

    def _lose(self, link: Link) -> None:
        was_up, link.connected, link.calling = link.connected, False, False
        if link.established:
            link.lost_since = min(link.lost_since, self._clock.now)
            if was_up:
                lost = "the safe connection" + ("" if link is self._links.main else f" to {link.name}")
                self._journal.add("stored", f"{lost} is lost", "the session is kept for now", "3.5.4.1")
        elif link.stage is Stage.OPENING:
            link.attempts += 1
            starting, cause = self._status.starting, "no safe connection could be set up"
            if link.attempts >= CONNECTION_ATTEMPTS and (starting or link.few_attempts):
                self.close(link, cause, "3.5.3.7 a")
                if starting:
                    link.indication = _DOWN, Reason(cause, "5.4.3.2 A32")
                else:
                    self._journal.add("stored", f"{link.name} is no longer called", cause, "3.5.3.7 a")
        elif link.stage is Stage.IDLE and was_up:
            link.indication = None

    def reconnect(self, link: Link) -> None:
        """Releases the safe connection and sets it up again, within the session (3.16.3.4.3)."""
        if link.established and link.connected:
            self._outbox.radio.append(Disconnect(link.peer))
            self._lose(link)

    def agree(self, link: Link, version: Version) -> bool:
        """Answers the peer's system version. Returns whether the session goes on."""
        if link.stage is not Stage.OPENING:
            raise Refusal("no session is being opened", "3.5.3.7 c")
        whose = "RIU" if link.infill else "RBC"
        if version.language_up_to(self._status.edition.version) is None:
            reason = f"the {whose}'s version {version} is not supported", "3.5.3.8 b"
            link.stage = Stage.ESTABLISHED
            self._sender.send(ToRbc.NO_COMPATIBLE_VERSION, *reason, to=link)
            self._display.announce("Trackside not compatible", *reason)
            self.terminate(link, *reason)
            return False
        link.version = version
        self._complete(link, f"the {whose} has answered with version {version}", "3.5.3.8", introduced=True)
        return True

    def accept_call(self, link: Link) -> None:
        self._set_up(link)
        self._complete(link, "the RBC has initiated it", "3.5.3.10 c", introduced=False)

    def _complete(self, link: Link, cause: str, clause: str, introduced: bool) -> None:
        self._enter(link, Stage.ESTABLISHED, cause, clause)
        packets = [self._introduction(link)] if introduced else []
        self._sender.send(ToRbc.SESSION_ESTABLISHED, cause, clause, packets=packets, to=link)

    def _introduction(self, link: Link) -> dict[str, object]:
        """The supported versions, or for a peer or an on-board of 2.0 the telephone number (6.6.4.1.2)."""
        if self._sender.language(link) == V2_0:
            number = _telephone_number(self._status.train.nid_engine)
            return {"NID_PACKET": 3, "numbers": [{"NID_RADIO": number}]}
        supported = (each for each in reversed(VERSIONS) if each <= self._status.edition.version)
        return {"NID_PACKET": 2, "versions": [{"M_VERSION": each.code} for each in supported]}

    @takes(Info.SESSION_END)
    def take_end(self, item: Item) -> None:
        link = self._links.carrying(item.message.sender)
        if link.stage is not Stage.CLOSING:
            raise Refusal("the on-board has not terminated the session", "3.5.5.2")
        self.close(link, f"the {item.message.medium} acknowledged the termination", "3.5.5.2 c")

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new is Mode.NP:
            for link in self._links.all:
                link.wanted = None
            for link in self._links.all:
                self.close(link, "the power is off", "4.4.4")

    def cycle(self) -> None:
        while self._repetitions.waiting and (unanswered := self._repetitions.repeat()):
            self._give_up(*unanswered)
        in_hole = self._track_conditions.front_in_radio_hole
        for link in self._links.all:
            if in_hole and link.stage is Stage.OPENING and self._status.edition.aborts_set_up:
                self._release(link)
            if not link.connected and link.stage in (Stage.OPENING, Stage.ESTABLISHED):
                self._keep_calling(link, in_hole)
            elif (
                link.indication and link.stage is Stage.IDLE and not (link.connected or self._status.starting)
            ):
                link.indication, self._why_dark = None, "no connection is being set up"
        self._show()

    def _give_up(self, link: Link, awaited: Awaited) -> None:
        if awaited is Awaited.TERMINATION:
            self.close(link, "the termination was not acknowledged", "3.5.5.3.2")
            return
        if awaited is Awaited.SH_ANSWER:
            self._display.announce("SH request failed", "the RBC does not answer", "5.6.4.1.2", duration=None)
        self.terminate(link, f"{REPETITIONS} repetitions of a message had no answer", "A.3.1")

    def _keep_calling(self, link: Link, in_hole: bool) -> None:
        if self._clock.watch(link.lost_since + SESSION_HOLD_TIME):
            if self._links.is_needed(link):
                link.wanted = Reason("the last session ended with the loss of its connection", "3.5.3.4 f")
            link.few_attempts = False
            self.close(link, "the safe connection was not set up again in time", "3.5.4.2.1")
            if link.stage is Stage.IDLE:
                return
        if in_hole:  # 3.5.4.4
            self._release(link)
            link.trying_since, link.indication, self._why_dark = inf, None, "the train is in a radio hole"
            return
        if not link.calling:
            link.calling, link.trying_since = True, min(link.trying_since, self._clock.now)
            self._outbox.radio.append(Connect(*(link.peer or Peer(0, LAST_KNOWN_RBC))))
        if self._clock.watch(link.trying_since + CONNECTION_STATUS_TIME):
            link.indication = _DOWN, Reason("the safe connection is lost or not set up", "3.5.7.5")

    def _show(self) -> None:
        """The connection to the supervising RBC, or while there is none, to the next (3.5.7.6, 3.5.7.7)."""
        links = self._links
        shown = links.main.indication
        if not shown and links.main.stage is Stage.IDLE:
            others = (
                links.accepting,
                links.area,
                *(each for each in links.all if each.stage is Stage.CLOSING),
            )
            shown = next((link.indication for link in others if link and link.indication), None)
        if shown != self._shown:
            self._shown = shown
            if shown:
                self._display.symbols.set(self, shown[0], *shown[1])
            else:
                self._display.symbols.clear(self, self._why_dark, "3.5.7.5")


def _telephone_number(nid_engine: int) -> int:
    """Train Data holds no telephone number, so the engine's identity serves as one."""
    return int(str(nid_engine).ljust(16, "F"), 16)
