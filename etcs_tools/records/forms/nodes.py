"""The records of a node of YAML or JSON: hex, a list, an object with `hex`, or a document."""

from collections.abc import Iterator

from etcs_tools.files.doubts import warn
from etcs_tools.files.fields import Fields, as_parsed, fold
from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import InputError, Problems, quote
from etcs_tools.files.tree import Entries, Items, Node, Scalar
from etcs_tools.records.documents.document import payloads_of_document
from etcs_tools.records.forms.bit_text import parse_bits
from etcs_tools.records.forms.columns import BITS_KEYS, Columns
from etcs_tools.records.forms.headings import ROLES, tell_unread
from etcs_tools.records.model import Entry, Payload, Reading

_DOCUMENT_KEYS = frozenset(("packets", "balises", "T_TRAIN", "NID_PACKET"))


def entries_of_node(node: Node, reading: Reading, expected: str | None = None) -> Iterator[Entry]:
    """`expected` is the kind of a document that does not state its own."""
    try:
        if isinstance(node, Items):
            for item in node.items:
                yield from entries_of_node(item, reading, expected)
        elif isinstance(node, Scalar):
            note_form(node.place.source, "list")
            yield Payload(node.place, *as_parsed(node, parse_bits))
        elif not BITS_KEYS.isdisjoint(node) and _DOCUMENT_KEYS.isdisjoint(node):
            note_form(node.place.source, "list")
            yield from _entries_of_object(node, reading)
        elif reading.further and (read := reading.further.documents.get(_kind(node))):
            note_form(node.place.source, "further")
            yield from read(node, reading)
        else:
            note_form(node.place.source, "documents")
            yield from payloads_of_document(node, reading, expected)
    except InputError as error:
        yield error


def _entries_of_object(node: Entries, reading: Reading) -> Iterator[Entry]:
    problems = Problems()
    Fields(node, problems, None)
    problems.raise_if_any()
    cells = {
        key.text: "" if value.is_null else value.text
        for key, value in node.entries
        if isinstance(value, Scalar)
    }
    for key in node:
        if key not in cells and any(key in names.split() for names in ROLES.values()):
            warn(node.place, f"the key {quote(key)} is not read, as it holds more than one value")
        elif key not in cells:
            tell_unread([key], node.place, "key")
    return Columns(list(cells), None).entries(list(cells.values()), node.place, reading)


def _kind(node: Entries) -> str:
    if isinstance(kind := node.get("kind"), Scalar):
        return fold(kind.text)
    return "scenario" if isinstance(node.get("track"), Items) else ""
