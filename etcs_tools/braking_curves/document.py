"""A `kind: curves` document."""

import math
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from etcs_kernel.braking.inputs import (
    Area,
    EndOfAuthority,
    Gradient,
    Inhibited,
    Inhibition,
    LimitOfAuthority,
    Track,
)
from etcs_kernel.national_values import NationalValues
from etcs_kernel.train import TrainData
from etcs_tools.braking_curves.ground import GROUND_KEYS, Ground, read_ground
from etcs_tools.files.fields import Fields, as_boolean, as_items, as_text
from etcs_tools.files.problems import Place, Problems, fail, quote
from etcs_tools.files.quantities import GRADIENT, PERCENTAGE
from etcs_tools.files.tree import Entries, Node, Scalar
from etcs_tools.trains.national_reader import read_national_values
from etcs_tools.trains.reader import read_train
from etcs_tools.trains.value_readers import (
    Reader,
    bounded,
    distance,
    location_accuracy,
    mapping,
    named,
    one_of,
    or_word,
    read_keys,
    running_speed,
    several,
    speed,
)


class PbdQuery(NamedTuple):
    distance: float
    gradient: float
    brake: str  # one of BRAKES


class PositionError(NamedTuple):
    """How far the max safe front end is ahead of the estimated one: `fixed`, and a share of the run."""

    fixed: float = 0.0
    share: float = 0.0
    start: float = 0.0  # where the run counts from

    def at(self, estimated: float) -> float:
        return self.fixed + self.share * max(estimated - self.start, 0.0)

    def estimated(self, max_safe: float) -> float:
        """Where the estimated front end is when the max safe one reaches a location."""
        estimated = max_safe - self.fixed
        return (
            min(estimated, self.start + (estimated - self.start) / (1 + self.share))
            if self.share
            else estimated
        )


@dataclass(frozen=True)
class Study:
    """What a document asks for."""

    place: Place
    name: str | None
    train: TrainData
    values: NationalValues
    track: Track
    target: EndOfAuthority | LimitOfAuthority | None  # a speed decrease has the same limits as an LOA
    line_speed: float
    pbd: tuple[PbdQuery, ...]
    ground: Ground
    position_error: PositionError


BRAKES = ("emergency", "service")

_gradient = bounded(GRADIENT, -254, 254)
_release_speed = or_word(speed, {"national": "national", "calculated": "calculated", "none": None})
_EOA = ("svl", "release_speed")
_TRIP = ("lrbg", "location_accuracy", "level")  # what places the trip location (3.13.9.4.8.2)


def _kind(node: Node) -> None:
    if as_text(node).casefold() != "curves":
        fail(node.place, f"this command reads a document of kind 'curves', not {quote(as_text(node))}")


def _gradients(ground: Ground, node: Node) -> tuple[Gradient, ...]:
    """Each gradient holds until the next."""
    rows = several(mapping({"from": ground.location, "gradient": _gradient}, "from", "gradient"))(node)
    for item, (before, row) in zip(as_items(node)[1:], pairwise(rows), strict=True):
        if row["from"] <= before["from"]:
            fail(item.place, "each gradient must start beyond the one before it")
    ends = [*(row["from"] for row in rows[1:]), math.inf]
    return tuple(Gradient(row["from"], end, row["gradient"]) for row, end in zip(rows, ends, strict=False))


def _area(ground: Ground, node: Node, **more: Reader[Any]) -> dict[str, Any]:
    given = mapping({"from": ground.location, "to": ground.location, **more}, "from", "to", *more)(node)
    if ground.plan:  # a stretch of a line may be written either way round
        given["from"], given["to"] = sorted((given["from"], given["to"]))
    if given["to"] <= given["from"]:
        fail(node.place, "'to' must lie beyond 'from'")
    return given


def _reduced_adhesion(ground: Ground, node: Node) -> Area:
    given = _area(ground, node)
    return Area(given["from"], given["to"])


def _inhibition(ground: Ground, node: Node) -> Inhibition:
    given = _area(ground, node, condition=one_of({kind.value: kind for kind in Inhibited}))
    return Inhibition(given["from"], given["to"], given["condition"])


def _target(ground: Ground, node: Node) -> EndOfAuthority | LimitOfAuthority:
    readers: dict[str, Reader[Any]] = {
        "at": ground.location,
        "speed": speed,
        "svl": ground.location,
        "release_speed": _release_speed,
        "lrbg": ground.location,
        "location_accuracy": location_accuracy,
        "level": named(("L1", "L2", "L3")),
    }
    given = mapping(readers, "at")(node)
    if given.keys() & _TRIP and given.get("release_speed") != "calculated":
        fail(node.place, f"{', '.join(_TRIP)} count only with 'release_speed: calculated'")
    if "speed" in given:
        if given.keys() & _EOA:
            fail(node.place, "with 'speed' the target is a speed decrease, and has no SvL or release speed")
        return LimitOfAuthority(given["at"], given["speed"])
    eoa, svl = given["at"], given.get("svl", given["at"])
    if svl < eoa:
        fail(node.place, f"the SvL at {ground.name(svl)} lies in rear of the EOA at {ground.name(eoa)}")
    if (lrbg := given.get("lrbg", eoa)) > eoa:
        fail(node.place, f"the LRBG at {ground.name(lrbg)} lies beyond the EOA at {ground.name(eoa)}")
    return EndOfAuthority(
        eoa,
        svl,
        given.get("release_speed"),
        reference=lrbg,
        reference_accuracy=given.get("location_accuracy", 0.0),
        level_1=given.get("level", "L1") == "L1",
    )


def _pbd(node: Node) -> list[PbdQuery]:
    """Without `brake`, the speed is wanted for both."""
    readers: dict[str, Reader[Any]] = {
        "distance": distance,
        "gradient": _gradient,
        "brake": named(BRAKES),
    }
    given = mapping(readers, "distance")(node)
    brakes = [given["brake"]] if "brake" in given else BRAKES
    return [PbdQuery(given["distance"], given.get("gradient", 0.0), brake) for brake in brakes]


def _position_error(ground: Ground, node: Node) -> PositionError:
    if isinstance(node, Scalar):
        return PositionError(distance(node))
    readers: dict[str, Reader[Any]] = {
        "fixed": distance,
        "share": bounded(PERCENTAGE, 0, 100),
        "from": ground.location,
    }
    given = mapping(readers)(node)
    if ("share" in given) != ("from" in given):
        fail(node.place, "'share' is one of the distance run since 'from', so give both or neither")
    return PositionError(given.get("fixed", 0.0), given.get("share", 0.0) / 100, given.get("from", 0.0))


def _train(ground: Ground, node: Node) -> TrainData:
    trains = ground.plan.trains if ground.plan else {}
    return trains[node.text] if isinstance(node, Scalar) and node.text in trains else read_train(node)


def _readers(ground: Ground) -> dict[str, Reader[Any]]:
    return {
        "kind": _kind,
        "name": as_text,
        "train": partial(_train, ground),
        "national_values": read_national_values,
        "gradients": partial(_gradients, ground),
        "reduced_adhesion": several(partial(_reduced_adhesion, ground)),
        "slippery_rail": as_boolean,
        "brake_inhibitions": several(partial(_inhibition, ground)),
        "line_speed": running_speed,
        "target": partial(_target, ground),
        "position_error": partial(_position_error, ground),
        "pbd": lambda node: [_pbd(node)] if isinstance(node, Entries) else several(_pbd)(node),
    }


def read_study(node: Node) -> Study:
    """Raises InputError with all that is wrong. A file is looked for beside the document that names it."""
    if isinstance(node, Entries) and (kind := node.get("kind")):
        _kind(kind)  # alone, since every key of another kind of document is unknown here
    fields = Fields(node, Problems(), [*_readers(Ground()), *GROUND_KEYS])
    ground = read_ground(fields)
    plan = ground.plan
    given = read_keys(fields, _readers(ground))
    fields.problems.raise_if_any()
    if "target" not in given and not given.get("pbd"):
        fail(node.place, "there is nothing to calculate: give a 'target' or a 'pbd'")
    train = given.get("train") or read_train(None)
    return Study(
        place=Place(node.place.source),
        name=given.get("name"),
        train=train,
        values=given.get("national_values") or (plan and plan.national_values) or NationalValues(),
        track=Track(
            gradients=given.get("gradients", ground.gradients()),
            reduced_adhesion=given.get("reduced_adhesion", ()),
            slippery=given.get("slippery_rail", False),
            inhibitions=given.get("brake_inhibitions", ()),
        ),
        target=given.get("target"),
        line_speed=min(given.get("line_speed", math.inf), train.max_speed),
        pbd=tuple(query for queries in given.get("pbd", ()) for query in queries),
        ground=ground,
        position_error=given.get("position_error", PositionError()),
    )
