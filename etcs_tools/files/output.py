"""Results: to standard output, or atomically to the file of `-o`."""

import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TextIO

from etcs_tools.files import guard
from etcs_tools.files.console import Reporter, caller, printable
from etcs_tools.files.doubts import note
from etcs_tools.files.problems import Place, refuse

PAGE_WIDTH = 110  # columns of help, tables and documents

_FORMULA_STARTS = ("=", "+", "-", "@")
_NUMBER = re.compile(r"[-+]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
_NEEDS_QUOTES = re.compile('[",;]')


def csv_cell(value: object) -> str:
    """A csv cell that a spreadsheet never takes for a formula."""
    text = "" if value is None else printable(str(value))
    if text.lstrip().startswith(_FORMULA_STARTS) and not _NUMBER.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def csv_row(cells: Iterable[object]) -> str:
    return ",".join(map(csv_cell, cells)) + "\n"


def json_line(value: object) -> str:
    """One line of JSON. It is ASCII, so it holds no control character."""
    import json

    return json.dumps(value, separators=(",", ":")) + "\n"


def refuse_terminal(format: str, path: str | None) -> None:
    if format in ("bin", "xlsx") and path in (None, "-") and sys.stdout.isatty():
        other = "bits" if format == "bin" else "csv"
        refuse(
            None,
            f"--format {format} writes bytes, which are not for a terminal; use -o FILE, or --format {other}",
        )


@contextmanager
def open_output(path: str | os.PathLike[str] | None, reporter: Reporter | None = None) -> Iterator[TextIO]:
    """The stream for results; `.buffer` takes bytes.

    A file appears whole when the block ends. An old file stays as it was if the block raises, or if
    `reporter` has seen a bad record by then, or if the guard finds that it is needed.
    """
    guard.check()
    if path is None or os.fspath(path) == "-":
        yield program.output if (program := caller.get()) else sys.stdout
        return
    place = Place(os.fspath(path))
    if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe cannot be replaced
        with _create(os.fspath(path), os.O_WRONLY, place) as stream:
            yield stream
        return
    target = os.path.realpath(path)
    existed = os.path.exists(target)
    draft = os.path.join(os.path.dirname(target), f".etcs-{os.urandom(6).hex()}.tmp")
    with _removed_at_the_end(draft):
        with _create(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, place) as stream:
            if existed:
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            if (claim := guard.claim_of(os.fspath(path))) and claim.convert:
                held = io.TextIOWrapper(io.BytesIO(), "utf-8", "backslashreplace", newline="")
                yield held
                stream.buffer.write(claim.convert(held.detach().getvalue()))
            else:
                yield stream
            guard.check()
            stream.flush()
            os.fsync(stream.fileno())
        if reporter and reporter.status and (existed or not os.path.getsize(draft)):
            reporter.note(place, "left as it was, because of the errors" if existed else "not written")
        else:
            os.replace(draft, target)
            if claim and claim.remark:
                note(place, claim.remark)


@contextmanager
def _removed_at_the_end(draft: str) -> Iterator[None]:
    """A signal that would end the program on the spot unwinds it instead, so that no draft is left."""
    import signal

    def unwind(number: int, _: object) -> None:
        sys.exit(128 + number)

    with ExitStack() as stack:
        for ending in signal.Signals:
            if ending.name in ("SIGTERM", "SIGHUP") and signal.getsignal(ending) == signal.SIG_DFL:
                with suppress(ValueError):  # only the main thread may set a handler
                    stack.callback(signal.signal, ending, signal.signal(ending, unwind))
        try:
            yield
        finally:
            with suppress(OSError):
                os.unlink(draft)


def _create(path: str, flags: int, place: Place) -> io.TextIOWrapper:
    try:
        descriptor = os.open(path, flags | getattr(os, "O_BINARY", 0), 0o666)
    except OSError as error:
        refuse(place, f"cannot write: {error.strerror}")
    return open(descriptor, "w", encoding="utf-8", errors="backslashreplace", newline="")
