"""Where a curves document takes place: on an axis of its own, or on a track of a line plan."""

from pathlib import Path
from typing import TYPE_CHECKING

from etcs_kernel.braking.inputs import Gradient
from etcs_tools.files.fields import Fields, as_choice, as_text
from etcs_tools.files.problems import fail, quote, suggest
from etcs_tools.files.quantities import LENGTH
from etcs_tools.files.tree import Entries, Node, Scalar
from etcs_tools.plans.axis import DIRECTION_NAMES, DIRECTIONS, RISING, Direction
from etcs_tools.plans.tracks import MAIN
from etcs_tools.trains.value_readers import bounded, named

if TYPE_CHECKING:
    from etcs_tools.plans.plan import Plan

FARTHEST = 10_000_000  # m
GROUND_KEYS = ("line", "track", "direction")

_KILOMETRE_MARKS = ("km", "kp", "pk")
_distance = bounded(LENGTH, -FARTHEST, FARTHEST)


class Ground:
    """Locations grow in the direction of travel, as the braking curves need them."""

    plan: "Plan | None" = None
    direction: Direction = RISING

    def location(self, node: Node) -> float:
        return _distance(node)

    def position(self, location: float) -> float:
        """A location as the user counts it."""
        return self.direction * location + 0.0

    def name(self, location: float) -> str:
        return f"{location:.10g} m"

    def gradients(self) -> tuple[Gradient, ...]:
        return ()


class PlannedGround(Ground):
    plan: "Plan"

    def __init__(self, plan: "Plan", track: str, direction: Direction) -> None:
        self.plan, self.direction = plan, direction
        self.way = plan.layout.way(track, direction)

    def location(self, node: Node) -> float:
        """A place, or the name of a signal."""
        from etcs_tools.plans.reading.chainage import position_of

        text, signals = as_text(node), self.plan.signal_named
        signal = signals.get(text)
        if signals and not signal and text[:1].isalpha() and not text.lower().startswith(_KILOMETRE_MARKS):
            fail(node.place, f"{quote(text)} is no place or signal of the plan; {suggest(text, signals)}")
        at = signal.at if signal else position_of(node, self.plan.chainage)
        if signal and not (signal.direction == self.direction and self.way.has(signal.track, at, at)):
            way = f"track {quote(signal.track or MAIN)}, {DIRECTION_NAMES[signal.direction]}"
            fail(node.place, f"the train does not meet signal {quote(signal.name)}, which is for {way}")
        if not self.way.start <= at <= self.way.end:
            ends = " to ".join(map(self.plan.chainage.name, (self.way.start, self.way.end)))
            fail(node.place, f"{quote(text)} is not on the train's way, which runs from {ends}")
        return float(self.direction * at)

    def name(self, location: float) -> str:
        return self.plan.chainage.name(self.position(location))

    def gradients(self) -> tuple[Gradient, ...]:
        steps = self.plan.gradients_on(self.way, self.direction, self.way.start, self.way.end)
        spans = (sorted(float(self.direction * at) for at in (step.start, step.end)) for step in steps)
        return tuple(
            Gradient(start, end, float(step.value)) for (start, end), step in zip(spans, steps, strict=True)
        )


def read_ground(fields: Fields) -> Ground:
    """Raises InputError. A target that is a signal gives the track and the direction, unless the keys do."""
    node = fields.node("line")
    if node is None:
        for key in filter(fields.__contains__, GROUND_KEYS):
            fields.error(key, "this counts only with a 'line'")
        return Ground()
    from etcs_tools.plans.reading.document import load_plan, read_plan

    folder = Path(node.place.source).parent
    plan = (
        load_plan(folder / node.text.replace("\\", "/"))
        if isinstance(node, Scalar)
        else read_plan(node, folder)
    )
    target = fields.node("target")
    at = target.get("at") if isinstance(target, Entries) else None
    signal = plan.signal_named.get(at.text) if isinstance(at, Scalar) else None
    track = fields.read("track", named(plan.layout.tracks), (signal and signal.track) or MAIN)
    direction = fields.read(
        "direction", lambda node: as_choice(node, DIRECTIONS), signal.direction if signal else RISING
    )
    if "gradients" in fields:
        fields.error("gradients", "the gradients come from the 'line'; give one or the other")
    return PlannedGround(plan, track, direction)
