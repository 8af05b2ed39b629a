"""What is wrong with an input, and where."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, NoReturn


class Place(NamedTuple):
    """A file (or `<stdin>`, or an option) and, where there is one, a line in it."""

    source: str
    line: int | None = None
    column: str = ""
    """The letters of a column in a workbook."""

    def __str__(self) -> str:
        return self.source if self.line is None else f"{self.source}:{self.column}{self.line}"


class Problem(NamedTuple):
    place: Place | None
    message: str

    def __str__(self) -> str:
        return self.message if self.place is None else f"{self.place}: {self.message}"


class InputError(Exception):
    """The input was read but fails. The command line prints each problem and exits with `status`."""

    status = 1

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class UsageError(InputError):
    """A wrong call, or a file that cannot be read or written."""

    status = 2


def fail(place: Place | None, message: str) -> NoReturn:
    raise InputError(Problem(place, message))


def refuse(place: Place | None, message: str) -> NoReturn:
    raise UsageError(Problem(place, message))


@contextmanager
def about(subject: str) -> Iterator[None]:
    """Name the subject in the problems of an InputError raised in the block."""
    try:
        yield
    except InputError as error:
        raise type(error)(*(Problem(place, f"{subject}: {text}") for place, text in error.problems)) from None


@contextmanager
def blaming_options() -> Iterator[None]:
    """An InputError raised in the block is a wrong call if one of its problems lies in an option."""
    try:
        yield
    except InputError as error:
        if any(place and place.source.startswith("--") for place, _ in error.problems):
            raise UsageError(*error.problems) from None
        raise


class Problems:
    """Collects the errors of a document, so that one run reports them all."""

    def __init__(self) -> None:
        self._found: list[Problem] = []
        self._error = InputError

    def __len__(self) -> int:
        return len(self._found)

    def add(self, place: Place | None, message: str) -> None:
        self._found.append(Problem(place, message))

    @contextmanager
    def collect(self, subject: str = "") -> Iterator[None]:
        """Keep the problems of an InputError raised in the block, and go on after the block."""
        try:
            yield
        except InputError as error:
            if isinstance(error, UsageError):
                self._error = UsageError
            for place, message in error.problems:
                self.add(place, f"{subject}: {message}" if subject else message)

    def raise_if_any(self) -> None:
        """Raise everything found, in file order and without repeats."""
        if self._found:
            raise self._error(*sorted(dict.fromkeys(self._found), key=_file_order))


def _file_order(problem: Problem) -> tuple[str, int]:
    return (problem.place.source, problem.place.line or 0) if problem.place else ("", 0)


def quote(text: str, limit: int = 60) -> str:
    """A user's text, short enough for a message."""
    return f"'{text}'" if len(text) <= limit else f"'{text[:limit]}...'"


def suggest(name: str, valid: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest valid one, or else a list of them."""
    from difflib import get_close_matches

    names = {candidate.casefold(): candidate for candidate in valid}
    typed = name[:80].casefold()
    if close := get_close_matches(typed, names, n=1):
        return f"did you mean '{names[close[0]]}'?"
    if len(names) > 20:
        return f"the nearest is '{names[get_close_matches(typed, names, n=1, cutoff=0)[0]]}'"
    return f"expected one of {', '.join(names.values())}" if names else "none is expected here"
