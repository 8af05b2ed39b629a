"""The `etcs` command: runs a subcommand, and turns failures into an exit status."""

import gc
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from etcs_codecs.errors import CodecError
from etcs_tools.files.console import say
from etcs_tools.files.doubts import heard_by
from etcs_tools.files.pipes import tolerant
from etcs_tools.files.problems import InputError
from etcs_tools.quickcall import decode_at_once

INTERRUPTED = 130
_OBJECTS_BETWEEN_COLLECTIONS = 250_000  # at the usual 700, the search for cycles takes a tenth of a run


def _dispatch(arguments: list[str]) -> None:
    if not decode_at_once(arguments):
        from etcs_tools.application import dispatch

        dispatch(arguments)


def _run(arguments: list[str]) -> int:
    try:
        _dispatch(arguments)
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # typer makes it status 1
            raise stop.__context__ from None
        return int(stop.code or 0)
    except InputError as error:
        for problem in error.problems:
            say("error", problem)
        return error.status
    except CodecError as error:
        say("error", error)
        return 1
    return 0


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run `etcs` with the given arguments, or with those of the process."""
    if arguments is None:
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    sys.stdout, sys.stderr = tolerant(sys.stdout), tolerant(sys.stderr)
    try:
        with heard_by(say):
            status = _run(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = INTERRUPTED
    except BrokenPipeError:
        status = 0
        _drop_output()
    except OSError as error:
        status = 2
        _drop_output()
        cause = error.strerror or error
        say("error", f"{error.filename}: {cause}" if error.filename else cause)
    if arguments is None:
        gc.freeze()  # spares the search at the exit
    sys.exit(status)


def _drop_output() -> None:
    """Keep the interpreter from complaining on exit about output that it cannot deliver."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
