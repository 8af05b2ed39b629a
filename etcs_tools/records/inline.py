"""Records within another document, such as a scenario: hex, a list, a document or `{file: ...}`."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from etcs_codecs.versions import Version
from etcs_tools.files.fields import Fields, as_text
from etcs_tools.files.problems import InputError, Problems, fail, refuse
from etcs_tools.files.tree import Entries, Items, Node
from etcs_tools.records.forms.nodes import entries_of_node
from etcs_tools.records.model import KINDS, Entry, Payload, Reading
from etcs_tools.records.reader import entries_of_file


def payloads_from_node(
    node: Node,
    kind: str,
    folder: Path,
    version: Version,
    defaults: Mapping[str, int] | None = None,
    force: bool = False,
) -> list[Payload]:
    """What a scenario sends as a `kind`. Hex is passed on as it is found, be it shaped or faulty."""
    wanted = KINDS.get(kind, "balise")
    reading = Reading(wanted, version, force, defaults=defaults or {})
    problems, payloads = Problems(), []
    for part in node.items if isinstance(node, Items) else [node]:
        for entry in filter(None, _entries_of_part(part, kind, folder, reading)):
            with problems.collect():
                if isinstance(entry, InputError):
                    raise entry
                if entry.kind not in (None, wanted):
                    fail(part.place, f"expected a {kind}, but this is of the kind '{entry.kind}'")
                payloads.append(entry)
    problems.raise_if_any()
    if not payloads:
        fail(node.place, f"expected a {kind}: hex, a document or {{file: ...}}")
    return payloads


def _entries_of_part(node: Node, kind: str, folder: Path, reading: Reading) -> Iterator[Entry]:
    if not isinstance(node, Entries) or (name := node.get("file")) is None:
        return entries_of_node(node, reading, kind)
    problems = Problems()
    force = Fields(node, problems, ("file", "force")).boolean("force", reading.force)
    problems.raise_if_any()
    path = folder / as_text(name)
    try:
        found = path.is_file()
    except OSError:
        found = False
    if not found:
        refuse(name.place, f"cannot read '{path}': there is no such file")
    return entries_of_file(str(path.absolute() if str(path) == "-" else path), reading._replace(force=force))


def with_values(node: Node, values: Node | None) -> Node:
    """Gives a scenario's key `values` to each inline document that has none of its own."""
    if values and isinstance(node, Items):
        return Items(node.place, tuple(with_values(item, values) for item in node.items))
    if values and isinstance(node, Entries) and not {"values", "file", "hex"} & set(node):
        return node.replace("values", values)
    return node
