"""What a record says lies where. Every place is worked out from the distances in the test."""

from math import inf

import pytest

from etcs_tools.picture.features import Category, features_of
from etcs_tools.picture.line import Line
from tests.tools.rules.trackside import (
    L2,
    NTC,
    OS,
    REVERSE,
    authority,
    conditions,
    crossing,
    group,
    infill,
    items,
    level_order,
    link,
    linking,
    modes,
    radio,
    scaled,
    slopes,
    speeds,
    tsr,
)


def laid(rows):
    return [(each.kind, each.start, each.end, each.value, each.name) for each in Line(items(rows)).features()]


@pytest.mark.parametrize(
    ("packet", "expected"),
    [
        (
            linking(link(400, 2), link(100, 3, NID_C=7)),
            [("link", 400, 400, None, "1/2"), ("link", 500, 500, None, "7/3")],
        ),
        (
            authority(
                900, sections=2, D_DP=50, V_RELEASEDP=4, D_STARTOL=9, T_OL=60, D_OL=200, V_RELEASEOL=126
            ),
            [
                ("authority", 0, 920, 160, ""),
                ("danger_point", 920, 970, None, ""),
                ("overlap", 920, 1120, None, ""),
            ],
        ),
        (authority(20, V_MAIN=0), [("stop", 0, 20, 0, "")]),
        (speeds(80, 700, 100), [("speed", 100, 700, 80, "")]),
        (speeds(80), [("speed", 0, inf, 80, "")]),
        (slopes((0, 3), (200, -8), end=500), [("gradient", 0, 200, 3, ""), ("gradient", 200, 500, -8, "")]),
        (tsr(7, 50, Q_SCALE=2), [("restriction", 500, 1500, 40, "7")]),
        (crossing(3, 600), [("level_crossing", 600, 610, None, "3")]),
        (
            conditions((100, 500, 4), (50, 20, 9)),
            [("condition", 100, 600, None, "radio-hole"), ("condition", 150, 170, None, "main-switch-off")],
        ),
        (modes((100, OS, 300)), [("mode", 100, 400, None, "OS")]),
        (level_order(800, L2, NTC), [("border", 800, 800, None, "L2, NTC 1")]),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_a_packet_lies_ahead_of_its_group_in_its_direction(packet, expected, sign):
    assert laid(group(packet | {"Q_DIR": int(sign == 1)}, at=5000)) == [
        (kind, 5000 + sign * start, 5000 + sign * end, *rest) for kind, start, end, *rest in expected
    ]


def test_infill_counts_from_the_main_group_and_radio_from_its_shifted_reference():
    rows = group(infill(2), tsr(1), at=0) + group(at=1000, nid=2, step=-3)
    rows += radio(33, tsr(2, Q_DIR=REVERSE), lrbg=2, Q_SCALE=1, D_REF=40)
    assert [each[1] for each in laid(rows)] == [1500, 1460]


@pytest.mark.parametrize(
    ("version", "codes"),
    [
        ("1.0", [{"NC_DIFF": 4}, {"NC_DIFF": 9}]),
        ("2.0", [{"Q_DIFF": 0, "NC_CDDIFF": 3}, {"Q_DIFF": 1, "NC_DIFF": 0}]),
    ],
)
def test_train_categories_have_one_name_in_every_version(version, codes):
    packet = speeds(80)
    packet["segments"][0]["categories"] = [each | {"V_DIFF": 20} for each in codes]
    [speed] = Line(items(group(packet, at=0, version=version))).features()
    assert speed.details["categories"] == (Category("150 mm", 100, False), Category("freight-p", 100, True))


def test_packet_206_stands_in_for_packet_68():
    newer = scaled(206, conditions=[{"D_TRACKCOND": 70, "L_TRACKCOND": 10, "M_TRACKCONDBC": 2}])
    assert laid(group(conditions((50, 10, 4)), newer, at=0, version="1.1")) == [
        ("condition", 70, 80, None, "sound-horn")
    ]


def test_a_message_without_a_position_is_laid_where_the_caller_says():
    [part] = Line(items(group(tsr()))).parts
    assert [(each.start, each.end) for each in features_of(part, 2000, -1)] == [(1500, 1400)]
