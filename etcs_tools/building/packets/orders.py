"""Packets 41, 46, 42, 45 and 131: the orders at borders."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from etcs_kernel.terms import Level
from etcs_tools.building.parts import Part, Values
from etcs_tools.building.rounding import Grid, length
from etcs_tools.building.sight import Sight
from etcs_tools.plans.axis import Exact
from etcs_tools.plans.entries import Border, Rbc

_ACKNOWLEDGEMENT_TIME = 5  # s at line speed
_APPROACH = 1000  # m before a border, whose line speed counts


def run_in(sight: Sight, border: Border, seconds: Exact) -> Exact:
    """How far a train runs in so many seconds on its approach to a border."""
    distance = sight.distance(border.at)
    return ceil(sight.top_speed(distance - _APPROACH, distance) * seconds * Fraction(5, 18))


def acknowledgement(sight: Sight, border: Border) -> Exact:
    given = border.acknowledgement
    return run_in(sight, border, _ACKNOWLEDGEMENT_TIME) if given is None else given


def changes_level(border: Border) -> bool:
    return border.conditional or border.before.levels != border.beyond.levels


def changes_rbc(border: Border) -> bool:
    before, beyond = border.before.rbc, border.beyond.rbc
    return bool(before and beyond and before[:2] != beyond[:2])


def level_order(sight: Sight, border: Border) -> Part:
    """An announcement; or, from the border on, an order for now."""
    distance, area = max(sight.distance(border.at), 0), acknowledgement(sight, border)
    grid = Grid(distance, area)
    place = grid.nearest(distance)
    levels = [level | {"L_ACKLEVELTR": length(grid.further(area))} for level in _levels(sight, border)]
    return sight.part(
        41, {"D_LEVELTR": length(place) if place else "now", "levels": levels}, grid, tells=[border]
    )


def conditional_order(sight: Sight, border: Border) -> Part:
    return sight.part(46, {"levels": _levels(sight, border)}, tells=[border])


def _levels(sight: Sight, border: Border) -> list[Values]:
    """In X=3, level 2 includes the former level 3 (SRS 4.0.0, 6.6.5.2)."""
    is_merged = sight.plan.version.x >= 3
    levels = (
        (Level.L2 if is_merged and each is Level.L3 else each, nid) for each, nid in border.beyond.levels
    )
    return [
        {"M_LEVELTR": level.value} | ({} if nid_ntc is None else {"NID_NTC": nid_ntc})
        for level, nid_ntc in dict.fromkeys(levels)
    ]


def connect(sight: Sight, rbc: Rbc) -> Iterator[Part]:
    if rbc.nid_mn:
        kind = {"Q_NETWORKTYPE": 2} if sight.plan.version.x >= 3 else {}  # GSM-R
        yield sight.part(45, {**kind, "NID_MN": rbc.nid_mn})
    yield sight.part(42, {"Q_RBC": "establish", **_contact(rbc, "ignore")})


def disconnect(sight: Sight, rbc: Rbc) -> Part:
    return sight.part(42, {"Q_RBC": "terminate", **_contact(rbc, "execute")})


def handover(sight: Sight, border: Border, rbc: Rbc) -> Part:
    grid = Grid(distance := max(sight.distance(border.at), 0))
    values = {"D_RBCTR": length(grid.nearest(distance)), **_contact(rbc, "ignore")}
    return sight.part(131, values, grid, tells=[border])


def _contact(rbc: Rbc, when_sleeping: str) -> Values:
    number = rbc.nid_radio or "short-number"
    return {"NID_C": rbc.nid_c, "NID_RBC": rbc.nid_rbc, "NID_RADIO": number, "Q_SLEEPSESSION": when_sleeping}
