"""Text that is not UTF-8: read in the code page of `--encoding`, or else as Windows-1252 with a warning."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

from etcs_tools.files.doubts import warn
from etcs_tools.files.problems import Place, quote, refuse

_FALLBACK = "cp1252"
_RIVALS = ("cp1250", "cp1251")
_STRAY_BYTES = dict(enumerate(bytes(range(0x80, 0x100)).decode(_FALLBACK, "replace"), 0xDC80))
_STRAY_WORD = "[A-Za-z]{0,12}[\udc80-\udcff][A-Za-z\udc80-\udcff]{0,24}"

stated: ContextVar[str | None] = ContextVar("encoding", default=None)


@contextmanager
def read_as(encoding: str | None) -> Iterator[None]:
    """Within the block, text without a byte-order mark is in this encoding."""
    token = stated.set(None if encoding is None else _known(encoding))
    try:
        yield
    finally:
        stated.reset(token)


def _known(encoding: str) -> str:
    try:
        "a".encode(encoding)
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        refuse(Place("--encoding"), f"{quote(encoding)} is not known; try cp1250, cp1251, cp1252 or utf-8")
    return "utf-8" if name == "utf-8-sig" else name


def decode_line(line: bytes, place: Place) -> str:
    """Each line is judged alone, so files joined with `cat` read as well as their parts."""
    encoding = stated.get()
    if encoding and not _is_plausible_utf8(line, encoding):
        try:
            return line.decode(encoding)
        except UnicodeError:
            refuse(place, f"this line is not in the --encoding given, {encoding}")
    text = line.decode(errors="surrogateescape")
    for word in re.findall(_STRAY_WORD, text):
        ours, data = word.translate(_STRAY_BYTES), word.encode(errors="surrogateescape")
        others = [
            f"'{other}' in {page}" for page in _RIVALS if (other := data.decode(page, "replace")) != ours
        ]
        if others:
            message = (
                f"this is not UTF-8, and '{ours}' is read as in {_FALLBACK}, but it is {' and '.join(others)}"
            )
            warn(place, f"{message}; name the code page with --encoding", "code page")
            break
    return text.translate(_STRAY_BYTES)


def _is_plausible_utf8(line: bytes, encoding: str) -> bool:
    """A call may read files of both sorts. Bytes that are UTF-8 by chance spell another script."""
    for page in (encoding, _FALLBACK):
        with suppress(UnicodeError):
            return bool(line.decode().encode(page))
    return False
