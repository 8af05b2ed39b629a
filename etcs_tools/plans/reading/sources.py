"""The tree of a plan, from YAML with the tables that it names, or from a workbook."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from etcs_tools.files.cells import Table, load_tables, tables_of_bytes
from etcs_tools.files.doubts import heard_by, warn
from etcs_tools.files.fields import Fields
from etcs_tools.files.folders import DOCUMENT_ENDINGS, documents_of_kind, files_in
from etcs_tools.files.problems import InputError, Place, Problem, Problems, fail, quote, refuse, suggest
from etcs_tools.files.tables import OLD_WORKBOOK_MARK, WORKBOOK_MARK, heading
from etcs_tools.files.text import decode_text, read_chunks, read_whole, source_name
from etcs_tools.files.tree import Entries, Items, Node, Scalar
from etcs_tools.files.yaml_tree import load_document, parse_document
from etcs_tools.plans.reading import keys
from etcs_tools.plans.reading.rules import RULES
from etcs_tools.plans.reading.tables import list_of, mapping_of
from etcs_tools.trains.national_reader import NATIONAL_KEYS
from etcs_tools.trains.reader import TRAIN_KEYS

HEAD_SHEET = "line"
_LISTS = {**keys.LISTS, "trains": TRAIN_KEYS}
_MAPPINGS = {"rules": tuple(RULES), "national_values": NATIONAL_KEYS}


class Source(NamedTuple):
    tree: Node
    """With each table in the place of its file."""
    folder: Path
    errors: Mapping[str, InputError]
    """By key, of the tables that could not be read. These stand empty in the tree."""


def load_source(path: str | os.PathLike[str]) -> Source:
    if os.fspath(path) != "-" and os.path.isdir(path):
        path = _plan_in(os.fspath(path))
    source = source_name(path)
    data, folder = read_whole(read_chunks(path), source), Path(path).parent
    if data.startswith((WORKBOOK_MARK, OLD_WORKBOOK_MARK)):
        return of_workbook(tables_of_bytes(data, source), source)
    return with_tables(parse_document(decode_text(data, source), source), folder)


def _plan_in(folder: str) -> str:
    with heard_by(lambda *_: None):  # the doubts about the plan are told when it is read
        workbooks = (path for path in files_in(folder) if path.lower().endswith(".xlsx"))
        plans = documents_of_kind(folder, "line")
        plans += (path for path in workbooks if is_plan([table.name for table in load_tables(path)]))
    if not plans:
        refuse(
            Place(folder), "this folder holds no plan: no document with 'kind: line', and no such workbook"
        )
    if len(plans) > 1:
        refuse(Place(folder), f"this folder holds {len(plans)} plans, so name one: {', '.join(plans)}")
    return plans[0]


def with_tables(node: Node, folder: Path) -> Source:
    if not isinstance(node, Entries):
        fail(node.place, "a plan holds keys with values; `etcs new line` gives a template")
    kind = node.get("kind")
    if isinstance(kind, Scalar) and kind.text.casefold() != "line":
        fail(kind.place, f"expected a plan, with 'kind: line', but this is of the kind {quote(kind.text)}")
    errors, entries = {}, []
    for key, value in node.entries:
        if key.text in _LISTS | _MAPPINGS and isinstance(value, Entries) and value.get("file"):
            try:
                value = _of_file(key.text, value, folder)
                if isinstance(value, Items) and not value.items:
                    warn(value.place, f"this table has no rows, so the plan has no {key.text}")
            except InputError as error:
                errors[key.text] = error
                value = Scalar(value.place, "")
        entries.append((key, value))
    return Source(Entries(node.place, tuple(entries)), folder, errors)


def _of_file(key: str, node: Node, folder: Path) -> Node:
    reference = Fields(node, Problems(), ("file", "sheet"))
    name, sheet = reference.text("file", "").replace("\\", "/"), reference.text("sheet", None)
    reference.problems.raise_if_any()
    path = (folder / name).absolute() if name == "-" else folder / name
    try:
        if name.casefold().endswith(DOCUMENT_ENDINGS):
            return Items(node.place, (node,)) if key == "trains" else load_document(path)
        tables = load_tables(path)
    except InputError as error:
        problems = (
            each if each.place and each.place.line else Problem(node.place, str(each))
            for each in error.problems
        )
        raise type(error)(*problems) from None
    if sheet is None and len(tables) == 1:
        return _of_table(key, tables[0])
    named = {_sheet_key(table.name): table for table in tables}
    if (table := named.get(_sheet_key(sheet or key))) is None:
        known = suggest(sheet or key, (table.name for table in tables if table.name))
        fail(node.place, f"{key}: {quote(name)} has no sheet {quote(sheet or key)}; {known}")
    return _of_table(key, table)


def _of_table(key: str, table: Table) -> Node:
    return list_of(table, _LISTS[key]) if key in _LISTS else mapping_of(table, _MAPPINGS[key])


def _sheet_key(name: str) -> str:
    """`Level crossing` is the sheet of `level_crossings`."""
    key = heading(name)[0]
    return f"{key}s" if f"{key}s" in _LISTS | _MAPPINGS else key


def is_plan(sheet_names: Sequence[str]) -> bool:
    found = set(map(_sheet_key, sheet_names))
    return "speeds" in found and not found.isdisjoint((HEAD_SHEET, "gradients", "groups", "signals"))


def of_workbook(tables: Sequence[Table], source: str) -> Source:
    """The keys that are no lists stand in the sheet `line`, or else in one that names NID_C and `from`."""
    others = [table for table in tables if _sheet_key(table.name) not in _LISTS | _MAPPINGS]
    heads = [table for table in others if _sheet_key(table.name) == HEAD_SHEET] or [
        table for table in others if {"NID_C", "from"} <= {cell.text for row in table.rows for cell in row}
    ]
    if not heads:
        fail(Place(source), f"the sheet '{HEAD_SHEET}' is missing, with a row each for NID_C, from and to")
    errors: dict[str, InputError] = {}
    entries = list(mapping_of(heads[0], keys.PLAN).entries)
    for table in tables:
        key = Scalar(table.place, _sheet_key(table.name))
        try:
            if table not in others:
                entries.append((key, _of_table(key.text, table)))
            elif table.rows and table is not heads[0]:
                warn(table.place, f"this sheet is not read; {suggest(table.name, _LISTS | _MAPPINGS)}")
        except InputError as error:
            errors[key.text] = error
            entries.append((key, Scalar(table.place, "")))
    named = with_tables(Entries(heads[0].place, tuple(entries)), Path(source).parent)
    return named._replace(errors={**errors, **named.errors})
