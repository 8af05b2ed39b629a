import pytest

from etcs_tools.plans.showing import shown, way_set
from tests.tools.plans.planning import SIGNALS, errors, plan

STATION = {
    "level": "L2",
    "tracks": "[{name: loop, from: 13+600, to: 15+200}, {name: siding, from: 14 km, to: 14.5 km,"
    " leaves: loop, joins: none}]",
    "signals": """
      - {name: A, at: 12 km}
      - name: B
        at: 13.5 km
        aspects:
          - {name: main, to: C1}
          - {name: through, to: D}
          - {name: loop, to: C2, speed: 60 km/h}
          - {name: siding, to: 14.5 km, via: siding, mode: OS}
      - {name: C1, at: 15 km}
      - {name: C2, at: 15 km, track: loop}
      - {name: D, at: 16.5 km}
      - {name: W, at: 15.5 km, direction: falling, aspects: [{name: loop, to: X}]}
      - {name: X, at: 13.7 km, direction: falling, track: loop}
      - {name: Y, at: 11.5 km, direction: falling}""",
}


def test_clear_aspects_end_at_the_following_signals():
    ends = {each.name: {a.name: a.to for a in each.aspects.values()} for each in plan(**SIGNALS).signals}
    assert ends == {
        "S1": {"clear-1": "S2", "clear-2": "S3"},
        "S2": {"clear-1": "S3", "clear-2": "S4"},
        "S3": {"clear-1": "S4"},
        "S4": {},
    }


@pytest.mark.parametrize(
    ("signal", "aspect", "legs"),
    [
        ("B", "through", [("main", 13500, 16500)]),
        ("B", "loop", [("main", 13500, 13600), ("loop", 13600, 15000)]),
        ("B", "siding", [("main", 13500, 13600), ("loop", 13600, 14000), ("siding", 14000, 14500)]),
        ("C2", "clear-1", [("loop", 15000, 15200), ("main", 15200, 16500)]),
        ("W", "loop", [("loop", 13700, 15200), ("main", 15200, 15500)]),
        ("X", "clear-1", [("main", 11500, 13600), ("loop", 13600, 13700)]),
    ],
)
def test_routes(signal, aspect, legs):
    start = plan(**STATION).signal_named[signal]
    assert list(start.aspects[aspect].way.within(start.at, start.aspects[aspect].end)) == legs


def test_there_is_no_danger_point_beyond_a_buffer_stop():
    assert plan(**STATION).signal_named["B"].aspects["siding"].rules.danger_point == 0


@pytest.mark.parametrize(
    ("named", "a", "b"),
    [
        ({}, "clear-2", "through"),
        ({"C1": "stop"}, "clear-2", "main"),
        ({"C1": "default"}, "clear-2", "main"),
        ({"B": "stop"}, "clear-1", "stop"),
        ({"B": "loop"}, "clear-1", "loop"),
        ({"B": "siding"}, "clear-1", "siding"),
    ],
)
def test_a_signal_shows_what_the_signals_ahead_allow(named, a, b):
    showing = shown(plan(**STATION), named)
    assert (showing["A"], showing["B"], showing["D"]) == (a, b, "stop")


def test_the_aspects_set_the_way():
    line = plan(**STATION)
    over_loop = (("main", 11000, 13600), ("loop", 13600, 15200), ("main", 15200, 17000))
    assert way_set(line, shown(line, {}), 11000, 1).legs == (("main", 11000, 17000),)
    assert way_set(line, shown(line, {"B": "loop"}), 11000, 1).legs == over_loop
    assert way_set(line, shown(line, {}), 17000, -1).legs == over_loop


def test_two_equal_routes_need_via():
    keys = {
        "level": "L2",
        "tracks": "[{name: x1, from: 13 km, to: 13.1 km, joins: up}, {name: x2, from: 14 km, to: 14.1 km,"
        " joins: up}, {name: up, from: 11 km, to: 17 km}]",
        "signals": "[{name: A, at: 12 km}, {name: B, at: 15 km, track: up}]",
    }
    (error,) = errors(**keys, aspects="[{signal: A, name: across, to: B}]")
    assert "several routes lead there (main, x1, up; main, x2, up)" in error
    way = (
        plan(**keys, aspects="[{signal: A, name: across, to: B, via: x2}]")
        .signal_named["A"]
        .aspects["across"]
        .way
    )
    assert way.legs == (("main", 11000, 14000), ("x2", 14000, 14100), ("up", 14100, 17000))
