"""`etcs survey --format yaml` gives a plan."""

import random
from pathlib import Path

import pytest
import yaml

from etcs_tools.files.yaml_tree import parse_document
from etcs_tools.plans.reading.document import read_plan
from tests.tools.rules.agreement_cases import steps
from tests.tools.rules.test_causes import LINE, station
from tests.tools.rules.trackside import REVERSE, crossing, group, radio, scaled, slopes, table, tsr

LINES = Path(__file__).parents[3] / "samples/lines"


@pytest.fixture
def surveyed(etcs):
    def of(text):
        result = etcs("survey", "-f", "yaml", stdin=text)
        assert result.code == 0, result.stderr
        built = etcs("build", "-", "-f", "json", stdin=result.stdout)
        assert built.code == 0, built.stderr
        return result

    return of


def plan_of(text):
    return read_plan(parse_document(text, "plan.yaml"), LINES)


def bits(etcs, plan):
    result = etcs("build", "-", "-f", "json", stdin=plan)
    assert result.code == 0, result.stderr
    return result


def random_plan(seed):
    """Whole metres and values that packets can hold, so that nothing is lost."""
    chance = random.Random(seed)
    version = chance.choice(["1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0"])
    plan = {"kind": "line", "M_VERSION": version, "NID_C": 5, "from": "0 m", "to": "9000 m"}

    def places(count):
        return [f"{at} m" for at in (0, *sorted(chance.sample(range(700, 8000, 37), count)))]

    plan["speeds"] = [{"from": at, "speed": f"{chance.randrange(60, 200, 5)} km/h"} for at in places(4)]
    plan["gradients"] = [{"from": at, "gradient": f"{chance.randint(-12, 12)} ‰"} for at in places(7)]
    plan["groups"], plan["signals"] = [], []
    for number in range(12):
        direction, sign = ("rising", 1) if number % 2 else ("falling", -1)
        at, name = 400 + 720 * number + chance.randrange(200), f"G{number}"
        own = {"name": name, "NID_BG": number + 1, "at": f"{at} m", "balises": 3}
        plan["groups"].append(own | {"orientation": chance.choice(["rising", "falling"])})
        place = f"{at + sign * chance.randint(25, 60)} m"
        plan["signals"].append({"name": f"S{number}", "at": place, "direction": direction, "group": name})
    first, second = (chance.randrange(2000, 6500) for _ in range(2))
    plan["restrictions"] = [
        {"NID_TSR": 3, "from": f"{first} m", "to": f"{first + 250} m", "speed": "50 km/h"}
    ]
    plan["conditions"] = [{"kind": "non-stopping", "from": f"{second} m", "to": f"{second + 400} m"}]
    plan["rules"] = {"look_ahead": chance.randint(1, 3), "danger_point": f"{chance.randrange(20, 120)} m"}
    return yaml.safe_dump(plan, allow_unicode=True, sort_keys=False)


@pytest.mark.parametrize("seed", range(6))
def test_the_plan_of_built_telegrams_builds_the_same_telegrams(etcs, surveyed, seed):
    built = bits(etcs, random_plan(seed))
    assert etcs("check", "--strict", stdin=built.stdout).stdout == ""
    again = bits(etcs, surveyed(built.stdout).stdout)
    keys = ("group", "signal", "aspect", "position_m", "hex")
    assert [[each[key] for key in keys] for each in again.json] == [
        [each[key] for key in keys] for each in built.json
    ]


@pytest.mark.parametrize("is_list", [False, True])
def test_the_station_comes_back(etcs, is_list):
    path = LINES / "station.yaml"
    given = {"stdin": etcs("build", "-f", "csv", path).stdout} if is_list else {}
    plan = plan_of(etcs("survey", "-f", "yaml", "-" if is_list else path, **given).stdout)
    original = plan_of(path.read_text(encoding="utf-8"))

    def content(plan):
        return {
            "groups": {
                (g.name, round(g.at), g.track, g.orientation, g.infill, len(g.packets)) for g in plan.groups
            },
            "aspects": {
                (signal.name, each.name, each.to, round(each.end), each.mode, each.end_speed)
                for signal in plan.signals
                for each in signal.aspects.values()
            },
            "restrictions": [each[1:] for each in plan.restrictions],
            "conditions": [(round(each.start), round(each.end), *each[3:]) for each in plan.conditions],
            "crossings": [(each.nid_lx, each.protected, each.speed, each.stop) for each in plan.crossings],
            "borders": [each[1:-1] for each in plan.borders],
            "national values": plan.national_values,
        }

    assert content(plan) == content(original)


def test_the_switchable_line_gives_the_same_authorities(etcs, surveyed):
    def ends(text):
        items = etcs("survey", "-f", "json", stdin=text).json
        return [
            [each[key] for key in ("signal", "aspects", "to", "details")]
            for each in items
            if each["kind"] == "authority"
        ]

    assert ends(surveyed(LINE).stdout) == ends(LINE)


def test_a_loop_with_no_name(surveyed):
    plan = yaml.safe_load(surveyed(table(station(""))).stdout)
    assert plan["tracks"] == [{"name": "track of 3", "from": "0+021", "to": "1+199"}]
    assert {"signal": "S1", "name": "loop", "to": "S3", "via": ["track of 3"]} in plan["aspects"]


def test_a_gradient_lies_between_its_two_roundings(surveyed):
    rows = group(slopes((0, -9), end=1000), at=0) + group(
        slopes((0, 8), end=1000, Q_DIR=REVERSE), at=1000, nid=2
    )
    assert [each["gradient"] for each in yaml.safe_load(surveyed(table(rows)).stdout)["gradients"]] == [
        "-8.5 ‰"
    ]


ADHESION = scaled(71, D_ADHESION=10, L_ADHESION=50, M_ADHESION=0)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (group(tsr(), at=0), "no record gives a speed; the plan says 40 km/h"),
        (group(steps((0, 100), end=900), at=0), "no record gives a speed for falling trains"),
        (
            group(steps((0, 140), end=2000), at=0) + group(steps((0, 120), end=900), at=1000, nid=2),
            "several speeds, and the plan has the lowest: from 1+000 to 1+900",
        ),
        (group(tsr(1), at=0) + group(tsr(1), at=900, nid=2), "has the NID_TSR of another"),
        (
            group(crossing(1, 500), at=0) + group(crossing(1, 500), at=900, nid=2),
            "left out of 'level_crossings'",
        ),
        (group(at=0) + radio(24, ADHESION, at=50), "a plan cannot hold packet 71 of message 24"),
        (group(at=0) + group(at=900), "left out of 'groups'"),
    ],
)
def test_what_the_plan_lacks_or_assumes_is_told_twice(surveyed, rows, words):
    result = surveyed(table(rows))
    assert words in result.stderr
    assert words[1:] in "".join(line for line in result.stdout.splitlines() if line.startswith("#"))
