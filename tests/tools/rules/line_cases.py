"""For each rule on a line: data that breaks it, and a sound twin."""

from tests.tools.rules.message_cases import error, warning
from tests.tools.rules.trackside import (
    L0,
    L1,
    L2,
    NOMINAL,
    NOW,
    REVERSE,
    SH,
    authority,
    balise,
    conditional_order,
    conditions,
    crossing,
    gradients,
    group,
    handover,
    infill,
    level_order,
    link,
    linking,
    modes,
    outside,
    plain,
    radio,
    route,
    scaled,
    single,
    speeds,
    tsr,
)

LOWER_PANTOGRAPH, MAIN_SWITCH = 3, 9


def x1(*packets, **options):
    return group(*packets, version="1.0", **options)


def _linked(element, **target):
    return group(linking(element), at=0) + group(**{"at": 1000, "nid": 2} | target)


def _from_the_far_end(distance):
    """The first group faces away from the second, so it links in its reverse direction."""
    return group(at=0, nid=2) + group(linking(link(distance, 2, REVERSE), Q_DIR=REVERSE), at=1000)


def _shifted(shift):
    packets = (*route(900, nid=15), linking(link(1100, 2)))
    return group(at=0) + radio(33, *packets, Q_SCALE=1, D_REF=shift % 65536) + group(at=1000, nid=2)


def _by_infill(distance):
    announcing = group(infill(2), linking(link(distance, 3)), at=0)
    return announcing + group(at=500, nid=2) + group(at=900, nid=3)


def _after_single_balise(distance):
    """The single balise is passed in reverse, as the first linking says."""
    first = group(linking(link(500, 2, REVERSE)), at=0)
    return first + single(linking(link(distance, 3), Q_DIR=REVERSE), at=500, NID_BG=2) + group(at=900, nid=3)


def _two_links(second):
    return (
        group(linking(link(500, 2), link(500, second)), at=0) + group(at=500, nid=2) + group(at=1000, nid=3)
    )


def _at_speed(km_h, rows):
    return group(speeds(km_h), at=0, step=12, nid=99) + rows


def _singles(km_h, count, step):
    rows = [row for n in range(count) for row in single(at=round(500 + n * step, 3), NID_BG=n + 1)]
    return _at_speed(km_h, rows)


def _after_cluster(gap):
    """At 160 km/h, 3 m take 67.5 ms, so T(2) is 132.5 ms or 5.89 m; with two side lobes, 8.49 m."""
    return _at_speed(160, group(at=500) + single(at=503 + gap, NID_BG=2))


def _share(unlinked):
    return [row for nid in range(250) for row in group(nid=nid, Q_LINK=int(nid >= unlinked))]


def _covered(ssp=1000, gradient=1000, **values):
    return group(authority(1000, **values), speeds(160, ssp), gradients(gradient), at=0)


def _extended(length, *more):
    first = group(authority(1000), speeds(160, 2000), gradients(2000), *more, at=0)
    return first + group(authority(length), at=900, nid=2)


def _before_eoa(packets, last, km_h=60, announced=()):
    """The EOA is at 1000 m. At 60 km/h, 100 ms are 1.67 m, so the last balise may lie at 997.03 m."""
    return group(*route(1000, km_h), *announced, at=0) + group(*packets, at=last - 3, nid=2)


def _level_2_exit(last):
    return group(at=0) + radio(3, *route(1000, 60, nid=15)) + group(level_order(NOW, L0), at=last - 3, nid=2)


def _infill_for(signal):
    return group(*route(1000), at=0) + group(infill(3), *route(500), at=700, nid=2) + group(at=signal, nid=3)


def _announced(kind, distance):
    """160 km/h are 44.4 m/s."""
    return group(speeds(160), conditions((distance, 50, kind)), at=0)


def _announced_again(first):
    again = group(conditions((100, 50, LOWER_PANTOGRAPH), (1000, 50, LOWER_PANTOGRAPH)), at=900, nid=2)
    return group(speeds(160), conditions((first, 50, LOWER_PANTOGRAPH)), at=0) + again


def _traction(distance):
    return x1(conditions((1000, 200, LOWER_PANTOGRAPH)), scaled(39, D_TRACTION=distance, M_TRACTION=6), at=0)


def _update(areas):
    """The second group lies within the first condition."""
    return x1(conditions((400, 500, 0)), at=0) + x1(conditions(*areas), at=500, nid=2)


def _reversing(border):
    """Trains reverse from 1200 m back to 900 m."""
    area = scaled(138, D_STARTREVERSE=1000, L_REVERSEAREA=200), scaled(139, D_REVERSE=300, V_REVERSE=6)
    return x1(*area, at=0) + x1(border, at=100, nid=2)


def _before_border(at, first=L2):
    entry = x1(level_order(NOW, L1), at=0) + x1(level_order(900, first), at=100, nid=2)
    return entry + x1(conditional_order(L2, L1), at=at, nid=3)


def _unlinked_tsr(second):
    return group(tsr(1), at=0, Q_LINK=0) + group(tsr(second, 400), at=100, nid=2, Q_LINK=0)


IDENTITIES = [
    error("identity-reused", lambda nid: group(at=0) + group(at=900, nid=nid), 1, 2),
    error("identity-reused", lambda nid: single(at=0) + single(at=6, NID_BG=nid), 1, 2),
    error("identity-reused", lambda country: group() + group(count=3, NID_C=country), 1, 2),
    warning("identity-reused", lambda counter: group(M_MCOUNT=1) + group(tsr(), M_MCOUNT=counter), 1, 2),
    warning("identity-reused", lambda nid: group(at=0, Q_LINK=0) + group(at=90, nid=nid, Q_LINK=0), 1, 2),
    error("group-incomplete", lambda count: group(at=0)[:count], 1, 2),
    error("linking-to-unlinked", lambda code: group(linking(link(9, 2))) + group(nid=2, Q_LINK=code), 0, 1),
    error("linking-distance", lambda distance: _linked(link(distance, 2, accuracy=5)), 1006, 1005),
    error("linking-distance", lambda at: _linked(link(1000, 2), at=at), -1000, 1000),
    error("linking-distance", lambda country: _linked(link(900, 2, NID_C=country), NID_C=7), 7, 8),
    error("linking-distance", _from_the_far_end, 990, 1000),
    error("linking-distance", _shifted, 100, -100),
    error("linking-distance", _by_infill, 900, 400),
    error("linking-distance", _after_single_balise, 300, 400),
    warning("linking-distance", lambda at: _linked(link(1000, 2), at=at), 1001.4, 1001),
    error("linking-orientation", lambda way: _linked(link(1000, 2, way)), REVERSE, NOMINAL),
    error("linking-orientation", lambda way: _linked(link(1000, 2, way), step=-3), NOMINAL, REVERSE),
    warning(
        "linking-omits-group", lambda code: _linked(link(1000, 2)) + group(at=400, nid=3, Q_LINK=code), 1, 0
    ),
    warning("linking-omits-group", _two_links, 4, 3),
    warning("vital-single-balise", lambda count: group(linking(link(99, 2)), at=0, count=count), 1, 2),
]

POSITIONS = [
    error("balise-order", lambda at: group(at=0, count=3)[:2] + balise(at=at, N_PIG=2, N_TOTAL=2), -3, 6),
    error("balises-too-far", lambda step: group(at=0, step=step), 12.1, 12),
    error("balises-too-close", lambda step: group(at=0, step=step), 2.2, 2.6),
    warning("balises-too-close", lambda step: group(at=0, step=step), 2.3, 2.6),
    error("balises-too-close", lambda step: _at_speed(300, group(at=500, step=step)), 2.9, 3),
    warning("balises-too-close", lambda step: _at_speed(350, group(at=500, step=step)), 3, 5),
    error("groups-interleaved", lambda at: group(at=0, step=10) + single(at=at, NID_BG=2), 5, 15),
    # At 160 km/h, 0.8 s are 35.56 m.
    error("balise-density", lambda step: _singles(160, 9, step), 4.44, 4.45),
    warning("balise-cluster", _after_cluster, 8.4, 8.5),
    warning("long-telegram-speed", lambda km_h: _at_speed(km_h, single(outside(300), at=500)), 305, 300),
    warning("group-gap", lambda at: group(at=0) + group(at=at, nid=2), 2504, 2503),
    warning("unlinked-share", _share, 2, 1),
]

AUTHORITIES = [
    error("authority-beyond-profile", lambda end: _covered(ssp=end), 999, 1000),
    error("authority-beyond-profile", lambda end: _covered(gradient=end), 999, None),
    error("authority-beyond-profile", lambda end: _covered(1050, end, D_DP=50, V_RELEASEDP=4), 1049, 1050),
    error(
        "authority-beyond-profile",
        lambda loa: _covered(V_LOA=loa, D_STARTOL=9, T_OL=9, D_OL=9, V_RELEASEOL=4),
        0,
        8,
    ),
    error("authority-beyond-profile", lambda end: radio(3, authority(99, 15, 2), speeds(80, end)), 118, 119),
    error("authority-beyond-profile", _extended, 1102, 1100),
    warning("authority-beyond-profile", lambda length: _extended(length, linking(link(400, 7))), 1102, 1100),
    warning("authority-beyond-profile", lambda count: group(*route(900)[:count], at=0), 2, 3),
    warning(
        "authority-beyond-profile",
        lambda at: group(authority(900), speeds(80, start=at), gradients(), at=0),
        50,
        0,
    ),
    error("group-near-eoa", lambda last: _before_eoa(route(500), last), 997.1, 997),
    error("group-near-eoa", lambda last: _before_eoa(route(500, 160), last, 160), 992.9, 992.8),
    error("group-near-eoa", lambda code: _before_eoa([plain(137, Q_SRSTOP=code)], 999), 0, 1),
    error(
        "group-near-eoa",
        lambda by: _before_eoa([level_order(NOW, L0)], 999, 60, by),
        [],
        [level_order(990, L0)],
    ),
    error("group-near-eoa", _level_2_exit, 984.6, 984.5),
    error("infill-beyond-eoa", _infill_for, 1010, 990),
    error("late-announcement", lambda at: _announced(LOWER_PANTOGRAPH, at), 755, 756),
    error("late-announcement", lambda at: _announced(MAIN_SWITCH, at), 488, 489),
    *(
        error("late-announcement", lambda at, kind=kind: _announced(kind, at), 444, 445)
        for kind in (5, 6, 7, 8, 10)
    ),
    error(
        "late-announcement",
        lambda at: group(speeds(160), scaled(39, D_TRACTION=at, M_VOLTAGE=0), at=0),
        755,
        756,
    ),
    error("late-announcement", _announced_again, 2000, 1000),
    error("traction-midpoint", _traction, 1000, 1100),
    warning("condition-not-repeated", _update, [(900, 50, 4)], [(0, 400, 0), (900, 50, 4)]),
    error("level-crossings-coincide", lambda at: group(crossing(1, 500), crossing(2, at)), 500, 510),
    error(
        "level-crossings-coincide",
        lambda nid: group(crossing(1, 500), at=0) + group(crossing(nid, 400), at=100, nid=2),
        2,
        1,
    ),
    error("border-in-manoeuvre-area", lambda at: _reversing(level_order(at, L1)), 801, 799),
    error("border-in-manoeuvre-area", lambda at: _reversing(handover(at)), 1099, 1101),
    warning(
        "border-in-manoeuvre-area",
        lambda at: x1(modes((100, SH, 200), version=1), level_order(at, L1)),
        250,
        50,
    ),
    error("conditional-level-order", _before_border, 500, 1000),
    warning("conditional-level-order", lambda at: _before_border(at, L1), 500, 1000),
    warning("tsr-announced-once", _unlinked_tsr, 2, 1),
]
