"""The scenario that drives a default train over bare telegrams."""

from collections.abc import Iterator, Sequence
from itertools import count

from etcs_kernel.information.groups import UNKNOWN_LRBG
from etcs_tools.files.tree import Node, from_value
from etcs_tools.records.aspects import sites_of
from etcs_tools.records.groups import grouped
from etcs_tools.records.model import Item
from etcs_tools.simulation.reading.switching import Showing, is_switchable, with_aspects

_FIRST_AT = 100  # m
_SPACING = 100
_RUN_OUT = 10_000  # past the last telegram, to see what it leads to
_STANDING_MODES = ["NP", "SB", "PS", "TR", "PT", "RV", "SF"]  # in which a train cannot run forward

_Entry = dict[str, object]


def scenario_over(items: Sequence[Item], facing: int = 1) -> Node:
    """Records with positions lie there; otherwise each group or message lies a little after the last."""
    start: dict[str, object] = {}
    entries: list[tuple[float, _Entry]]
    if all(item.position is not None for item in items):
        entries = [
            (item.position or 0.0, _switched({item.kind: item.data.hex()}, showing))
            for item, showing in with_aspects(items)
        ]
        start["position"] = f"{(min(at * facing for at, _ in entries) - _FIRST_AT) * facing} m"
    else:
        places = count(_FIRST_AT * facing, _SPACING * facing)
        entries = [(at, entry) for at, here in zip(places, _places(items), strict=False) for entry in here]
    if versions := [str(item.record.version) for item in items if item.kind == "radio"]:
        start["version"] = versions[0]
    if items[0].record.header.get("NID_LRBG", UNKNOWN_LRBG) != UNKNOWN_LRBG:
        start["lrbg"] = items[0].record.header.meaning("NID_LRBG")
    standing = {"mode": _STANDING_MODES}
    end = (max(at * facing for at, _ in entries) + _RUN_OUT) * facing
    drive = {"speed": "permitted", "to": f"{end} m", "acknowledge": "except-trip"}
    document = {
        "kind": "scenario",
        "name": "Bare telegrams",
        "start": start,
        "track": [{"at": f"{at} m", **entry, "when": {"not": standing}} for at, entry in entries],
        "steps": [
            {"drive": drive, "when": {"not": standing}},
            {"steps": [entry for here in _places(items) for entry in here], "when": standing},
        ],
    }
    return from_value(document, items[0].place._replace(line=None))


def _switched(entry: _Entry, showing: Showing) -> _Entry:
    return {**entry, "showing": dict(showing)} if showing else entry


def _places(items: Sequence[Item]) -> Iterator[list[_Entry]]:
    """For each place in turn, what may be sent there."""
    sites = sites_of(items)
    if not any(map(is_switchable, sites)):
        yield from ([entry] for entry in _transmissions(items))
        return
    for site in sites:
        sent = [(entry, dict(state.aspects)) for state in site for entry in _transmissions(state.items)]
        if is_switchable(site):
            yield [_switched(entry, showing) for entry, showing in sent]
        else:
            yield from ([entry] for entry, _ in sent)


def _transmissions(items: Sequence[Item]) -> Iterator[_Entry]:
    for group in grouped(items):
        if group[0].kind != "balise":
            yield {group[0].kind: group[0].data.hex()}
            continue
        entry: _Entry = {"balise_group": [item.data.hex() for item in group]}
        if group[0].record.header["N_PIG"] > group[-1].record.header["N_PIG"]:
            entry["orientation"] = "reverse"
        yield entry
