"""Scenarios over a line plan."""

import json

import pytest

from tests.tools.verifying.changing import STATION, plain

CAREFUL = {"speed": "permitted", "acknowledge": True}


@pytest.fixture
def run(etcs):
    def simulate(line, steps, *options, **keys):
        scenario = {"kind": "scenario", "line": line, "steps": steps, **keys}
        return etcs("simulate", "-", "--format", "json", *options, stdin=json.dumps(scenario))

    return simulate


def passes(result):
    assert (result.code, result.json[0]["passed"]) == (0, True), result.stderr
    return result.json[0]


def drive(to):
    return {"drive": {**CAREFUL, "to": to}}


@pytest.mark.parametrize("level", ["L1", "L2"])
def test_a_train_stands_at_a_signal_and_goes_on_when_it_clears(run, samples, level):
    steps = [
        drive("17 km"),
        {"expect": {"mode": "FS", "level": level, "speed": "0 km/h", "position": "14.9 km .. 15 km"}},
        {"aspects": {"S3": "clear-1"}},
        drive("17 km"),
        {"expect": {"mode": "FS", "position": "16.4 km .. 16.5 km"}},
    ]
    line = {"file": str(samples / "lines" / "aby-to-beby.yaml")}
    start = {"mode": "SR", "position": "11.9 km", "lrbg": "unknown"}
    passes(run(line, steps, "--set", f"line.level={level}", aspects={"S3": "stop"}, start=start))


@pytest.mark.parametrize(("aspect", "speed"), [("main", "120 km/h"), ("loop", "60 km/h")])
def test_the_points_follow_the_aspects(run, aspect, speed):
    steps = [drive("3750 m"), {"expect": {"permitted_speed": speed}}] if aspect == "loop" else []
    steps += [drive("4395 m"), {"expect": {"lrbg": "1/6" if aspect == "loop" else "1/5"}}]
    line = {key: value for key, value in STATION.items() if key != "level_crossings"}
    passes(run(line, steps, aspects={"C": aspect}, start={"position": "3300 m"}))


def test_a_falling_train_over_a_break_in_the_kilometres(run):
    """Beyond the gap of 100 m, 1+100 is at 1000 m of the line and 3+100 at 3000 m."""
    line = plain(
        chainage=[{"at": "0+500", "becomes": "0+600"}],
        groups=[{"name": f"G{n}", "NID_BG": n, "at": f"{n}+120", "orientation": "falling"} for n in (1, 3)],
        signals=[
            {"name": f"S{n}", "at": f"{n}+100", "group": f"G{n}", "direction": "falling"} for n in (1, 3)
        ],
    )
    steps = [drive("0 m"), {"expect": {"mode": "FS", "speed": "0 km/h", "position": "1015 m .. 1025 m"}}]
    passes(run(line, steps, start={"facing": "falling", "position": "3100 m"}))


def test_the_rbc_shortens_and_extends_the_authority(run):
    def ends_at(place):
        return {"expect": {"target_distance": f"{place - 801} m .. {place - 780} m"}}

    steps = [
        drive("800 m"),
        ends_at(3500),
        {"aspects": {"S2": "stop"}},
        ends_at(2000),
        {"aspects": {"S2": "clear"}},
        ends_at(3500),
    ]
    passes(run(plain(level="L2"), steps, start={"position": "400 m"}))


def test_a_start_of_mission_in_level_2(run):
    steps = [{"driver": "start"}, {"wait": "1 s"}, {"expect": {"mode": "FS"}}]
    passes(run(plain(level="L2"), steps, start={"position": "600 m", "mode": "SB"}))


def test_the_rbcs_hand_a_train_over(run, samples):
    steps = [
        drive("14 km"),
        {"expect": {"mode": "FS", "position": "12.9 km .. 13 km", "never": {"service_brake": True}}},
    ]
    events = passes(run({"file": str(samples / "lines" / "level-2.yaml")}, steps))["events"]
    assert {each["to"] for each in events if each["key"] == "radio_sent"} == {"1/1", "1/2"}


def test_a_programming_list_takes_the_place_of_the_built_telegrams(etcs, run, tmp_path):
    slower = json.dumps(plain(speeds=[{"from": "0 m", "speed": "50 km/h"}]))
    etcs("build", "-", "--format", "csv", "-o", tmp_path / "list.csv", stdin=slower)
    steps = [drive("1000 m"), {"expect": {"permitted_speed": "50 km/h"}}]
    passes(run(plain(), steps, telegrams={"file": str(tmp_path / "list.csv")}))


def test_a_plan_alone_is_driven_in_each_direction_that_has_signals(etcs, samples):
    runs = etcs("simulate", samples / "lines" / "station.yaml", "--format", "json").json
    assert [each["final"]["position"] < 21_000 for each in runs] == [False, True]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"aspects": {"S9": "stop"}}, "unknown key 'S9'"),
        ({"aspects": {"S3": "clear-1"}}, "'clear-1' is not valid here"),
        ({"start": {"track": "loop"}}, "'loop' is not valid here"),
    ],
)
def test_names_that_the_plan_lacks(run, keys, message):
    result = run(plain(), [], **keys)
    assert result.code == 1
    assert message in result.stderr


@pytest.mark.parametrize("level", [{"level": "L1"}, {"level": "L2", "NID_RBC": 1}], ids=["L1", "L2"])
@pytest.mark.parametrize(
    ("aspect", "expected"),
    [
        ("stop", {"position": "450 m .. 500 m", "speed": "0 km/h"}),
        ("calling-on", {"position": "700 m", "mode": "OS", "speed": "30 km/h"}),
        ("shunt", {"position": "700 m", "mode": "SH", "speed": "10 km/h"}),
    ],
)
def test_a_driver_in_sr_obeys_the_first_signal(run, level, aspect, expected):
    """At the 40 km/h of SR, each of these aspects would bring the emergency brake."""
    line = plain(**level)
    line["signals"][0]["aspects"] = [
        {"name": "calling-on", "to": "S2", "mode": "OS"},
        {"name": "shunt", "to": "S2", "mode": "SH", "speed": "10 km/h"},
    ]
    steps = [
        drive("700 m"),
        {"expect": expected | {"never": {"emergency_brake": True, "service_brake": True}}},
    ]
    passes(run(line, steps, aspects={"S1": aspect}))
