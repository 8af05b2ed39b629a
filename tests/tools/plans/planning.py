"""A small plan to change in tests."""

from pathlib import Path

import pytest

from etcs_tools.files.doubts import heard_by
from etcs_tools.files.problems import InputError
from etcs_tools.files.yaml_tree import parse_document
from etcs_tools.plans.reading.document import read_plan

BASE = {
    "NID_C": "1",
    "from": "11 km",
    "to": "17 km",
    "speeds": "[{from: 11 km, speed: 160 km/h}, {from: 14+200, speed: 100 km/h}]",
    "gradients": "[{from: 11 km, gradient: 0 ‰}, {from: 12.8 km, gradient: -8.4 ‰}]",
}
SIGNALS = {
    "groups": "[{name: G1, NID_BG: 1, at: 11980 m}, {name: G2, NID_BG: 2, at: 13480 m},"
    " {name: G3, NID_BG: 3, at: 14980 m}, {name: G4, NID_BG: 4, at: 16480 m}]",
    "signals": "[{name: S1, at: 12 km, group: G1}, {name: S2, at: 13.5 km, group: G2},"
    " {name: S3, at: 15 km, group: G3}, {name: S4, at: 16.5 km, group: G4}]",
}


def text(**keys):
    """One key a line, in the order of BASE."""
    return "".join(f"{key}: {value}\n" for key, value in (BASE | keys).items() if value is not None)


def read(folder=Path(), **keys):
    """The plan and its warnings."""
    warnings = []
    with heard_by(lambda _, problem: warnings.append(str(problem))):
        return read_plan(parse_document(text(**keys), "plan.yaml"), folder), warnings


def plan(folder=Path(), **keys):
    found, warnings = read(folder, **keys)
    assert warnings == []
    return found


def errors(folder=Path(), **keys):
    with pytest.raises(InputError) as caught:
        read(folder, **keys)
    return [str(problem) for problem in caught.value.problems]


def speeds(plan, direction=1, track="main"):
    steps = plan.speeds_on(plan.layout.way(track), direction, plan.start, plan.end)
    return [(step.start, step.end, step.basic) for step in steps]
