import random

import pytest

from etcs_codecs import encode
from etcs_codecs.versions import V1_0, V2_0
from tests.codecs.generator import random_record
from tests.tools.rules.trackside import (
    REVERSE,
    Row,
    authority,
    balise,
    group,
    infill,
    link,
    linking,
    radio,
    scaled,
    single,
    table,
    text,
    tsr,
)


@pytest.fixture
def diff(etcs, tmp_path):
    def run(old, new, format="json"):
        (tmp_path / "old.csv").write_text(table(old))
        return etcs("diff", tmp_path / "old.csv", "-", "--format", format, stdin=table(new))

    return run


def brief(result):
    assert result.code == bool(result.json)
    return [(each["change"], each["variable"], each["old"], each["new"]) for each in result.json]


def profile(*steps):
    """Each step is (incremental distance, km/h)."""
    segments = [{"D_STATIC": d, "V_STATIC": v // 5, "Q_FRONT": 1, "categories": []} for d, v in steps]
    return single(scaled(27, segments=segments))


def test_a_change_is_given_in_physical_values_and_codes(diff):
    assert diff(group(tsr()), group(tsr(V_TSR=12))).json == [
        {
            "change": "changed",
            "record": "balise 1/1 #0",
            "packet": 65,
            "direction": "nominal",
            "variable": "V_TSR",
            "old": "40 km/h",
            "new": "60 km/h",
            "old_code": 8,
            "new_code": 12,
            "remark": None,
            "program": ["1/1 #0"],
        }
    ]


def test_the_table(diff):
    result = diff(group(tsr()) + group(nid=2), group(tsr(V_TSR=12)), "table")
    assert result.stdout.splitlines() == [
        "balise 1/1 #0",
        "  ~ packet 65 [nominal] V_TSR: 40 km/h -> 60 km/h",
        "group 1/2",
        "  - removed: with no packets",
        "",
        "Balises to program again: 1",
        "  balise 1/1 #0",
    ]


def test_a_scale_alone_is_no_difference(diff):
    result = diff(group(tsr()), group(tsr(Q_SCALE=2, D_TSR=50, L_TSR=10)))
    assert brief(result) == []
    assert "not the bits" in result.stderr


def test_a_scale_that_changes_the_distances(diff):
    assert brief(diff(group(tsr()), group(tsr(Q_SCALE=0)))) == [
        ("changed", "D_TSR", "500 m", "50 m"),
        ("changed", "L_TSR", "100 m", "10 m"),
    ]


@pytest.mark.parametrize(("following", "remark"), [(600, None), (1000, "what follows moves by +400 m")])
def test_an_inserted_element_is_one_change(diff, following, remark):
    old = profile((0, 100), (1000, 120), (500, 80))
    new = profile((0, 100), (400, 60), (following, 120), (500, 80))
    [added] = diff(old, new).json
    assert (added["change"], added["variable"], added["remark"]) == ("added", "segments(1)", remark)
    assert added["new"] == "D_STATIC 400 m, V_STATIC 60 km/h, Q_FRONT front"
    assert [each["change"] for each in diff(new, old).json] == ["removed"]


@pytest.mark.parametrize(("following", "remark"), [(400, None), (500, "what follows moves by +100 m")])
def test_a_changed_distance_is_one_change(diff, following, remark):
    [change] = diff(
        profile((0, 100), (1000, 120), (500, 80), (9, 40)),
        profile((0, 100), (1100, 120), (following, 80), (9, 40)),
    ).json
    assert (change["variable"], change["new"], change["remark"]) == ("D_STATIC(1)", "1100 m", remark)


def test_a_change_in_an_inner_list(diff):
    def categories(*codes):
        speeds = [{"Q_DIFF": 0, "NC_CDDIFF": code, "V_DIFF": 20} for code in codes]
        return single(
            scaled(27, segments=[{"D_STATIC": 0, "V_STATIC": 16, "Q_FRONT": 1, "categories": speeds}])
        )

    assert [each[:2] for each in brief(diff(categories(1, 3), categories(1, 2, 3)))] == [
        ("added", "categories(0,1)")
    ]


def test_flags_and_lengths_are_not_listed_beside_their_cause(diff):
    assert brief(diff(single(authority(500)), single(authority(500, D_DP=50, V_RELEASEDP=126)))) == [
        ("added", "D_DP", None, "50 m"),
        ("added", "V_RELEASEDP", None, "calculated"),
    ]


def test_a_text_is_one_value_with_no_control_character(diff):
    assert brief(diff(single(text()), single(text(X_TEXT="Halt\x1b")))) == [
        ("changed", "X_TEXT", '"Hi"', '"Halt\\x1b"')
    ]


def test_to_name_the_same_country_is_no_difference(diff):
    old = single(linking(link(100, 2)))
    assert brief(diff(old, single(linking(link(100, 2, NID_C=1))))) == []
    assert brief(diff(old, single(linking(link(100, 2, NID_C=5))))) == [("added", "NID_C(0)", None, "5")]


def test_groups_are_paired_by_identity(diff):
    old = group(tsr(), nid=1) + group(tsr(), nid=2)
    new = group(nid=3) + group(tsr(L_TSR=150), nid=2)[::-1] + group(tsr(), nid=1)
    assert [(each["change"], each["record"]) for each in diff(old, new).json] == [
        ("added", "group 1/3"),
        ("changed", "balise 1/2 #0"),
    ]


def test_two_lone_groups_are_paired_and_their_header_is_one_change(diff):
    assert brief(diff(group(nid=1), group(nid=2))) == [("changed", "NID_BG", "1", "2")]


def test_an_added_balise(diff):
    assert brief(diff(group(), group(count=3))) == [
        ("changed", "N_TOTAL", "1", "2"),
        ("added", None, None, "with no packets"),
    ]


def test_packets_are_paired_by_direction_and_identity_in_any_order(diff):
    old = single(tsr(1), tsr(2), tsr(1, Q_DIR=REVERSE))
    new = single(tsr(1, Q_DIR=REVERSE), tsr(3), tsr(2, 700), tsr(1))
    assert sorted(each[:2] for each in brief(diff(old, new))) == [("added", None), ("changed", "D_TSR")]


def test_a_packet_that_moves_is_one_change(diff):
    moved = balise() + balise(tsr(), N_PIG=1)
    assert brief(diff(group(tsr()), moved)) == [("moved", None, "balise 1/1 #0", "balise 1/1 #1")]
    assert brief(diff(single(tsr(), infill()), single(infill(), tsr()))) == [
        ("moved", None, "balise 1/1 #0", "balise 1/1 #0, as infill")
    ]


def test_positions_are_compared_where_both_have_them(diff):
    assert brief(diff(single(at=100), single(at=105))) == [("changed", "position", "100 m", "105 m")]
    assert brief(diff(single(at=100), single())) == []


def test_an_inserted_radio_message_is_one_change(diff):
    first, second, third = (radio(24, tsr(nid), T_TRAIN=nid) for nid in (1, 2, 3))
    assert brief(diff(first + third, first + second + third)) == [("added", None, None, "with packets 65")]


def test_versions_are_compared_by_meaning(diff):
    assert brief(diff(group(tsr(), version="1.0"), group(tsr()))) == [("changed", "M_VERSION", "1.0", "2.0")]


def test_a_document_against_its_shaped_read_back(etcs, samples):
    design = samples / "line.yaml"
    result = etcs("diff", design, "-", stdin=etcs("encode", design, "--shape", "--size", "long").stdout)
    assert (result.code, result.stdout) == (0, "")


def test_bad_input(etcs, tmp_path, diff):
    assert etcs("diff", "-", "-").code == 2
    assert etcs("diff", tmp_path / "absent.hex", single()[0].hex).code == 2
    result = diff(single(), [*single(), Row("A000")])
    assert (result.code, result.stdout) == (1, "")
    assert "cut off" in result.stderr


@pytest.mark.parametrize("version", [V1_0, V2_0])
def test_no_flipped_bit_goes_unreported(diff, version):
    """A difference, a bad record, or the note that only the coding differs."""
    rng, differences = random.Random(str(version)), 0
    for _ in range(60):
        record = random_record(rng, version)
        bits = encode(record)
        flipped = bits._replace(
            value=bits.value ^ 1 << bits.length - 1 - rng.randrange(bits.length - record.padding.length)
        )
        result = diff(*([Row(each.to_bytes().hex(), None, str(version))] for each in (bits, flipped)))
        assert result.code == 1 or "not the bits" in result.stderr
        differences += bool(result.json)
    assert differences > 30
