"""Every scenario under `scenarios/`. Each says at its top what is right, and by which clause."""

from pathlib import Path

import pytest

from etcs_tools.files.yaml_tree import load_documents
from etcs_tools.simulation.reading.document import read_scenarios
from etcs_tools.simulation.runner import simulate

FOLDER = Path(__file__).parent / "scenarios"


def assert_passes(path):
    runs = [simulate(scenario) for document in load_documents(path) for scenario in read_scenarios(document)]
    assert runs
    assert all(run.checks for run in runs)
    assert [f"{run.scenario.name}: {check}" for run in runs for check in run.failures] == []


@pytest.mark.parametrize(
    "name", sorted(path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.yaml"))
)
def test_scenario(name):
    assert_passes(FOLDER / name)


def test_scenarios_from_outside_data(outside_data):
    paths = sorted((outside_data.parent / "scenarios" / "outside").glob("*.yaml"))
    if not paths:
        pytest.skip("the outside data has no scenarios beside it")
    for path in paths:
        assert_passes(path)
