"""Runs a command for a Python program, which gives its input and takes all that it would print."""

import io
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from etcs_tools.files.problems import InputError, Place, Problem

Source = str | bytes | os.PathLike[str] | Mapping[str, Any] | Sequence["Source"]
"""A path; the text or bytes of a file; a document; or a list of these."""

Results = list[dict[str, Any]]

_TEXT, _MAPPING = "<text>", "<mapping>"


class EtcsError(ValueError):
    """All that is wrong with an input. `results` holds what its sound parts gave."""

    def __init__(self, problems: Iterable[Problem], results: Iterable[dict[str, Any]] = ()) -> None:
        self.problems, self.results = list(problems), list(results)
        super().__init__(self.problems, self.results)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def call(
    command: Callable[..., None], *arguments: object, encoding: str | None, **options: object
) -> Results:
    """What `--format json` prints. Notes and warnings go to the logger `etcs_tools`."""
    import json
    import logging

    import typer

    from etcs_codecs import CodecError
    from etcs_tools.files.code_pages import read_as
    from etcs_tools.files.console import Caller, called_by
    from etcs_tools.files.doubts import heard_by

    logger, problems = logging.getLogger(__package__), []
    if not logger.handlers:
        logger.addHandler(logging.NullHandler())

    def hear(severity: str, message: object) -> None:
        problem = message if isinstance(message, Problem) else Problem(None, str(message))
        if problem.place and problem.place.source == _MAPPING:
            problem = problem._replace(place=Place(_MAPPING))
        if severity == "error":
            problems.append(problem)
        else:
            logger.log(logging.WARNING if severity == "warning" else logging.INFO, "%s", problem)

    output = io.TextIOWrapper(io.BytesIO(), "utf-8", "backslashreplace", write_through=True)
    try:
        with called_by(Caller(hear, output)), heard_by(hear), read_as(encoding):
            command(*arguments, format="json", **options)
    except InputError as error:
        for problem in error.problems:
            hear("error", problem)
    except CodecError as error:
        hear("error", error)
    except (SystemExit, typer.Exit):
        pass  # a finding or a failed expectation is a result, and an error has been heard
    results = [json.loads(line) for line in output.detach().getvalue().splitlines()]
    if problems:
        raise EtcsError(problems, results)
    return results


def inputs_of(source: Source) -> list[str]:
    """As the arguments of a command. A list of documents is one input, and any other list several."""
    if isinstance(source, str | bytes | os.PathLike | Mapping) or _are_documents(source):
        return [input_of(source)]
    return [name for each in source for name in inputs_of(each)]


def input_of(source: Source) -> str:
    from etcs_tools.files.text import Given

    if isinstance(source, os.PathLike):
        return os.path.join(".", source) if os.fspath(source) == "-" else os.fspath(source)
    if isinstance(source, str):
        is_text = not source.strip() or any(mark in source for mark in ("\n", ": ", "{"))
        return Given(_TEXT, source.encode()) if is_text and not os.path.lexists(source) else source
    if isinstance(source, bytes):
        return Given(_TEXT, source)
    if isinstance(source, Mapping):
        return Given(_MAPPING, _json(source, indent=0).encode())
    if _are_documents(source):
        return Given(_MAPPING, "\n".join(map(_json, source)).encode())
    raise TypeError(f"expected a path, a text or a mapping, not {type(source).__name__}")


def _are_documents(source: object) -> bool:
    return isinstance(source, Sequence) and all(isinstance(each, Mapping) for each in source)


def _json(document: object, indent: int | None = None) -> str:
    import json

    return json.dumps(document, indent=indent, ensure_ascii=False, default=_plain)


def _plain(value: object) -> object:
    """For what JSON lacks: other mappings, the numbers and arrays of NumPy, and paths."""
    if isinstance(value, Mapping):
        return dict(value)
    return value.tolist() if hasattr(value, "tolist") else str(value)
