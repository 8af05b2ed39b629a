"""The keys `groups` and `signals`."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from etcs_tools.files.fields import Fields, as_text
from etcs_tools.files.problems import fail, quote, suggest
from etcs_tools.files.tree import Node
from etcs_tools.plans.axis import DIRECTION_NAMES, RISING
from etcs_tools.plans.entries import Group, Signal
from etcs_tools.plans.plan import met
from etcs_tools.plans.profiles import Index, of_points
from etcs_tools.plans.reading import values
from etcs_tools.plans.reading.ground import Ground, check_unique, check_values
from etcs_tools.plans.reading.rules import OF_A_GROUP, overrides
from etcs_tools.plans.rules import Rules
from etcs_tools.plans.tracks import MAIN, Way
from etcs_tools.trains.value_readers import Reader

_BALISES = 2


def name_among(names: Collection[str], subject: str) -> Reader[str]:
    def read(node: Node) -> str:
        if (name := as_text(node)) not in names:
            fail(node.place, f"there is no {subject} {quote(name)}; {suggest(name, names)}")
        return name

    return read


def _group_name(entry: Fields) -> str:
    return entry.text("name", None) or entry.text("NID_BG", "")


def read_equipment(
    group_entries: Sequence[Fields],
    signal_entries: Sequence[Fields],
    ground: Ground,
    nid_c: int,
    rules: Rules,
) -> tuple[list[Group], dict[Fields, Signal]]:
    """The signals have no aspects yet. A signal and its group share what either overrides."""
    check_values(((entry, _group_name(entry) or None) for entry in group_entries), "name", "group")
    check_unique(signal_entries, "name", "signal")
    named = {_group_name(entry): entry for entry in reversed(group_entries)}
    signal_names = {entry.text("name", "") for entry in signal_entries}
    served = {entry: entry.read("group", name_among(named, "group"), None) for entry in signal_entries}
    shared = _of_their_groups(served)
    groups: dict[Fields, Group] = {}
    for entry in group_entries:
        own = rules._replace(**shared.get(_group_name(entry), {}) | overrides(entry))
        if group := _group(entry, ground, nid_c, own, signal_names):
            groups[entry] = group
    signals: dict[Fields, Signal] = {}
    for entry, name in served.items():
        own = rules._replace(**(overrides(named[name]) if name else {}) | overrides(entry))
        if signal := _signal(entry, ground, groups.get(named[name]) if name else None, own):
            signals[entry] = signal
    _check_groups(groups, {signal.name: signal for signal in signals.values()}, ground)
    _check_signals(signals, ground)
    return list(groups.values()), signals


def _of_their_groups(served: Mapping[Fields, str | None]) -> dict[str, dict[str, Any]]:
    """What the signals override for their groups. Two that share a group must not contradict each other."""
    shared: dict[str, dict[str, Any]] = defaultdict(dict)
    for entry, name in served.items():
        for key, value in overrides(entry).items():
            if name and key in OF_A_GROUP and shared[name].setdefault(key, value) != value:
                entry.error(key, f"the other signal of {name} has another, and a group can have only one")
    return shared


def _group(entry: Fields, ground: Ground, nid_c: int, rules: Rules, signals: Collection[str]) -> Group | None:
    entry.require("NID_BG")
    nid_bg, track = entry.read("NID_BG", values.whole(0, 16382), None), ground.track(entry) or MAIN
    at = ground.position(entry, "at", track)
    group = Group(
        entry.place,
        _group_name(entry),
        nid_c=entry.read("NID_C", values.country, nid_c),
        nid_bg=nid_bg or 0,
        at=at or 0,
        track=track,
        orientation=entry.read("orientation", values.direction, RISING),
        balises=entry.read("balises", values.whole(1, 8), _BALISES),
        linked=entry.boolean("linked", True),
        infill=entry.read("infill", name_among(signals, "signal"), None),
        packets=entry.items("packets"),
        rules=rules,
    )
    return None if at is None or nid_bg is None or track not in ground.tracks else group


def _signal(entry: Fields, ground: Ground, group: Group | None, rules: Rules) -> Signal | None:
    """A signal that names no track stands on that of its group, or else on the main one."""
    entry.require("name")
    track = ground.track(entry) or (group.track if group else MAIN)
    name, at = entry.text("name", None), ground.position(entry, "at", track)
    direction = entry.read("direction", values.direction, None if "direction" in entry else RISING)
    if name is None or at is None or direction is None or track not in ground.tracks:
        return None
    return Signal(entry.place, name, at, track, direction, group, rules)


def _check_groups(groups: Mapping[Fields, Group], signals: Mapping[str, Signal], ground: Ground) -> None:
    check_values(((entry, (each.nid_c, each.nid_bg)) for entry, each in groups.items()), "NID_BG", "group")
    spans = {entry: sorted((each.at, each.position(each.balises - 1))) for entry, each in groups.items()}
    for first, second in pairwise(sorted(groups, key=lambda entry: (groups[entry].track, spans[entry]))):
        if groups[first].track == groups[second].track and spans[second][0] <= spans[first][1]:
            second.error("at", f"its balises lie among those of {groups[first].name}, at {first.place}")
    sited = of_points(signals.values())
    for entry, group in groups.items():
        signal = signals.get(group.infill or "")
        if signal is None or signal.group is None:
            continue
        main = signal.group
        if signal.direction * (main.at - group.at) <= 0:
            entry.error("infill", f"the group does not lie before {main.name}, the group of {signal.name}")
        elif not (ways := ground.layout.ways(group.track, group.at, main.at, main.track)):
            entry.error("infill", f"no track leads from here to {signal.name}")
        elif nearer := next(_signals_between(group, signal, ways[0], sited), None):
            entry.error("infill", f"is for the next signal (3.6.2.3.1), which is {nearer.name}")


def _signals_between(group: Group, last: Signal, way: Way, signals: Index[Signal]) -> Iterator[Signal]:
    for each in met(signals, way, last.direction, group.at, last.at):
        if each is not last and each.direction == last.direction and each.group is not group:
            yield each


def _check_signals(signals: Mapping[Fields, Signal], ground: Ground) -> None:
    check_values(
        ((entry, (each.track, each.at, each.direction)) for entry, each in signals.items()), "at", "signal"
    )
    served = ((entry, each.group and (each.group.name, each.direction)) for entry, each in signals.items())
    check_values(served, "group", "signal")
    for entry, signal in signals.items():
        if (group := signal.group) is None:
            continue
        whom = f"for {DIRECTION_NAMES[signal.direction]} trains"
        if signal.direction * (group.at - signal.at) > 0:
            entry.error(
                "group", f"{group.name} at {ground.chainage.name(group.at)} lies beyond the signal, {whom}"
            )
        elif not ground.layout.way(group.track, signal.direction).has(signal.track, signal.at, signal.at):
            entry.error(
                "group", f"{group.name} is on the track '{group.track}', which does not lead to the signal"
            )
        elif not group.linked:
            entry.error(
                "group", f"{group.name} is not linked, and an authority needs a linked group (3.6.1.4)"
            )
