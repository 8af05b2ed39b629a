"""A plan in the making, and its text."""

import json
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from etcs_tools.files.quantities import metres
from etcs_tools.plans.axis import DIRECTION_NAMES, kilometre_point
from etcs_tools.plans.tracks import MAIN
from etcs_tools.surveying.things import Thing

Row = dict[str, Any]
"""An entry of a list. A key with None is not written."""
T = TypeVar("T", bound=Hashable)

_PLAIN = re.compile(r"[\w-][\w ./%‰²+-]*(?<! )")
_YAML_WORDS = ("yes", "no", "on", "off", "true", "false", "null", "y", "n", "-")


class Written(str):
    """YAML that is written as it is."""


@dataclass
class Draft:
    low: float
    high: float
    head: Row = field(default_factory=dict)
    lists: dict[str, list[Row]] = field(default_factory=dict)
    mappings: dict[str, Row] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    """What the plan lacks, or says though no record does."""

    def lines(self) -> Iterator[tuple[str, tuple[str, Row] | None]]:
        """Each with the list and the entry that it writes."""
        for key, value in self.head.items():
            if value is not None:
                yield f"{key}: {flow(value)}", None
        for name, rows in self.lists.items():
            yield from [(f"{name}:", None)] if rows else ()
            yield from ((f"  - {flow(row)}", (name, row)) for row in rows)
        for name, row in self.mappings.items():
            yield from [(f"{name}:", None)] if row else ()
            yield from ((f"  {key}: {flow(value)}", None) for key, value in row.items())


def flow(value: object) -> str:
    if isinstance(value, Written):
        return value
    if isinstance(value, dict):
        return (
            "{" + ", ".join(f"{key}: {flow(each)}" for key, each in value.items() if each is not None) + "}"
        )
    if isinstance(value, list):
        return f"[{', '.join(map(flow, value))}]"
    if isinstance(value, str) and _PLAIN.fullmatch(value):
        is_number = value.replace(".", "").isdigit()
        if not is_number and value.casefold() not in _YAML_WORDS and not value.startswith("- "):
            return value
    return json.dumps(value, ensure_ascii=not str(value).isprintable())


def place(position: float) -> str:
    return kilometre_point(position)


def span(low: float, high: float) -> str:
    return f"at {place(low)}" if low == high else f"from {place(low)} to {place(high)}"


def length(value: float | None) -> str | None:
    return None if value is None else metres(value)


def speed(value: float | str | None) -> str | None:
    return value if value is None or isinstance(value, str) else f"{value:g} km/h"


def track_key(track: str) -> str | None:
    return None if track == MAIN else track


def named(thing: Thing) -> str:
    words = thing.kind.replace("_", " "), thing.name, span(thing.low, thing.high)
    return f"the {' '.join(filter(None, words))} for {DIRECTION_NAMES.get(thing.direction, 'all')} trains"


def usual(values: Iterable[T], default: T) -> T:
    return next((value for value, _ in Counter(values).most_common(1)), default)


def commonest(rows: Iterable[Mapping[str, Any]], defaults: Mapping[str, Any]) -> Row:
    rows = list(rows)
    return {key: usual((row[key] for row in rows if key in row), value) for key, value in defaults.items()}


def beyond(row: Mapping[str, Any], general: Mapping[str, Any]) -> Row:
    """The rules in which an entry differs from the more general ones."""
    return {key: value for key, value in row.items() if value != general.get(key)}
