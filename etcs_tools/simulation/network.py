"""The radio network: the RBCs of a run, and which of them the train is talking to."""

from etcs_kernel.inputs import RadioConnection, RadioSession
from etcs_kernel.outputs import Connect, RadioOutput
from etcs_tools.simulation.rbc import Delivery, Rbc
from etcs_tools.simulation.scenario import RbcBehaviour, RbcScript, Scenario
from etcs_tools.simulation.transmissions import Radio, RbcName

_LAST_KNOWN = 16383  # NID_RBC of a call by the short number


class Network:
    """An RBC comes into being when it is first called or named. That of the start may have no name."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._behaviour = RbcBehaviour.ANSWERING
        self._rbcs: list[Rbc] = []
        self.current = self._add(scenario.rbc, connected=scenario.start.session)

    def _add(self, name: RbcName | None, *, connected: bool = False) -> Rbc:
        rbc = Rbc(name, self._scenario.start.version, self._script(name), self._behaviour, connected)
        self._rbcs.append(rbc)
        return rbc

    def _script(self, name: RbcName | None) -> RbcScript:
        scripts = self._scenario.rbc_scripts
        return scripts.get(name) or scripts.get(None) or RbcScript()

    def named(self, name: RbcName | None) -> Rbc:
        """With no name, the RBC of the session. If that has no name itself, it takes this one."""
        if name and not self.current.name:
            self.current.name, self.current.script = name, self._script(name)
        known = (rbc for rbc in self._rbcs if rbc.name == name)
        return (next(known, None) or self._add(name)) if name else self.current

    def prepare(self, radio: Radio) -> RadioConnection | RadioSession | None:
        """What must reach the on-board before a message of the scenario can."""
        if not self.current.connected:
            self.current = self.named(radio.sender)
        return self.current.prepare(radio, on_demand=self._scenario.session_on_demand)

    def behave(self, behaviour: RbcBehaviour, now: float) -> None:
        self._behaviour = behaviour
        for rbc in self._rbcs:
            rbc.behave(behaviour, now)

    def hear(self, output: RadioOutput, now: float, lrbg: str | None) -> None:
        if isinstance(output, Connect) and output.nid_rbc != _LAST_KNOWN:
            self.current = self.named(f"{output.nid_c}/{output.nid_rbc}")
        self.current.hear(output, now, lrbg)

    def next_time(self, contact_time: float) -> float:
        return self.current.next_time(contact_time)

    def poll(self, now: float, contact_time: float, lrbg: str | None) -> Delivery | None:
        return self.current.poll(now, contact_time, lrbg)
