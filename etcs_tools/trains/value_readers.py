"""Readers for the bounded numbers and the step tables that trains and National Values are made of."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from etcs_kernel.steps import Steps
from etcs_tools.files.fields import Fields, as_choice, as_items, as_number, as_quantity, as_text
from etcs_tools.files.problems import Problems, fail, quote
from etcs_tools.files.quantities import ACCELERATION, LENGTH, SPEED, TIME, Dimension
from etcs_tools.files.tree import Items, Node, Scalar

T = TypeVar("T")
Reader = Callable[[Node], T]


def bounded(
    dimension: Dimension | None, low: float, high: float, default_unit: str | None = None
) -> Reader[float]:
    """A quantity, or a plain number. The bounds are in the usual unit of the dimension."""
    unit, size = next(iter(dimension.units.items())) if dimension else ("", 1)

    def read(node: Node) -> float:
        value = as_quantity(node, dimension, default_unit) if dimension else as_number(node)
        if not low <= float(value / size) <= high:
            fail(node.place, f"{quote(as_text(node))} is outside {low:.10g} to {high:.10g} {unit}".rstrip())
        return float(value)

    return read


def or_word(read: Reader[T], words: Mapping[str, Any]) -> Reader[Any]:
    """Let words such as `unknown` stand for a value."""

    def either(node: Node) -> Any:
        word = node.text.strip().casefold() if isinstance(node, Scalar) else ""
        return words[word] if word in words else read(node)

    return either


def one_of(options: Mapping[str, T]) -> Reader[T]:
    return lambda node: as_choice(node, options)


def named(names: Iterable[str]) -> Reader[str]:
    return one_of({name: name for name in names})


def several(read: Reader[T]) -> Reader[tuple[T, ...]]:
    """A list, in which a single value may stand alone."""

    def read_all(node: Node) -> tuple[T, ...]:
        alone = isinstance(node, Scalar) and not node.is_null
        problems, found = Problems(), []
        for item in (node,) if alone else as_items(node):
            with problems.collect():
                found.append(read(item))
        problems.raise_if_any()
        return tuple(found)

    return read_all


def read_keys(fields: Fields, readers: Mapping[str, Reader[Any]]) -> dict[str, Any]:
    """The value of each key that is given and correct."""
    found = {}
    for key, read in readers.items():
        if (node := fields.node(key)) is not None:
            with fields.problems.collect(key):
                found[key] = read(node)
    return found


def mapping(readers: Mapping[str, Reader[Any]], *required: str) -> Reader[dict[str, Any]]:
    """A mapping with these keys and no others."""

    def read(node: Node) -> dict[str, Any]:
        fields = Fields(node, Problems(), readers)
        fields.require(*required)
        found = read_keys(fields, readers)
        fields.problems.raise_if_any()
        return found

    return read


speed = bounded(SPEED, 0, 600)
running_speed = bounded(SPEED, 5, 600)
distance = bounded(LENGTH, 0, 327_670)  # the most that a packet can give
location_accuracy = bounded(LENGTH, 0, 63)
deceleration = bounded(ACCELERATION, 0, 10)
duration = bounded(TIME, 0, 120)


def steps(value: Reader[float], bound: Reader[float] = speed) -> Reader[Steps]:
    """One value for every speed, or a list of `{above: ..., value: ...}` that starts at zero."""
    read_rows = several(mapping({"above": bound, "value": value}, "above", "value"))

    def read(node: Node) -> Steps:
        if not isinstance(node, Items):
            return Steps.constant(value(node))
        rows = [(row["above"], row["value"]) for row in read_rows(node)]
        if not rows or rows[0][0] != 0:
            fail(node.place, "the first step must be above 0")
        for item, before, row in zip(node.items[1:], rows, rows[1:], strict=False):
            if row[0] <= before[0]:
                fail(item.place, "each step must start above the one before it")
        return Steps.of(rows)

    return read
