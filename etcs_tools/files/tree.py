"""A YAML or JSON document as a tree. Scalars stay the text typed, and every node knows its place."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from etcs_tools.files.problems import Place

_NULLS = frozenset(("", "~", "null", "Null", "NULL"))


class Scalar(NamedTuple):
    place: Place
    text: str
    quoted: bool = False

    @property
    def is_null(self) -> bool:
        return not self.quoted and self.text in _NULLS


@dataclass(frozen=True, slots=True)
class Items:
    """A list."""

    place: Place
    items: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Entries:
    """A mapping in file order. A repeated key is kept, for `Fields` to report."""

    place: Place
    entries: tuple[tuple[Scalar, "Node"], ...]

    def __iter__(self) -> Iterator[str]:
        return (key.text for key, _ in self.entries)

    def get(self, name: str) -> "Node | None":
        return next((value for key, value in self.entries if key.text == name), None)

    def without(self, *names: str) -> "Entries":
        return Entries(self.place, tuple(entry for entry in self.entries if entry[0].text not in names))

    def replace(self, name: str, value: "Node") -> "Entries":
        """A copy in which `name` has this value, whether or not it was there."""
        if self.get(name) is None:
            return Entries(self.place, (*self.entries, (Scalar(value.place, name), value)))
        return Entries(self.place, tuple((k, value if k.text == name else v) for k, v in self.entries))


Node = Scalar | Items | Entries


def is_null(node: Node | None) -> bool:
    return node is None or (isinstance(node, Scalar) and node.is_null)


def from_value(value: object, place: Place) -> Node:
    """The tree of plain Python data, all of it at one place."""
    if isinstance(value, Scalar | Items | Entries):
        return value
    if isinstance(value, dict):
        return Entries(place, tuple((Scalar(place, str(k)), from_value(v, place)) for k, v in value.items()))
    if isinstance(value, list | tuple):
        return Items(place, tuple(from_value(item, place) for item in value))
    if value is None or isinstance(value, bool):
        return Scalar(place, {None: "null", True: "true", False: "false"}[value])
    return Scalar(place, str(value), quoted=isinstance(value, str))
