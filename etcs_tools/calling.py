"""Runs a command for a Python program, which gives its input and takes all that it would print."""

import io
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import IO, Any

from etcs_tools.files.problems import InputError, Place, Problem

Source = str | bytes | os.PathLike[str] | IO[Any] | Mapping[str, Any] | Sequence["Source"]
"""A path; an open file, or its text or bytes; a document; or a list of these."""

Results = list[dict[str, Any]]

_TEXT, _MAPPING = "<text>", "<mapping>"
_SCALAR = str | int | float | None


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


def wrong_call(message: str) -> EtcsError:
    return EtcsError([Problem(None, message)])


def inputs_of(source: Source) -> list[str]:
    """As the arguments of a command. A list of documents is one input, and any other list several."""
    if isinstance(source, str | bytes | bytearray | Mapping | io.IOBase) or not isinstance(source, Iterable):
        return [input_of(source)]
    members = list(source)
    if _are_documents(members):
        return [input_of(members)]
    return [name for each in members for name in inputs_of(each)]


def input_of(source: Source) -> str:
    from etcs_tools.files.text import Given

    if isinstance(source, os.PathLike):
        return os.path.join(".", source) if os.fspath(source) == "-" else os.fspath(source)
    if isinstance(source, str):
        is_text = not source.strip() or any(mark in source for mark in ("\n", ": ", "{"))
        return Given(_TEXT, _bytes(source)) if is_text and not os.path.lexists(source) else source
    if isinstance(source, bytes | bytearray):
        return Given(_TEXT, bytes(source))
    if isinstance(source, io.IOBase):
        return Given(_TEXT, _bytes(source.read()))
    if isinstance(source, Mapping):
        return Given(_MAPPING, _bytes(as_json(source, indent=0)))
    if isinstance(source, Sequence) and _are_documents(source):
        return Given(_MAPPING, _bytes("\n".join(map(as_json, source))))
    raise wrong_call(f"expected a path, a text or a mapping, not {type(source).__name__}")


def _are_documents(members: Iterable[object]) -> bool:
    return all(isinstance(each, Mapping) for each in members)


def _bytes(content: str | bytes) -> bytes:
    """Text is decoded already. Its mark keeps `encoding`, which is for files, from applying to it."""
    return (
        content.removeprefix("\ufeff").encode("utf-8-sig", "backslashreplace")
        if isinstance(content, str)
        else content
    )


def as_json(value: object, indent: int | None = None) -> str:
    import json

    try:
        return json.dumps(_plain(value), indent=indent, ensure_ascii=False)
    except RecursionError:
        raise wrong_call(f"{_MAPPING}: it holds itself, or is nested too deeply") from None
    except ValueError as error:
        raise wrong_call(f"{_MAPPING}: {error}") from None


def _plain(value: Any, key: object = None) -> object:
    """For what JSON lacks: other mappings and keys, sets, the values of NumPy, dates and paths."""
    if isinstance(value, Mapping):
        return {
            name if isinstance(name, _SCALAR) else str(name): _plain(each, name)
            for name, each in value.items()
        }
    if isinstance(value, list | tuple | set | frozenset | range):
        return [_plain(each) for each in value]
    if isinstance(value, bool) and key == "X_TEXT":
        raise ValueError(
            f"X_TEXT is {value}, which YAML makes of words such as no and on; put the text in quotes"
        )
    if isinstance(value, _SCALAR):
        return value
    return _plain(value.tolist()) if hasattr(value, "tolist") else str(value)
