"""Finds the scenarios that the inputs of a call stand for: files, folders, or bare telegrams."""

import os
import re
from collections.abc import Iterator, Sequence

from etcs_tools.files.console import Reporter
from etcs_tools.files.folders import files_in
from etcs_tools.files.problems import InputError
from etcs_tools.files.tables import OLD_WORKBOOK_MARK, WORKBOOK_MARK
from etcs_tools.files.text import decode_text, read_chunks, read_whole, source_name
from etcs_tools.files.tree import Node
from etcs_tools.files.yaml_tree import parse_documents
from etcs_tools.inputs import read_records, records_from_bytes
from etcs_tools.records.model import Item, Reading
from etcs_tools.simulation.reading.matrix import spelling
from etcs_tools.simulation.reading.references import DOCUMENT_SUFFIXES
from etcs_tools.simulation.reading.settings import Setting, version_set

_KIND = re.compile(r"""(?:^|[{,])\s*+["']?kind["']?\s*:\s*["']?([\w-]+)""", re.MULTILINE | re.IGNORECASE)
_SCENARIO_KEY = re.compile(r"""(?:^|[{,]\s*+)["']?(steps|track|start|matrix)["']?\s*:""", re.MULTILINE)
_LINE_KEY = re.compile(r"""(?:^|[{,]\s*+)["']?line["']?\s*:""", re.MULTILINE)

Found = tuple[str, Node | InputError]
"""A source, with a scenario document of it or what is wrong with it."""


def find_scenarios(
    inputs: Sequence[str], reporter: Reporter, settings: Sequence[Setting] = ()
) -> Iterator[Found]:
    """The telegrams of all the inputs that are no scenarios make one line, which comes last.

    The `settings` may give the version of bare radio messages, and the way that the train faces.
    """
    reading = Reading(version=version_set(settings))
    telegrams: list[Item] = []
    known_errors = reporter.status
    for name in inputs:
        try:
            if os.path.isdir(name):
                scenarios = list(_in_folder(name))
                yield from scenarios
                if not scenarios:
                    telegrams += read_records([name], reporter, reading)
            elif name == "-" or os.path.exists(name):
                source = source_name(name)
                data = read_whole(read_chunks(name), source)
                if text := _scenario_text(data, source):
                    yield from ((source, document) for document in parse_documents(text, source))
                elif plan := _plan_scenario(data, source):
                    yield source, plan
                else:
                    telegrams += records_from_bytes(data, source, reporter, reading)
            else:
                telegrams += read_records([name], reporter, reading)
        except InputError as error:
            yield name, error
    if telegrams:
        from etcs_tools.simulating.bare import scenario_over

        if reporter.status > known_errors:
            reporter.note(None, "the train runs without the bad records")
        on_main = [item for item in telegrams if item.track is None] or telegrams
        if len(on_main) < len(telegrams):
            reporter.note(None, "the train runs on the main track; for another, simulate the plan")
        facings = [spelling(value) for key, value in settings if key in ("facing", "start.facing")]
        yield telegrams[0].place.source, scenario_over(on_main, -1 if facings[-1:] == ["falling"] else 1)


def _scenario_text(data: bytes, source: str) -> str | None:
    try:
        text = decode_text(data, source)
    except InputError:
        return None
    if any(found[1].lower() == "scenario" for found in _KIND.finditer(text)):
        return text
    kinds = {kind.lower() for kind in _KIND.findall(text)}
    is_other = "curves" in kinds or ("line" in kinds and not _LINE_KEY.search(text))
    return text if not is_other and _SCENARIO_KEY.search(text) else None


def _plan_scenario(data: bytes, source: str) -> Node | None:
    """The readers of plans are imported only for what may be one."""
    if not (data.startswith((WORKBOOK_MARK, OLD_WORKBOOK_MARK)) or "line" in _kinds(data, source)):
        return None
    from etcs_tools.simulating.plan import scenario_on

    return scenario_on(data, source)


def _kinds(data: bytes, source: str) -> set[str]:
    try:
        return {kind.lower() for kind in _KIND.findall(decode_text(data, source))}
    except InputError:
        return set()


def _in_folder(folder: str) -> Iterator[Found]:
    """The scenarios at any depth. Other files are what they refer to."""
    for source in files_in(folder):
        try:
            is_document = source.lower().endswith(DOCUMENT_SUFFIXES) and os.path.isfile(source)
            if is_document and (text := _scenario_text(read_whole(read_chunks(source), source), source)):
                yield from ((source, document) for document in parse_documents(text, source))
        except InputError as error:
            yield source, error
