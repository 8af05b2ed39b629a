"""`etcs build`, and a plan as the input of other commands."""

import json

import pytest

from tests.tools.building.reading_back import SAMPLES, built, line

PLAN = SAMPLES / "aby-to-beby.yaml"
STATION = SAMPLES / "station.yaml"


def test_the_table_lists_each_telegram_and_each_loss(etcs):
    result = etcs("build", PLAN)
    lines = result.stdout.splitlines()
    assert lines[2].split()[:7] == ["G1", "101", "0", "11+980", "S1", "stop", "0"]
    assert "Aby to Beby: 17 telegrams for 8 balises in 4 groups" in lines
    assert lines[-1].endswith(
        ":14: the gradient of -8.4 ‰ from 12+800 to 17+000 for rising trains is sent as -9 ‰"
    )
    assert (result.code, result.stderr) == (0, "")


def test_the_json_is_that_of_encode_with_the_losses(etcs):
    rows = etcs("build", PLAN, "--format", "json").json
    assert [(row["signal"], row["aspect"], row["position_m"], "losses" in row) for row in rows[:5]] == [
        ("S1", "stop", 11980, False),
        ("S1", "clear-1", 11980, True),
        ("S1", "clear-2", 11980, True),
        ("S1", "default", 11980, False),
        (None, None, 11983, False),
    ]
    without = [{key: value for key, value in row.items() if key != "losses"} for row in rows]
    assert without == etcs("encode", PLAN, "--format", "json").json


@pytest.mark.parametrize("format", ["json", "csv", "xlsx", "yaml"])
def test_each_list_is_read_back_with_its_aspects(etcs, tmp_path, format):
    path = tmp_path / f"list.{format}"
    assert etcs("build", STATION, "--format", format, "-o", path).code == 0
    assert etcs("diff", STATION, path).code == 0
    assert etcs("check", path, "--format", "json")[:2] == (0, b"")


def test_hex_tells_its_losses_on_standard_error(etcs):
    result = etcs("build", PLAN, "--format", "hex", "--shape")
    assert "is sent as -9 ‰" in result.stderr
    assert result.stdout == etcs("shape", PLAN).stdout
    assert [len(row) for row in result.stdout.split()] == [256] * 17


@pytest.mark.parametrize("name", ["aby-to-beby", "station", "level-2"])
def test_the_samples_pass_check(etcs, name):
    result = etcs("check", SAMPLES / f"{name}.yaml", "--format", "json")
    assert (result.code, result.json, "warning:" in result.stderr) == (0, [], False)


def test_rounding_is_noted_where_the_bits_are_the_result(etcs):
    told = ["rounding" in etcs(command, PLAN).stderr for command in ("encode", "shape", "check")]
    assert told == [True, True, False]


def test_a_workbook_is_a_plan(etcs, tmp_path):
    for name in ("plan.xlsx", "plan.yaml"):
        etcs("new", "line", "-o", tmp_path / name)
    expected = etcs("build", tmp_path / "plan.yaml", "--format", "hex").stdout
    assert expected and etcs("build", tmp_path / "plan.xlsx", "--format", "hex").stdout == expected
    assert etcs("encode", tmp_path / "plan.xlsx").stdout == expected


def test_the_list_does_not_overwrite_the_plan(etcs, tmp_path):
    path = tmp_path / "plan.yaml"
    path.write_text(text := json.dumps(line()))
    assert etcs("build", path, "--format", "yaml", "-o", path).code == 2
    assert path.read_text() == text


def test_a_plan_that_cannot_be_built_gives_no_list(etcs):
    values = line(rules={"telegram_size": "short"})
    result = etcs("build", "-", stdin=json.dumps(values))
    assert (result.code, result.stdout, result.stderr.count("error:")) == (1, "", 3)


def test_more_cores_give_the_same_list(etcs):
    numbers = range(70)
    values = line(
        to="90 km",
        groups=[{"NID_BG": n, "at": f"{11980 + 1000 * n} m"} for n in numbers],
        signals=[{"name": f"S{n}", "at": f"{12 + n} km", "group": n} for n in numbers],
    )
    lists = [etcs("build", "-", "-f", "hex", "-j", jobs, stdin=json.dumps(values)).stdout for jobs in (1, 2)]
    assert lists[0] == lists[1] and len(lists[0].split()) == 70 * 5 - 3


def changed(old, new):
    before, after = ({(t.group, t.aspect, t.data) for t in built(each).telegrams} for each in (old, new))
    return sorted({(group, aspect or "fixed") for group, aspect, _ in before ^ after})


def test_a_new_restriction_changes_only_fixed_balises():
    restriction = {"from": "15.6 km", "to": "16 km", "speed": "60 km/h", "direction": "rising"}
    assert changed(line(), line(restrictions=[restriction])) == [("G2", "fixed"), ("G3", "fixed")]


def test_a_new_speed_changes_only_the_aspects_that_reach_it():
    new = line()
    new["speeds"].append({"from": "16 km", "speed": "80 km/h"})
    assert changed(line(), new) == [("G2", "clear-2"), ("G3", "clear-1")]


def test_a_new_aspect_and_another_order_leave_the_counters():
    old, new = line(), line()
    old["signals"][0]["aspects"] = [{"name": "green", "to": "S3"}, {"name": "yellow", "to": "S2"}]
    new["signals"][0]["aspects"] = [
        {"name": "calling-on", "to": "S2", "mode": "OS"},
        *old["signals"][0]["aspects"][::-1],
    ]
    new["groups"].reverse()
    assert changed(old, new) == [("G1", "calling-on")]


def test_diff_names_the_balises_to_program_again(etcs, tmp_path):
    new = tmp_path / "new.yaml"
    new.write_text(PLAN.read_text(encoding="utf-8").replace("at: 16.48 km", "at: 16.47 km"), encoding="utf-8")
    result = etcs("diff", PLAN, new)
    assert result.code == 1
    assert ("1/102" in result.stdout, "1/104" in result.stdout, "1/101" in result.stdout) == (
        True,
        True,
        False,
    )
