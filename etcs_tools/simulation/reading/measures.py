"""Reads the numbers and ranges of an expectation."""

from contextlib import suppress
from fractions import Fraction

from etcs_tools.files.fields import as_parsed
from etcs_tools.files.quantities import (
    GRADIENT,
    LENGTH,
    SPEED,
    TIME,
    Dimension,
    parse_integer,
    parse_quantity,
    split_quantity,
)
from etcs_tools.files.tree import Node
from etcs_tools.simulation.patterns import Value
from etcs_tools.simulation.reading.ranges import in_metres

# How far a number may be off, in the first unit of its dimension. A range holds as it is written.
_TOLERANCES = ((SPEED, 0.1), (LENGTH, 0.5), (TIME, 0.05), (GRADIENT, 0.01))
_NOISE = 1e-6


def as_measure(dimension: Dimension, node: Node) -> Value:
    return as_parsed(node, lambda text: Value(text, _bounds(text, dimension), has_unit=True))


def any_value(text: str) -> Value:
    """A code, a quantity, a range of either, or else a word."""
    with suppress(ValueError):
        code = parse_integer(text)
        return Value(text, (code, code))
    with suppress(ValueError):
        ends = [split_quantity(end) for end in text.split("..", 1)]
        if not (unit := ends[-1][1]):
            return Value(text, _range(ends[0][0], ends[-1][0]))
        for dimension, _ in _TOLERANCES:
            if unit.casefold() in dimension.units:
                return Value(text, _bounds(text, dimension), has_unit=True)
    return Value(text)


def _bounds(text: str, dimension: Dimension) -> tuple[float, float]:
    """A number or a range, in the unit of the JSON result, which is also that of a bare number."""
    usual, size = next(iter(dimension.units.items()))
    first, is_range, second = (in_metres(part.strip()) for part in text.partition(".."))
    if not is_range:
        value = float(parse_quantity(first, dimension, usual) / size)
        tolerance = next(tolerance for each, tolerance in _TOLERANCES if each is dimension)
        return value - tolerance, value + tolerance
    high = parse_quantity(second, dimension, usual)
    return _range(parse_quantity(first, dimension, split_quantity(second)[1] or usual) / size, high / size)


def _range(one: Fraction, other: Fraction) -> tuple[float, float]:
    return float(min(one, other)) - _NOISE, float(max(one, other)) + _NOISE
