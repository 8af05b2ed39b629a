"""The records of all the files in a folder, which may hold other things too."""

import os
import re
from collections.abc import Iterator
from itertools import chain, islice

from etcs_tools.files import limits
from etcs_tools.files.doubts import heard_by, note
from etcs_tools.files.folders import DOCUMENT_ENDINGS, files_in
from etcs_tools.files.problems import InputError, Place, Problem, UsageError
from etcs_tools.records.model import Entry, Payload, Reading
from etcs_tools.records.reader import entries_of_file
from etcs_tools.records.recognise import item_or_error

_RECORDS = (*DOCUMENT_ENDINGS, ".jsonl", ".hex", ".b64", ".bin", ".csv", ".tsv", ".xlsx", ".xls")
_NEVER_RECORDS = (
    ".md",
    ".html",
    ".htm",
    ".xml",
    ".pdf",
    ".docx",
    ".png",
    ".jpg",
    ".svg",
    ".zip",
    ".key",
    ".bak",
    "~",
)
_NAMED = re.compile(rb"""(?:\{\s*|^[ -]*)["']?file["']?\s*:\s*["']?([^"',}#\r\n]+)""", re.MULTILINE)
_OTHER_KIND = re.compile(rb"""^["']?kind["']?\s*:\s*["']?(curves|train)\b""", re.MULTILINE)
_TRIED = 20  # entries of a file whose ending says nothing


def entries_of_folder(folder: str, reading: Reading) -> Iterator[Entry]:
    try:
        paths = files_in(folder)
    except InputError as error:
        yield error
        return
    reasons = dict(chain.from_iterable(map(_set_aside, paths)))
    found = False
    for path in paths:
        reason = reasons.get(os.path.normpath(path))
        if reason or not _holds_records(path, reading):
            note(Place(path), f"passed over, as {reason or 'it holds no records'}")
        else:
            found = True
            yield from entries_of_file(path, reading)
    if not found:
        yield UsageError(Problem(Place(folder), "this folder holds no file with telegrams or messages"))


def _set_aside(path: str) -> Iterator[tuple[str, str]]:
    """The files that a document names, which are read as its parts; itself, if it is of another kind."""
    if not (path.lower().endswith(DOCUMENT_ENDINGS) and os.path.isfile(path)):
        return
    try:
        with open(path, "rb") as stream:
            data = stream.read(limits.DOCUMENT_BYTES).replace(b"\0", b"")
    except OSError:  # the reader will say so
        return
    if kind := _OTHER_KIND.search(data):
        yield os.path.normpath(path), f"it is of the kind '{kind[1].decode()}'"
    for name in _NAMED.findall(data):
        named = os.path.normpath(os.path.join(os.path.dirname(path), os.fsdecode(name).strip()))
        if named != os.path.normpath(path):
            yield named, f"it is a part of {path}"


def _holds_records(path: str, reading: Reading) -> bool:
    """A file with the ending of one of our forms is meant to, so that its errors count."""
    if path.lower().endswith(_NEVER_RECORDS) or not os.path.isfile(path):
        return False
    if path.lower().endswith(_RECORDS):
        return True
    with heard_by(lambda *_: None):
        first = list(islice(filter(None, entries_of_file(path, reading)), _TRIED))
    if path.lower().endswith(".txt"):
        return any(isinstance(entry, Payload) for entry in first)
    return not all(isinstance(item_or_error(0, entry, reading), InputError) for entry in first)
