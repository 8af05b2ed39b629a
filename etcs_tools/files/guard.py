"""Keeps a call from writing over one of its inputs, a file that an input names, or another output."""

import os
import stat
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TextIO

from etcs_tools.files.problems import Place, refuse

_Identity = tuple[int, int] | str


class Claim(NamedTuple):
    """A file that the call is going to write."""

    option: str
    path: str
    form: str = ""
    """The words that `note_form` gives to a file which may be rewritten; empty if none may."""
    remark: str = ""
    """To be said once the file is written."""
    convert: Callable[[bytes], bytes] | None = None
    """Makes the file out of what the command writes."""


class _Files:
    def __init__(self) -> None:
        self.claims: dict[_Identity, Claim] = {}
        self.sources: dict[str, _Identity] = {}
        """The inputs that are claimed too, by their names."""
        self.forms: dict[_Identity, set[str]] = defaultdict(set)
        self.named: dict[_Identity, Place] = {}


_files: ContextVar[_Files | None] = ContextVar("files", default=None)


@contextmanager
def claiming(claims: Iterable[Claim]) -> Iterator[None]:
    """Guard these outputs within the block."""
    files = _Files()
    for claim in claims:
        if (identity := _identity(claim.path)) is None:
            continue
        if other := files.claims.get(identity):
            refuse(Place(claim.path), f"both {other.option} and {claim.option} would write this file")
        files.claims[identity] = claim
    token = _files.set(files if files.claims else None)
    try:
        yield
    finally:
        _files.reset(token)


def writes_files() -> bool:
    return _files.get() is not None


def note_read(source: str, stream: TextIO | None = None) -> None:
    """`stream` stands in for a source that is no path."""
    if (files := _files.get()) is None:
        return
    try:
        identity = _identity(stream.fileno() if stream else source)
    except OSError:  # a stream in memory
        return
    if identity is not None and identity in files.claims:
        files.sources[source] = identity


def note_form(source: str, form: str) -> None:
    """What an input, or a sheet of it, has proved to be."""
    if files := _files.get():
        for name, identity in files.sources.items():
            if source == name or source.startswith(f"{name}["):
                files.forms[identity].update(form.split())


def note_named(name: str, place: Place) -> None:
    """A document names this file, whether or not the call needs it."""
    if files := _files.get():
        identity = _identity(os.path.join(os.path.dirname(place.source), name.replace("\\", "/")))
        if isinstance(identity, tuple) and identity in files.claims:
            files.named[identity] = place


def check() -> None:
    """Refuse the call, if what has been read so far shows that one of its outputs must stay as it is."""
    if (files := _files.get()) is None:
        return
    for identity, (option, path, form, *_) in files.claims.items():
        if identity in files.named:
            refuse(Place(path), f"{option} would overwrite this file, which {files.named[identity]} names")
        if identity in files.sources.values() and not (form and files.forms[identity] == set(form.split())):
            refuse(Place(path), f"{option} would overwrite this input with something else; name another file")


def claim_of(path: str) -> Claim | None:
    files = _files.get()
    return next((claim for claim in files.claims.values() if claim.path == path), None) if files else None


def _identity(path: str | int) -> _Identity | None:
    """The same for every name of a file; None for a device or a pipe, which loses nothing."""
    try:
        status = os.stat(path)
    except OSError:
        return os.path.normcase(os.path.realpath(path)) if isinstance(path, str) else None
    except ValueError:
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
