"""Reads the `steps` and the `track` of a scenario."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial

from etcs_kernel.inputs import Signal, TrainSignal
from etcs_tools.files.fields import Fields
from etcs_tools.files.problems import Problems
from etcs_tools.files.quantities import TIME
from etcs_tools.files.tree import Items, Node, Scalar
from etcs_tools.simulation.reading.conditions import Conditions
from etcs_tools.simulation.reading.driver import read_drive, read_driver
from etcs_tools.simulation.reading.expectations import read_expect
from etcs_tools.simulation.reading.rbc import read_changes
from etcs_tools.simulation.reading.start import Trains
from etcs_tools.simulation.reading.switching import Showing, Signals, read_showing
from etcs_tools.simulation.reading.transmissions import OPTIONS, Transmissions
from etcs_tools.simulation.reading.values import as_amount, as_position
from etcs_tools.simulation.scenario import Aspects, Step, StepAction, Tow, Wait
from etcs_tools.simulation.switched import Switched

# The kinds of step and of track entry, each with the keys that may stand beside it.
STEPS: Mapping[str, tuple[str, ...]] = {
    **{kind: (*options, "showing") for kind, options in OPTIONS.items()},
    **dict.fromkeys(("drive", "wait", "tow", "driver", "signal", "rbc", "aspects", "expect", "steps"), ()),
}
ENTRIES = {
    kind: (*options, "at", "showing", *(("spacing",) if "orientation" in options else ()))
    for kind, options in OPTIONS.items()
}
_BESIDE_ANY = ("when", "name", "description")


def chosen(
    nodes: Collection[Node],
    kinds: Mapping[str, tuple[str, ...]],
    holds: Callable[[Node], bool],
    problems: Problems,
    *,
    lenient: bool = False,
) -> Iterator[tuple[str, Fields]]:
    """The kind and the keys of each entry whose `when` holds. A list, or `steps`, is spliced in.

    If `lenient`, any key is allowed, and each entry gathers its own problems.
    """
    inner = partial(chosen, kinds=kinds, holds=holds, problems=problems, lenient=lenient)
    for node in nodes:
        if isinstance(node, Items):
            yield from inner(node.items)
            continue
        if isinstance(node, Scalar):
            problems.add(node.place, f"expected a key with its value, one of {', '.join(kinds)}")
            continue
        named = [key for key in dict.fromkeys(node) if key in kinds]
        known = len(problems)
        beside = [option for kind in named or kinds for option in kinds[kind]]
        keys = (*kinds, *beside, *_BESIDE_ANY)
        fields = Fields(node, Problems(), None) if lenient else Fields(node, problems, keys)
        if named[1:] not in ([], ["expect"]):
            problems.add(node.place, f"give '{named[0]}' and '{named[1]}' an entry each")
        elif not named and len(problems) == known:
            problems.add(node.place, f"expected one of {', '.join(kinds)}")
        elif fields.read("when", holds, True):
            for kind in named:
                yield from inner(fields.items(kind)) if kind == "steps" else [(kind, fields)]


def place_of(entry: Fields) -> float:
    entry.require("at")
    return entry.read("at", as_position, 0.0)


class StepReader:
    def __init__(
        self,
        problems: Problems,
        conditions: Conditions,
        transmissions: Transmissions,
        trains: Trains,
        signals: Signals,
        aspects: Callable[[Node], Showing] | None = None,
    ) -> None:
        """`aspects` reads that step in a scenario whose signals are those of a plan."""
        self._signals = signals
        self._aspects = aspects or signals.change
        self._problems = problems
        self._conditions = conditions
        self._transmissions = transmissions
        self._trains = trains

    def track(self, nodes: Collection[Node]) -> Iterator[Switched]:
        for kind, fields in chosen(nodes, ENTRIES, self._conditions.hold, self._problems):
            at = place_of(fields)
            with self._problems.collect(kind):
                for entry, showing in self._transmissions.on_track(kind, fields, at):
                    yield Switched(entry, self._offered(showing, fields))

    def steps(self, nodes: Collection[Node]) -> Iterator[Step]:
        for kind, fields in chosen(nodes, STEPS, self._conditions.hold, self._problems):
            with self._problems.collect(kind):
                for action in self._actions(kind, fields):
                    yield Step(action, str(fields.place))

    def _offered(self, showing: Showing, fields: Fields) -> Showing:
        if "showing" in fields:
            showing = {**showing, **fields.read("showing", read_showing, {})}
        self._signals.offer(showing, fields.place)
        return showing

    def _sent(self, kind: str, fields: Fields) -> list[StepAction]:
        options = [
            (sent, self._offered(each, fields)) for sent, each in self._transmissions.now(kind, fields)
        ]
        return [each for sent, showing in options if self._signals.shown(showing) == showing for each in sent]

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
                return [Aspects(self._aspects(node))]
            case "expect":
                return [read_expect(node, self._problems)]
        return self._sent(kind, fields)
