"""A line with a station, its built telegrams, and single changes to them."""

from functools import cache
from pathlib import Path

import yaml

from etcs_tools.building.builder import build
from etcs_tools.building.radio import RadioBlock
from etcs_tools.building.telegrams import payload_of
from etcs_tools.files.problems import Place
from etcs_tools.files.tree import from_value
from etcs_tools.plans.reading.document import read_plan
from etcs_tools.records.model import DEFAULT_READING, named_like
from etcs_tools.records.recognise import to_item
from etcs_tools.records.views.document import yaml_of
from etcs_tools.verifying.verifier import verify

STATION = yaml.safe_load(Path(__file__).with_name("station.yaml").read_text(encoding="utf-8"))


def plain(**keys):
    """Three signals on level track, 1.5 km apart."""
    return {
        "kind": "line",
        "NID_C": 1,
        "from": "0 m",
        "to": "4000 m",
        "speeds": [{"from": "0 m", "speed": "80 km/h"}],
        "gradients": [{"from": "0 m", "gradient": "0 ‰"}],
        "groups": [{"name": f"G{n}", "NID_BG": n, "at": f"{1500 * n - 1020} m"} for n in (1, 2, 3)],
        "signals": [{"name": f"S{n}", "at": f"{1500 * n - 1000} m", "group": f"G{n}"} for n in (1, 2, 3)],
        "rules": {"danger_point": "100 m", "release_speed": "20 km/h"},
        "trains": ["passenger"],
    } | keys


def plan_of(values):
    return read_plan(from_value(values, Place("plan.yaml")), Path())


def items_of(plan):
    return [to_item(payload, DEFAULT_READING) for payload in build(plan).telegrams]


@cache
def station():
    plan = plan_of(STATION)
    return plan, items_of(plan)


def findings(plan, items=None, *, drives=False):
    rbc = RadioBlock(plan) if plan.has_rbc else None
    return verify(plan, items_of(plan) if items is None else items, rbc, drives=drives).findings


def errors(found):
    return [each for each in found if each.severity == "error"]


def changed(items, group, aspect, nid, change):
    """The first telegram of a group, under an aspect or fixed, that has a packet; 0 is the header."""
    for index, item in enumerate(items):
        is_meant = item.group == group and item.aspect == aspect
        if is_meant and (not nid or any(packet.nid == nid for packet in item.record.packets)):
            document = yaml.safe_load(yaml_of(item))
            packets = document["packets"]
            change(next(each for each in packets if each["NID_PACKET"] == nid) if nid else document)
            document["packets"] = [each for each in packets if each]
            payload = named_like(payload_of(document, item.place), item)
            assert payload.data != item.data
            return [*items[:index], to_item(payload, DEFAULT_READING), *items[index + 1 :]]
    raise AssertionError(f"{group} has no packet {nid} under {aspect}")


def put(*path, **values):
    """Sets variables; a number after the key's `+` sign, such as `"+5 m"`, is added."""

    def change(node):
        for step in path:
            node = node[step]
        for key, value in values.items():
            if isinstance(value, str) and value[0] in "+-":
                number, unit = node[key].split()
                value = f"{float(number) + float(value.split()[0]):g} {unit}"
            node[key] = value

    return change


def drop(*path):
    """Takes out the packet, or what a path leads to within it."""

    def change(node):
        for step in path[:-1]:
            node = node[step]
        node.pop(path[-1]) if path else node.clear()

    return change


def add(**packet):
    return lambda document: document["packets"].append({"Q_DIR": "nominal", **packet})


def unlabelled(items):
    return [item._replace(label=None, group=None, signal=None, aspect=None) for item in items]
