"""Builds a plan that is given as a mapping, and reads the bits back with no help from the builder."""

from pathlib import Path

import pytest

from etcs_codecs import decode
from etcs_tools.building.builder import build
from etcs_tools.files.doubts import heard_by
from etcs_tools.files.problems import InputError, Place
from etcs_tools.files.tree import from_value
from etcs_tools.plans.reading.document import read_plan

SAMPLES = Path(__file__).resolve().parents[3] / "samples" / "lines"
STEP = {0: 0.1, 1: 1, 2: 10}  # m, by Q_SCALE


def line(**keys):
    """Four rising signals 1500 m apart, each 20 m beyond its group."""
    return {
        "kind": "line",
        "NID_C": 1,
        "from": "11 km",
        "to": "17 km",
        "speeds": [{"from": "11 km", "speed": "160 km/h"}, {"from": "14+200", "speed": "100 km/h"}],
        "gradients": [{"from": "11 km", "gradient": "0 ‰"}, {"from": "12.8 km", "gradient": "-8.4 ‰"}],
        "groups": [{"name": f"G{n}", "NID_BG": 100 + n, "at": f"{10480 + 1500 * n} m"} for n in (1, 2, 3, 4)],
        "signals": [{"name": f"S{n}", "at": f"{10500 + 1500 * n} m", "group": f"G{n}"} for n in (1, 2, 3, 4)],
        "rules": {"danger_point": "50 m", "release_speed": "20 km/h"},
    } | keys


def plan_of(values):
    with heard_by(lambda *_: None):
        return read_plan(from_value(values, Place("plan")), Path())


def built(values):
    return build(plan_of(values))


def refusal(values):
    with pytest.raises(InputError) as caught:
        built(values)
    return "\n".join(problem.message for problem in caught.value.problems)


def losses(result):
    return [loss.message for loss in result.losses]


def records(result, group, aspect=None, signal=None):
    """What a train reads at a group: its fixed balises, and those of an aspect."""
    return [
        decode(each.data, length=each.size)
        for each in result.telegrams
        if each.group == group
        and (each.aspect is None or (each.aspect == aspect and signal in (None, each.signal)))
    ]


def packets(result, group, aspect=None, nid=None, q_dir=1, signal=None):
    found = (packet for record in records(result, group, aspect, signal) for packet in record.packets)
    return [each for each in found if nid in (None, each.nid) and each["Q_DIR"] in (q_dir, 2)]


def one(result, group, aspect, nid, q_dir=1):
    (packet,) = packets(result, group, aspect, nid, q_dir)
    return packet


def metres(packet, key, element=None):
    return round((packet if element is None else element)[key] * STEP[packet["Q_SCALE"]], 1)


def located(packet, name, key):
    """Each element of a list, with its distance from the reference."""
    distance = 0
    for element in packet[name]:
        distance = round(distance + metres(packet, key, element), 1)
        yield distance, element


def speeds(packet):
    """Distances with km/h; None at the end."""
    steps = located(packet, "segments", "D_STATIC")
    return [(at, None if each["V_STATIC"] == 127 else 5 * each["V_STATIC"]) for at, each in steps]


def gradients(packet):
    steps = located(packet, "gradients", "D_GRADIENT")
    return [
        (at, None if each["G_A"] == 255 else each["G_A"] * (2 * each["Q_GDIR"] - 1)) for at, each in steps
    ]


def links(packet):
    return [
        (at, each["NID_BG"], each["Q_LINKORIENTATION"]) for at, each in located(packet, "links", "D_LINK")
    ]
