"""Drives the whole of the Amsterdam to Utrecht line."""

import json
from collections import Counter

import pytest

from tests.tools.simulation.running import events, passing


@pytest.fixture(scope="module")
def run(outside_data):
    records = map(json.loads, (outside_data / "amsterdam-utrecht.jsonl").read_text().splitlines())
    track = "".join(f'  - {{at: {r["position_m"]} m, {r["kind"]}: "{r["hex"]}"}}\n' for r in records)
    return passing(
        "kind: scenario\n"
        "start: {level: NTC, version: '1.0', lrbg: unknown, position: -10 m}\n"
        f"track:\n{track}"
        "steps:\n"
        "  - drive: {speed: permitted, max_speed: 160 km/h, to: 34600 m, acknowledge: true}\n"
        "  - expect: {position: 34600 m, session: false}\n"
    )


def test_it_goes_from_ntc_through_level_2_and_back(run):
    assert [(each.value, round(each.moment.position, -3)) for each in events(run, "level")] == [
        ("NTC", 0),
        ("L2", 4000),
        ("NTC", 32000),
    ]
    assert [each.value for each in events(run, "mode")] == ["SN", "FS", "SN"]
    assert run.notes == []  # every record was met


def test_it_reaches_160_km_h_in_level_2_and_is_never_braked(run):
    speeds = [each.moment.speed * 3.6 for each in run.events if 4000 < each.moment.position < 31000]
    assert max(speeds) == pytest.approx(160)
    assert events(run, "service_brake") + events(run, "emergency_brake") + events(run, "linking") == []


def test_every_rejection_has_one_of_five_causes(run):
    rejected = Counter(each.clause for each in events(run, "packet") if each.value == "rejected")
    # Packets for the other direction; stop if in SR while in FS; conditional orders under an announcement.
    # The first group is unlinked, so the position is still unknown for its one directional packet.
    assert set(rejected) - {"3.10.2.2"} == {"3.6.3.1.3", "4.8.4", "4.8.3 [11]", "3.6.3.1.3.1"}
    assert rejected["3.6.3.1.3.1"] == 1
    # Each of the conditional emergency stops is for a place that the train has passed.
    assert rejected["3.10.2.2"] == 39
