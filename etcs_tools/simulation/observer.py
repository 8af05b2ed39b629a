"""What an expectation finds in a run that is under way."""

from collections.abc import Iterator, Sequence

from etcs_codecs.versions import V2_0
from etcs_kernel.outputs import JruRecord
from etcs_tools.simulation.observation import MOTION, observed, planned
from etcs_tools.simulation.variables import variables_of, with_content
from etcs_tools.simulation.world import World

HISTORIES = ("jru", "sent", "packets", "refused")
"""The keys that list what has happened, where the others say how things stand."""

_REFUSED = " refused"


class Observer:
    """Its histories begin when it is made."""

    def __init__(self, world: World, *, from_the_start: bool = False) -> None:
        self._world = world
        counts = len(world.jru), len(world.run.exchanges), len(world.run.events)
        self._jru, self._exchanges, self._events = (0, 0, 0) if from_the_start else counts
        self._versions_up_to = self._exchanges
        self._records: list[object] = []
        self._messages: list[object] = []

    def find(self, key: str) -> object:
        world = self._world
        if key not in MOTION and key not in HISTORIES:
            world.catch_up()
        match key:
            case "stored":
                return world.onboard.stored()
            case "planning":
                return planned(world.onboard.planning())
            case "jru":
                new, self._jru = world.jru[self._jru :], len(world.jru)
                self._records += self._with_content(new)
                return self._records
            case "sent":
                return self._sent()
            case "packets":
                return self._packets()
            case "refused":
                actions = (
                    str(each.value) for each in world.run.events[self._events :] if each.key == "driver"
                )
                return [action.removesuffix(_REFUSED) for action in actions if action.endswith(_REFUSED)]
        return observed(key, world.shown, world.vehicle)

    def _with_content(self, records: Sequence[JruRecord]) -> Iterator[object]:
        """A message is read in the language in which it was exchanged."""
        exchanges = self._world.run.exchanges
        new, self._versions_up_to = exchanges[self._versions_up_to :], len(exchanges)
        versions = {(each.data[0] or b"").hex().upper(): each.version for each in new if each.version}
        for record in records:
            yield with_content(record, versions.get(str(record.get("data"))) or V2_0)

    def _sent(self) -> object:
        exchanges = self._world.run.exchanges
        new, self._exchanges = exchanges[self._exchanges :], len(exchanges)
        self._messages += (
            {**variables_of(each.data[0] or b"", "radio", each.version or V2_0), "to": each.rbc}
            for each in new
            if each.from_train
        )
        return self._messages

    def _packets(self) -> object:
        return [
            {
                "NID_PACKET": event.nid_packet,
                "NID_MESSAGE": event.nid_message,
                "outcome": event.value,
                "clause": event.clause,
            }
            for event in self._world.run.events[self._events :]
            if event.key == "packet"
        ]
