"""Reads the `steps` and the `track` of a scenario."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from etcs_kernel.inputs import Signal, TrainSignal
from etcs_tools.files.fields import Fields
from etcs_tools.files.problems import Problems, fail
from etcs_tools.files.quantities import TIME
from etcs_tools.files.tree import Items, Node, Scalar
from etcs_tools.simulation.reading.conditions import Conditions
from etcs_tools.simulation.reading.driver import read_drive, read_driver
from etcs_tools.simulation.reading.expectations import read_expect
from etcs_tools.simulation.reading.rbc import read_changes
from etcs_tools.simulation.reading.start import Trains
from etcs_tools.simulation.reading.transmissions import OPTIONS, Transmissions
from etcs_tools.simulation.reading.values import as_amount, as_position
from etcs_tools.simulation.scenario import Aspects, Step, StepAction, Tow, Wait
from etcs_tools.simulation.transmissions import TrackEntry

# The kinds of step and of track entry, each with the keys that may stand beside it.
_STEPS: Mapping[str, tuple[str, ...]] = {
    **OPTIONS,
    **dict.fromkeys(("drive", "wait", "tow", "driver", "signal", "rbc", "aspects", "expect", "steps"), ()),
}
_ENTRIES = {
    kind: (*options, "at", *(("spacing",) if "orientation" in options else ()))
    for kind, options in OPTIONS.items()
}
_BESIDE_ANY = ("when", "name", "description")


class StepReader:
    def __init__(
        self,
        problems: Problems,
        conditions: Conditions,
        transmissions: Transmissions,
        trains: Trains,
        aspects: Callable[[Node], Mapping[str, str]] | None = None,
    ) -> None:
        """`aspects` reads that step, in a scenario that has signals."""
        self._aspects = aspects
        self._problems = problems
        self._conditions = conditions
        self._transmissions = transmissions
        self._trains = trains

    def track(self, nodes: Collection[Node]) -> Iterator[TrackEntry]:
        for kind, fields in self._chosen(nodes, _ENTRIES):
            fields.require("at")
            at = fields.read("at", as_position, 0.0)
            with self._problems.collect(kind):
                yield from self._transmissions.on_track(kind, fields, at)

    def steps(self, nodes: Collection[Node]) -> Iterator[Step]:
        for kind, fields in self._chosen(nodes, _STEPS):
            if kind == "steps":
                yield from self.steps(fields.items(kind))
                continue
            with self._problems.collect(kind):
                for action in self._actions(kind, fields):
                    yield Step(action, str(fields.place))

    def _chosen(
        self, nodes: Collection[Node], kinds: Mapping[str, tuple[str, ...]]
    ) -> Iterator[tuple[str, Fields]]:
        """The kind and the keys of each entry whose `when` holds. A list among them is spliced in."""
        for node in nodes:
            if isinstance(node, Items):
                yield from self._chosen(node.items, kinds)
                continue
            if isinstance(node, Scalar):
                self._problems.add(node.place, f"expected a key with its value, one of {', '.join(kinds)}")
                continue
            named = [key for key in dict.fromkeys(node) if key in kinds]
            known = len(self._problems)
            beside = [option for kind in named or kinds for option in kinds[kind]]
            fields = Fields(node, self._problems, (*kinds, *beside, *_BESIDE_ANY))
            if named[1:] not in ([], ["expect"]):
                self._problems.add(node.place, f"give '{named[0]}' and '{named[1]}' an entry each")
            elif not named and len(self._problems) == known:
                self._problems.add(node.place, f"expected one of {', '.join(kinds)}")
            elif fields.read("when", self._conditions.hold, True):
                yield from ((kind, fields) for kind in named)

    def _actions(self, kind: str, fields: Fields) -> Sequence[StepAction]:
        node = fields.node(kind)
        assert node is not None
        match kind:
            case "drive":
                return [read_drive(node, self._problems)]
            case "wait":
                return [Wait(as_amount(TIME, node))]
            case "tow":
                keys = Fields(node, self._problems, ("to",))
                keys.require("to")
                return [Tow(keys.read("to", as_position, 0.0))]
            case "driver":
                return read_driver(node, self._problems, self._trains)
            case "signal":
                signals = Fields(node, self._problems, [signal.value for signal in Signal])
                return [TrainSignal(Signal(name), signals.boolean(name, False)) for name in signals]
            case "rbc":
                return read_changes(node)
            case "aspects":
                if self._aspects is None:
                    fail(node.place, "the scenario has no 'line' with signals")
                return [Aspects(self._aspects(node))]
            case "expect":
                return [read_expect(node, self._problems)]
        return self._transmissions.now(kind, fields)
