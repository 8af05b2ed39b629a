"""A minimal RBC or radio infill unit: it opens, keeps up and closes a session, and sends what it is given."""

import math
from bisect import insort
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from etcs_codecs.versions import V2_0, Version
from etcs_kernel.clock import TOLERANCE
from etcs_kernel.information.groups import UNKNOWN_LRBG, name_of
from etcs_kernel.information.radio import TICKS_PER_SECOND, UNKNOWN_TIME, FromRbc, ToRbc
from etcs_kernel.inputs import RadioConnection, RadioMessage, RadioSession
from etcs_kernel.outputs import Connect, Disconnect, RadioOutput, Send
from etcs_kernel.terms import Peer
from etcs_tools.simulation import radio_bits
from etcs_tools.simulation.radio_bits import NID_LRBG, T_TRAIN, T_TRAIN_REF
from etcs_tools.simulation.scenario import Answer, RbcBehaviour, RbcScript
from etcs_tools.simulation.transmissions import Radio, RbcName
from etcs_tools.simulation.variables import variables_of

FAILED_ATTEMPT_TIME = 5.0  # s, until an attempt to connect is known to have failed
SHORTEST_KEEP_ALIVE = 0.25  # s
# What answers each message from the train (3.5.3.7, 3.18.3.4, 5.4.3.2, 5.5.3.1.3, 3.5.5.2).
_ANSWERS: dict[int, FromRbc] = {
    ToRbc.SESSION_INITIATION: FromRbc.SYSTEM_VERSION,
    ToRbc.TRAIN_DATA: FromRbc.TRAIN_DATA_ACKNOWLEDGEMENT,
    ToRbc.START_OF_MISSION: FromRbc.TRAIN_ACCEPTED,
    ToRbc.END_OF_MISSION: FromRbc.GENERAL,
    ToRbc.SESSION_TERMINATION: FromRbc.SESSION_END,
}
# The answers whose second T_TRAIN is that of a request, and that request (8.7.4, 8.7.10, 8.7.11).
_REQUESTS: dict[int, ToRbc] = {
    FromRbc.TRAIN_DATA_ACKNOWLEDGEMENT: ToRbc.TRAIN_DATA,
    FromRbc.SH_REFUSED: ToRbc.SH_REQUEST,
    FromRbc.SH_AUTHORISED: ToRbc.SH_REQUEST,
}
_SESSION_CHANGES = (ToRbc.SESSION_INITIATION, ToRbc.SESSION_ESTABLISHED, ToRbc.SESSION_TERMINATION)


class Delivery(NamedTuple):
    item: RadioMessage | RadioConnection
    routine: bool  # the RBC sent it by itself


class _Due(NamedTuple):
    time: float
    answer: Radio | RadioConnection
    routine: bool = True


class Rbc:
    def __init__(
        self,
        peer: Peer | None,
        version: Version,
        script: RbcScript,
        behaviour: RbcBehaviour,
        connected: bool,
    ) -> None:
        self.peer = peer
        self.version = version
        self.script = script
        self.connected = self.ever_called = self._in_session = connected
        self.asked_at = -math.inf  # for infill, by a train that is in the area
        self._behaviour = behaviour
        self._due: list[_Due] = []  # the earliest first
        self._given: Counter[int] = Counter()  # how often each answer of the script has been given
        self._stamp = 0
        self._last_sent = 0.0
        self._heard: dict[int, int] = {}  # the last T_TRAIN of each NID_MESSAGE

    @property
    def name(self) -> RbcName | None:
        return name_of(self.peer.identity) if self.peer else None

    @property
    def infill(self) -> bool:
        return self.peer is not None and self.peer.infill

    @property
    def in_use(self) -> bool:
        return self.connected or self._in_session

    @property
    def is_answering(self) -> bool:
        """Whether a message that the scenario or its line has for the train is on its way."""
        return not all(due.routine for due in self._due)

    def prepare(self, radio: Radio, *, on_demand: bool) -> RadioConnection | RadioSession | None:
        """What must reach the on-board before a message of the scenario can.

        With `on_demand` a session is taken as open, unless there has been one, or an attempt at one.
        """
        calling = radio.data[0] == FromRbc.SESSION_INITIATION
        if self.connected or not (calling or (on_demand and not self.ever_called)):
            return None
        self.connected = self.ever_called = True
        self._in_session = not calling
        return RadioConnection(True, self.peer) if calling else RadioSession(self.version, self.peer)

    def behave(self, behaviour: RbcBehaviour, now: float) -> None:
        self._behaviour = behaviour
        if behaviour is not RbcBehaviour.DISCONNECTED and self._due and not self.connected:
            self._due.clear()
            self._answer_call(now)  # the attempt to connect that is under way now succeeds
        elif behaviour is not RbcBehaviour.ANSWERING and self.connected:
            self._due.clear()
            if behaviour is RbcBehaviour.DISCONNECTED:
                self.connected = False
                self._queue(_Due(now, RadioConnection(up=False)))

    def _queue(self, due: _Due) -> None:
        insort(self._due, due, key=lambda each: each.time)

    def _answer_call(self, now: float) -> None:
        self.ever_called = True
        self.connected = self._behaviour is not RbcBehaviour.DISCONNECTED
        delay = 0.0 if self.connected else FAILED_ATTEMPT_TIME
        self._queue(_Due(now + delay, RadioConnection(up=self.connected)))

    def hear(self, output: RadioOutput, now: float, lrbg: str | None) -> None:
        match output:
            case Connect():
                self._answer_call(now)
            case Disconnect():
                self.connected = False
                self._due.clear()
            case Send(data, version) if self.connected:
                self._heard[data[0]] = T_TRAIN.read(data) or 0
                self._note(data, now)
                if self._behaviour is RbcBehaviour.ANSWERING:
                    self._answer(data, version, now, lrbg)

    def _note(self, data: bytes, now: float) -> None:
        if data[0] in _SESSION_CHANGES:
            self._in_session = data[0] == ToRbc.SESSION_ESTABLISHED
        elif data[0] == ToRbc.INFILL_REQUEST:
            self.asked_at = now

    def release(self, now: float, lrbg: str | None) -> None:
        """Order the termination of the session (3.15.1.2.7, 5.10.3.3.4)."""
        if self.listens:
            order = radio_bits.routine(FromRbc.GENERAL, self.version, terminate=True)
            self._queue(_Due(now + self.script.delay, self._addressed(order, lrbg)))

    def _answer(self, data: bytes, version: Version, now: float, lrbg: str | None) -> None:
        scripted, own = self._scripted(data, version), _ANSWERS.get(data[0])
        needless = own is FromRbc.TRAIN_ACCEPTED and radio_bits.position_is_valid(data, version)
        if own and not needless and not (scripted and scripted.instead):
            radio = radio_bits.routine(own, self.version, terminate=data[0] == ToRbc.END_OF_MISSION)
            self._queue(_Due(now + self.script.delay, self._addressed(radio, lrbg)))
        if scripted:
            for radio in scripted.messages:
                self.send(radio, now, lrbg, scripted.delay)

    def _scripted(self, data: bytes, version: Version) -> Answer | None:
        heard = variables_of(data, "radio", version) if self.script.answers else {}
        for index, answer in enumerate(self.script.answers):
            if self._given[index] != answer.times and answer.request.matches(heard):
                self._given[index] += 1
                return answer
        return None

    @property
    def answers_given(self) -> list[Answer]:
        return [answer for index, answer in enumerate(self.script.answers) if self._given[index]]

    @property
    def listens(self) -> bool:
        return self.connected and self._behaviour is RbcBehaviour.ANSWERING

    def send(self, radio: Radio, now: float, lrbg: str | None, delay: float | None = None) -> None:
        """Send a message after the delay. It refers to the LRBG, and answers the request, of this moment."""
        time = now + (self.script.delay if delay is None else delay)
        self._queue(_Due(time, self._addressed(radio, lrbg), routine=False))

    def next_time(self, contact_time: float) -> float:
        """When the RBC next has something for the train, given the T_NVCONTACT in force."""
        keep_alive = math.inf
        if self._in_session and self.listens and not self.infill:
            keep_alive = self._last_sent + max(contact_time / 2, SHORTEST_KEEP_ALIVE)
        return min(self._due[0].time, keep_alive) if self._due else keep_alive

    def poll(self, now: float, contact_time: float, lrbg: str | None) -> Delivery | None:
        if self.next_time(contact_time) > now + TOLERANCE:
            return None
        if not self._due or self._due[0].time > now + TOLERANCE:
            return Delivery(self.message(radio_bits.routine(FromRbc.GENERAL, self.version), now, lrbg), True)
        _, answer, routine = self._due.pop(0)
        if isinstance(answer, Radio):
            return Delivery(self._stamped(answer, now), routine)
        return Delivery(replace(answer, peer=self.peer), routine)

    def message(self, radio: Radio, now: float, lrbg: str | None) -> RadioMessage:
        """The bits to send at once."""
        return self._stamped(self._addressed(radio, lrbg), now)

    def _addressed(self, radio: Radio, lrbg: str | None) -> Radio:
        data = dict(radio.spellings).get(self.version, radio.data)
        data = NID_LRBG.write(data, radio_bits.lrbg_code(lrbg)) if radio.train_lrbg else data
        request = _REQUESTS.get(data[0])
        if request is not None and request in self._heard and not radio.keep_stamp:
            data = T_TRAIN_REF.write(data, self._heard[request])
        return replace(radio, data=data)

    def _stamped(self, radio: Radio, now: float) -> RadioMessage:
        """Every stamp is later than the one before (3.16.3.3.2)."""
        data = radio.data
        if data[0] == FromRbc.SESSION_INITIATION:  # 8.7.16
            return RadioMessage(T_TRAIN.write(NID_LRBG.write(data, UNKNOWN_LRBG), UNKNOWN_TIME), self.peer)
        if data[0] == FromRbc.SYSTEM_VERSION and not self._in_session:
            told = radio_bits.version_told(data)
            self.version = told if told and told.x <= V2_0.x else self.version
        if radio.keep_stamp:
            if (kept := T_TRAIN.read(data) or 0) != UNKNOWN_TIME:
                self._stamp = max(self._stamp, kept)
            return RadioMessage(data, self.peer)
        self._stamp = max(self._stamp + 1, math.floor(now * TICKS_PER_SECOND))
        self._last_sent = now
        return RadioMessage(T_TRAIN.write(data, self._stamp), self.peer)
