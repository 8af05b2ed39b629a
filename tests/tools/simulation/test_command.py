"""`etcs simulate`, as a user calls it."""

import csv
import json
from xml.etree import ElementTree

import pytest

from tests.kernel.driving import group, tsr

FAILING = "kind: scenario\nname: '=1+1 <&>'\nsteps:\n  - expect: {mode: SR}\n"


@pytest.fixture
def reversing(samples):
    return str(samples / "reversing.yaml")


def test_the_timeline_says_where_and_why(etcs, reversing):
    result = etcs("simulate", reversing)
    lines = result.stdout.splitlines()
    assert (result.code, result.stderr) == (0, "")
    assert any("mode RV" in line and "4.6.3" in line for line in lines)
    assert any("emergency brake  " in line for line in lines)
    assert lines[-1].startswith("passed: Reversing too far: 3 expectations met; ends in RV, L1")


def test_json_has_the_documented_keys_and_units(etcs, reversing):
    (run,) = etcs("simulate", reversing, "--format", "json", "--set", "train.antenna=0 m").json
    assert (run["name"], run["passed"]) == ("Reversing too far", True)
    assert {"mode": "RV", "level": "L1", "version": "2.0", "permitted_speed": 30}.items() <= run[
        "final"
    ].items()
    assert all(
        {"time", "position", "speed", "key", "value", "cause", "clause"} <= set(e) for e in run["events"]
    )
    assert [e["NID_PACKET"] for e in run["events"] if e["key"] == "packet"] == [138, 139]
    (brake,) = (e for e in run["events"] if e["key"] == "emergency_brake" and e["value"])
    assert (brake["position"], brake["speed"]) == pytest.approx((500 - 700, 20), abs=0.01)


def test_events_are_changes_and_the_start_stands_apart(etcs, reversing):
    (run,) = etcs("simulate", reversing, "--format", "json").json
    assert {"mode": "FS", "level": "L1", "status": "normal"}.items() <= run["start"].items()
    changes = [(e["key"], e["value"]) for e in run["events"] if e["key"] in ("mode", "level", "status")]
    assert changes == [("mode", "RV")]
    rows = list(csv.DictReader(etcs("simulate", reversing, "--format", "csv").stdout.splitlines()))
    assert [row["key"] for row in rows] == ["start", *(event["key"] for event in run["events"])]


def test_what_happens_at_the_very_start_keeps_its_cause(etcs):
    too_fast = "start: {line_speed: 100 km/h, speed: 120 km/h}"
    (run,) = etcs("simulate", "--format", "json", stdin=too_fast).json
    (status,) = (event for event in run["events"] if event["key"] == "status")
    assert (status["value"], "120 km/h" in status["cause"]) == ("intervention", True)


def test_the_samples_pass(etcs, samples):
    result = etcs("simulate", str(samples / "scenarios"), "--summary")
    assert (result.code, result.stderr) == (0, "")
    assert result.stdout.endswith(" passed, 0 failed\n")


def test_a_failed_expectation_exits_1_in_every_format(etcs):
    table = etcs("simulate", "-", stdin=FAILING)
    assert (table.code, "expected SR, found FS (<stdin>:4)" in table.stdout) == (1, True)
    as_json = etcs("simulate", "-", "--format", "json", stdin=FAILING)
    assert (as_json.code, as_json.json[0]["passed"]) == (1, False)
    assert "<stdin>:4: mode: expected SR, found FS" in as_json.stderr
    rows = list(csv.DictReader(etcs("simulate", "-", "--format", "csv", stdin=FAILING).stdout.splitlines()))
    assert (rows[-1]["run"], rows[-1]["key"], rows[-1]["value"]) == ("'=1+1 <&>", "expect", "failed")


def test_control_characters_do_not_reach_the_terminal(etcs):
    result = etcs("simulate", stdin='name: "a\\e[2J"\nsteps: [expect: {texts: ["\\e[31m"]}]')
    assert "\x1b" not in result.stdout + result.stderr
    assert "\\x1b[31m" in result.stdout


def test_a_folder_runs_in_natural_order_past_a_bad_scenario(etcs, tmp_path):
    (tmp_path / "case-10.yaml").write_text(FAILING)
    (tmp_path / "case-2.yml").write_text("kind: scenario\nsteps: [balise_group: {file: parts/group.yaml}]")
    (tmp_path / "case-3.yaml").write_text("kind: scenario\nsteps: [wiat: 1 s]")
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "group.yaml").write_text(group(2))
    result = etcs("simulate", str(tmp_path), "--format", "json", "--junit", str(tmp_path / "junit.xml"))
    assert [(run["name"], run["passed"]) for run in result.json] == [("case-2", True), ("=1+1 <&>", False)]
    assert (result.code, "case-3.yaml:2: unknown key 'wiat'" in result.stderr) == (1, True)
    report = ElementTree.parse(tmp_path / "junit.xml").getroot()
    assert [report.get(count) for count in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert report.find(".//testcase[failure]").get("name") == "=1+1 <&>"


@pytest.mark.parametrize(
    "arguments",
    [["nowhere.yaml"], ["."], ["-", "--set", "mode"], ["-", "--set", "mode=XX"], ["-", "--sweep", "a=1,"]],
)
def test_a_wrong_call_exits_2(etcs, arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = etcs("simulate", *arguments, stdin=FAILING)
    assert (result.code, result.stdout) == (2, "")


def test_an_error_leaves_the_old_output(etcs, tmp_path):
    old = tmp_path / "out.txt"
    old.write_text("old")
    assert etcs("simulate", "-o", str(old), stdin="steps: [wait: soon]").code == 1
    assert old.read_text() == "old"


@pytest.mark.parametrize(
    ("settings", "mode", "speed"),
    [([], "FS", 30), (["--set", "start.mode=SR"], "SR", 30), (["--set", "V_TSR=20 km/h"], "FS", 20)],
)
def test_bare_telegrams_are_driven_over(etcs, settings, mode, speed):
    telegrams = etcs("encode", "-", stdin=f"{{kind: balise-group, {group(7, tsr('30 km/h', '9500 m'))[1:]}")
    (run,) = etcs("simulate", "-", "--format", "json", *settings, stdin=telegrams.stdout).json
    assert [run["final"][key] for key in ("mode", "lrbg", "permitted_speed")] == [mode, "1/7", speed]
    assert run["first_brake"] is None


def test_a_train_that_bare_telegrams_trip_stays_tripped(etcs):
    stop = group(7, "{NID_PACKET: 137, Q_DIR: both, Q_SRSTOP: 0}")
    (run,) = etcs(
        "simulate", "-f", "json", "--set", "mode=SR", stdin=f"{{kind: balise-group, {stop[1:]}"
    ).json
    assert [run["final"][key] for key in ("mode", "speed", "emergency_brake")] == ["TR", 0, True]


def test_the_real_line_as_bare_input_is_driven_unbraked(etcs, outside_data):
    line = outside_data / "amsterdam-utrecht.jsonl"
    (run,) = etcs("simulate", line, "-f", "json", "--system-version", "1.0", "--set", "start.level=NTC").json
    changes = [event["value"] for event in run["events"] if event["key"] in ("level", "mode")]
    assert (changes, run["first_brake"]) == (["L2", "FS", "NTC", "SN"], None)
    assert run["final"]["position"] > 34_500


def test_bare_telegrams_are_read_at_a_stand_where_a_train_cannot_run(etcs, samples):
    area = str(samples / "reversing-area.yaml")
    (run,) = etcs("simulate", area, "--format", "json", "--set", "mode=TR").json
    assert [event["value"] for event in run["events"] if event["key"] == "packet"] == ["rejected"] * 2


def test_a_bare_message_is_read_in_the_version_given_and_from_its_lrbg(etcs):
    stop = (
        "NID_MESSAGE: 15, T_TRAIN: 0, M_ACK: 0, NID_LRBG: 7/9, NID_EM: 1, Q_DIR: both, D_EMERGENCYSTOP: 3 km"
    )
    message = etcs("encode", "-", stdin=f'{{kind: radio, version: "1.0", {stop}}}').stdout.strip()
    (run,) = etcs("simulate", message, "-f", "json", "--system-version", "1.0", "--set", "level=L2").json
    assert (run["final"]["lrbg"], run["final"]["end_of_authority"]) == ("7/9", 3000 - 5)


def test_sweeps_multiply_into_one_row_a_run(etcs, reversing):
    sweeps = ["--sweep", "D_REVERSE=700 m,1000 m", "--sweep", "train.antenna=0 m,10 m"]
    rows = list(csv.DictReader(etcs("simulate", reversing, *sweeps, "--format", "csv").stdout.splitlines()))
    assert [(row["D_REVERSE"], row["train.antenna"], row["first_brake"]) for row in rows] == [
        ("700 m", "0 m", "emergency_brake"),
        ("700 m", "10 m", "emergency_brake"),
        ("1000 m", "0 m", ""),
        ("1000 m", "10 m", ""),
    ]
    assert [float(row["brake_position"]) for row in rows[:2]] == pytest.approx([-200, -210], abs=0.01)
    assert -260 < float(rows[0]["stopped_at"]) < -200
    assert len(etcs("simulate", reversing, *sweeps).stdout.splitlines()) == 2 + 4


def test_jobs_keep_the_order(etcs, reversing):
    call = ["simulate", reversing, "--format", "json", "--sweep", "level=L1,L2,L3", "--sweep", "mode=FS,OS"]
    assert etcs(*call, "--jobs", "2").stdout == etcs(*call).stdout


def test_the_report_has_the_run(etcs, reversing, tmp_path):
    assert etcs("simulate", reversing, "--report", tmp_path / "run.html").code == 0
    assert "Reversing too far" in (tmp_path / "run.html").read_text(encoding="utf-8")


def test_jru_records_are_json_lines(etcs, reversing, tmp_path):
    assert etcs("simulate", reversing, "--jru", str(tmp_path / "jru")).code == 0
    records = [json.loads(line) for line in (tmp_path / "jru").read_text().splitlines()]
    brake = {"NID_MESSAGE_JRU": 3, "M_BRAKE_COMMAND_STATE": 1, "run": "Reversing too far"}
    assert any(brake.items() <= record.items() for record in records)
