"""Notes and errors on standard error, and text made safe for a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TextIO

from etcs_tools.files.problems import InputError, Place, Problem

_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(0x20), *range(0x7F, 0xA0))}
_DIRECTION_MARKS = {code: f"\\u{code:04x}" for code in (*range(0x2028, 0x202F), *range(0x2066, 0x206A))}
_ESCAPES = _CONTROLS | _DIRECTION_MARKS


class Caller(NamedTuple):
    """A program that takes the place of the terminal."""

    hears: Callable[[str, object], None]
    output: TextIO


caller: ContextVar[Caller | None] = ContextVar("caller", default=None)


@contextmanager
def called_by(program: Caller) -> Iterator[None]:
    token = caller.set(program)
    try:
        yield
    finally:
        caller.reset(token)


def printable(text: str) -> str:
    """One line of text, with each control character spelled out, as in `\\x1b`."""
    return text if text.isprintable() else text.translate(_ESCAPES)


def say(severity: str, message: object) -> None:
    """Write one line, such as `note: ...`, to standard error, after the results that came before it."""
    if program := caller.get():
        return program.hears(severity, message)
    sys.stdout.flush()
    print(f"{severity}: {printable(str(message))}", file=sys.stderr)


class Reporter:
    """Reports bad records as they come, and remembers the exit status that they call for."""

    def __init__(self) -> None:
        self.status = 0

    def note(self, place: Place | None, message: str) -> None:
        say("note", Problem(place, message))

    def warning(self, place: Place | None, message: str) -> None:
        say("warning", Problem(place, message))

    def error(self, error: InputError) -> None:
        for problem in error.problems:
            say("error", problem)
        self.status = max(self.status, error.status)

    def finish(self) -> None:
        """End the command with a failure if any error was reported."""
        if self.status:
            raise SystemExit(self.status)
