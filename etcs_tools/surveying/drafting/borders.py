"""The keys `level` and `borders`."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.plans.axis import BOTH, DIRECTION_NAMES, FALLING, RISING
from etcs_tools.surveying.drafting.draft import Draft, Row, length, named, place, track_key, usual
from etcs_tools.surveying.survey import Survey
from etcs_tools.surveying.things import Thing, of_kind

_BY_RADIO = ("L2", "L3")
_PAIRED = 1000  # m within which the borders of the two directions are taken for one change of level


class _Change(NamedTuple):
    thing: Thing
    before: str
    """The levels by priority, as in `L2, NTC 1`."""


def write_borders(found: Survey, draft: Draft) -> None:
    orders = {
        way: [each for each in of_kind(found.things, "border") if each.direction == way] for way in BOTH
    }
    lowest = _level_at_start(found, orders[RISING], orders[FALLING][:1], RISING)
    rising = list(_changes(orders[RISING], lowest))
    highest = rising[-1].thing.name if rising else _level_at_start(found, orders[FALLING][::-1], [], FALLING)
    falling = list(_changes(orders[FALLING][::-1], highest, rising))
    if falling and not rising:
        lowest = falling[-1].thing.name
    if lowest is None or (falling and highest is None):
        draft.remarks.append("no record tells the level in which trains enter the line, so the plan says L0")
    rows: list[tuple[float, Row]] = []
    for change in rising or falling:
        thing = change.thing
        others = (each for each in falling if rising and abs(each.thing.low - thing.low) <= _PAIRED)
        other = next((each for each in others if _first(each.thing.name) == _first(change.before)), None)
        apart = other and (abs(other.thing.low - thing.low) > SAME_PLACE or other.thing.name != change.before)
        if not other:
            draft.remarks.append(f"the plan has {named(thing)} in both directions, though records give one")
        elif not apart:
            falling.remove(other)
        level = thing.name if rising else change.before
        rows.append((thing.low, _border(found, thing, level, DIRECTION_NAMES[RISING] if apart else None)))
    for thing, _ in falling if rising else ():
        rows.append((thing.low, _border(found, thing, thing.name, DIRECTION_NAMES[FALLING])))
    rows += _handovers(found)
    draft.head |= _area(found, lowest or "L0", draft.low, RISING)
    draft.lists["borders"] = [row for _, row in sorted(rows, key=lambda pair: pair[0])]
    used = {each.thing.low for each in (*rising, *falling)} | {at for at, _ in rows}
    idle = {
        each.low
        for own in orders.values()
        for each in own
        if all(abs(each.low - at) > SAME_PLACE for at in used)
    }
    if idle:
        where = ", ".join(map(place, sorted(idle)))
        draft.remarks.append(f"level orders that change no level are left out: at {where}")


def _first(levels: str) -> str:
    return levels.partition(",")[0]


def _level_at_start(found: Survey, orders: Sequence[Thing], leaving: Sequence[Thing], way: int) -> str | None:
    """From an order that only confirms it, the order to trains that leave, or the authorities there."""
    border = next((each for each in orders if not each.details["conditional"]), None)
    if (
        orders
        and orders[0].details["conditional"]
        and not (border and _first(border.name) == _first(orders[0].name))
    ):
        return _first(orders[0].name)
    if (
        leaving
        and border
        and leaving[0].low <= border.low + _PAIRED
        and _first(leaving[0].name) != _first(border.name)
    ):
        return leaving[0].name
    authorities = of_kind(found.things, "authority", "stop")[::way]
    inside = [each for each in authorities if not border or way * (border.low - each.start) > 0]
    levels = ["L1" if any(own.sent.packet.nid == 12 for own in each.features) else "L2" for each in inside]
    if border:
        return next((level for level in levels if level != _first(border.name)), None)
    return next(iter(levels), "L1")


def _changes(orders: Sequence[Thing], level: str | None, rising: Sequence[_Change] = ()) -> Iterator[_Change]:
    """Falling trains may also have come into the area of the `rising` ones from elsewhere."""
    level = level or "L0"
    for order in orders:
        below = [each.thing for each in rising if each.thing.low < order.low - SAME_PLACE]
        if below and not order.details["conditional"] and _first(level) == _first(order.name):
            level = below[-1].name
        allowed = order.name.split(", ") if order.details["conditional"] else [_first(order.name)]
        if _first(level) not in allowed:  # SRS 5.10.3.14
            yield _Change(order, level)
            level = order.name


def _border(found: Survey, thing: Thing, levels: str, direction: str | None) -> Row:
    way = FALLING if direction == DIRECTION_NAMES[FALLING] else RISING
    row = {"at": place(thing.low), "direction": direction, **_area(found, levels, thing.low, way)}
    row |= {"track": track_key(thing.track), "conditional": thing.details["conditional"] or None}
    return row | {"acknowledgement": length(thing.details["acknowledgement"] or None)}


def _area(found: Survey, levels: str, at: float, way: int) -> Row:
    names = [name.partition(" ") for name in levels.split(", ")]
    own = list(dict.fromkeys(name for name, _, _ in names))
    row: Row = {"level": own if own[1:] else own[0]}
    row["NID_NTC"] = next((int(number) for _, _, number in names if number), None)
    if any(name in _BY_RADIO for name, _, _ in names):
        calls = [each for each in of_kind(found.things, "session") if each.direction == way]
        if call := min(
            calls or of_kind(found.things, "session"), key=lambda each: abs(each.low - at), default=None
        ):
            row |= _rbc(call)
        elif found.plan and (rbc := found.plan.area_at(at + way, RISING if way > 0 else FALLING).rbc):
            row["NID_RBC"] = rbc.nid_rbc
        networks = (
            each.packet for message in found.line.messages for each in message.sent if each.packet.nid == 45
        )
        digits = (each.variable("NID_MN").digits(each["NID_MN"]) for each in networks if "NID_MN" in each)
        row["NID_MN"] = usual(digits, "") or None
    return row


def _rbc(order: Thing) -> Row:
    packets = (each.element for each in order.features if "NID_RADIO" in each.element)
    number = next((each.variable("NID_RADIO").digits(each["NID_RADIO"]) for each in packets), None)
    return {"NID_RBC": int(order.name.partition("/")[2]), "NID_RADIO": number or None}


def _handovers(found: Survey) -> Iterator[tuple[float, Row]]:
    orders = of_kind(found.things, "rbc_border")
    rising = [each for each in orders if each.direction == RISING]
    for each in orders:
        if each in rising:
            yield each.low, {"at": place(each.low), **_rbc(each)}
        elif all(abs(each.low - other.low) > _PAIRED for other in rising):
            yield each.low, {"at": place(each.low), "direction": DIRECTION_NAMES[FALLING], **_rbc(each)}
