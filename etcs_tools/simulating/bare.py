"""The scenario that drives a default train over bare telegrams."""

from collections.abc import Iterator, Sequence

from etcs_kernel.information.groups import UNKNOWN_LRBG
from etcs_tools.files.tree import Node, from_value
from etcs_tools.records.groups import grouped
from etcs_tools.records.model import Item

_FIRST_AT = 100  # m
_SPACING = 100
_RUN_OUT = 10_000  # past the last telegram, to see what it leads to
_STANDING_MODES = ["NP", "SB", "PS", "TR", "PT", "RV", "SF"]  # in which a train cannot run forward

_Entry = dict[str, object]


def scenario_over(items: Sequence[Item]) -> Node:
    """Records with positions lie there; otherwise each group or message lies a little after the last."""
    positions = [item.position for item in items if item.position is not None]
    start: dict[str, object] = {}
    entries: list[tuple[float, _Entry]]
    if len(positions) == len(items):
        entries = [(at, {item.kind: item.data.hex()}) for at, item in zip(positions, items, strict=True)]
        start["position"] = f"{min(positions) - _FIRST_AT} m"
    else:
        entries = [(_FIRST_AT + index * _SPACING, entry) for index, entry in enumerate(_transmissions(items))]
    if versions := [str(item.record.version) for item in items if item.kind == "radio"]:
        start["version"] = versions[0]
    if items[0].record.header.get("NID_LRBG", UNKNOWN_LRBG) != UNKNOWN_LRBG:
        start["lrbg"] = items[0].record.header.meaning("NID_LRBG")
    standing = {"mode": _STANDING_MODES}
    end = max(at for at, _ in entries) + _RUN_OUT
    drive = {"speed": "permitted", "to": f"{end} m", "acknowledge": "except-trip"}
    document = {
        "kind": "scenario",
        "name": "Bare telegrams",
        "start": start,
        "track": [{"at": f"{at} m", **entry, "when": {"not": standing}} for at, entry in entries],
        "steps": [
            {"drive": drive, "when": {"not": standing}},
            {"steps": list(_transmissions(items)), "when": standing},
        ],
    }
    return from_value(document, items[0].place._replace(line=None))


def _transmissions(items: Sequence[Item]) -> Iterator[_Entry]:
    for group in grouped(items):
        if group[0].kind != "balise":
            yield {group[0].kind: group[0].data.hex()}
            continue
        entry: _Entry = {"balise_group": [item.data.hex() for item in group]}
        if group[0].record.header["N_PIG"] > group[-1].record.header["N_PIG"]:
            entry["orientation"] = "reverse"
        yield entry
