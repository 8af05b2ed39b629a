"""Typed values out of a document's tree.

The `as_...` functions read one node and raise InputError. `Fields` reads the keys of a mapping, adds
what is wrong to a `Problems`, and returns the default in its place, so that reading goes on.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from fractions import Fraction
from typing import TypeVar

from etcs_tools.files.doubts import warn
from etcs_tools.files.problems import Place, Problems, fail, quote, suggest
from etcs_tools.files.quantities import (
    Dimension,
    parse_integer,
    parse_number,
    parse_place,
    parse_quantity,
    thousands_doubt,
)
from etcs_tools.files.tree import Entries, Items, Node, Scalar, is_null

T = TypeVar("T")
D = TypeVar("D")

_BOOLEANS = {"true": True, "false": False, "yes": True, "no": False, "on": True, "off": False}


def as_text(node: Node) -> str:
    if not isinstance(node, Scalar):
        fail(node.place, f"expected one value, not a {'list' if isinstance(node, Items) else 'mapping'}")
    if not node.text and not node.quoted:
        fail(node.place, "the value is missing")
    return node.text


def as_parsed(node: Node, parse: Callable[[str], T], default_unit: str | None = None) -> T:
    """A scalar read by a function that raises ValueError."""
    text = as_text(node)
    try:
        value = parse(text)
    except ValueError as error:
        fail(node.place, str(error))
    doubt_thousands(node.place, text, default_unit)
    return value


def doubt_thousands(place: Place, text: str, default_unit: str | None = None) -> None:
    if doubt := thousands_doubt(text, default_unit):
        warn(place, doubt, "thousands")


def as_items(node: Node) -> tuple[Node, ...]:
    """The items of a list; a key with nothing after it is an empty list."""
    if is_null(node):
        return ()
    if not isinstance(node, Items):
        fail(node.place, "expected a list")
    return node.items


def fold(name: str) -> str:
    """A name without regard to case, or to how its words are joined."""
    return "-".join(name.casefold().replace("_", " ").replace("-", " ").split())


def as_choice(node: Node, options: Mapping[str, T]) -> T:
    """The value of the option that is named, in any case."""
    text = as_text(node)
    if text in options:
        return options[text]
    for name, value in options.items():
        if fold(name) == fold(text):
            return value
    fail(node.place, f"{quote(text)} is not valid here; {suggest(text, options)}")


def as_boolean(node: Node) -> bool:
    return as_choice(node, _BOOLEANS)


def as_integer(node: Node, low: int | None = None, high: int | None = None) -> int:
    value = as_parsed(node, parse_integer)
    if low is not None and value < low:
        fail(node.place, f"{value} is below the minimum, {low}")
    if high is not None and value > high:
        fail(node.place, f"{value} is above the maximum, {high}")
    return value


def as_number(node: Node) -> Fraction:
    return as_parsed(node, parse_number)


def as_quantity(node: Node, dimension: Dimension, default_unit: str | None = None) -> Fraction:
    return as_parsed(node, lambda text: parse_quantity(text, dimension, default_unit), default_unit)


def as_place(node: Node, default_unit: str | None = None) -> Fraction:
    """A place on a line, in metres."""
    return as_parsed(node, lambda text: parse_place(text, default_unit), default_unit)


class Fields:
    """A mapping with known keys. With `keys=None` any key is allowed, but none twice."""

    def __init__(self, node: Node, problems: Problems, keys: Collection[str] | None) -> None:
        self.place = node.place
        self.problems = problems
        self._values: dict[str, Node] = {}
        self._is_mapping = isinstance(node, Entries) or is_null(node)
        if not self._is_mapping:
            problems.add(node.place, "expected keys with values")
        lines: dict[str, int | None] = {}
        for key, value in node.entries if isinstance(node, Entries) else ():
            if keys is not None and key.text not in keys:
                problems.add(key.place, f"unknown key {quote(key.text)}; {suggest(key.text, keys)}")
            elif key.text in lines:
                problems.add(key.place, f"repeated key {quote(key.text)}, first on line {lines[key.text]}")
            else:
                lines[key.text] = key.place.line
                self._values[key.text] = value

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def node(self, key: str) -> Node | None:
        return self._values.get(key)

    def error(self, key: str, message: str) -> None:
        """Add a problem at the line of `key`."""
        self.problems.add(self._values[key].place if key in self else self.place, f"{key}: {message}")

    def require(self, *keys: str) -> bool:
        missing = [key for key in keys if key not in self]
        for key in missing if self._is_mapping else ():
            self.problems.add(self.place, f"the key '{key}' is missing")
        return not missing

    def read(self, key: str, convert: Callable[[Node], T], default: D) -> T | D:
        """The value of `key` as `convert` reads it; `default` if it is absent or wrong."""
        if key in self._values:
            with self.problems.collect(key):
                return convert(self._values[key])
        return default

    def text(self, key: str, default: D) -> str | D:
        return self.read(key, as_text, default)

    def boolean(self, key: str, default: D) -> bool | D:
        return self.read(key, as_boolean, default)

    def choice(self, key: str, options: Mapping[str, T], default: D) -> T | D:
        return self.read(key, lambda node: as_choice(node, options), default)

    def word(self, key: str, options: Collection[str], default: D) -> str | D:
        return self.choice(key, {option: option for option in options}, default)

    def integer(self, key: str, default: D, low: int | None = None, high: int | None = None) -> int | D:
        return self.read(key, lambda node: as_integer(node, low, high), default)

    def quantity(
        self, key: str, dimension: Dimension, default: D, default_unit: str | None = None
    ) -> float | D:
        """A quantity in the base unit of `dimension`."""
        return self.read(key, lambda node: float(as_quantity(node, dimension, default_unit)), default)

    def items(self, key: str) -> tuple[Node, ...]:
        return self.read(key, as_items, ())

    def fields(self, key: str, keys: Collection[str] | None) -> "Fields":
        """The mapping under `key`, empty if it is absent."""
        return Fields(self._values.get(key, Entries(self.place, ())), self.problems, keys)
