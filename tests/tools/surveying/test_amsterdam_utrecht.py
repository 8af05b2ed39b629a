"""The survey of the Amsterdam to Utrecht line."""

import json
from itertools import groupby

import pytest

from tests.tools.simulation.running import events, run


def test_a_train_meets_the_same_speeds_over_the_real_line_and_its_plan(etcs, outside_data, tmp_path):
    path, plan = outside_data / "amsterdam-utrecht.jsonl", tmp_path / "plan.yaml"
    assert etcs("survey", path, "-f", "yaml", "-o", plan).code == 0
    assert etcs("check", "--strict", plan).code == 0
    records = map(json.loads, path.read_text().splitlines())
    track = "".join(f'  - {{at: {r["position_m"]} m, {r["kind"]}: "{r["hex"]}"}}\n' for r in records)
    drive = "steps: [{drive: {speed: permitted, to: 31900 m, acknowledge: true}}]\n"
    start = "kind: scenario\nstart: {level: NTC, version: '1.0', lrbg: unknown, position: -10 m}\n"

    def ceilings(line):
        result = run(start + line + drive, trace=True)
        assert events(result, "emergency_brake") == []
        assert result.trace[-1].moment.position == pytest.approx(31900, abs=1)
        inside = (each for each in result.trace if each.state.mode == "FS")
        changes = groupby(inside, lambda each: round(each.state.ceiling_speed * 3.6))
        return [(speed, next(samples).moment.position) for speed, samples in changes]

    real, planned = ceilings(f"track:\n{track}"), ceilings(f"line: {{file: '{plan}'}}\n")
    assert {speed for speed, _ in real} >= {80, 140, 160}
    assert [speed for speed, _ in planned] == [speed for speed, _ in real]
    assert [at for _, at in planned] == pytest.approx([at for _, at in real], abs=1)
