"""What only a train shows."""

import pytest

from etcs_tools.verifying.trials import Trials
from tests.tools.verifying.changing import changed, errors, findings, items_of, plain, plan_of, put


def driven(**keys):
    return findings(plan_of(plain(**keys)), drives=True)


def test_a_sound_line_has_no_finding():
    assert driven() == []


def test_a_release_speed_too_high_for_the_danger_point():
    """From 60 km/h, 1.2 m/s2 alone need 116 m; the trip comes 12 m before the signal."""
    found = driven(rules={"danger_point": "50 m", "release_speed": "60 km/h"})
    assert [(each.rule, each.signal, each.severity) for each in found] == [
        ("overrun", name, "error") for name in ("S2", "S3")
    ]
    assert found[0].start == 2050
    assert found[0].end > 2000 - 12 + 116


def test_a_level_2_train_that_overruns_gets_no_further_authority():
    signals = [{"name": f"S{n}", "at": f"{1500 * n - 1000} m"} for n in (1, 2, 3)]
    assert driven(level="L2", signals=signals) == []


def test_without_a_release_speed_a_drifting_train_cannot_reach_the_group():
    (finding,) = driven(rules={"danger_point": "10 m", "release_speed": "calculated"})
    assert (finding.rule, finding.severity, finding.signal) == ("signal-not-reached", "warning", "S2")


def test_a_late_authority_is_measured_by_the_permitted_curve(etcs):
    """With one block of authority, the next comes when the front end is 12 m before the signal."""
    rules = {"look_ahead": 1, "danger_point": "100 m", "release_speed": "20 km/h"}
    (finding,) = driven(rules=rules)
    study = "kind: curves\ntrain: passenger\ntarget: {at: 5000 m, svl: 5100 m}"
    rows = etcs("curves", "-", "--format", "json", stdin=study).json[0]["rows"]
    permitted = next(row["P"] for row in rows if row["speed"] == 80)
    assert (finding.rule, finding.severity) == ("late-authority", "warning")
    assert abs(finding.end - finding.start - (permitted - 12)) <= 1


def test_a_sudden_lower_speed_brakes_a_careful_driver():
    plan = plan_of(plain())
    items = changed(items_of(plan), "G2", "clear-1", 12, put(V_MAIN="40 km/h"))
    (error,) = errors(findings(plan, items, drives=True))
    assert (error.rule, error.groups, error.aspect) == ("braked", ("G2",), "clear-1")


def test_an_authority_that_ends_far_too_soon_strands_the_train():
    plan = plan_of(plain())
    items = changed(items_of(plan), "G2", "clear-1", 12, put(L_ENDSECTION="-700 m"))
    found = findings(plan, items, drives=True)
    assert {(each.rule, each.severity) for each in found} == {
        ("authority-short", "warning"),
        ("signal-not-reached", "error"),
    }


def test_a_fault_in_the_bits_is_not_found_again_by_the_trains():
    plan = plan_of(plain())
    items = changed(items_of(plan), "G1", "clear-2", 5, put("links", 0, Q_LINKORIENTATION="reverse"))
    assert [each.rule for each in findings(plan, items, drives=True)] == ["link"]


def test_the_runs_grow_with_the_signals():
    def runs(count):
        groups = [{"name": f"G{n}", "NID_BG": n, "at": f"{1000 * n - 20} m"} for n in range(1, count)]
        signals = [{"name": f"S{n}", "at": f"{1000 * n} m", "group": f"G{n}"} for n in range(1, count)]
        values = plain(to=f"{count} km", groups=groups, signals=signals, rules={"look_ahead": 4})
        return len(list(Trials(plan_of(values))))

    assert runs(50) - runs(26) == runs(74) - runs(50) <= 24 * 6


def test_a_release_speed_of_0_is_one_warning_for_the_line():
    groups = [{"name": f"G{n}", "NID_BG": n, "at": f"{1500 * n - 1020} m"} for n in range(1, 5)]
    signals = [{"name": f"S{n}", "at": f"{1500 * n - 1000} m", "group": f"G{n}"} for n in range(1, 5)]
    (finding,) = driven(to="6 km", groups=groups, signals=signals, rules={})
    assert (finding.signal, finding.groups) == ("S2", ("G2", "G3"))
    assert finding.message.endswith("; likewise at S3")


@pytest.mark.parametrize("version", ["1.1", "2.0"])
@pytest.mark.parametrize("mode", ["OS", "SH"])
def test_a_train_that_has_drawn_up_to_a_signal_is_not_braked_by_its_mode_profile(version, mode):
    values = plain(M_VERSION=version)
    values["signals"][1]["aspects"] = [{"name": "calling-on", "to": "S3", "mode": mode, "speed": "30 km/h"}]
    assert errors(findings(plan_of(values), drives=True)) == []


@pytest.mark.parametrize(("trains", "severity"), [([], "warning"), (["freight"], "error")])
def test_a_near_miss_is_settled_only_by_the_plans_own_trains(trains, severity):
    values = plain(level="L2", trains=trains, rules={"danger_point": "30 m", "release_speed": "20 km/h"})
    values["signals"].pop()
    found = [each for each in findings(plan_of(values), drives=True) if each.rule == "overrun"]
    assert [each.severity for each in found] == [severity]
