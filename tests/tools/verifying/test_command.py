import json

import pytest

from etcs_tools.verifying.findings import RULES
from tests.conftest import ROOT
from tests.tools.building.test_never_less_safe import random_line, real_line
from tests.tools.verifying.changing import (
    STATION,
    add,
    changed,
    drop,
    errors,
    findings,
    items_of,
    plain,
    plan_of,
    put,
    station,
    unlabelled,
)


@pytest.fixture
def plan(tmp_path):
    def write(values):
        (path := tmp_path / "plan.json").write_text(json.dumps(values, indent=1))
        return path

    return write


@pytest.mark.parametrize("form", ["csv", "json", "hex", "yaml", "xlsx"])
def test_every_form_of_the_programming_list_is_read_back(etcs, samples, tmp_path, form):
    line, listed = samples / "lines" / "station.yaml", tmp_path / f"list.{form}"
    assert etcs("build", line, "--format", form, "-o", listed).code == 0
    result = etcs("verify", line, listed, "--no-drives")
    assert (result.code, result.stdout) == (0, "")


def test_the_telegrams_of_an_older_plan_lack_its_new_restriction(etcs, plan):
    old = etcs("build", plan(plain()), "--format", "csv").stdout
    new = plain(restrictions=[{"NID_TSR": 3, "from": "2500 m", "to": "2600 m", "speed": "40 km/h"}])
    result = etcs("verify", plan(new), "-", "--format", "json", "--no-drives", stdin=old)
    (finding,) = result.json
    assert result.code == 1
    assert list(finding)[:5] == ["rule", "severity", "place", "message", "clause"]
    assert [finding[key] for key in ("rule", "from", "to", "direction", "signal", "aspect")] == [
        "restriction",
        2500,
        2600,
        "rising",
        "S1",
        "clear-2",
    ]
    assert finding["message"].endswith("is not sent; likewise G2 (S2 clear-1)")


def test_warnings_fail_only_when_strict_and_rules_can_be_ignored(etcs, plan):
    path = plan(plain())
    one_state = [
        row for row in etcs("build", path, "--format", "json").json if row["aspect"] in ("stop", None)
    ]
    read_back = "\n".join(row["hex"] for row in one_state)
    result = etcs("verify", path, "-", "--format", "json", stdin=read_back)
    assert (result.code, {each["rule"] for each in result.json}) == (0, {"aspect-missing"})
    assert etcs("verify", path, "-", "--strict", stdin=read_back).code == 1
    assert etcs("verify", path, "-", "--strict", "--ignore", "aspect-missing", stdin=read_back).code == 0


@pytest.mark.parametrize("arguments", [[], ["-", "-"], ["PLAN", "nowhere.csv"], ["PLAN", "--ignore", "sped"]])
def test_a_wrong_call(etcs, plan, arguments):
    result = etcs("verify", *(plan(plain()) if each == "PLAN" else each for each in arguments))
    assert (result.code, result.stdout) == (2, "")


def test_several_jobs_find_the_same_and_the_report_shows_it(etcs, plan, tmp_path):
    path = plan(plain(rules={"danger_point": "50 m", "release_speed": "60 km/h"}))
    result = etcs("verify", path, "--jobs", "2", "--report", tmp_path / "page.html")
    assert result.stdout == etcs("verify", path).stdout != ""
    assert "past the danger point" in (tmp_path / "page.html").read_text()


def test_a_missing_group_a_stranger_and_a_moved_balise():
    line, items = station()
    assert [each.rule for each in findings(line, [each for each in items if each.group != "border"])] == [
        "group-missing"
    ]
    moved = [each._replace(position=each.position + 5) if each.group == "C" else each for each in items]
    assert [each.rule for each in findings(line, moved)] == ["group-position"]
    fewer = plan_of(STATION | {"groups": STATION["groups"][:-1]})
    assert "group-unplanned" in [each.rule for each in findings(fewer, items)]


def test_aspects_are_told_by_their_content_without_labels_or_positions():
    line, items = station()
    assert findings(line, [each._replace(position=None) for each in unlabelled(items)]) == []


@pytest.mark.parametrize(
    ("at", "expected"), [(2100, []), (2680, ["late-announcement"]), (2980, ["restriction"])]
)
def test_a_restriction_may_come_from_a_group_of_its_own_if_that_is_in_time(at, expected):
    """From 80 to 40 km/h, a deceleration of 1 m/s2 alone takes 185 m."""
    restriction = {"NID_TSR": 3, "from": "3000 m", "to": "3100 m", "speed": "40 km/h"}
    groups = [*plain()["groups"], {"name": "works", "NID_BG": 9, "at": f"{at} m"}]
    packet = {"NID_PACKET": 65, "NID_TSR": 3, "D_TSR": f"{3000 - at} m", "L_TSR": "100 m", "Q_FRONT": "rear"}
    items = changed(items_of(plan_of(plain(groups=groups))), "works", None, 0, add(**packet, V_TSR="40 km/h"))
    found = findings(plan_of(plain(groups=groups, restrictions=[restriction])), items)
    assert [each.rule for each in found] == expected


@pytest.mark.parametrize("version", ["1.0", "1.1", "2.1", "3.0"])
def test_other_versions(version):
    values = {key: value for key, value in STATION.items() if key != "level_crossings"}
    line = plan_of(
        values | {"M_VERSION": version, "conditions": STATION["conditions"][:2] + STATION["conditions"][3:]}
    )
    items = items_of(line)
    assert errors(findings(line, items)) == []
    for change in (("E", None, 68, drop()), ("A", None, 3, put(D_NVROLL="9 m"))):
        assert len(errors(findings(line, changed(items, *change)))) == 1


@pytest.mark.parametrize("seed", range(6))
def test_the_bits_of_random_plans(seed):
    assert errors(findings(plan_of(random_line(seed, "L1" if seed % 3 else "L2").plan()))) == []


@pytest.mark.parametrize("name", ["Fribourg", "StGallen", "Stadelhofen", "Songjiazhuang", "Vasteras"])
def test_the_bits_of_a_real_profile(outside_data, name):
    assert errors(findings(plan_of(real_line(outside_data / "lines", name).plan()))) == []


def test_the_manual_names_every_rule():
    page = (ROOT / "docs" / "plans.md").read_text(encoding="utf-8")
    assert [name for name in RULES if f"`{name}`" not in page] == []


@pytest.mark.parametrize(("end", "severity"), [("300 m", "error"), ("700 m", "warning")])
def test_a_restriction_before_the_first_group(etcs, plan, end, severity):
    """One that reaches beyond the group is told from there on."""
    path = plan(plain(restrictions=[{"from": "200 m", "to": end, "speed": "40 km/h"}]))
    (finding,) = etcs("verify", path, "--format", "json", "--no-drives").json
    assert (finding["rule"], finding["severity"], finding["from"]) == ("restriction", severity, 200)
    for command in ("build", "check", "simulate"):
        result = etcs(command, path)
        assert "no group tells rising trains of the restriction" in result.stdout + result.stderr


def test_a_failure_of_one_of_two_signals_may_reject_their_group():
    values = plain(rules={"default_telegram": "inconsistent"})
    values["signals"] += [{"name": "T", "at": "1960 m", "direction": "falling", "group": "G2"}]
    assert findings(plan_of(values)) == []


@pytest.mark.parametrize("balises", range(1, 9))
def test_build_and_check_agree_on_a_group_that_is_too_near_its_signal(etcs, plan, balises):
    values = plain(speeds=[{"from": "0 m", "speed": "160 km/h"}])
    values["groups"][1]["balises"] = balises
    result = etcs("check", plan(values))
    assert ("group-near-eoa" in result.stdout) == ("is not read before" in result.stderr) == (balises > 4)


def test_a_reversing_area_that_the_plan_lacks():
    area = {"NID_PACKET": 138, "Q_DIR": "nominal", "D_STARTREVERSE": "0 m", "L_REVERSEAREA": "500 m"}
    values = plain()
    values["groups"][1]["packets"] = [area]
    items = items_of(plan_of(values))
    assert findings(plan_of(values), items) == []
    assert [(each.rule, each.groups) for each in findings(plan_of(plain()), items)] == [
        ("packet-unplanned", ("G2",))
    ]


def test_a_default_gradient_that_is_too_far_uphill():
    plan = plan_of(plain(restrictions=[{"from": "3800 m", "to": "3900 m", "speed": "40 km/h"}]))
    items = changed(items_of(plan), "G3", None, 0, add(NID_PACKET=141, Q_GDIR="uphill", G_TSR="1 ‰"))
    assert [(each.rule, each.groups) for each in findings(plan, items)] == [("gradient", ("G3",))]


@pytest.mark.parametrize("default", ["stop", "inconsistent"])
def test_bare_hex_of_a_group_that_two_signals_switch(etcs, plan, default):
    values = plain(rules={"default_telegram": default})
    values["signals"] += [{"name": "T", "at": "1960 m", "direction": "falling", "group": "G2"}]
    listed = etcs("build", path := plan(values), "--format", "hex").stdout
    for call in (("verify", path, "-", "--no-drives"), ("check", "-")):
        result = etcs(*call, stdin=listed)
        assert (result.code, result.stdout) == (0, "")


def test_only_the_signal_with_counters_switches_several_balises():
    """A train could else read half of each of two aspects, and not notice (3.16.2.4.7)."""
    values = plain(gradients=[{"from": f"{40 * n} m", "gradient": f"{n * n % 7} ‰"} for n in range(99)])
    values["groups"][1]["balises"] = 4
    values["signals"] += [
        {"name": f"T{n}", "at": f"{1500 * n - 1040} m", "direction": "falling", "group": f"G{n}"}
        for n in (1, 2)
    ]
    items = items_of(plan := plan_of(values))
    headers = [item.record.header for item in items if item.group == "G2" and item.signal]
    assert len({header["N_PIG"] for header in headers if header["M_MCOUNT"] == 255}) == 1
    assert findings(plan, items) == []
