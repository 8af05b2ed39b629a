"""What must hold on any sound line. `ETCS_SEEDS=1000`, or `ETCS_SEEDS=1000..2000`, tries more lines.

To look at a run, `python -m tests.kernel.test_random_lines SEED DRIVER` prints its scenario.
"""

import json
import os
import random
import sys

import pytest

from tests.kernel.random_line import Line, kmh, m
from tests.tools.simulation.running import run

SEEDS = range(*map(int, os.environ.get("ETCS_SEEDS", "16").split("..")))
BY_LEVEL_OR_MODE = ("4.8.3", "4.8.4", "4.8.4.1.1")
AUTHORITY_MODES = ("FS", "OS", "LS")
ACTIONS = [
    "override",
    "start",
    "acknowledge",
    "shunting",
    "exit-shunting",
    "slippery-rail",
    "direction-reverse",
    "train-data",
]
SHOWN = [
    "mode",
    "level",
    "service_brake",
    "emergency_brake",
    "symbols",
    "texts",
    "messages",
    "acknowledgements",
]


def seeds(share):
    """Each of the four properties has lines of its own."""
    return [seed for seed in SEEDS if seed % 4 == share]


def careful(line, sign=1):
    """A drive may end before each crossing, so it is given again."""
    drive = {"speed": "permitted", "to": m(sign * (line.end + 100)), "acknowledge": "except-trip"}
    return [{"drive": drive}] * (1 + len(line.crossings))


def steady(line, sign=1):
    """Below every limit, so that his run does not depend on the simulator's steps."""
    stops = [fact.start - 150 for fact in line.crossings if fact.value]
    steps = []
    for place in [*stops, line.end - 250]:
        steps += [
            {"drive": {"speed": kmh(25), "to": m(sign * place), "acknowledge": True}},
            {"drive": kmh(0)},
        ]
    return steps


def reckless(line, sign=1):
    rng, steps = random.Random(line.end), []
    for _ in range(14):
        kind, drive = rng.random(), {"acknowledge": rng.choice([True, True, False])}
        if kind < 0.65:
            drive |= {"speed": rng.choice(["permitted", kmh(12), kmh(38), kmh(38), kmh(170)])}
            steps.append({"drive": drive | {"direction": "forward", "for": m(rng.randint(50, 700))}})
        elif kind < 0.8:
            steps.append({"drive": drive | {"speed": kmh(10), "direction": "reverse", "for": m(80)}})
        else:
            steps += [{"drive": kmh(0)}, {"driver": rng.choice(ACTIONS)}, {"driver": "direction-forward"}]
    return [*steps, {"drive": {"speed": kmh(12), "direction": "forward", "for": m(200)}}]


def ride(line, driver, **variant):
    steps = driver(line, -1 if variant.get("mirrored") else 1)
    result = run(json.dumps(line.scenario(steps, **variant), ensure_ascii=False), trace=True)
    assert [str(check) for check in result.failures] == []  # a step that does not end is one
    return result


def story(result, sign=1):
    """Each change of what the driver sees, and where it lasted from and to. What lasts no way is left out."""
    spans = []
    for sample in result.trace:
        state, position = sample.state, sign * sample.moment.position
        shown = {key: getattr(state, key) for key in SHOWN}
        shown |= {"symbols": sorted(state.symbols), "ceiling": state.ceiling_speed}
        if not spans or spans[-1][1] != shown:
            if spans and abs(position - spans[-1][0]) < 0.1:
                spans.pop()
            if not spans or spans[-1][1] != shown:
                spans.append((position, shown))
    return spans


def assert_same_story(one, other):
    for (here, shown), (there, also) in zip(one, other, strict=False):
        assert (pytest.approx(there, abs=0.5), also) == (here, shown)
    assert len(one) == len(other)


@pytest.mark.parametrize("seed", seeds(0))
def test_a_careful_driver_reaches_the_last_signal_unbraked(seed):
    line = Line(seed)
    result = ride(line, careful, repeated=seed // 4 % 2)
    assert (result.first_brake, result.trip) == (None, None)
    assert line.end - 150 < result.trace[-1].moment.position < line.end
    rejected = [event for event in result.events if event.value == "rejected"]
    assert [event.cause for event in rejected if event.clause not in BY_LEVEL_OR_MODE] == []


@pytest.mark.parametrize("seed", seeds(1))
def test_no_driver_passes_an_end_of_authority_or_is_allowed_too_much(seed):
    line = Line(seed)
    exact = line.train["odometry"] == "exact"
    result = ride(line, reckless, repeated=seed // 4 % 2, drift=0 if exact else seed % 9 - 4)
    # The antenna, and twice the confidence interval at 1000 m from a group.
    slack, furthest = 12 + (12 if exact else 2 * (12 + 5 + 50)) + 0.1, 0
    for moment, state, *_ in result.trace:
        furthest = max(furthest, moment.position)
        if state.mode in AUTHORITY_MODES:
            assert moment.position <= min(state.end_of_authority, line.end) + slack
            assert state.end_of_authority <= line.end + (0.1 if exact else 0.04 * line.end)
            if moment.position == furthest:
                assert state.ceiling_speed * 3.6 <= line.speed_at(moment.position) + 0.01


@pytest.mark.parametrize("seed", seeds(2))
def test_repeated_information_changes_nothing(seed):
    line = Line(seed)
    assert_same_story(story(ride(line, steady)), story(ride(line, steady, repeated=True)))


@pytest.mark.parametrize("seed", seeds(3))
def test_the_mirror_image_of_a_run_has_the_mirror_image_of_its_result(seed):
    line, driver = Line(seed), (steady, careful, reckless)[seed % 3]
    # A turned group is read some millimetres apart, which the brakes of a reckless run would magnify.
    image = ride(line, driver, mirrored=True, turned=driver is steady)
    assert_same_story(story(ride(line, driver)), story(image, -1))


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_a_run_with_lulls_has_the_events_of_one_with_every_cycle(seed):
    line, driver = Line(seed), (careful, reckless, careful, steady)[seed // 2 % 4]
    drift = 0 if line.train["odometry"] == "exact" else seed % 9 - 4
    text = json.dumps(line.scenario(driver(line), drift=drift), ensure_ascii=False)
    quick, traced = run(text), run(text, trace=True)  # a trace needs every cycle
    assert [(each.key, each.value) for each in quick.events] == [
        (each.key, each.value) for each in traced.events
    ]
    assert [each.moment for each in quick.events] == [pytest.approx(each.moment) for each in traced.events]
    assert quick.final == traced.final


if __name__ == "__main__":
    LINE = Line(int(sys.argv[1]))
    print(json.dumps(LINE.scenario(globals()[sys.argv[2]](LINE), "repeated" in sys.argv), ensure_ascii=False))
