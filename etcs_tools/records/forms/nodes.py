"""The records of a node of YAML or JSON: hex, a list, an object with `hex`, or a document."""

from collections.abc import Iterator

from etcs_tools.files.fields import Fields, as_parsed, fold
from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import InputError, Problems
from etcs_tools.files.tree import Entries, Items, Node, Scalar, is_null
from etcs_tools.records.documents.document import payloads_of_document
from etcs_tools.records.forms.bit_text import parse_bits
from etcs_tools.records.forms.columns import BITS_KEYS, Columns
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
            cells = {key.text: value for key, value in node.entries if isinstance(value, Scalar)}
            _refuse_repeats(node)
            note_form(node.place.source, "list")
            yield Columns(list(cells)).payload(
                ["" if is_null(v) else v.text for v in cells.values()], node.place
            )
        elif reading.further and (read := reading.further.documents.get(_kind(node))):
            note_form(node.place.source, "further")
            yield from read(node, reading)
        else:
            note_form(node.place.source, "documents")
            yield from payloads_of_document(node, reading, expected)
    except InputError as error:
        yield error


def _refuse_repeats(node: Entries) -> None:
    problems = Problems()
    Fields(node, problems, None)
    problems.raise_if_any()


def _kind(node: Entries) -> str:
    if isinstance(kind := node.get("kind"), Scalar):
        return fold(kind.text)
    return "scenario" if isinstance(node.get("track"), Items) else ""
