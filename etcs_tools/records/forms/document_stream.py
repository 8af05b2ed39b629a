"""Streams of YAML or JSON documents. Each is parsed alone, so a bad one loses no other."""

import json
import re
from collections.abc import Iterator

from etcs_tools.files import limits
from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import InputError, Place, Problem, fail, refuse
from etcs_tools.files.rows import Lines, is_blank
from etcs_tools.files.tables import FENCE
from etcs_tools.files.text import check_size
from etcs_tools.files.tree import Entries, Items, Node, Scalar
from etcs_tools.records.forms.bit_text import doubt_comment
from etcs_tools.records.forms.nodes import entries_of_node
from etcs_tools.records.model import Entry, Reading

_SEPARATOR = re.compile(r"(---|\.\.\.)(\s|$)")
_CONSTANTS = {None: "null", True: "true", False: "false"}


class _Number(str):
    """A JSON number, as the text that spelled it."""


class _Pairs(list[tuple[str, object]]):
    """A JSON object, in which a key may be repeated."""


_JSON = json.JSONDecoder(
    parse_int=_Number, parse_float=_Number, parse_constant=_Number, object_pairs_hook=_Pairs, strict=False
)


def read_json_lines(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    note_form(source, "json")
    for entry in lines:
        if entry is None:
            yield None
        elif is_blank(entry[1]):
            doubt_comment(entry[1].replace('"', " "), Place(source, entry[0]))
        else:
            try:
                node = _json_line(entry[1], Place(source, entry[0]))
            except InputError as error:
                yield error
            else:
                yield from entries_of_node(node, reading)


def _json_line(line: str, place: Place) -> Node:
    try:
        return _tree(_JSON.decode(line.strip().removesuffix(",")), place, 0)
    except json.JSONDecodeError as error:
        from etcs_tools.files.yaml_tree import parse_documents

        try:  # YAML in braces starts as JSON does
            (node,) = parse_documents(line, place.source, place.line or 1)
        except (InputError, ValueError):
            fail(place, f"not valid JSON: {error.msg.removesuffix(' at').lower()} at column {error.colno}")
        return node
    except RecursionError:
        refuse(place, limits.TOO_DEEP)


def _tree(value: object, place: Place, depth: int) -> Node:
    if isinstance(value, str):
        return Scalar(place, str(value), not isinstance(value, _Number))
    if depth > limits.NESTING:
        refuse(place, limits.TOO_DEEP)
    if isinstance(value, _Pairs):
        return Entries(place, tuple([(Scalar(place, k), _tree(v, place, depth + 1)) for k, v in value]))
    if isinstance(value, list):
        return Items(place, tuple([_tree(item, place, depth + 1) for item in value]))
    return Scalar(place, _CONSTANTS[None if value is None else bool(value)])


def read_documents(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    from etcs_tools.files.yaml_tree import parse_documents

    for part in _parts(lines, source):
        if part is None:
            yield None
            continue
        first_line, text = part
        note_form(source, "json" if text.lstrip().startswith(("{", "[")) else "yaml")
        try:
            nodes = list(parse_documents(text, source, first_line))
        except InputError as error:
            yield error
            continue
        for node in nodes:
            if isinstance(node, Scalar):
                yield InputError(Problem(node.place, "expected a document: keys with values"))
            else:
                yield from entries_of_node(node, reading)


def _parts(lines: Lines, source: str) -> Iterator[tuple[int, str] | None]:
    """The text of each document with the number of its first line.

    A document ends at `---` or `...`, or where one in braces follows another, as jq prints them.
    """
    held: list[str] = []
    first_line = size = 0
    opening = closing = ""
    for entry in lines:
        if entry is None:
            yield None
            continue
        number, line = entry[0], "" if entry[1].startswith(FENCE) else entry[1]
        next_in_braces = opening == "{" and closing == "}" and line.startswith("{")
        if opening and (next_in_braces or _SEPARATOR.match(line)):
            yield first_line, "\n".join(held) + "\n"
            held, size, opening = [], 0, ""
        if line.rstrip() == "...":
            continue
        if not held:
            first_line = number
        held.append(line)
        size += len(line) + 1
        check_size(size, source)
        text = line.strip()
        if text and not text.startswith(("#", "%")):
            opening, closing = opening or text[0], text[-1]
    if held:
        yield first_line, "\n".join(held) + "\n"
