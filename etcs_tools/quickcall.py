"""Runs a plain call of `etcs decode` without typer.

Typer takes longer to load than all the rest, which counts when a script calls `etcs` once for each record.
Any other call is left to it, so help and errors come from typer alone.
"""

from collections.abc import Sequence
from typing import Any, get_args

_OPTIONS = {"--format": "format", "-f": "format", "--kind": "kind", "--system-version": "version"}


def decode_at_once(arguments: Sequence[str]) -> bool:
    """Whether the call was a plain one, and has been run."""
    if not arguments or arguments[0] != "decode":
        return False
    from etcs_tools.inputs import read_entries
    from etcs_tools.records.decoding import DecodeFormat, decode_entries
    from etcs_tools.records.model import KINDS, VERSION_NAMES, reading_of

    valid = {"format": get_args(DecodeFormat), "kind": tuple(KINDS), "version": tuple(VERSION_NAMES)}
    chosen: dict[str, Any] = {"format": valid["format"][0], "kind": None, "version": None}
    inputs = []
    words = iter(arguments[1:])
    for word in words:
        if word == "-" or not word.startswith("-"):
            inputs.append(word)
        elif word in _OPTIONS and (value := next(words, None)) in valid[_OPTIONS[word]]:
            chosen[_OPTIONS[word]] = value
        else:
            return False
    reading = reading_of(chosen["kind"], chosen["version"])
    decode_entries(read_entries(inputs, reading), reading, chosen["format"])
    return True
