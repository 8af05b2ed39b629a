"""What the rule for one packet takes and gives."""

from collections.abc import Callable
from typing import NamedTuple

from etcs_codecs.records import Packet, Values
from etcs_codecs.translation.outcome import Action


class Context(NamedTuple):
    partner: Packet | None
    """The other packet that changes the translation by being in the same message."""
    operated_x: int
    country: int | None
    """The NID_C of the balise group, loop or LRBG."""


class Result(NamedTuple):
    action: Action
    values: Values | None
    notes: tuple[str, ...] = ()
    reason: str = ""
    kept: frozenset[str] = frozenset()
    clause: str = ""
    """Where it is more exact than that of the whole table."""
    depends: str = ""


Rule = Callable[[Packet, Context], Result]


def unchanged(packet: Packet, context: Context) -> Result:
    return Result("unchanged", packet.values)


def each_changed(values: Values, name: str, change: Callable[[Values], Values]) -> Values:
    """The values with every element of one list changed."""
    return values | {name: [change(element) for element in values[name]]} if name in values else values


def without(values: Values, key: str) -> Values:
    return {name: value for name, value in values.items() if name != key}
