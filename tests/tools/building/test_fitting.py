"""What the builder does when a message does not fit one balise."""

import random
from itertools import combinations, pairwise

import pytest

from etcs_tools.building.joining import Limit, Steps, best_runs, runs_within
from tests.tools.building.reading_back import built, gradients, line, losses, one, records, refusal, speeds


def hills(count, balises=2, look_ahead=1, **keys):
    """From the first group on, `count` gradients of which the last holds to the end."""
    slopes = [
        {"from": f"{11980 + 30 * n if n else 11000} m", "gradient": f"{n % 2 * (n + 1)} ‰"}
        for n in range(count)
    ]
    values = line(gradients=slopes, rules={"look_ahead": look_ahead} | keys)
    values["groups"][0]["balises"] = balises
    return values


def switched(result, group):
    return len({each.position for each in result.telegrams if each.group == group and each.signal})


def test_a_second_balise_is_switched_before_anything_is_joined():
    assert switched(built(hills(5)), "G1") == 1
    result = built(hills(29))  # 30 + 24 * 30 = 750 of 772 bits
    assert (switched(result, "G1"), len(gradients(one(result, "G1", "clear-1", 21))), losses(result)) == (
        2,
        30,
        [],
    )
    assert [each.header["M_MCOUNT"] for each in records(result, "G1", "clear-1")] == [2, 2]


def test_the_cheapest_join_is_made_and_told():
    result = built(hills(30))  # the 2 ‰ of the second step go, and with them two steps
    steps = gradients(one(result, "G1", "clear-1", 21))
    assert steps[:2] == [(0, 0), (90, 4)] and len(steps) == 29
    (text,) = losses(result)
    assert "are joined to 0 ‰" in text and "up to 2 ‰ below the plan, and 0.06 m of height lost" in text


def test_a_single_balise_is_filled():
    values = hills(40, balises=1)
    for number, slope in enumerate(values["gradients"]):
        slope["gradient"] = f"{number} ‰"
    # 772 bits, less 95 (packet 12), 69 (5), 86 (27) and 48 (132, 137), leave 474 = 30 + 24 * 18 + 12.
    assert len(gradients(one(built(values), "G1", "clear-1", 21))) == 18


def test_all_aspects_and_groups_agree_on_a_joined_profile():
    chance = random.Random(1)
    slopes = [
        {"from": f"{at} m", "gradient": f"{chance.randint(-20, 20)} ‰"} for at in range(11000, 17000, 40)
    ]
    result = built(line(gradients=slopes))
    first, second = (
        {(origin + at, value) for at, value in gradients(one(result, group, "clear-2", 21))[1:-1]}
        for group, origin in (("G1", 11980), ("G2", 13480))
    )
    assert {step for step in first if step[0] > 13480} == {step for step in second if step[0] < 15100}
    assert (len(first), len(second)) == (28, 28)


def kept_area(bounds, heights, runs):
    return sum(min(heights[a:b]) * (bounds[b] - bounds[a]) for a, b in runs)


@pytest.mark.parametrize("seed", range(10))
def test_no_other_choice_of_cuts_loses_less(seed):
    chance = random.Random(seed)
    bounds, heights = sorted(chance.sample(range(500), 13)), [chance.randint(-9, 9) for _ in range(12)]
    best = max(kept_area(bounds, heights, pairwise((0, *cuts, 12))) for cuts in combinations(range(1, 12), 4))
    assert kept_area(bounds, heights, best_runs(bounds, heights, 5)) == best
    runs = runs_within({"main": Steps(bounds, heights)}, [Limit({"main": range(1, 12)}, 4)])["main"]
    assert (len(runs), kept_area(bounds, heights, runs)) == (5, best)


def test_speeds_are_joined_only_where_the_plan_allows():
    limits = [
        {"from": f"{12000 + 50 * n if n else 11000} m", "speed": f"{60 + 5 * n} km/h"} for n in range(26)
    ]
    text = refusal(line(speeds=limits, rules={"look_ahead": 1}))
    assert text.startswith("G1, for S1 clear-1: packet 27 is too long") and "'join_speeds: true'" in text
    result = built(line(speeds=limits, rules={"look_ahead": 1, "join_speeds": True}))
    assert len(speeds(one(result, "G1", "clear-1", 27))) == 26  # 25 and the end: 30 + 28 * 26 = 758 bits


def restrictions(count):
    return [
        {
            "from": f"{12100 + 50 * n} m",
            "to": f"{12120 + 50 * n} m",
            "speed": "40 km/h",
            "direction": "rising",
        }
        for n in range(count)
    ]


def test_no_restriction_is_dropped_to_make_room():
    values = line(restrictions=restrictions(9))
    assert (
        sum(packet.nid == 65 for each in records(built(values), "G1", "stop") for packet in each.packets) == 9
    )
    values["groups"][0]["balises"] = 1
    assert "'balises: 2'" in refusal(values)
    assert "11 restrictions, and a message may have 10" in refusal(line(restrictions=restrictions(11)))


def test_short_telegrams():
    values = line(rules={"telegram_size": "short", "look_ahead": 1})
    assert "'telegram_size: long'" in refusal(values)
    for group in values["groups"]:
        group["balises"] = 4
    assert {each.size for each in built(values).telegrams} == {210}


def test_two_signals_switch_different_balises_of_one_group():
    values = line()
    values["signals"] += [
        {"name": f"F{n}", "at": f"{10460 + 1500 * n} m", "group": f"G{n}", "direction": "falling"}
        for n in (2, 3)
    ]
    result = built(values)
    rows = [each for each in result.telegrams if each.group == "G3"]
    assert {(each.signal, each.position) for each in rows} == {("S3", 14980), ("F3", 14983)}
    assert [each.header["M_MCOUNT"] for each in records(result, "G3", "clear-1")] == [2, 255]
    values["groups"][2]["balises"] = 1
    assert "G3 is switched by S3 and F3" in refusal(values)


def test_restrictions_for_trains_that_are_not_signalled_are_named_in_a_refusal():
    many = [{"from": f"{12100 + 330 * n} m", "length": "40 m", "speed": "60 km/h"} for n in range(12)]
    assert "'direction: rising'" in str(refusal(line(restrictions=many)))
    assert built(line(restrictions=[each | {"direction": "rising"} for each in many])).telegrams


def test_each_loss_is_listed_once():
    slopes = [{"from": f"{11000 + 100 * n} m", "gradient": f"{n - 9} ‰"} for n in range(10)]
    losses = built(line(gradients=slopes, borders=[{"at": "16 km", "level": "L0"}])).losses
    assert [loss.is_grave for loss in losses if "no group within" in loss.message] == [True]
    assert [loss.message[:19] for loss in losses if "descent" in loss.message] == ["the descent of -8 ‰"]
