"""Warnings of the readers: what they pass over, and what may be meant in two ways.

A reader at any depth calls `warn`. Whoever starts the work decides with `heard_by` where that goes.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from etcs_tools.files.console import say
from etcs_tools.files.problems import Place, Problem

MOST_ALIKE = 20  # for each topic in one file

Listener = Callable[[str, Problem], None]
"""Takes the severity, `warning` or `note`, and what is said."""

_hearing: ContextVar[tuple[Listener, dict[tuple[str, str], set[Problem]]]] = ContextVar("hearing")


@contextmanager
def heard_by(listener: Listener) -> Iterator[None]:
    """Within the block each doubt is told once, however often its file is read."""
    token = _hearing.set((listener, defaultdict(set)))
    try:
        yield
    finally:
        _hearing.reset(token)


def warn(place: Place, message: str, topic: str = "") -> None:
    """A message that differs from line to line needs a `topic`, so that a long file gives only the first."""
    _tell("warning", place, message, topic or message, MOST_ALIKE)


def note(place: Place, message: str, topic: str = "", most: int = MOST_ALIKE) -> None:
    _tell("note", place, message, topic or message, most)


def _tell(severity: str, place: Place, message: str, topic: str, most: int) -> None:
    listener, told = _hearing.get((say, defaultdict(set)))
    alike, problem = told[place.source, topic], Problem(place, message)
    if problem in alike or len(alike) >= most:
        return
    alike.add(problem)
    if len(alike) == MOST_ALIKE:
        problem = Problem(place, f"{message} (any further ones like this are not shown)")
    listener(severity, problem)
