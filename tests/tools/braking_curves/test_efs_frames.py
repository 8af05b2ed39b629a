"""The decelerations of the test frames of ERTMSFormalSpecs, from the distances of `etcs curves`."""

import json

from pytest import approx

from etcs_tools.braking_curves.document import read_study
from etcs_tools.braking_curves.results import calculate
from etcs_tools.files.yaml_tree import parse_document


def deceleration(frame):
    """Over the 5 km/h below the frame's speed."""
    study = read_study(parse_document(json.dumps(frame["document"]), "frame.json"))
    distances = {row["speed"]: row[frame["curve"]] for row in calculate(study).as_dict()["rows"]}
    high, low = frame["speed"], frame["speed"] - 5
    return (high**2 - low**2) / 3.6**2 / 2 / (distances[high] - distances[low])


def test_every_deceleration_of_the_frames(outside_data):
    lines = (outside_data / "curves" / "efs-frames.jsonl").read_text(encoding="utf-8").splitlines()
    assert len(lines) == 60
    for frame in map(json.loads, lines):
        assert deceleration(frame) == approx(frame["deceleration"], abs=0.001), frame["case"]
