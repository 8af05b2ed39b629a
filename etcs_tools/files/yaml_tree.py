"""Parses YAML, and JSON as its subset, into trees, within the limits on size, nesting and aliases."""

import os
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import yaml

from etcs_tools.files import guard, limits
from etcs_tools.files.doubts import warn
from etcs_tools.files.problems import Place, fail, quote, refuse
from etcs_tools.files.text import read_text, source_name
from etcs_tools.files.tree import Entries, Items, Node, Scalar, is_null

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_STANDARD_TAG = re.compile(r"!|tag:yaml\.org,2002:(str|int|float|bool|null|seq|map)")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NUMBER_SIGN = re.compile(r" (#[0-9].*)")
_ENDS_IN_NUMBER = re.compile(r"(?:^|[\s+\-−.,])[0-9]+$")


def load_document(path: str | os.PathLike[str]) -> Node:
    """The one document of a file."""
    return parse_document(read_text(path), source_name(path))


def load_documents(path: str | os.PathLike[str]) -> list[Node]:
    return list(parse_documents(read_text(path), source_name(path)))


def parse_document(text: str, source: str) -> Node:
    documents = list(parse_documents(text, source))
    if not documents:
        fail(Place(source), "is empty")
    if len(documents) > 1:
        fail(documents[1].place, "only one document is expected here")
    return documents[0]


def parse_documents(text: str, source: str, first_line: int = 1) -> Iterator[Node]:
    """The documents of a text, leaving out empty ones."""
    if control := _CONTROL.search(text):
        place = Place(source, first_line + text.count("\n", 0, control.start()))
        fail(place, f"holds the control character U+{ord(control[0]):04X}; write it as an escape in quotes")
    events = yaml.parse(text, _LOADER)
    cut = {match.start(): match[1] for match in _NUMBER_SIGN.finditer(text)} if "#" in text else {}
    try:
        for event in events:
            if isinstance(event, yaml.DocumentStartEvent):
                document = _Builder(events, source, first_line, cut).build(next(events), 0)
                if not is_null(document):
                    yield document
    except yaml.MarkedYAMLError as error:
        place, message = _syntax_error(error, text, source, first_line)
        if "nesting depth" in message:  # the scanner looks ahead, and may meet its own limit before ours
            refuse(place, limits.TOO_DEEP)
        fail(place, message)
    except (yaml.YAMLError, UnicodeError) as error:
        fail(Place(source, first_line), f"not valid YAML or JSON: {error}")


def _syntax_error(error: yaml.MarkedYAMLError, text: str, source: str, first_line: int) -> tuple[Place, str]:
    lines = text.rstrip("\n").split("\n")
    index = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    message = f"not valid YAML or JSON: {error.problem}"
    if lines[index].lstrip(" ").startswith("\t"):
        message += "; indent with spaces, not tabs"
    elif "\u00a0" in "".join(lines[max(index - 1, 0) : index + 1]):
        message += "; replace the no-break space (U+00A0) by a plain one"
    elif error.context and error.context_mark:
        message += f" {error.context} that starts on line {first_line + error.context_mark.line}"
    return Place(source, first_line + index), message


_new_scalar = partial(tuple.__new__, Scalar)  # twice as quick as its constructor


class _Builder:
    """Builds one document from the parser's events."""

    def __init__(self, events: Iterator[Any], source: str, first_line: int, cut: dict[int, str]) -> None:
        """`cut` has the comments such as `#2`, by the index at which the text before them ends."""
        self._events, self._cut = events, cut
        self._first_line = first_line
        self._line, self._place = 0, Place(source, first_line)
        self._anchors: dict[str, tuple[Node, int, int]] = {}  # the node, its size and its height
        self._nodes = 0
        self._aliased = 0
        self._deepest = 0

    def build(self, event: Any, depth: int) -> Node:
        if (line := event.start_mark.line) != self._line:
            self._line, self._place = line, Place(self._place.source, self._first_line + line)
        place = self._place
        if type(event) is yaml.ScalarEvent and not (event.tag or event.anchor or self._cut):  # the usual node
            self._nodes += 1
            if depth > self._deepest or self._nodes > limits.NODES:
                self._count(0, depth, place)
            return _new_scalar((place, event.value, bool(event.style)))
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", place, depth)
        if event.tag and not _STANDARD_TAG.fullmatch(event.tag):
            fail(place, f"the YAML tag {quote(event.tag)} is not supported")
        nodes_before, deepest_before = self._nodes, self._deepest
        self._deepest = 0
        self._count(1, depth, place)
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = Scalar(place, event.value, bool(event.style))
            if event.end_mark and not event.style and (comment := self._cut.get(event.end_mark.index)):
                message = f"{quote(comment)} is a comment, so the value is {quote(event.value)}"
                warn(place, f"{message}; put the whole value in quotes, or a space after the #", "comment")
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items(place, tuple([self.build(item, depth + 1) for item in self._until_end()]))
        else:
            node = Entries(place, _merged(self._entries(depth + 1, event.flow_style)))
        if event.anchor:
            self._anchors[event.anchor] = node, self._nodes - nodes_before, self._deepest - depth
        if deepest_before > self._deepest:
            self._deepest = deepest_before
        return node

    def _until_end(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _count(self, nodes: int, depth: int, place: Place) -> None:
        self._nodes += nodes
        if depth > self._deepest:
            self._deepest = depth
            if depth > limits.NESTING:
                refuse(place, limits.TOO_DEEP)
        if self._nodes > limits.NODES:
            refuse(place, f"too large: the limit is {limits.NODES:,} keys and values in a document")

    def _alias(self, name: str, place: Place, depth: int) -> Node:
        if name not in self._anchors:
            fail(place, f"the alias {quote('*' + name)} has no complete anchor before it")
        node, size, height = self._anchors[name]
        self._aliased += size
        if self._aliased > limits.ALIAS_NODES:
            refuse(place, f"aliases expand too far: the limit is {limits.ALIAS_NODES:,} keys and values")
        self._count(size, depth + height, place)
        return node

    def _entries(self, depth: int, in_braces: bool) -> list[tuple[Scalar, Node]]:
        entries: list[tuple[Scalar, Node]] = []
        previous_end = None
        for key_event in self._events:
            if type(key_event) is yaml.MappingEndEvent:
                break
            key = self.build(key_event, depth)
            if not isinstance(key, Scalar):
                fail(key.place, "a key must be a name, not a list or a mapping")
            value_event = next(self._events)
            value = self.build(value_event, depth)
            if in_braces and key_event.start_mark.index - 1 == previous_end and _rejoin(entries, key, value):
                previous_end = key_event.end_mark.index
            else:
                entries.append((key, value))
                previous_end = value_event.end_mark.index
            if key.text == "file" and isinstance(value, Scalar) and entries[0][0].text != "record":
                guard.note_named(value.text, value.place)
        return entries


def _rejoin(entries: list[tuple[Scalar, Node]], key: Scalar, value: Node) -> bool:
    """In braces YAML reads `{D_LINK: 1,5 km}` as `D_LINK: 1` and a key `5 km`. Put the number together."""
    name, before = entries[-1]
    if not (isinstance(before, Scalar) and isinstance(value, Scalar)) or before.quoted or key.quoted:
        return False
    if value.text or len(before.text) > limits.NUMBER_CHARACTERS:
        return False
    if not (key.text[:1].isdigit() and _ENDS_IN_NUMBER.search(before.text)):
        return False
    entries[-1] = name, Scalar(before.place, f"{before.text},{key.text}")
    return True


def _merged(entries: list[tuple[Scalar, Node]]) -> tuple[tuple[Scalar, Node], ...]:
    """Apply YAML's merge key `<<`: a mapping's own keys win, then those merged first."""
    taken = {key.text for key, _ in entries}
    if "<<" not in taken:
        return tuple(entries)
    result = []
    for key, value in entries:
        if key.text != "<<" or key.quoted:
            result.append((key, value))
            continue
        for base in value.items if isinstance(value, Items) else [value]:
            if not isinstance(base, Entries):
                fail(key.place, "'<<' merges a mapping or a list of mappings")
            result += [entry for entry in base.entries if entry[0].text not in taken]
            taken.update(base)
    return tuple(result)
