"""The other names that a key of a plan may have."""

from collections.abc import Collection, Mapping

from etcs_tools.files.tree import Entries, Node, Scalar

OTHER_NAMES = {
    "V_TSR": "speed",
    "V_LX": "speed",
    "points": "points_speed",
    "levels": "level",
    "to": "level",
    "type": "kind",
    "condition": "kind",
    "infill_for": "infill",
    "linking_reaction": "link_reaction",
    "linking_accuracy": "link_accuracy",
}


def respelled(node: Node, keys: Collection[str], others: Mapping[str, str] = OTHER_NAMES) -> Node:
    """Another name counts where it is no key itself, and stands for one that is not given."""
    if not isinstance(node, Entries):
        return node
    entries = []
    for key, value in node.entries:
        meant = others.get(key.text, "")
        is_meant = key.text not in keys and meant in keys and node.get(meant) is None
        entries.append((Scalar(key.place, meant) if is_meant else key, value))
    return Entries(node.place, tuple(entries))
