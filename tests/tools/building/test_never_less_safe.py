"""Random plans, and five real profiles: at every metre the bits allow no more than the plan."""

import json
import random

import numpy as np
import pytest

from etcs_codecs import decode
from etcs_tools.building.radio import RadioBlock
from etcs_tools.plans.showing import shown
from tests.tools.building.reading_back import built, gradients, links, metres, packets, plan_of, speeds

DANGER_POINT = 55.55  # m
VERSIONS = ("1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0")
SIDES = {1: "rising", -1: "falling"}


class Line:
    """A line as plain numbers. A group is (name, NID_BG, position, orientation)."""

    def __init__(self, chance, length, limits, slopes, level="L1", block=(700, 1900)):
        self.length, self.limits, self.slopes, self.level = length, limits, slopes, level
        self.version, self.look_ahead = chance.choice(VERSIONS), chance.randint(1, 3)
        self.signals, self.groups, self.restrictions = {1: [], -1: []}, [], []
        for side in SIDES:
            at = chance.uniform(100, 400)
            while at < length - 200:
                place = round(at if side > 0 else length - at, chance.choice((0, 0, 1, 2)))
                if all(abs(place - 30 * side - other[2]) > 120 for other in self.groups):
                    nid = len(self.groups) + 1
                    self.groups.append((f"G{nid}", nid, round(place - 30 * side, 2), chance.choice((1, -1))))
                    self.signals[side].append((f"S{nid}", place, self.groups[-1]))
                    at += chance.uniform(*block)
                at += 50
        for nid in range(chance.randint(0, 4)):
            start = round(chance.uniform(0, length - 600), 2)
            end = round(start + chance.uniform(1, 500), 2)
            self.restrictions.append((nid, start, end, chance.randint(10, 99)))

    def plan(self):
        is_l1 = self.level == "L1"
        return {
            "kind": "line",
            "M_VERSION": self.version,
            "NID_C": 1,
            "level": self.level,
            "from": "0 m",
            "to": f"{self.length} m",
            "speeds": [{"from": f"{at} m", "speed": f"{value} km/h"} for at, value in self.limits],
            "gradients": [{"from": f"{at} m", "gradient": f"{value} ‰"} for at, value in self.slopes],
            "groups": [
                {"name": name, "NID_BG": nid, "at": f"{at} m", "orientation": SIDES[facing]}
                for name, nid, at, facing in self.groups
            ],
            "signals": [
                {"name": name, "at": f"{at} m", "direction": SIDES[side]}
                | ({"group": group[0]} if is_l1 else {})
                for side, own in self.signals.items()
                for name, at, group in own
            ],
            "restrictions": [
                {"NID_TSR": nid, "from": f"{start} m", "to": f"{end} m", "speed": f"{speed} km/h"}
                for nid, start, end, speed in self.restrictions
            ],
            "rules": {
                "look_ahead": self.look_ahead,
                "danger_point": f"{DANGER_POINT} m",
                "join_speeds": True,
            },
        }


def random_line(seed, level="L1"):
    chance = random.Random(seed)
    length = chance.randint(3000, 7000)

    def steps(count, value):
        places = {round(chance.uniform(1, length - 1), chance.choice((0, 2))) for _ in range(count)}
        return [(at, value()) for at in (0, *sorted(places))]

    limits = steps(chance.choice((1, 8, 70)), lambda: chance.randint(30, 160))
    slopes = steps(chance.choice((1, 20, 200)), lambda: chance.randint(-250, 250) / 10)
    return Line(chance, length, limits, slopes, level)


def value_at(steps, places):
    starts, values = zip(*steps, strict=True)
    return np.array(values)[np.searchsorted(starts, places, "right") - 1]


def hold(line, side, group, end, sent):
    """`sent` are the packets of one authority, which is to end at the position `end`."""
    origin, by_nid = group[2], {packet.nid: packet for packet in sent}
    authority, planned = by_nid.get(12) or by_nid[15], side * (end - origin)
    slack = {0: 0.1, 1: 1}[authority["Q_SCALE"]] if planned < 3000 else 1
    eoa = metres(authority, "L_ENDSECTION")
    supervised = eoa + metres(authority, "D_DP")
    assert planned - max(slack, 0.1) < eoa <= planned + 1e-6
    assert supervised <= planned + DANGER_POINT + 1e-6
    for steps, profile, sign in (
        (speeds(by_nid[27]), line.limits, 1),
        (gradients(by_nid[21]), line.slopes, side),
    ):
        assert steps[0][0] == 0 and steps[-1][1] is None and steps[-1][0] >= supervised
        bounds = [side * (at - origin) + beside for at, _ in profile for beside in (-0.004, 0.004)]
        distances = np.array([*np.arange(0.005, supervised), *(at for at in bounds if 0 < at < supervised)])
        places = origin + side * distances
        assert (value_at(steps[:-1], distances) <= sign * value_at(profile, places)).all()
    for _, *bounds, speed in line.restrictions:
        near, far = sorted(side * (at - origin) for at in bounds)
        assert not (far > 0 and near <= supervised) or any(
            metres(each, "D_TSR") <= max(near, 0) + 1e-6
            and metres(each, "D_TSR") + metres(each, "L_TSR") >= far - 1e-6
            and speed - 5 < 5 * each["V_TSR"] <= speed
            for each in sent
            if each.nid == 65
        )
    ahead = sorted((side * (at - origin), nid, int(facing == side)) for _, nid, at, facing in line.groups)
    expected = [each for each in ahead if 0 < each[0] <= planned]
    linked = links(by_nid[5]) if expected else []
    assert [each[1:] for each in linked] == [each[1:] for each in expected]
    assert all(abs(a[0] - b[0]) <= 0.51 for a, b in zip(linked, expected, strict=True))


def hold_every_aspect(line):
    result = built(line.plan())
    for side, signals in line.signals.items():
        for index, (_, _, group) in enumerate(signals):
            q_dir = int(group[3] == side)
            for aspect in ("stop", "default"):
                assert [each["V_MAIN"] for each in packets(result, group[0], aspect, 12, q_dir)] == [0]
            for count, (_, end, _) in enumerate(signals[index + 1 : index + 1 + line.look_ahead], 1):
                hold(line, side, group, end, packets(result, group[0], f"clear-{count}", q_dir=q_dir))


def assert_passes_check_and_verify(etcs, line):
    checked = etcs("check", "-", "--format", "json", stdin=json.dumps(line.plan()))
    assert [each for each in checked.json if each["rule"] != "group-gap"] == []
    assert checked.code == 0
    verified = etcs("verify", "-", "--no-drives", "--format", "json", stdin=json.dumps(line.plan()))
    assert (verified.code, [each for each in verified.json if each["severity"] == "error"]) == (0, [])


@pytest.mark.parametrize("seed", range(20))
def test_a_random_plan(seed):
    hold_every_aspect(random_line(seed))


@pytest.mark.parametrize("seed", range(20, 25))
def test_a_random_plan_passes_check_and_verify(etcs, seed):
    assert_passes_check_and_verify(etcs, random_line(seed))


@pytest.mark.parametrize("seed", range(8))
def test_the_authorities_of_a_random_level_2_plan(seed):
    line = random_line(seed, "L2")
    plan = plan_of(line.plan())
    block, groups = RadioBlock(plan), {group.name: group for group in plan.groups}
    for side, signals in line.signals.items():
        for index, (_, _, group) in enumerate(signals):
            end = signals[min(index + line.look_ahead, len(signals) - 1)][1]
            lrbg = groups[group[0]]
            grant = block.authority(shown(plan, {}), side, lrbg, lrbg.at, plan.layout.way())
            messages = [decode(data, "radio", plan.version) for data in grant.messages]
            assert all(len(data) <= 500 for data in grant.messages)
            sent = [packet for message in messages for packet in message.packets]
            assert {packet["Q_DIR"] for packet in sent} == {int(group[3] == side)}
            hold(line, side, group, end, sent)


def real_line(folder, name):
    data = json.loads(next(folder.glob(f"*{name}*")).read_text())
    length = data["stops"]["values"][-1]
    limits, slopes = (
        [step for step in data[key]["values"] if step[0] < length] for key in ("speed limits", "gradients")
    )
    line = Line(random.Random(name), length, limits, slopes, block=(1400, 1500))
    line.look_ahead = 2
    return line


@pytest.mark.parametrize("name", ["Fribourg", "StGallen", "Stadelhofen", "Songjiazhuang", "Vasteras"])
def test_a_real_profile(etcs, outside_data, name):
    hold_every_aspect(line := real_line(outside_data / "lines", name))
    assert_passes_check_and_verify(etcs, line)
