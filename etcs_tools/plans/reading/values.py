"""Readers for the values of a plan. They keep numbers exact."""

from etcs_codecs.language import language_of
from etcs_codecs.versions import V2_0
from etcs_tools.files.fields import as_integer, as_items, as_parsed, as_quantity, as_text
from etcs_tools.files.problems import fail, quote
from etcs_tools.files.quantities import GRADIENT, LENGTH, SPEED, TIME, Dimension
from etcs_tools.files.tree import Items, Node, Scalar
from etcs_tools.plans.axis import BOTH, DIRECTIONS, Direction, Exact, exact
from etcs_tools.records.documents.values import parse_value, spare_message
from etcs_tools.trains.value_readers import Reader, one_of


def measure(dimension: Dimension, low: int, high: int) -> Reader[Exact]:
    """A quantity in the usual unit of its dimension."""
    unit, size = next(iter(dimension.units.items()))

    def read(node: Node) -> Exact:
        value = exact(as_quantity(node, dimension) / size)
        if not low <= value <= high:
            fail(node.place, f"{quote(as_text(node))} is outside {low} to {high} {unit}")
        return value

    return read


def whole(low: int, high: int) -> Reader[int]:
    return lambda node: as_integer(node, low, high)


def members(node: Node) -> tuple[Node, ...]:
    """A list, which a table's cell writes with commas."""
    if isinstance(node, Scalar) and not node.is_null:
        return tuple(Scalar(node.place, text.strip()) for text in node.text.split(","))
    return as_items(node)


def code_of(name: str) -> Reader[int]:
    """A variable of version 2.0 that has no unit, written as in a document."""
    variable = language_of(V2_0).variables[name]

    def read(node: Node) -> int:
        if isinstance(node, Items) and variable.form == "bitset":
            node = Scalar(node.place, ", ".join(map(as_text, node.items)))
        code = int(as_parsed(node, lambda text: parse_value(variable, text, raw=False)))
        if variable.is_spare(code):
            fail(node.place, spare_message(variable, as_text(node)).partition(";")[0])
        return code

    return read


def digits_of(name: str) -> Reader[str | None]:
    """A telephone or network number; None for the short number."""
    variable, read = language_of(V2_0).variables[name], code_of(name)
    return lambda node: variable.digits(read(node)) or None


def is_delayed(node: Node) -> bool:
    return code_of("Q_FRONT")(node) == 0


speed = measure(SPEED, 0, 600)
running_speed = measure(SPEED, 5, 600)
gradient = measure(GRADIENT, -254, 254)
distance = measure(LENGTH, 0, 32_767)
duration = measure(TIME, 0, 1022)
country = whole(0, 1023)
direction: Reader[Direction] = one_of(DIRECTIONS)
directions: Reader[tuple[Direction, ...]] = one_of(
    {**{name: (value,) for name, value in DIRECTIONS.items()}, "both": BOTH}
)
