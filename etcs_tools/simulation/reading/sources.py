"""Finds the scenarios that the inputs of a call stand for: files, folders, or bare telegrams."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from etcs_codecs.versions import Version
from etcs_tools.files.console import Reporter
from etcs_tools.files.problems import InputError, Place, refuse
from etcs_tools.files.text import decode_text, read_chunks, read_whole, source_name
from etcs_tools.files.tree import Node
from etcs_tools.files.yaml_tree import parse_documents
from etcs_tools.inputs import read_records, records_from_bytes
from etcs_tools.records.model import Item, Reading
from etcs_tools.simulation.reading.bare import scenario_over
from etcs_tools.simulation.reading.references import DOCUMENT_SUFFIXES

_KIND = re.compile(r"""(?:^|[{,])\s*["']?kind["']?\s*:\s*["']?([\w-]+)""", re.MULTILINE | re.IGNORECASE)
_SCENARIO_KEY = re.compile(r"""(?:^|[{,]\s*)["']?(steps|track|start|matrix)["']?\s*:""", re.MULTILINE)

Found = tuple[str, Node | InputError]
"""A source, with a scenario document of it or what is wrong with it."""


def find_scenarios(inputs: Sequence[str], reporter: Reporter, version: Version | None) -> Iterator[Found]:
    """The telegrams of all the inputs that are no scenarios make one line, which comes last.

    `version` is that of bare radio messages.
    """
    reading = Reading(version=version)
    telegrams: list[Item] = []
    known_errors = reporter.status
    for name in inputs:
        try:
            if os.path.isdir(name):
                yield from _in_folder(Path(name))
            elif name == "-" or os.path.exists(name):
                source = source_name(name)
                data = read_whole(read_chunks(name), source)
                if text := _scenario_text(data, source):
                    yield from ((source, document) for document in parse_documents(text, source))
                else:
                    telegrams += records_from_bytes(data, source, reporter, reading)
            else:
                telegrams += read_records([name], reporter, reading)
        except InputError as error:
            yield name, error
    if telegrams:
        if reporter.status > known_errors:
            reporter.note(None, "the train runs without the bad records")
        yield telegrams[0].place.source, scenario_over(telegrams)


def _scenario_text(data: bytes, source: str) -> str | None:
    try:
        text = decode_text(data, source)
    except InputError:
        return None
    kinds = {kind.lower() for kind in _KIND.findall(text)}
    return text if "scenario" in kinds or ("curves" not in kinds and _SCENARIO_KEY.search(text)) else None


def _in_folder(folder: Path) -> Iterator[Found]:
    """The scenarios at any depth, in natural order. Other files are what they refer to."""
    paths = (
        path for path in folder.rglob("*") if path.suffix.lower() in DOCUMENT_SUFFIXES and path.is_file()
    )
    visible = [path for path in paths if not any(part[0] == "." for part in path.relative_to(folder).parts)]
    found = False
    for source in sorted(map(str, visible), key=_natural):
        try:
            if text := _scenario_text(read_whole(read_chunks(source), source), source):
                found = True
                yield from ((source, document) for document in parse_documents(text, source))
        except InputError as error:
            yield source, error
    if not found:
        refuse(Place(str(folder)), "holds no scenario: a YAML or JSON file with 'kind: scenario'")


def _natural(name: str) -> list[str]:
    return [part.zfill(12) if part.isdigit() else part for part in re.split("([0-9]+)", name)]
