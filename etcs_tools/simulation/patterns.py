"""What an expectation accepts. Patterns are matched against plain data in km/h, m and s."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

_DASH = re.compile(r" [-–—] ?")


class Pattern(Protocol):
    """`str()` gives the pattern as the scenario spells it."""

    def matches(self, found: object) -> bool: ...


@dataclass(frozen=True)
class Coded:
    """A variable of a message. A number stands for its code, and a quantity for what the code means."""

    code: int
    physical: float | None
    names: tuple[str, ...]

    def __str__(self) -> str:
        return str(self.code)


class Value(NamedTuple):
    """One word or number. It is compared as text with a text, and as a range with a number."""

    text: str
    bounds: tuple[float, float] | None = None
    has_unit: bool = False

    def matches(self, found: object) -> bool:
        if isinstance(found, list | tuple):
            return any(map(self.matches, found))
        if isinstance(found, Coded):
            if self.text.casefold() in map(str.casefold, found.names):
                return True
            found = found.physical if self.has_unit else found.code
        if isinstance(found, int | float):
            return self.bounds is not None and self.bounds[0] <= found <= self.bounds[1]
        return found == self.text

    def __str__(self) -> str:
        return self.text


class StatusMessage(NamedTuple):
    """Its letter case and its kind of dash are free, and the part after the dash may be left out."""

    text: str

    def matches(self, found: object) -> bool:
        wanted, parts = (_DASH.split(text.casefold()) for text in (self.text, str(found)))
        return parts[: len(wanted)] == wanted

    def __str__(self) -> str:
        return self.text


class Flag(NamedTuple):
    """True or false; for anything but a flag, whether it is there."""

    on: bool

    def matches(self, found: object) -> bool:
        return (found is not None and found is not False and found != []) == self.on

    def __str__(self) -> str:
        return "true" if self.on else "false"


class Null:
    def matches(self, found: object) -> bool:
        return found is None

    def __str__(self) -> str:
        return "null"


class ListPattern(NamedTuple):
    """A list holds a match for each of these, or is empty if there are none. One value matches any."""

    patterns: tuple[Pattern, ...]

    def matches(self, found: object) -> bool:
        if not self.patterns:
            return not found
        if isinstance(found, list | tuple):
            return all(any(map(pattern.matches, found)) for pattern in self.patterns)
        return any(pattern.matches(found) for pattern in self.patterns)

    def __str__(self) -> str:
        return f"[{', '.join(map(str, self.patterns))}]"


class MappingPattern(NamedTuple):
    """A mapping matches in each of these keys, whatever else it holds."""

    patterns: Mapping[str, Pattern]

    def matches(self, found: object) -> bool:
        return isinstance(found, Mapping) and all(
            pattern.matches(found.get(key)) for key, pattern in self.patterns.items()
        )

    def __str__(self) -> str:
        return f"{{{', '.join(f'{key}: {pattern}' for key, pattern in self.patterns.items())}}}"


class Count(NamedTuple):
    """So many members of a list match."""

    member: Pattern
    number: Value

    def among(self, found: object) -> int:
        return sum(map(self.member.matches, found)) if isinstance(found, list) else 0

    def matches(self, found: object) -> bool:
        return self.number.matches(self.among(found))

    def __str__(self) -> str:
        return f"{self.number} of {self.member}"


class Order(NamedTuple):
    """A list holds a match for each of these, one after the other; if `exact`, it holds nothing else."""

    patterns: tuple[Pattern, ...]
    exact: bool

    def matches(self, found: object) -> bool:
        if not isinstance(found, list) or (self.exact and len(found) != len(self.patterns)):
            return False
        rest = iter(found)
        return all(any(map(pattern.matches, rest)) for pattern in self.patterns)

    def __str__(self) -> str:
        return f"{'exactly' if self.exact else 'in order'} {ListPattern(self.patterns)}"


class Span(NamedTuple):
    """The numbers that a pattern accepts, and those at which a changing value is to be looked at."""

    low: float
    high: float
    aims: tuple[float, ...]


def ranges_of(pattern: Pattern) -> Iterator[Span]:
    """Of a measure, or a list of them. One number is met at itself, and not at the edge of its tolerance."""
    if isinstance(pattern, ListPattern):
        for each in pattern.patterns:
            yield from ranges_of(each)
    elif isinstance(pattern, Value) and pattern.bounds and pattern.has_unit:
        low, high = pattern.bounds
        yield Span(low, high, (low, high) if ".." in pattern.text else ((low + high) / 2,))
