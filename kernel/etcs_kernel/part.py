"""The base of the on-board's parts, and the decorators by which a part says what it looks after."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from math import inf
from typing import Any, TypeVar, cast, dataclass_transform

from etcs_kernel.information import Data, Info, Item, Message
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.terms import Level, Mode

Take = TypeVar("Take", bound=Callable[[Any, Item], str | None])
Delete = TypeVar("Delete", bound=Callable[[Any, float], None])
Act = TypeVar("Act", bound=Callable[[Any, Driver], str | None])
Duty = TypeVar("Duty", Info, Data, Action)


@dataclass_transform(eq_default=False)
class Part:
    """One function of the SRS. Its fields are what its constructor is given, and all that it may touch."""

    def __init__(self, *given: object) -> None:
        """As that of a dataclass, which takes too long to make for so many classes."""
        for name, value in zip(type(self).__annotations__, given, strict=False):
            setattr(self, name, value)
        self.__post_init__()

    def __post_init__(self) -> None:
        """Sets up the part's own state."""

    def mode_entered(self, old: Mode, new: Mode) -> None:
        """Called after a mode transition, once table 4.10 has been applied."""

    def level_entered(self, old: Level, new: Level) -> None:
        """Called after a level transition."""

    def turning(self) -> None:
        """Called before the train's orientation changes, after which each location x lies at -x."""

    def group_passed(self, message: Message) -> None:
        """Called for a consistent balise group message, before its packets are evaluated."""

    def acknowledged(self, request: Hashable) -> None:
        """Called with the key of the request that the driver has acknowledged."""

    def forget(self, behind: float) -> float:
        """Gives up the data that ends in rear of a location (A.3.6.2.1). Returns where the next one ends."""
        return inf

    def stored(self) -> dict[str, object]:
        """What the part holds, as plain data in m, km/h and s."""
        return {}


def having(parts: Iterable[Part], hook: Callable[..., object]) -> list[Part]:
    """Those that have their own version of a method of `Part`."""
    return [part for part in parts if hook.__name__ in vars(type(part))]


def duties(parts: Iterable[Part], kind: type[Duty]) -> dict[Duty, Callable[..., Any]]:
    """The method for each kind of information, kind of stored data, or action."""
    return {
        subject: getattr(part, name)
        for part in parts
        for subject, name in _marked(cast(type, type(part)))
        if isinstance(subject, kind)
    }


@cache
def _marked(part: type) -> list[tuple[Hashable, str]]:
    return [(each, name) for name, method in vars(part).items() for each in getattr(method, "subjects", ())]


def _marker(subjects: tuple[Hashable, ...]) -> Callable[[Any], Any]:
    def mark(method: Any) -> Any:
        method.subjects = subjects
        return method

    return mark


def takes(*kinds: Info) -> Callable[[Take], Take]:
    """The method uses accepted information. It may return a summary for the timeline."""
    return _marker(kinds)


def deletes(*kinds: Data) -> Callable[[Delete], Delete]:
    """The method deletes stored data beyond a location, which is -inf for all of it."""
    return _marker(kinds)


def offers(*actions: Action) -> Callable[[Act], Act]:
    """The method carries out a driver's action. It may return a summary for the timeline."""
    return _marker(actions)
