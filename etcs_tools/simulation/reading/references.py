"""Spells out what a scenario only refers to, so that `--set` can change a key within it."""

from pathlib import Path

from etcs_codecs.versions import Version
from etcs_tools.files.fields import as_text
from etcs_tools.files.problems import InputError, fail, refuse
from etcs_tools.files.tree import Entries, Items, Node, Scalar, from_value
from etcs_tools.files.yaml_tree import load_documents, parse_document
from etcs_tools.records.inline import payloads_from_node
from etcs_tools.records.model import KINDS, Reading
from etcs_tools.records.recognise import to_item
from etcs_tools.simulation.reading.encoding import RADIO_DEFAULTS

DOCUMENT_SUFFIXES = (".yaml", ".yml", ".json")
_KINDS = {
    "balise_group": "balise-group",
    "balise": "balise",
    "loop": "loop",
    "radio": "radio",
    "stored": "packet",
}


def opened(node: Node, under: str, folder: Path, version: Version, *, strict: bool = True) -> Node:
    """The document that a train's name, a file or hex stands for under that key; anything else as it is.

    Unless `strict`, what cannot be opened stays as it is too.
    """
    if under == "train" and isinstance(node, Scalar):
        return from_value({"base": node}, node.place)
    if under == "line":
        return plan_document(node, folder)
    file = node.get("file") if isinstance(node, Entries) else None
    if under not in _KINDS or not (file or isinstance(node, Scalar)):
        return node
    try:
        documents = _as_written(node, folder) or _decoded(node, _KINDS[under], folder, version)
    except InputError:
        if strict:
            raise
        return node
    return documents[0] if len(documents) == 1 else Items(node.place, tuple(documents))


def plan_document(node: Node, folder: Path) -> Node:
    """A scenario's `line` with its file and its tables read in."""
    from etcs_tools.plans.reading.document import plan_of
    from etcs_tools.plans.reading.sources import load_source, with_tables

    name = node if isinstance(node, Scalar) else node.get("file") if isinstance(node, Entries) else None
    if name and isinstance(node, Entries) and set(node) != {"file"}:
        fail(node.place, "a line is either a 'file' or the keys of a plan")
    if name and not (path := folder / as_text(name).replace("\\", "/")).is_file():
        refuse(name.place, f"cannot read '{path}': there is no such file")
    source = load_source(path.absolute() if str(path) == "-" else path) if name else with_tables(node, folder)
    if source.errors:
        plan_of(source)  # it raises them, with the plan's other errors
    return source.tree


def _as_written(node: Node, folder: Path) -> list[Node]:
    """The documents of a YAML or JSON file, in which lengths and scales are still free."""
    if not isinstance(node, Entries) or not (name := node.get("file")):
        return []
    path = folder / as_text(name)
    if path.suffix.lower() not in DOCUMENT_SUFFIXES or set(node) != {"file"}:
        return []
    documents = load_documents(path)
    return documents if all(isinstance(each, Entries) and not each.get("hex") for each in documents) else []


def _decoded(node: Node, kind: str, folder: Path, version: Version) -> list[Node]:
    from etcs_tools.records.views.document import yaml_of

    reading = Reading(KINDS.get(kind, "balise"), version)
    return [
        parse_document(yaml_of(to_item(payload, reading)), str(payload.place))
        for payload in payloads_from_node(node, kind, folder, version, RADIO_DEFAULTS)
    ]
