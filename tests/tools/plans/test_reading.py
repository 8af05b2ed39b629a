from fractions import Fraction

import pytest

from etcs_kernel import Level
from etcs_tools.plans.plan import met
from tests.tools.plans.planning import SIGNALS, errors, plan, read, speeds

LOOP = "[{name: loop, from: 13+600, to: 15+200, points_speed: 40 km/h, speed: 80 km/h}]"


def test_each_step_holds_until_the_next():
    line = plan()
    assert speeds(line) == [(11000, 14200, 160), (14200, 17000, 100)]
    falling = line.gradients_on(line.layout.way(), -1, 13000, 12000)
    assert [step[1:] for step in falling] == [(12800, 13000, Fraction(42, 5)), (12000, 12800, 0)]


def test_a_speed_for_one_direction_holds_until_the_next_for_that_direction():
    line = plan(
        speeds="[{from: 11 km, speed: 160 km/h}, {from: 11 km, speed: 140 km/h, direction: falling},"
        " {from: 12 km, speed: 90 km/h, direction: rising}, {from: 13 km, speed: 120 km/h}]"
    )
    assert speeds(line) == [(11000, 12000, 160), (12000, 13000, 90), (13000, 17000, 120)]
    assert speeds(line, -1) == [(13000, 17000, 120), (11000, 13000, 140)]


def test_overlapping_limits_give_their_minimum_for_every_train():
    line = plan(
        speeds="[{from: 11 km, speed: 160 km/h, freight-g: 80 km/h, categories: {225 mm: 200 km/h}},"
        " {from: 12 km, to: 13 km, speed: 120 km/h, 150 mm: 170 km/h}]"
    )
    _, both, _ = line.speeds_on(line.layout.way(), 1, 11000, 17000)
    trains = [(80, ["passenger"]), (150, ["passenger"]), (300, ["passenger"]), (80, ["freight-g"])]
    assert [both.of(*train) for train in trains] == [120, 160, 170, 80]


def test_a_track_has_the_profile_of_the_main_one_and_the_speed_of_its_points():
    line = plan(tracks=LOOP, speeds="[{from: 11 km, speed: 160 km/h}, {from: 14 km, speed: 60 km/h}]")
    assert speeds(line, track="loop") == [
        (11000, 13600, 160),
        (13600, 13650, 40),
        (13650, 14000, 80),
        (14000, 15150, 60),
        (15150, 15200, 40),
        (15200, 17000, 60),
    ]


def test_a_restriction_holds_on_every_track_unless_it_names_one():
    stretch = "from: 14 km, to: 14.1 km, speed: 30 km/h"
    line = plan(
        tracks=LOOP, restrictions=f"[{{NID_TSR: 1, {stretch}}}, {{NID_TSR: 2, track: loop, {stretch}}}]"
    )
    found = {
        track: {each.nid_tsr for each in met(line.restrictions, line.layout.way(track), -1, 11000, 17000)}
        for track in ("main", "loop")
    }
    assert found == {"main": {1}, "loop": {1, 2}}


CHAINAGE = (
    "[{at: 12+000, becomes: 12+100}, {at: 15+000, becomes: 14+900}, {from: 13 km, to: 14 km, length: 1010 m}]"
)


@pytest.mark.parametrize(
    ("place", "position", "name"),
    [
        ("11+500", 11500, "11+500"),
        ("12+200", 12100, "12+200"),
        ("13+500", 13405, "13+500"),
        ("14+950 B", 14860, "14+950 B"),
        ("14.95 km (C)", 14960, "14+950 C"),
        ("16000 m", 16010, "16+000"),
    ],
)
def test_the_axis_runs_on_through_breaks_and_measured_lengths(place, position, name):
    line = plan(chainage=CHAINAGE, groups=f"[{{NID_BG: 1, at: {place}}}]")
    assert (line.groups.items[0].at, line.chainage.name(position), line.end) == (position, name, 17010)


def test_kilometres_may_count_down_after_a_break():
    line = plan(
        to="98 km",
        chainage="[{at: 15 km, becomes: 100 km, counting: falling}]",
        groups="[{NID_BG: 1, at: 99+250}]",
    )
    assert (line.groups.items[0].at, line.end) == (15750, 17000)


def test_a_border_gives_each_direction_the_area_beyond_it():
    line = plan(
        level="NTC", NID_NTC=9, borders="[{at: 13 km, level: [L2, L1], NID_RBC: 5}, {at: 15 km, NID_RBC: 6}]"
    )
    for direction in (1, -1):
        areas = [line.area_at(position, direction) for position in (12000, 14000, 16000)]
        assert areas[0] == (((Level.NTC, 9),), None)
        assert [(area.level, area.rbc.nid_rbc) for area in areas[1:]] == [(Level.L2, 5), (Level.L2, 6)]


def test_a_signal_and_its_group_share_their_rules():
    line = plan(
        rules="{danger_point: 100 m}",
        groups="[{name: G1, NID_BG: 1, at: 12 km, link_accuracy: 5 m}, {name: G2, NID_BG: 2, at: 13 km}]",
        signals="[{name: S1, at: 12+020, group: G1, rules: {link_reaction: trip}},"
        " {name: S2, at: 13+020, group: G2, danger_point: 10 m}]",
    )
    first = line.signal_named["S1"]
    assert (first.group.rules.link_reaction, first.rules.link_accuracy) == ("trip", 5)
    assert (first.rules.danger_point, first.aspects["clear-1"].rules.danger_point) == (100, 10)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"to": "10 km"}, "plan.yaml:3: to: must lie above 11+000"),
        ({"NID_C": None}, "the key 'NID_C' is missing"),
        ({"M_VERSION": "2.7"}, "2.7 is not supported"),
        ({"speeds": "[{from: 12 km, speed: 80 km/h}]"}, "speeds: there is none at 11+000"),
        ({"speeds": "[{from: 11 km, speed: 80 km/h, direction: rising}]"}, "none for falling trains"),
        ({"speeds": "[{from: 11 km, speed: 80}]"}, "needs its unit"),
        ({"speeds": "[{from: 11 km, speed: 80 km/h}, {from: 11+000, speed: 90 km/h}]"}, "the same place"),
        (
            {"speeds": "[{from: 11 km, speed: 80 km/h}, {from: 17 km, speed: 9 km/h, direction: falling}]"},
            "lower end",
        ),
        ({"gradients": "[{from: 11.1 km, gradient: 1 ‰}]"}, "gradients: there is none at 11+000"),
        ({"groups": "[{NID_BG: 1, at: 18 km}]"}, "outside the line, which runs from 11+000 to 17+000"),
        (
            {"groups": "[{name: A, NID_BG: 1, at: 12 km}, {name: B, NID_BG: 1, at: 13 km}]"},
            "NID_BG: the group at",
        ),
        ({"groups": "[{NID_BG: 1, at: 12 km}, {NID_BG: 2, at: 12+002}]"}, "lie among those of 1"),
        ({"groups": "[{NID_BG: 1, at: 12 km, track: lop}]", "tracks": LOOP}, "did you mean 'loop'?"),
        ({"groups": "[{NID_BG: 1, at: 12 km, track: loop}]", "tracks": LOOP}, "not on the track 'loop'"),
        ({"groups": "[{NID_BG: 1, at: 12+050}]", "chainage": CHAINAGE}, "in a gap of the chainage"),
        ({"groups": "[{NID_BG: 1, at: 14+950}]", "chainage": CHAINAGE}, "write '14+950 B' or '14+950 C'"),
        ({**SIGNALS, "signals": "[{name: S1, at: 12 km, group: G7}]"}, "there is no group 'G7'"),
        ({**SIGNALS, "signals": "[{name: S1, at: 11.9 km, group: G1}]"}, "lies beyond the signal"),
        ({"signals": "[{name: S1, at: 12 km}]"}, "is in level 1, so it needs a 'group'"),
        ({**SIGNALS, "aspects": "[{signal: S2, name: go, to: S1}]"}, "does not lie beyond S2"),
        ({**SIGNALS, "aspects": "[{signal: S2, name: go, to: S33}]"}, "there is no signal 'S33'"),
        ({**SIGNALS, "aspects": "[{signal: S2, name: stop, to: S3}]"}, "every signal has 'stop'"),
        ({**SIGNALS, "tracks": LOOP, "aspects": "[{signal: S1, name: a, to: S2, via: loop}]"}, "no route"),
        ({"restrictions": "[{from: 13 km, to: 12 km, speed: 40 km/h}]"}, "must lie beyond 'from'"),
        ({"conditions": "[{kind: traction-change, at: 13 km, M_VOLTAGE: none}]"}, "an entry for each"),
        ({"conditions": "[{kind: axle-load, at: 13 km}]"}, "'M_AXLELOADCAT' is missing"),
        ({"level_crossings": "[{NID_LX: 1, at: 13 km, length: 9 m}]"}, "needs a 'speed'"),
        (
            {"tracks": "[{name: a, from: 12 km, to: 13 km}, {name: b, from: 14 km, to: 15 km, leaves: a}]"},
            "lead",
        ),
        ({"rules": "{lookahead: 2}"}, "did you mean 'look_ahead'?"),
    ],
)
def test_one_fault_gives_one_error(keys, message):
    (error,) = errors(**keys)
    assert message in error


def test_all_errors_come_at_once():
    found = errors(
        speeds="[{from: 11 km, speed: fast}]",
        groups="[{name: G1, NID_BG: 99999, at: 12 km}]",
        signals="[{name: S1, at: 12+020, group: G1}, {name: S2, at: 21 km, group: G9}]",
        colour="red",
    )
    assert [error.split(": ")[0] for error in found] == [f"plan.yaml:{line}" for line in (4, 6, 7, 7, 8)]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"gradients": None}, "taken to be level"),
        (
            {"speeds": "[{from: 13 km, speed: 80 km/h}, {from: 11 km, speed: 90 km/h}]"},
            "before the entry above",
        ),
        ({"speeds": "[{from: 1 km, speed: 80 km/h}, {from: 2 km, speed: 90 km/h}]"}, "holds nowhere"),
        ({**SIGNALS, "to": "16+520"}, "of S4 is cut at 16+520"),
        ({"borders": "[{at: 13 km, level: L1}]"}, "changes neither"),
        ({"NID_RBC": "4"}, "is not used in L1"),
    ],
)
def test_what_is_doubtful_is_told(keys, message):
    (warning,) = read(**keys)[1]
    assert message in warning


@pytest.mark.parametrize(
    ("guess", "meant"),
    [
        ({"borders": "[{at: 16 km, to: L0}]"}, {"borders": "[{at: 16 km, level: L0}]"}),
        ({"borders": "[{at: 16 km, levels: [L2, L1]}]"}, {"borders": "[{at: 16 km, level: [L2, L1]}]"}),
        (
            {"restrictions": "[{from: 13 km, length: 200 m, V_TSR: 40 km/h}]"},
            {"restrictions": "[{from: 13 km, to: 13.2 km, speed: 40 km/h}]"},
        ),
        (
            {"conditions": "[{type: radio hole, from: 13 km, length: 50 m}, {at: 14 km, M_AXLELOADCAT: C4}]"},
            {
                "conditions": "[{kind: radio-hole, from: 13 km, to: 13050 m},"
                " {kind: axle-load, at: 14 km, M_AXLELOADCAT: C4}]"
            },
        ),
        (
            {"level_crossings": "[{NID_LX: 1, from: 14 km, length: 12 m, V_LX: 20 km/h, stop: false}]"},
            {"level_crossings": "[{NID_LX: 1, at: 14006 m, length: 12 m, speed: 20 km/h}]"},
        ),
        (
            {"tracks": "[{name: loop, leaves: 12.5 km, joins: 14+000, points: 40 km/h}]"},
            {"tracks": "[{name: loop, from: 12.5 km, to: 14 km, points_speed: 40 km/h}]"},
        ),
        (
            {"speeds": "[{from: 11 km, speed: 160 km/h, freight: 100 km/h, freight-g: 80 km/h}]"},
            {"speeds": "[{from: 11 km, speed: 160 km/h, freight-p: 100 km/h, freight-g: 80 km/h}]"},
        ),
        (
            {"rules": "{linking_reaction: trip, linking_accuracy: 5 m}"},
            {"rules": "{link_reaction: trip, link_accuracy: 5 m}"},
        ),
    ],
)
def test_natural_spellings_mean_the_same(guess, meant):
    def content(line):
        lists = (line.borders, line.restrictions, line.conditions, line.crossings, *line.speeds.values())
        return line.rules, [[entry[1:] for entry in each] for each in lists]

    assert content(plan(**guess)) == content(plan(**meant)) != content(plan())


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"chainage": "[{from: 13 km, to: 13.2 km}]"}, "{at: 12 km, becomes: 12.1 km}"),
        ({"conditions": "[{at: 13 km, M_VOLTAGE: 0}]"}, "expected one of traction-change, traction"),
        ({"tracks": "[{name: branch, from: 13 km}]"}, "'joins: none'"),
        ({"restrictions": "{from: 13 km}"}, "[{NID_TSR: 7, from"),
        ({"aspects": "[clear-1]"}, "{name: clear-1, to: S2}"),
        ({"speeds": "[{from: 11 km, speed: 80 km/h, categories: [freight]}]"}, "{freight-g: 100 km/h"),
        ({"level_crossings": "[{NID_LX: 1, at: 14 km, length: 9 m, speed: 5 km/h, stop: true}]"}, "'30 m'"),
        ({"restrictions": "[{from: 13 km, length: 9 m, speed: 5 km/h, direction: falling}]"}, "give 'from'"),
        ({"restrictions": "[{from: 16 km, length: 2 km, speed: 5 km/h}]"}, "beyond 17+000"),
    ],
)
def test_a_wrong_guess_is_told_what_to_write(keys, advice):
    (error,) = errors(**keys)
    assert advice in error


def test_a_group_takes_the_rules_of_both_its_signals():
    def keys(other):
        return {
            "groups": "[{name: G, NID_BG: 1, at: 13 km}]",
            "signals": "[{name: S, at: 13020 m, group: G, link_reaction: trip},"
            f" {{name: T, at: 12980 m, direction: falling, group: G, {other}}}]",
        }

    (group,) = plan(**keys("link_accuracy: 5 m")).groups
    assert (group.rules.link_reaction, group.rules.link_accuracy) == ("trip", 5)
    assert "the other signal of G" in errors(**keys("link_reaction: none"))[0]


def test_a_version_that_a_spreadsheet_has_cut_short():
    assert [str(plan(M_VERSION=text).version) for text in "123"] == ["1.0", "2.0", "3.0"]


def test_infill_is_for_the_next_signal():
    groups = SIGNALS["groups"][:-1] + ", {NID_BG: 9, at: 13 km, infill_for: S3}]"
    (error,) = errors(groups=groups, signals=SIGNALS["signals"])
    assert error.endswith("which is S2")
