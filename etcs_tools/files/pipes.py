"""A reader that closes our output, as `head` does, ends the work but does not change its verdict."""

import io
import os
import stat
import sys
from typing import Any, TextIO

from etcs_tools.files import guard


class _Pipe(io.FileIO):
    """Drops what is written after its reader has gone."""

    is_broken = False

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            _Pipe.is_broken |= os.path.sameopenfile(self.fileno(), sys.stdout.fileno())
            return len(data)


def tolerant(stream: TextIO) -> TextIO:
    """Standard output or error in UTF-8; if it is a pipe, as one that may be closed."""
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        mode = os.fstat(stream.fileno()).st_mode
    except OSError:  # a stream in memory
        return stream
    if not (stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode)):
        return stream
    buffer = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
    by_line = stream.line_buffering or stream.write_through
    return io.TextIOWrapper(buffer, stream.encoding, stream.errors, line_buffering=by_line)


def nobody_listens() -> bool:
    """Whether further results would go nowhere."""
    return _Pipe.is_broken and not guard.writes_files()
