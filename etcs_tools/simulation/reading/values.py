"""The values of a scenario: quantities within what a simulation can mean, and lists that may be one value."""

from etcs_kernel.units import kmh
from etcs_tools.files.fields import Fields, as_parsed, as_quantity, as_text
from etcs_tools.files.problems import Problems, fail, quote, refuse
from etcs_tools.files.quantities import LENGTH, PERCENTAGE, SPEED, Dimension
from etcs_tools.files.tree import Items, Node, Scalar, from_value, is_null
from etcs_tools.simulation.reading.ranges import in_metres

_MOST = {
    LENGTH.name: (1e7, "10000 km"),
    SPEED.name: (kmh(600.000001), "600 km/h"),
    PERCENTAGE.name: (50, "50 %"),
}


def one_or_more(node: Node) -> tuple[Node, ...]:
    return node.items if isinstance(node, Items) else (node,)


def any_number(node: Node) -> tuple[Node, ...]:
    """As `one_or_more`, and null is none."""
    return () if is_null(node) else one_or_more(node)


def as_position(node: Node) -> float:
    return _bounded(LENGTH, Scalar(node.place, as_parsed(node, in_metres)))


def as_amount(dimension: Dimension, node: Node) -> float:
    """A speed, a distance or a time, none of which has a sign."""
    amount = _bounded(dimension, node)
    if amount < 0:
        fail(node.place, f"{quote(as_text(node))} is negative; a {dimension.name} has no sign")
    return amount


def as_share(node: Node) -> float:
    return _bounded(PERCENTAGE, node) / 100


def spelled_out(node: Node, second_key: str) -> Node:
    """The mapping that an identity such as `1/2` is short for; anything else as it is."""
    if isinstance(node, Scalar) and "/" in node.text:
        return from_value(dict(zip(("NID_C", second_key), node.text.split("/", 1), strict=True)), node.place)
    return node


def as_rbc(node: Node) -> str:
    if isinstance(node, Scalar) and "/" not in node.text:
        fail(node.place, f"{quote(node.text)} names no RBC; give NID_C and NID_RBC, as in 1/2")
    fields = Fields(spelled_out(node, "NID_RBC"), Problems(), ("NID_C", "NID_RBC"))
    fields.require("NID_C", "NID_RBC")
    name = f"{fields.integer('NID_C', 0, 0, 1023)}/{fields.integer('NID_RBC', 0, 0, 16382)}"
    fields.problems.raise_if_any()
    return name


def _bounded(dimension: Dimension, node: Node) -> float:
    value = 0.0 if as_text(node) == "0" else float(as_quantity(node, dimension))
    if dimension.name in _MOST:
        most, spelled = _MOST[dimension.name]
        if abs(value) > most:
            refuse(node.place, f"{quote(as_text(node))} is beyond the limit, {spelled}")
    return value
