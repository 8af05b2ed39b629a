"""The entries of a plan's lists."""

from etcs_tools.files.fields import Fields
from etcs_tools.files.problems import Problems
from etcs_tools.files.quantities import parse_place
from etcs_tools.files.tree import Entries, Items, Node, Scalar, is_null
from etcs_tools.plans.reading.keys import COMMENT, EXAMPLES, LISTS
from etcs_tools.plans.reading.other_names import respelled

_ENDS = {"leaves": "from", "joins": "to"}  # of a track, where they give a place


def entries_of(owner: Fields, name: str) -> list[Fields]:
    """Those of one list. What has the wrong shape is answered with an example."""
    node, problems = owner.node(name), owner.problems
    if node is None or is_null(node):
        return []
    if not isinstance(node, Items):
        owner.error(name, f"expected a list, as in [{EXAMPLES[name]}]")
        return []
    return [entry for item in node.items if (entry := _entry_of(item, name, problems)) is not None]


def _entry_of(item: Node, name: str, problems: Problems) -> Fields | None:
    if not isinstance(item, Entries):
        problems.add(item.place, f"expected keys with values, as in {EXAMPLES[name]}")
        return None
    keys = (*LISTS[name], COMMENT)
    ends = {key: meant for key, meant in _ENDS.items() if name == "tracks" and _is_place(item.get(key))}
    return Fields(respelled(respelled(item, _ENDS.values(), ends), keys), problems, keys)


def _is_place(node: Node | None) -> bool:
    """Rather than the name of a track, which may be a bare number."""
    try:
        return isinstance(node, Scalar) and parse_place(node.text) is not None
    except ValueError:
        return False
