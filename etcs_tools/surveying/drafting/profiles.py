"""The keys `speeds` and `gradients`."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.plans.axis import BOTH, DIRECTION_NAMES, Direction
from etcs_tools.plans.tracks import MAIN
from etcs_tools.surveying.drafting.draft import Draft, Row, place, span, speed, track_key
from etcs_tools.surveying.survey import Survey
from etcs_tools.surveying.things import Thing, of_kind

_UNKNOWN_SPEED = 40  # km/h: V_NVSTFF (SRS A.3.2), at which a train runs with no profile
_CATEGORIES = ("passenger", "freight-p", "freight-g")


class _Piece(NamedTuple):
    low: float
    high: float
    said: dict[Direction, list[Thing]]
    """By direction."""
    beside: dict[Direction, list[Thing]]
    """What is said of the main track there."""


class _Doubts:
    """Joins the stretches with one doubt into one remark."""

    def __init__(self) -> None:
        self._stretches: dict[str, list[list[float]]] = {}

    def add(self, text: str, piece: _Piece) -> None:
        own = self._stretches.setdefault(text, [])
        if own and own[-1][1] >= piece.low:
            own[-1][1] = piece.high
        else:
            own.append([piece.low, piece.high])

    def remarks(self, track: str) -> Iterator[str]:
        for text, stretches in self._stretches.items():
            if spans := [span(low, high) for low, high in stretches if high - low > SAME_PLACE]:
                yield f"{text}: {'' if track == MAIN else f'on {track}, '}{', '.join(spans)}"


_Choice = Callable[[_Piece, _Doubts], dict[Direction, Row] | None]


def write_profiles(found: Survey, draft: Draft) -> None:
    for key, kind, choice, unknown in (
        ("speeds", "speed", _speeds, {"speed": speed(_UNKNOWN_SPEED)}),
        ("gradients", "gradient", _gradient, {"gradient": "0 ‰"}),
    ):
        things, rows = of_kind(found.things, kind), draft.lists.setdefault(key, [])
        if not things:
            draft.remarks.append(f"no record gives a {kind}; the plan says {unknown[kind]}")
            rows.append({"from": place(draft.low), **unknown})
            continue
        extents = {MAIN: (draft.low, draft.high)} | {name: each[:2] for name, each in found.tracks.items()}
        for track, (low, high) in extents.items():
            doubts = _Doubts()
            pieces = list(_pieces(things, track, max(low, draft.low), min(high, draft.high)))
            if track == MAIN or any(each.track == track for each in things):
                chosen = _filled(pieces, [choice(piece, doubts) for piece in pieces], doubts, kind, unknown)
                rows += _rows(pieces, _without_slivers(pieces, list(chosen)), track)
            draft.remarks += doubts.remarks(track)


def _pieces(things: Sequence[Thing], track: str, low: float, high: float) -> Iterator[_Piece]:
    own = [each for each in things if each.track in (track, MAIN) and each.low < high and each.high > low]
    bounds = {round(at, 2) for each in own for at in (each.low, each.high) if low < at < high}
    waiting, here = own[::-1], []
    for start, end in pairwise(sorted({low, high, *bounds})):
        middle = (start + end) / 2
        while waiting and waiting[-1].low < middle:
            here.append(waiting.pop())
        here = [each for each in here if each.high > middle]
        said, beside = (
            {way: [each for each in here if (each.track, each.direction) == (on, way)] for way in BOTH}
            for on in (track, MAIN)
        )
        yield _Piece(start, end, said, beside)


def _filled(
    pieces: Sequence[_Piece],
    chosen: Sequence[dict[Direction, Row] | None],
    doubts: _Doubts,
    kind: str,
    unknown: Row,
) -> Iterator[dict[Direction, Row]]:
    last = next(filter(None, chosen), dict.fromkeys(BOTH, unknown))
    for piece, own in zip(pieces, chosen, strict=True):
        if own is None:
            doubts.add(f"no record gives a {kind}, so the plan has the one next to it", piece)
        last = own or last
        yield last


def _without_slivers(
    pieces: Sequence[_Piece], chosen: list[dict[Direction, Row]]
) -> list[dict[Direction, Row]]:
    """Records put one step at places that differ by rounding. What lies between goes to the slower side."""
    bounds = [index for index in range(1, len(chosen)) if chosen[index] != chosen[index - 1]]
    runs = pairwise((0, *bounds, len(chosen)))
    steps = [(start, end) for start, end in runs if pieces[end - 1].high - pieces[start].low >= SAME_PLACE]
    for (_, first), (last, _) in pairwise(steps):
        slower = min(chosen[first - 1], chosen[last], key=_basic)
        chosen[first:last] = [min(slower, each, key=_basic) for each in chosen[first:last]]
    return chosen


def _basic(rows: dict[Direction, Row]) -> float:
    return min(float(row.get("speed", "0").split()[0]) for row in rows.values())


def _rows(pieces: Sequence[_Piece], chosen: Sequence[dict[Direction, Row]], track: str) -> Iterator[Row]:
    before: dict[Direction, Row] = {}
    for piece, own in zip(pieces, chosen, strict=True):
        changed = [way for way in BOTH if own[way] != before.get(way)]
        for way in changed[:1] if own[1] == own[-1] else changed:
            direction = None if own[1] == own[-1] else DIRECTION_NAMES[way]
            yield {"from": place(piece.low), **own[way], "direction": direction, "track": track_key(track)}
        before = own


def _said(piece: _Piece) -> dict[Direction, list[Thing]]:
    return piece.said if any(piece.said.values()) else piece.beside


def _speeds(piece: _Piece, doubts: _Doubts) -> dict[Direction, Row] | None:
    said, chosen = _said(piece), {}
    if not any(said.values()):
        return None
    for way in BOTH:
        if not said[way]:
            name = DIRECTION_NAMES[way]
            doubts.add(
                f"no record gives a speed for {name} trains, so the plan has that of the others", piece
            )
        own = said[way] or said[-way]
        if len({(each.value, repr(each.details["categories"])) for each in own}) > 1:
            doubts.add("the records give several speeds, and the plan has the lowest", piece)
        chosen[way] = _lowest(own, doubts, piece)
    return chosen


def _lowest(speeds: Sequence[Thing], doubts: _Doubts, piece: _Piece) -> Row:
    least = min(each.value or 0 for each in speeds)
    if not least:
        doubts.add("a plan has no speed of 0 km/h, so it says 5 km/h", piece)
    row: Row = {"speed": speed(least or 5)}
    for name in dict.fromkeys(name for each in speeds for name in each.details["categories"]):
        value = min(_speed_for(each, name) for each in speeds)
        if any(name in each.details.get("not_replacing", ()) for each in speeds):
            doubts.add(
                f"the speed for {name} does not replace that by cant, so the plan has the lower", piece
            )
            value = min(value, least)
        if name in _CATEGORIES or name.endswith(" mm"):
            row[name] = speed(value or 5)
        else:
            doubts.add(f"a plan has no speed for the category {name}", piece)
    return row | {"Q_FRONT": None if any(each.details["delayed"] for each in speeds) else "front"}


def _speed_for(thing: Thing, category: str) -> float:
    """SRS 3.11.3.2.3"""
    own: dict[str, float] = thing.details["categories"]
    cants = {int(name[:-3]): value for name, value in own.items() if name.endswith(" mm")}
    lower = [cant for cant in cants if category.endswith(" mm") and cant <= int(category[:-3])]
    return own.get(category, cants[max(lower)] if lower else thing.value or 0)


def _gradient(piece: _Piece, doubts: _Doubts) -> dict[Direction, Row] | None:
    """Each direction is rounded downhill, so the middle of the two is sent as each of them again."""
    values = {way: {each.value or 0 for each in own} for way, own in _said(piece).items() if own}
    if not values:
        return None
    for way in set(BOTH).difference(values):
        name = DIRECTION_NAMES[way]
        doubts.add(f"no record gives a gradient for {name} trains, so theirs may be 1 ‰ too high", piece)
    if any(len(own) > 1 for own in values.values()):
        doubts.add("the records give several gradients, and the plan has the most downhill", piece)
    rising = [way * min(own) for way, own in values.items()]
    if not 0 <= rising[-1] - rising[0] <= 1:
        doubts.add("the gradients of the two directions differ, and the plan has their mean", piece)
    return {way: {"gradient": f"{sum(rising) / len(rising) + 0:g} ‰"} for way in BOTH}
