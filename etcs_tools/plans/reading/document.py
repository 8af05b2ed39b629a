"""A plan as a whole."""

import os
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from etcs_codecs.language.layout import TO_TRAIN
from etcs_codecs.versions import V2_0, VERSIONS, Version
from etcs_kernel.national_values import NationalValues
from etcs_kernel.terms import Level
from etcs_kernel.train import TrainData
from etcs_tools.files.fields import Fields, as_parsed, as_text
from etcs_tools.files.problems import Problems, fail, suggest
from etcs_tools.files.tree import Entries, Items, Node, Scalar
from etcs_tools.plans.entries import Signal
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.profiles import of_points, of_stretches
from etcs_tools.plans.reading import keys, values
from etcs_tools.plans.reading.areas import read_conditions, read_crossings, read_restrictions
from etcs_tools.plans.reading.aspects import Routes
from etcs_tools.plans.reading.borders import read_area, read_borders
from etcs_tools.plans.reading.chainage import read_chainage
from etcs_tools.plans.reading.ground import Ground
from etcs_tools.plans.reading.lists import entries_of
from etcs_tools.plans.reading.profiles import read_gradients, read_speeds
from etcs_tools.plans.reading.rules import nested_rules
from etcs_tools.plans.reading.signals import name_among, read_equipment
from etcs_tools.plans.reading.sources import Source, load_source, with_tables
from etcs_tools.plans.rules import Rules
from etcs_tools.records.documents import elements
from etcs_tools.records.documents.packets import read_packets
from etcs_tools.records.documents.values import parse_version
from etcs_tools.trains.national_reader import read_national_values
from etcs_tools.trains.reader import read_train

# What cannot be judged without a table that could not be read.
_DEPENDENTS = {
    "tracks": tuple(keys.LISTS),
    "groups": ("signals", "aspects"),
    "signals": ("groups", "aspects"),
}


def load_plan(path: str | os.PathLike[str]) -> Plan:
    """From YAML, JSON or a workbook, or from standard input for `-`."""
    return plan_of(load_source(path))


def read_plan(node: Node, folder: Path) -> Plan:
    """From a document. The files that it names are looked for in `folder`."""
    return plan_of(with_tables(node, folder))


def plan_of(source: Source) -> Plan:
    """Raises InputError with all that is wrong."""
    problems = Problems()
    for error in source.errors.values():
        with problems.collect():
            raise error
    top = Fields(source.tree, problems, keys.PLAN)
    top.word("kind", ["line"], None)
    top.require("NID_C", "speeds")
    unread = {*source.errors, *(other for name in source.errors for other in _DEPENDENTS.get(name, ()))}
    lists = {name: [] if name in unread else entries_of(top, name) for name in keys.LISTS}
    nid_c = top.read("NID_C", values.country, 0)
    rules = Rules(**nested_rules(top))
    chainage = None if "chainage" in unread else read_chainage(top, lists["chainage"])
    ground = Ground(top.place, chainage, lists["tracks"])
    groups, sited = read_equipment(lists["groups"], lists["signals"], ground, nid_c, rules)
    signals = _with_aspects(sited, lists["signals"], lists["aspects"], ground, rules)
    area = read_area(top, nid_c)
    plan = Plan(
        top.place,
        name=top.text("name", Path(top.place.source).stem),
        version=top.read("M_VERSION", _version, V2_0),
        nid_c=nid_c,
        start=ground.start,
        end=ground.end,
        chainage=ground.chainage,
        layout=ground.layout,
        speeds={} if "speeds" in unread else read_speeds(top, lists, ground, rules.points_length),
        gradients={} if "gradients" in unread else read_gradients(top, lists["gradients"], ground),
        groups=of_points(groups),
        signals=of_points(signals),
        signal_named={signal.name: signal for signal in signals},
        restrictions=of_stretches(read_restrictions(lists["restrictions"], ground)),
        conditions=of_stretches(read_conditions(lists["conditions"], ground)),
        crossings=of_stretches(read_crossings(lists["level_crossings"], ground)),
        borders=of_points(read_borders(lists["borders"], ground, nid_c, area)),
        area=area,
        rules=rules,
        national_values=top.read("national_values", _national_values, None),
        trains=_trains(top, source.folder),
    )
    for entry, signal in sited.items():
        way = ground.layout.way(signal.track, signal.direction)
        if "group" not in entry and plan.area_at(signal.at, signal.direction, way).level is Level.L1:
            problems.add(entry.place, f"the signal {signal.name} is in level 1, so it needs a 'group'")
    for group in filter(lambda group: group.packets, groups):
        physical = elements.Rules(problems, raw=False, force=False)
        read_packets(Items(group.place, group.packets), plan.version, TO_TRAIN, physical)
    problems.raise_if_any()
    return plan


def _version(node: Node) -> Version:
    """A spreadsheet keeps 2.0 as 2."""
    version = as_parsed(node, lambda text: parse_version(f"{text}.0" if text in ("1", "2", "3") else text))
    if version not in VERSIONS:
        fail(node.place, f"{version} is not supported; {suggest('', map(str, VERSIONS))}")
    return version


def _national_values(node: Node) -> NationalValues | None:
    """An empty sheet, as in the template, gives none."""
    return None if isinstance(node, Entries) and not node.entries else read_national_values(node)


def _with_aspects(
    sited: Mapping[Fields, Signal],
    entries: Sequence[Fields],
    apart: Sequence[Fields],
    ground: Ground,
    rules: Rules,
) -> list[Signal]:
    """A table cannot nest, so aspects may also stand in a list of their own that names their signal."""
    names = {entry.text("name", "") for entry in entries}
    listed = defaultdict(list)
    for aspect in apart:
        aspect.require("signal")
        listed[aspect.read("signal", name_among(names, "signal"), None)].append(aspect)
    routes = Routes(ground, list(sited.values()), names, rules)
    signals = []
    for entry, signal in sited.items():
        own = entries_of(entry, "aspects")
        for aspect in own:
            if aspect.text("signal", signal.name) != signal.name:
                aspect.error("signal", f"this aspect stands under {signal.name}")
        is_given = "aspects" in entry or signal.name in listed
        signals.append(routes.with_aspects(signal, own + listed[signal.name] if is_given else None))
    return signals


def _trains(top: Fields, folder: Path) -> dict[str, TrainData]:
    trains: dict[str, TrainData] = {}
    for number, node in enumerate(top.read("trains", values.members, ()), 1):
        with top.problems.collect("trains"):
            given = (
                (node.get("name") or node.get("file") or node.get("base"))
                if isinstance(node, Entries)
                else node
            )
            name = as_text(given) if isinstance(given, Scalar) else "train"
            trains[f"{name} ({number})" if name in trains else name] = read_train(node, folder)
    return trains
