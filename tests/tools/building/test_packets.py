"""The packets of small plans. Every expected value is worked out from the plan and the clause."""

import pytest

from tests.tools.building.reading_back import (
    built,
    gradients,
    line,
    links,
    located,
    losses,
    metres,
    one,
    packets,
    records,
    refusal,
    speeds,
)

TSR = {"NID_TSR": 7, "from": "15.6 km", "to": "16 km", "speed": "60 km/h"}


def with_signal(index, values=None, **keys):
    values = values or line()
    values["signals"][index] |= keys
    return values


def with_groups(*more, **keys):
    values = line(**keys)
    values["groups"] += more
    return values


def nids(result, group, aspect=None, q_dir=1):
    return sorted(packet.nid for packet in packets(result, group, aspect, q_dir=q_dir))


@pytest.mark.parametrize("version", ["1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0"])
def test_an_authority_over_two_blocks(version):
    result = built(line(M_VERSION=version, restrictions=[TSR]))
    assert {str(each.version) for each in records(result, "G2", "clear-2")} == {version}
    authority = one(result, "G2", "clear-2", 12)
    assert metres(authority, "L_ENDSECTION") == 16500 - 13480
    assert (authority["V_MAIN"], metres(authority, "D_DP"), authority["V_RELEASEDP"]) == (32, 50, 4)
    assert speeds(one(result, "G2", "clear-2", 27)) == [(0, 160), (720, 100), (3120, None)]
    assert gradients(one(result, "G1", "clear-1", 21)) == [(0, 0), (820, -9), (1620, None)]
    assert links(one(result, "G2", "clear-2", 5)) == [(1500, 103, 1), (3000, 104, 1)]
    tsr = one(result, "G2", None, 65)
    assert [tsr["NID_TSR"], metres(tsr, "D_TSR"), metres(tsr, "L_TSR"), tsr["V_TSR"]] == [7, 2120, 400, 12]
    assert losses(result) == [
        "the gradient of -8.4 ‰ from 12+800 to 17+000 for rising trains is sent as -9 ‰"
    ]


def test_stop_and_default_are_trip_orders_up_to_the_signal():
    result = built(line())
    for aspect in ("stop", "default"):
        authority = one(result, "G1", aspect, 12)
        assert (authority["V_MAIN"], metres(authority, "L_ENDSECTION")) == (0, 20)  # 3.8.3.7
        assert (one(result, "G1", aspect, 137)["Q_SRSTOP"], one(result, "G1", aspect, 132)["Q_ASPECT"]) == (
            0,
            0,
        )
    assert nids(result, "G1", "default") == [12, 132, 137, 254]
    assert (one(result, "G1", "clear-1", 137)["Q_SRSTOP"], one(result, "G1", "clear-1", 132)["Q_ASPECT"]) == (
        1,
        0,
    )


def test_a_default_telegram_that_fits_no_other():
    result = built(with_signal(0, default_telegram="inconsistent", stop_in_sr=False, stop_in_sh=False))
    assert nids(result, "G1", "default") == [254]
    assert [each.header["M_MCOUNT"] for each in records(result, "G1", "default")] == [254, 255]
    assert nids(result, "G1", "stop") == [12]


def test_a_falling_signal_on_a_rising_group():
    groups = [{"name": "A", "NID_BG": 1, "at": "15020 m"}, {"name": "B", "NID_BG": 2, "at": "12520 m"}]
    signals = [
        {"name": "A", "at": "15 km", "group": "A", "direction": "falling"},
        {"name": "B", "at": "12.5 km", "group": "B", "direction": "falling"},
    ]
    result = built(line(groups=groups, signals=signals))
    assert nids(result, "A", "clear-1") == []
    assert speeds(one(result, "A", "clear-1", 27, 0)) == [(0, 100), (820, 160), (2620, None)]
    assert gradients(one(result, "A", "clear-1", 21, 0)) == [(0, 8), (2220, 0), (2620, None)]
    assert links(one(result, "A", "clear-1", 5, 0)) == [(2500, 2, 0)]


def test_rounding_goes_to_the_safe_side_by_the_least_step():
    limit = {"from": "12500.37 m", "to": "12700.31 m", "speed": "84 km/h"}
    values = line(restrictions=[limit | {"speed": "49.9 km/h"}])
    values["speeds"].append(limit)
    result = built(with_signal(1, values, at="13500.19 m", danger_point="50.05 m"))
    authority, tsr = one(result, "G1", "clear-1", 12), one(result, "G1", None, 65)
    assert (metres(authority, "L_ENDSECTION"), metres(authority, "D_DP")) == (1520.1, 50.1)  # SvL 1570.24
    assert speeds(one(result, "G1", "clear-1", 27)) == [(0, 160), (520.3, 80), (720.4, 160), (1620.3, None)]
    assert (metres(tsr, "D_TSR"), metres(tsr, "L_TSR"), tsr["V_TSR"], tsr["NID_TSR"]) == (
        520.3,
        200.1,
        9,
        255,
    )
    assert "the restriction of 49.9 km/h is sent as 45 km/h" in losses(result)


def test_speeds_by_category():
    limit = {"from": "11 km", "speed": "120 km/h", "150 mm": "141 km/h", "freight-g": "80 km/h"}
    first = one(built(line(speeds=[limit])), "G1", "clear-1", 27)["segments"][0]
    assert [dict(each) for each in first["categories"]] == [  # 7.5.1.82.1, 7.5.1.83
        {"Q_DIFF": 0, "NC_CDDIFF": 3, "V_DIFF": 28},
        {"Q_DIFF": 1, "NC_DIFF": 1, "V_DIFF": 16},
    ]


def test_an_overlap_with_its_timer():
    result = built(with_signal(1, overlap="200 m", overlap_time="60.5 s", overlap_start="400 m"))
    authority = one(result, "G1", "clear-1", 12)
    assert [metres(authority, "D_OL"), metres(authority, "D_STARTOL"), authority["T_OL"]] == [200, 400, 60]
    assert speeds(one(result, "G1", "clear-1", 27))[-1] == (1520 + 200 + 50, None)


def test_a_chainage_break_and_the_geographical_position():
    values = line(chainage=[{"at": "13+000", "becomes": "13+100"}])
    values["groups"][0]["geographical_position"] = True
    result = built(values)
    assert metres(one(result, "G1", "clear-1", 12), "L_ENDSECTION") == 1420
    assert links(one(result, "G1", "clear-1", 5)) == [(1400, 102, 1)]
    position = one(result, "G1", None, 79)
    told = [(metres(position, "D_POSOFF", each), each["M_POSITION"]) for each in position["references"]]
    assert told == [(0, 11980), (1020, 13100)]


def station(**keys):
    """A loop from 12+300 to 13+800, with the signal L beside S2."""
    loop = {"name": "loop", "from": "12+300", "to": "13+800", "points_speed": "60 km/h"}
    values = with_groups({"name": "GL", "NID_BG": 9, "at": "13470 m", "track": "loop"}, tracks=[loop], **keys)
    values["signals"].append({"name": "L", "at": "13490 m", "group": "GL"})
    aspects = [
        {"name": "main", "to": "S2"},
        {"name": "loop", "to": "L", "speed": "80 km/h"},
        {"name": "calling-on", "to": "L", "mode": "OS", "speed": "30 km/h"},
    ]
    return with_signal(0, values, aspects=aspects)


def test_a_route_into_a_loop_and_out_of_it():
    result = built(station())
    assert speeds(one(result, "G1", "loop", 27)) == [(0, 160), (320, 60), (370, 160), (1610, None)]
    assert speeds(one(result, "G1", "main", 27)) == [(0, 160), (1620, None)]
    assert one(result, "G1", "loop", 12)["V_MAIN"] == 16
    assert links(one(result, "G1", "loop", 5)) == [(1490, 9, 1)]
    assert links(one(result, "G1", "main", 5)) == [(1500, 102, 1)]
    assert speeds(one(result, "GL", "clear-1", 27)) == [
        (0, 160),
        (280, 60),
        (330, 160),
        (730, 100),
        (1630, None),
    ]
    profile = one(result, "G1", "calling-on", 80)
    (area,) = profile["modes"]
    assert [metres(profile, key, area) for key in ("D_MAMODE", "L_MAMODE", "L_ACKMAMODE")] == [20, 1490, 300]
    assert (area["M_MAMODE"], area["V_MAMODE"]) == (0, 6)


def test_what_lies_on_one_route_goes_with_its_aspects():
    stretch = {"from": "12+600", "to": "12+700", "direction": "rising"}
    restrictions = [stretch | {"speed": "40 km/h", "track": "loop"}, stretch | {"speed": "100 km/h"}]
    conditions = [stretch | {"kind": "non-stopping", "track": "loop"}]
    result = built(station(restrictions=restrictions, conditions=conditions))
    told = {
        aspect: {each["V_TSR"] for each in packets(result, "G1", aspect, 65)}
        for aspect in (None, "main", "loop")
    }
    assert told == {None: {20}, "main": {20}, "loop": {8, 20}}
    assert one(result, "G1", "main", 68)["Q_TRACKINIT"] == 1  # 3.7.3.2
    assert [at for at, _ in located(one(result, "G1", "loop", 68), "conditions", "D_TRACKCOND")] == [620]


def test_infill_counts_from_the_main_group_in_the_senders_direction():
    infill = {"name": "I", "NID_BG": 5, "at": "13 km", "orientation": "falling", "infill": "S2"}
    result = built(with_groups(infill, restrictions=[TSR]))
    sent = packets(result, "I", "clear-2", q_dir=0)
    assert [each.nid for each in sent] == [136, 12, 5, 27, 21, 65]
    assert (sent[0]["NID_BG"], metres(sent[1], "L_ENDSECTION"), metres(sent[5], "D_TSR")) == (102, 3020, 2120)
    assert nids(result, "I", "stop", 0) == []
    assert links(one(result, "G1", "clear-1", 5)) == [(1020, 5, 0), (1500, 102, 1)]


def test_only_a_switched_telegram_says_that_a_crossing_is_protected():
    road = {"at": "12+500", "length": "10 m", "speed": "20 km/h", "direction": "rising"}
    crossings = [
        road | {"NID_LX": 1, "protected": True},
        road | {"NID_LX": 2, "at": "12+900", "stop": "30 m"},
    ]
    result = built(line(level_crossings=crossings))

    def told(aspect):
        sent = packets(result, "G1", aspect, 88)
        return sorted((each["NID_LX"], metres(each, "D_LX"), each["Q_LXSTATUS"]) for each in sent)

    assert told("clear-1") == [(1, 515, 0), (2, 915, 1)]
    assert told("stop") == [(1, 515, 1), (2, 915, 1)]
    assert told(None) == [(2, 915, 1)]
    assert "no packet 88" in refusal(line(level_crossings=crossings, M_VERSION="1.1"))


def test_a_condition_just_beyond_the_last_signal_is_told_in_time():
    condition = {"kind": "lower-pantograph", "from": "13+900", "to": "14+000", "direction": "rising"}
    result = built(line(conditions=[condition], rules={"look_ahead": 1}))  # G2 is 9.45 s before it
    assert [at for at, _ in located(one(result, "G1", None, 68), "conditions", "D_TRACKCOND")] == [1920]
    assert not any(loss.is_grave for loss in result.losses)
    late = built(line(conditions=[condition | {"from": "12+400"}]))
    assert any("9.4 s before it, and need 17 s" in text for text in losses(late))


def test_a_group_between_two_changes_of_traction_tells_the_second():
    change = {"kind": "traction-change", "direction": "rising", "M_VOLTAGE": 1, "NID_CTRACTION": 11}
    conditions = [change | {"at": "13+600"}, change | {"at": "14+900", "NID_CTRACTION": 12}]
    assert any(
        loss.is_grave and "14+900" in loss.message for loss in built(line(conditions=conditions)).losses
    )
    result = built(with_groups({"name": "X", "NID_BG": 5, "at": "13+700"}, conditions=conditions))
    assert (metres(told := one(result, "X", None, 39), "D_TRACTION"), told["NID_CTRACTION"]) == (1200, 12)


def test_route_suitability():
    condition = {"kind": "axle-load", "at": "13 km", "M_AXLELOADCAT": "C2", "direction": "rising"}
    (point,) = (packet := one(built(line(conditions=[condition])), "G1", None, 70))["suitabilities"]
    assert (metres(packet, "D_SUITABILITY", point), point["Q_SUITABILITY"], point["M_AXLELOADCAT"]) == (
        1020,
        1,
        4,
    )


def test_a_restriction_that_no_authority_reaches_is_told_by_the_groups_before_it():
    result = built(line(signals=[], level="L0", restrictions=[TSR | {"direction": "rising"}]))
    assert [nids(result, group) for group in ("G1", "G2", "G3", "G4")] == [[], [65, 141], [65, 141], []]
    assert (one(result, "G3", None, 141)["Q_GDIR"], one(result, "G3", None, 141)["G_TSR"]) == (0, 9)


def test_a_restriction_before_the_first_group_is_a_grave_loss():
    result = built(line(restrictions=[TSR | {"from": "11.5 km", "to": "11.6 km"}]))
    assert [loss.message for loss in result.losses if loss.is_grave] == [
        "no group tells rising trains of the restriction at 11+500 before they reach it; "
        "a group before it would help"
    ]


def test_a_border_to_level_2():
    border = {"at": "14980 m", "level": ["L2", "L1"], "NID_RBC": 5, "NID_RADIO": "0123", "NID_MN": "20421"}
    result = built(line(borders=[border]))
    assert [{41, 42, 45} & set(nids(result, group)) for group in ("G1", "G2")] == [{42, 45}, {41, 42, 45}]
    order = one(result, "G2", None, 41)
    assert metres(order, "D_LEVELTR") == 1500
    # 5 s at the 160 km/h of the approach
    assert [(each["M_LEVELTR"], metres(order, "L_ACKLEVELTR", each)) for each in order["levels"]] == [
        (3, 223),
        (2, 223),
    ]
    assert one(result, "G3", None, 41)["D_LEVELTR"] == 32767
    assert (one(result, "G1", None, 42)["Q_RBC"], one(result, "G1", None, 42)["NID_RBC"]) == (1, 5)
    assert [each["M_LEVELTR"] for each in one(result, "G4", None, 41, 0)["levels"]] == [2]
    assert one(result, "G2", None, 42, 0)["Q_RBC"] == 0


@pytest.mark.parametrize(("version", "announced"), [("2.0", [41]), ("1.1", [])])
def test_a_conditional_border(version, announced):
    result = built(line(M_VERSION=version, borders=[{"at": "14980 m", "level": "L0", "conditional": True}]))
    assert (nids(result, "G2"), nids(result, "G3")) == (announced, [46])


def test_the_signal_before_level_1_gives_the_authority_into_it():
    result = built(line(level="L0", borders=[{"at": "13500 m", "level": "L1"}]))
    assert {each.signal for each in result.telegrams} == {None, "S2", "S3", "S4"}
    assert metres(one(result, "G2", "clear-1", 41), "D_LEVELTR") == 20
    assert "S1 is not in level 1, so it switches no balise of its group" in losses(result)


@pytest.mark.parametrize(("version", "sent"), [("1.0", [3]), ("1.1", [3, 203]), ("2.0", [3]), ("3.0", [3])])
def test_the_first_group_each_way_gives_the_national_values(version, sent):
    result = built(line(M_VERSION=version, national_values={"V_NVSHUNT": "42 km/h"}))
    assert (nids(result, "G1"), nids(result, "G4", q_dir=0), nids(result, "G2")) == (sent, sent, [])
    assert (one(result, "G1", None, 3)["V_NVSHUNT"], one(result, "G1", None, 3)["V_NVSTFF"]) == (8, 8)


def test_a_groups_own_packets():
    own = {"NID_PACKET": 66, "Q_DIR": "nominal", "NID_TSR": 3}
    values = line()
    values["groups"][0]["packets"] = [own]
    assert one(built(values), "G1", None, 66)["NID_TSR"] == 3
    values["groups"][0]["packets"] = [{"NID_PACKET": 137, "Q_DIR": "both", "Q_SRSTOP": "go"}]
    assert "G1 has a packet 137 for this direction already" in refusal(values)


@pytest.mark.parametrize(("border", "announces"), [("13480 m", False), ("13500 m", False), ("13700 m", True)])
def test_level_1_is_not_announced_to_begin_before_its_authority_is_read(border, announces):
    values = with_groups({"name": "X", "NID_BG": 5, "at": "12 km"}, level="L0")
    result = built(values | {"borders": [{"at": border, "level": "L1"}]})
    assert (41 in nids(result, "X"), 41 in nids(result, "G2")) == (announces, True)


def test_a_border_to_level_1_needs_a_signal():
    result = built(line(level="L0", borders=[{"at": "11950 m", "level": "L1"}]))
    assert any(loss.is_grave and "so they are tripped there" in loss.message for loss in result.losses)


def test_a_train_calls_the_rbc_where_level_2_was_only_its_second_choice():
    result = built(line(level=["NTC", "L2"], NID_NTC=1, borders=[{"at": "14980 m", "level": "L2"}]))
    assert one(result, "G2", None, 42)["Q_RBC"] == 1


def test_a_group_too_near_its_signal():
    values = line()
    values["groups"][0]["at"] = "11995 m"  # 2 m are left, and Tn of 132.5 ms needs 1.3 m + 5.89 m
    assert any(loss.is_grave and "move it 5.2 m back" in loss.message for loss in built(values).losses)


def test_a_fault_in_a_groups_packets_is_told_with_the_other_faults():
    values = line(NID_C=5000)
    values["groups"][0]["packets"] = [{"NID_PACKET": 66, "NID_TSR": 3}]
    assert "NID_C" in (text := refusal(values)) and "packet 66: Q_DIR is missing" in text


def test_what_lies_under_a_train_at_the_first_signal_is_a_loss():
    values = line()
    values["speeds"].append({"from": "11.5 km", "to": "11.9 km", "speed": "50 km/h"})
    assert "the lower speed of 50 km/h lies within 800 m before G1" in "".join(losses(built(values)))
