"""A programming list with one slip in it, as `check` and `diff` see it."""

import json
from pathlib import Path

import pytest

LINES = Path(__file__).parents[3] / "samples/lines"


@pytest.fixture(scope="module")
def rows(etcs):
    built = etcs("build", LINES / "station.yaml", "-f", "json").json
    keys = ("label", "position_m", "hex", "group", "signal", "aspect", "track")
    return [{key: row[key] for key in keys if key in row} for row in built]


def text(rows):
    return "\n".join(map(json.dumps, rows))


def findings(etcs, rows):
    return [(each["severity"], each["rule"]) for each in etcs("check", "-f", "json", stdin=text(rows)).json]


def labelled(rows, label):
    return next(row for row in rows if row["label"] == label)


@pytest.mark.parametrize("keys", [("hex",), ("hex", "position_m"), ("hex", "position_m", "label")])
def test_a_list_that_was_read_back_is_clean_and_equals_its_plan(etcs, rows, keys):
    bare = [{key: row[key] for key in keys} for row in rows]
    assert findings(etcs, bare) == []
    assert etcs("diff", LINES / "station.yaml", "-", stdin=text(bare))[:2] == (0, b"")


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_a_table_is_clean_and_equals_its_plan(etcs, tmp_path, form):
    path = tmp_path / f"list.{form}"
    etcs("build", LINES / "station.yaml", "-f", form, "-o", path)
    assert etcs("check", "--strict", path).code == 0
    assert etcs("diff", LINES / "station.yaml", path).code == 0


@pytest.mark.parametrize(
    ("name", "finding"),
    [
        ("V", ("error", "linking-distance")),
        ("X2", ("error", "linking-distance")),
        ("works 1", ("warning", "locations-disagree")),
    ],
)
def test_a_group_that_has_moved(etcs, rows, name, finding):
    moved = [row | {"position_m": row["position_m"] - 40} if row["group"] == name else row for row in rows]
    assert findings(etcs, moved) == [finding]


def test_a_row_that_is_listed_twice(etcs, rows):
    assert findings(etcs, [*rows, labelled(rows, "W main")]) == [("warning", "group-numbering")]


@pytest.mark.parametrize(
    ("label", "other", "rule"),
    [("W stop", "W main", "stop-aspect-proceeds"), ("X1 clear-1", "X2 clear-1", "group-identity")],
)
def test_a_row_with_the_telegram_of_another(etcs, rows, label, other, rule):
    wrong = [row | {"hex": labelled(rows, other)["hex"]} if row["label"] == label else row for row in rows]
    assert findings(etcs, wrong) == [("warning", rule)]
    [change] = etcs("diff", LINES / "station.yaml", "-", "-f", "json", stdin=text(wrong)).json
    assert change["remark"] == f'"{label}" holds the telegram of "{other}"'


@pytest.mark.parametrize(
    ("old", "new", "balises"),
    [
        # S1 links to G2, and all distances from G2 change: the authority, and the TSR in its fixed balise.
        ("at: 13.48 km", "at: 13.44 km", ["1/101 #0", "1/102 #0", "1/102 #1"]),
        # Rising trains get the TSR from G2 and G3, and falling ones from G4.
        ("speed: 60 km/h", "speed: 50 km/h", ["1/102 #1", "1/103 #1", "1/104 #1"]),
    ],
)
def test_two_plans_give_the_balises_to_program_again(etcs, old, new, balises):
    path = LINES / "aby-to-beby.yaml"
    result = etcs("diff", path, "-", stdin=path.read_text(encoding="utf-8").replace(old, new))
    listed = result.stdout.partition(f"Balises to program again: {len(balises)}\n")[2]
    assert [" ".join(line.split()[1:3]) for line in listed.splitlines()] == balises


def test_an_aspect_that_is_gone_must_leave_its_encoder(etcs, rows):
    fewer = [row for row in rows if row["label"] != "W through"]
    result = etcs("diff", LINES / "station.yaml", "-", stdin=text(fewer))
    assert result.stdout.endswith("again: 1\n  balise 1/223 #0 of W at 26526 m: without W through\n")
