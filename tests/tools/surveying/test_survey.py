"""What `etcs survey` finds. The expected places are worked out from the distances in each input."""

import csv
import io
from pathlib import Path

import pytest

from tests.tools.rules.agreement_cases import signal, steps
from tests.tools.rules.test_causes import LINE, station
from tests.tools.rules.trackside import (
    REVERSE,
    authority,
    gradients,
    group,
    infill,
    link,
    linking,
    radio,
    route,
    slopes,
    table,
    text,
    tsr,
)

SAMPLES = Path(__file__).parents[3] / "samples"
KEYS = "kind direction from to value name track signal aspects details records"


@pytest.fixture
def survey(etcs):
    def run(given, kind, keys="from to value"):
        result = etcs("survey", "-f", "json", stdin=given if isinstance(given, str) else table(given))
        assert result.code == 0, result.stderr
        return [tuple(each[key] for key in keys.split()) for each in result.json if each["kind"] == kind]

    return run


def test_a_switchable_line(survey):
    assert survey(LINE, "speed") == [(11980, 14200, 160), (14200, 18100, 100)]
    assert survey(LINE, "gradient") == [(11980, 12800, 0), (12800, 14600, -8), (14600, 18100, 3)]
    assert survey(LINE, "restriction", "from to value name") == [(15600, 15900, 60, "7")]
    assert survey(LINE, "level_crossing") == [(14700, 14715, None)]
    assert survey(LINE, "signal", "name from")[1:] == [("S2", 13500), ("S3", 15000), ("S4", 16500)]
    ends = survey(LINE, "authority", "signal aspects to")
    assert ends[:2] == [("S1", ["caution"], 13500), ("S1", ["clear"], 15000)]
    assert ends[-1] == ("S4", ["caution", "clear"], 18000)


def test_an_item_names_each_record_that_says_so(survey):
    [(records,)] = survey(LINE, "restriction", "records")
    assert records == [
        "<stdin>:137: balise 1/102 #1 (S2 fixed), packet 65",
        "<stdin>:213: balise 1/103 #1 (S3 fixed), packet 65",
    ]


def test_json_and_csv_have_the_same_items(etcs):
    items = etcs("survey", "-f", "json", stdin=LINE).json
    rows = list(csv.DictReader(io.StringIO(etcs("survey", "-f", "csv", stdin=LINE).stdout)))
    assert {" ".join(each) for each in (*items, *rows)} == {KEYS}
    assert [(each["kind"], str(each["from"])) for each in items] == [
        (each["kind"], each["from"]) for each in rows
    ]


def test_the_table_has_kilometre_points(etcs):
    [row] = (line for line in etcs("survey", stdin=LINE).stdout.splitlines() if "restriction" in line)
    assert row.split()[:6] == ["15+600", "15+900", "rising", "restriction", "60", "km/h"]


@pytest.mark.parametrize("version", ["1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0"])
@pytest.mark.parametrize(("step", "direction"), [(3, REVERSE), (-3, 1)])
def test_the_falling_direction_in_every_version(survey, version, step, direction):
    packets = steps((0, 120), (400, 80), end=1000), slopes((0, 5), end=1000), tsr()
    rows = group(*(each | {"Q_DIR": direction} for each in packets), at=5000, step=step, version=version)
    keys = "direction from to value"
    assert survey(rows, "speed", keys) == [("falling", 4000, 4600, 80), ("falling", 4600, 5000, 120)]
    assert survey(rows, "gradient", keys) == [("falling", 4000, 5000, 5)]
    assert survey(rows, "restriction", keys) == [("falling", 4400, 4500, 40)]


def test_records_that_differ_stand_side_by_side(survey):
    rows = group(tsr(1, 1500), steps((0, 140), end=2000), at=0)
    rows += group(tsr(1, 540), steps((0, 120), end=1000), at=1000, nid=2)
    assert survey(rows, "restriction") == [(1500, 1600, 40), (1540, 1640, 40)]
    assert survey(rows, "speed") == [(0, 2000, 140), (1000, 2000, 120)]


def test_an_area_that_a_later_group_cuts_is_one(survey):
    rows = group(tsr(1, 950), at=0) + group(tsr(1, 0, L_TSR=50), at=1000, nid=2)
    assert survey(rows, "restriction") == [(950, 1050, 40)]


def test_the_next_authority_replaces_the_margin_of_a_profile(survey):
    rows = group(authority(1020), steps((0, 140), end=1100), at=0)
    rows += group(authority(900), steps((0, 140), (30, 160), end=1000), at=1000, nid=2)
    assert survey(rows, "speed") == [(0, 1030, 140), (1030, 2000, 160)]


def test_a_profile_with_no_end(survey):
    assert survey(group(*route(900), at=100), "speed") == [(100, None, 160)]


def test_a_shifted_radio_message_and_infill(survey):
    rows = group(at=1000) + radio(33, authority(700, 15), at=1100, Q_SCALE=1, D_REF=50)
    rows += group(infill(1), authority(900), at=400, nid=2)
    assert survey(rows, "authority", "from to") == [(1000, 1900), (1050, 1750)]


def test_without_positions_linking_places_the_groups(etcs, survey):
    rows = group(linking(link(800, 2, REVERSE), link(700, 3))) + group(tsr(Q_DIR=REVERSE), nid=2)
    assert survey(rows, "group", "from direction") == [(0, "rising"), (800, "falling")]
    assert survey(rows, "announced_group", "from name") == [(1500, "1/3")]
    assert survey(rows, "restriction") == [(1300, 1400, 40)]
    assert "count from group 1/1" in etcs("survey", stdin=table(rows)).stderr


@pytest.mark.parametrize(("given", "name"), [("loop", "loop"), ("", "track of 3")])
def test_a_loop_is_told_from_the_main_track(survey, given, name):
    speeds = survey(station(given), "speed", "track from to value")
    assert [each for each in speeds if each[0] == "main"] == [("main", 0, 2520, 160)]
    assert [each for each in speeds if each[3] == 40] == [(name, 300, 1199, 40)]


def test_what_is_left_out_is_told(etcs):
    rows = group(text(), gradients(), at=0) + radio(24, tsr(), lrbg=9)
    result = etcs("survey", stdin=table(rows) + "A0FF,5\n")
    assert result.code == 1
    assert "gradient" in result.stdout
    assert "no known position or direction: <stdin>:4: message 24" in result.stderr
    assert "these packets are not surveyed: 72" in result.stderr


def test_a_signal_stands_where_its_stop_aspect_ends(survey):
    rows = signal({"stop": [authority(25, V_MAIN=0)], "clear": route(900)}, at=100)
    assert survey(rows, "signal", "name from aspects") == [("S1", 125, ["stop", "clear"])]


def test_a_level_2_plan_shows_what_its_rbc_would_send(survey):
    plan = (SAMPLES / "lines/level-2.yaml").read_text(encoding="utf-8")
    assert ("rising", 3500, 10400, 200) in survey(plan, "speed", "direction from to value")
    assert ("falling", 5000, 9000, -7.5) in survey(plan, "gradient", "direction from to value")
    assert ("M1", ["clear-2"], 7500) in survey(plan, "authority", "signal aspects to")
