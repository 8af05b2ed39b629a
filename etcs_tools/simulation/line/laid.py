"""One way over a plan, with the balises on it as the signals switch them."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Mapping, MutableMapping, Sequence
from itertools import accumulate

from etcs_kernel.inputs import Balise
from etcs_kernel.national_values import NationalValues
from etcs_kernel.outputs import State
from etcs_kernel.units import kmh
from etcs_tools.plans.axis import RISING, Direction, Exact
from etcs_tools.plans.entries import Aspect, Gradient
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.tracks import Way
from etcs_tools.simulation.line.block import Block
from etcs_tools.simulation.line.programming import Telegrams
from etcs_tools.simulation.transmissions import Radio, TrackEntry
from etcs_tools.simulation.wayside import ShownSignal


class Heights:
    """Of a way, in mm above its first place. Beyond its ends the gradients go on."""

    def __init__(self, gradients: Sequence[Gradient]) -> None:
        self._starts = [float(each.start) for each in gradients]
        self._slopes = [float(each.value) for each in gradients]
        self._heights = [0.0, *accumulate(float(each.value * (each.end - each.start)) for each in gradients)]

    def mean(self, a: float, b: float) -> float | None:
        return (self._at(a) - self._at(b)) / (a - b) if self._starts else None

    def _at(self, position: float) -> float:
        index = max(bisect_right(self._starts, position) - 1, 0)
        return self._heights[index] + self._slopes[index] * (position - self._starts[index])


class Laid:
    """A `Wayside` whose points stay as they lie. Only what is within `extent` is there."""

    def __init__(
        self,
        plan: Plan,
        telegrams: Telegrams,
        showing: MutableMapping[str, str],
        way: Way,
        direction: Direction,
        extent: tuple[Exact, Exact],
        block: Block | None,
        lost: Collection[str] = (),
    ) -> None:
        """`lost` names the groups that send nothing."""
        self._plan = plan
        self._telegrams = telegrams
        self._showing = showing
        self._direction = direction
        self._extent = extent
        self._block = block
        self._lost = lost
        self._lead(way)

    def _lead(self, way: Way) -> None:
        self._way = way
        self._heights = Heights(self._plan.gradients_on(way, RISING, *self._extent))

    def entries(self) -> Iterator[TrackEntry]:
        for group in met(self._plan.groups, self._way, RISING, *self._extent):
            option = None if group.name in self._lost else self._telegrams.of(group, self._showing)
            for n_pig, data in option.balises if option else ():
                yield TrackEntry(float(group.position(n_pig)), Balise(data))

    def signals(self) -> Iterator[ShownSignal]:
        """Those beside the train's way."""
        for signal in self._plan.signals.touching(min(self._extent), max(self._extent)):
            if self._way.has(signal.track, signal.at, signal.at):
                name = self._showing[signal.name]
                speed = self._speed_of(signal.aspects.get(name))
                yield ShownSignal(signal.name, float(signal.at), name, signal.direction, speed)

    def _speed_of(self, aspect: Aspect | None) -> float | None:
        if aspect is None:
            return 0.0
        if aspect.speed is not None:
            return kmh(float(aspect.speed))
        values = self._plan.national_values or NationalValues()
        return {"OS": values.v_nvonsight, "LS": values.v_nvlimsuperv, "SH": values.v_nvshunt}.get(aspect.mode)

    def show(self, aspects: Mapping[str, str], position: float) -> None:
        self._showing.update(aspects)
        if self._block:
            self._block.reconsider()

    def gradient(self, front: float, rear: float) -> float | None:
        return self._heights.mean(front, rear)

    def messages(self, state: State, position: float, heard: Sequence[bytes]) -> Sequence[Radio]:
        return self._block.messages(self._showing, self._way, state, position, heard) if self._block else ()
