"""The files of a folder."""

import os
import re
from collections.abc import Iterator

from etcs_tools.files.problems import Place, refuse
from etcs_tools.files.text import read_text

DOCUMENT_ENDINGS = (".yaml", ".yml", ".json")
_HIDDEN = (".", "~$")  # the second is the lock file of an open workbook


def files_in(folder: str) -> list[str]:
    """The visible files at any depth, in natural order: `g2` comes before `g10`."""
    return sorted(_walk(folder), key=_natural)


def documents_of_kind(folder: str, kind: str) -> list[str]:
    """The YAML and JSON files that state this `kind`."""
    stated = re.compile(rf"""\bkind["']?\s*:\s*["']?{kind}\b""")
    paths = (path for path in files_in(folder) if path.lower().endswith(DOCUMENT_ENDINGS))
    return [path for path in paths if stated.search(read_text(path))]


def _walk(folder: str) -> Iterator[str]:
    def unreadable(error: OSError) -> None:
        refuse(Place(error.filename), f"cannot read: {error.strerror}")

    for parent, folders, names in os.walk(folder, onerror=unreadable):
        folders[:] = [name for name in folders if not name.startswith(_HIDDEN)]
        yield from (os.path.join(parent, name) for name in names if not name.startswith(_HIDDEN))


def _natural(name: str) -> list[str]:
    return [part.zfill(12) if part.isdigit() else part for part in re.split("([0-9]+)", name)]
