"""A range of `--sweep` or `--find`, such as `500 m..1500 m step 100 m`."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from etcs_tools.files import quantities
from etcs_tools.files.problems import quote
from etcs_tools.files.quantities import LENGTH, Dimension, parse_place, parse_quantity, split_quantity

_RANGE = re.compile(r"([^\[{\"'/]*?[0-9].*?)\.\.+(?![/\\])(.*?[0-9].*?)(?:\bstep\b(.*))?", re.IGNORECASE)
_KILOMETRE_POINT = re.compile(r"-?[0-9]+ ?\+ ?[0-9.]+|km\b.*", re.IGNORECASE)
_DIMENSIONS = (
    LENGTH,
    quantities.SPEED,
    quantities.TIME,
    quantities.ACCELERATION,
    quantities.PERCENTAGE,
    quantities.GRADIENT,
    quantities.CURRENT,
    quantities.MASS,
)
_DECIMALS = 6
EXAMPLE = "500 m..1500 m step 100 m"


class Range(NamedTuple):
    """`size` values. None is worked out until it is asked for, as `--find` needs only a few."""

    first: Fraction
    step: Fraction
    size: int
    unit: str

    def value(self, index: int) -> str:
        digits = f"{float(self.first + index * self.step):z.{_DECIMALS}f}".rstrip("0").rstrip(".")
        return f"{digits} {self.unit}".strip()


def lacks_step(text: str) -> bool:
    return (match := _RANGE.fullmatch(text.strip())) is not None and match[3] is None


def parse_range(text: str) -> Range | None:
    """None if the text is no range with a step. Its values are in the step's unit. Raises ValueError."""
    match = _RANGE.fullmatch(text.strip())
    if not match or match[3] is None:
        return None
    parts = [in_metres(part.strip()) for part in match.groups()]
    if not parts[-1]:
        raise ValueError(f"give the size of the step, as in {EXAMPLE}")
    units = [unit for part in parts if (unit := split_quantity(part)[1])]
    if units:
        dimension = _dimension(units, text)
        size = parse_quantity("1", dimension, units[-1])
        low, high, stride = (parse_quantity(part, dimension, units[0]) / size for part in parts)
    else:
        low, high, stride = (split_quantity(part)[0] for part in parts)
    if abs(stride) < Fraction(1, 10**_DECIMALS):
        raise ValueError("the step must be above 0")
    stride = abs(stride) if high >= low else -abs(stride)
    return Range(low, stride, (high - low) // stride + 1, units[-1] if units else "")


def in_metres(text: str) -> str:
    """A kilometre point, such as `12+345`, as a distance; anything else as it is."""
    return f"{float(parse_place(text)):.3f}0 m" if _KILOMETRE_POINT.fullmatch(text) else text


def _dimension(units: Iterable[str], text: str) -> Dimension:
    typed = {unit.replace(" ", "").casefold() for unit in units}
    for dimension in _DIMENSIONS:
        if typed <= set(map(str.casefold, dimension.units)):
            return dimension
    raise ValueError(f"the units of {quote(text.strip())} do not go together")
