"""For the rules on aspects and on what groups say about one place: broken data, and a sound twin."""

from tests.tools.rules.message_cases import error, warning
from tests.tools.rules.trackside import (
    L0,
    L2,
    NOMINAL,
    NOW,
    REVERSE,
    authority,
    balise,
    conditions,
    crossing,
    gradients,
    group,
    handover,
    infill,
    level_order,
    link,
    linking,
    named,
    radio,
    route,
    scaled,
    slopes,
    speeds,
    tsr,
)

RADIO_HOLE, AIR_TIGHTNESS = 4, 5


def two(first, second, at=0):
    """The second group lies 1000 m after the first."""
    return group(linking(link(1000, 2)), *first, at=at) + group(*second, at=at if at is None else 1000, nid=2)


def signal(aspects, at=0, nid=1, track=""):
    """A switchable balise with the packets of each aspect, and a fixed one."""
    rows = balise(at=at + 3, N_PIG=1, NID_BG=nid)
    for counter, (name, packets) in enumerate(aspects.items()):
        rows += named(f"S{nid} {name}", balise(*packets, at=at, NID_BG=nid, M_MCOUNT=counter))
    return [row._replace(track=track) for row in rows]


def steps(*pairs, end):
    """A speed profile of (distance from the reference, km/h)."""
    places = [0, *(at for at, _ in pairs), end]
    codes = [*(km_h // 5 for _, km_h in pairs), 127]
    usual = {"Q_FRONT": 0, "categories": []}
    segments = [
        {"D_STATIC": places[n + 1] - places[n], "V_STATIC": code} | usual for n, code in enumerate(codes)
    ]
    return scaled(27, segments=segments)


def _counters(second):
    alternatives = balise(tsr(1), at=0, M_MCOUNT=1) + balise(tsr(2), at=0, M_MCOUNT=second)
    return alternatives + balise(at=3, N_PIG=1)


def _by_radio(second):
    """The first message is for a train at 100 m, and the second for one at 200 m."""
    first = radio(3, *route(3000, nid=15), at=100)
    return group(at=0) + first + radio(3, *route(second, nid=15), at=200)


def _with_infill(length):
    return group(infill(2), *route(length), at=500) + group(*route(1500), at=1000, nid=2)


def _both_ways(packet, opposite):
    return group(packet, at=0) + group(opposite | {"Q_DIR": REVERSE}, at=2000, nid=2)


def _by_category(code):
    profile = speeds(120, 2000)
    profile["segments"][0]["categories"] = [{"Q_DIFF": 0, "NC_CDDIFF": 3, "V_DIFF": code}]
    return profile


def _areas(distance):
    return [
        tsr(7, distance),
        tsr(255, distance),
        crossing(1, distance),
        conditions((distance, 100, RADIO_HOLE)),
        level_order(distance, L2),
        handover(distance),
        scaled(39, D_TRACTION=distance, M_VOLTAGE=0),
        scaled(70, suitabilities=[{"D_SUITABILITY": distance, "Q_SUITABILITY": 1, "M_AXLELOADCAT": 4}]),
        steps((0, 160), (distance, 100), end=distance + 500),
        slopes((0, 0), (distance, -8), end=distance + 500),
    ]


def _misplaced(build, broken, sound):
    return warning("locations-disagree", build, broken, sound)


AGREEMENT = [
    error("aspect-counter", _counters, 1, 2),
    warning(
        "stop-aspect-proceeds", lambda name: signal({name: route(900), "clear": route(1800)}), "stop", "slow"
    ),
    error(
        "linking-direction",
        lambda way: group(linking(link(500, 2), Q_DIR=way), at=0) + group(at=500, nid=2),
        REVERSE,
        NOMINAL,
    ),
    *(
        _misplaced(lambda distance, n=n, at=at: two([_areas(1800)[n]], [_areas(distance)[n]], at), 802, 801)
        for n in range(len(_areas(0)))
        for at in (0, None)
    ),
    _misplaced(lambda length: two(route(2500), route(length)), 1540, 1500),
    _misplaced(lambda length: two(route(2500), route(length)), 1350, 3000),
    _misplaced(_by_radio, 3010, 3100),
    _misplaced(_with_infill, 1480, 1500),
    _misplaced(lambda length: two([tsr(7, 1800)], [tsr(7, 800, L_TSR=length)]), 60, 100),
    _misplaced(lambda length: two([tsr(7, 900, L_TSR=500)], [tsr(7, 0, L_TSR=length)]), 500, 400),
    _misplaced(lambda steps: two([tsr(7, 1805)], [tsr(7, steps, Q_SCALE=2, L_TSR=10)]), 78, 80),
    _misplaced(lambda at: two([level_order(at, L2)], [level_order(NOW, L2)]), 960, 1003),
    _misplaced(lambda at: _both_ways(crossing(1, 500), crossing(1, at)), 1450, 1490),
    warning("speeds-disagree", lambda km_h: two(route(2500), route(1500, km_h)), 140, 160),
    warning("speeds-disagree", lambda code: two([_by_category(30)], [_by_category(code)]), 28, 30),
    warning(
        "speeds-disagree",  # beyond the first EOA, the route is open
        lambda at: two(route(2500), [authority(3000), steps((0, 160), (at, 40), end=3000), gradients()]),
        1400,
        1500,
    ),
    warning(
        "gradients-disagree", lambda g: two([slopes((0, -8), end=2000)], [slopes((0, g), end=900)]), 8, -8
    ),
    warning(
        "gradients-disagree", lambda g: _both_ways(slopes((0, 3), end=2000), slopes((0, g), end=900)), 3, -4
    ),
    warning("areas-disagree", lambda code: two([tsr(7, 1800)], [tsr(7, 800, V_TSR=code)]), 12, 8),
    warning("areas-disagree", lambda level: two([level_order(1800, L2)], [level_order(800, level)]), L0, L2),
    warning(
        "areas-disagree",
        lambda kind: two([conditions((1800, 90, RADIO_HOLE))], [conditions((800, 90, kind))]),
        AIR_TIGHTNESS,
        RADIO_HOLE,
    ),
    warning(
        "areas-disagree",
        lambda at: two([conditions((1800, 90, RADIO_HOLE))], [conditions((at, 90, AIR_TIGHTNESS))]),
        200,
        1200,
    ),
]
