"""The radio network: the RBCs and the radio infill units of a run, and which of them a message concerns."""

import math

from etcs_kernel.information.groups import name_of
from etcs_kernel.information.radio import LAST_KNOWN_RBC, FromRbc
from etcs_kernel.inputs import RadioConnection, RadioSession
from etcs_kernel.outputs import Connect, RadioOutput, State
from etcs_kernel.terms import Peer
from etcs_tools.simulation.radio_bits import contact_time_told, is_of_a_unit
from etcs_tools.simulation.rbc import Delivery, Rbc
from etcs_tools.simulation.scenario import Answer, RbcBehaviour, RbcChange, RbcScript, Scenario
from etcs_tools.simulation.transmissions import Radio, RbcName, peer_named


class Network:
    """Each comes into being when it is first called or named. The RBC of the start may have no name."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._behaviours: dict[RbcName | None, RbcBehaviour] = {None: RbcBehaviour.ANSWERING}
        self._all: list[Rbc] = []
        self._coming_contact_time = math.inf  # the T_NVCONTACT that the scenario last sent by radio
        self._last = self._add(scenario.start.rbc, connected=scenario.start.session)  # to be called

    def _add(self, peer: Peer | None, *, connected: bool = False) -> Rbc:
        name = name_of(peer.identity) if peer else None
        script = self._script(name)
        behaviour = self._behaviours.get(name, self._behaviours[None])
        self._all.append(
            Rbc(peer, script.version or self._scenario.start.version, script, behaviour, connected)
        )
        return self._all[-1]

    def _script(self, name: RbcName | None) -> RbcScript:
        scripts = self._scenario.rbc_scripts
        return scripts.get(name) or scripts.get(None) or RbcScript()

    def never_given(self) -> list[Answer]:
        """The answers of the scenario that no RBC has given."""
        given = [answer for rbc in self._all for answer in rbc.answers_given]
        scripts = self._scenario.rbc_scripts.values()
        return [answer for script in scripts for answer in script.answers if answer not in given]

    def _known(self, peer: Peer | None) -> Rbc | None:
        return next((rbc for rbc in self._all if rbc.peer == peer), None)

    def at(self, peer: Peer | None) -> Rbc:
        """An RBC with a session but no name takes the first new one that is not called by it."""
        if known := self._known(peer):
            return known
        if peer is None:
            return self._last
        if (nameless := self._known(None)) and nameless.in_use and not peer.infill:
            nameless.peer = peer
            nameless.script = self._script(nameless.name)
            return nameless
        return self._add(peer)

    def supervising(self, state: State) -> Rbc:
        """Or, while there is none, the RBC that the train is in touch with, or was last."""
        if state.rbc:
            return self.at(peer_named(state.rbc))
        return next((rbc for rbc in self._all if rbc.connected and not rbc.infill), self._last)

    def sender_of(self, radio: Radio, state: State) -> Rbc:
        """An infill authority or packet 143 is from a unit, and so is all while only a unit is connected."""
        units = [each for each in self._all if each.infill and radio.sender in (None, each.name)]
        unit = min(units, key=lambda each: (not each.connected, -each.asked_at), default=None)
        rbc = self._known(peer_named(radio.sender)) if radio.sender else self.supervising(state)
        if radio.data[0] == FromRbc.INFILL_AUTHORITY and not (rbc and rbc.connected and unit is None):
            return unit or self.at(peer_named(radio.sender or "0/0", infill=True))
        if unit and (rbc is None or (unit.connected and (not rbc.connected or is_of_a_unit(radio.data)))):
            return unit
        return rbc or self.at(peer_named(radio.sender))

    def prepare(self, sender: Rbc, radio: Radio) -> RadioConnection | RadioSession | None:
        """What must reach the on-board before a message of the scenario can."""
        if sender.infill:
            return None
        if (told := contact_time_told(radio.data, sender.version)) is not None:
            self._coming_contact_time = told
        untouched = not any(rbc.ever_called for rbc in self._all if not rbc.infill)
        before = sender.prepare(radio, on_demand=untouched and self._scenario.session_on_demand)
        if before:
            self._last = sender
        return before

    def behave(self, change: RbcChange, now: float) -> None:
        if change.name is None:
            self._behaviours.clear()
        self._behaviours[change.name] = change.behaviour
        for rbc in self._all:
            if change.name in (None, rbc.name):
                rbc.behave(change.behaviour, now)

    def hear(self, output: RadioOutput, now: float, lrbg: str | None) -> None:
        if not isinstance(output, Connect):
            rbc = self.at(output.peer)
        elif output.nid_rbc == LAST_KNOWN_RBC and not output.infill:
            nameless = self._known(None)
            rbc = self._last = nameless if nameless and nameless.ever_called else self._last
        else:
            peer = Peer(output.nid_c, output.nid_rbc, output.infill)
            rbc = self._known(peer) or self._add(peer)
            self._last = self._last if rbc.infill else rbc
        rbc.hear(output, now, lrbg)

    @property
    def is_answering(self) -> bool:
        return any(rbc.is_answering for rbc in self._all)

    def next_time(self, contact_time: float) -> float:
        return min([rbc.next_time(self._heeded(rbc, contact_time)) for rbc in self._all])

    def poll(self, now: float, contact_time: float, lrbg: str | None) -> Delivery | None:
        for rbc in self._all:
            if delivery := rbc.poll(now, self._heeded(rbc, contact_time), lrbg):
                return delivery
        return None

    def _heeded(self, rbc: Rbc, contact_time: float) -> float:
        """An RBC that the train has called is ready for National Values that start at its border."""
        return contact_time if rbc is self._all[0] else min(contact_time, self._coming_contact_time)
