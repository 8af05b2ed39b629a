"""The keys `restrictions`, `conditions`, `level_crossings` and `national_values`."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from etcs_codecs import View, language_of
from etcs_codecs.versions import V2_0
from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.plans.axis import DIRECTION_NAMES
from etcs_tools.plans.reading.areas import NOT_REVOCABLE
from etcs_tools.records.documents.values import spell
from etcs_tools.surveying.drafting.draft import Draft, Row, length, named, place, speed, usual
from etcs_tools.surveying.survey import Survey
from etcs_tools.surveying.things import Thing, of_kind
from etcs_tools.trains.national_reader import NATIONAL_KEYS

_CODES = ("M_VOLTAGE", "NID_CTRACTION", "M_AXLELOADCAT", "M_LINEGAUGE")
_STRETCHES = frozenset(language_of(V2_0).variables["M_TRACKCOND"].names.values())


def _extent(thing: Thing) -> Row:
    return {"from": place(thing.low), "to": place(thing.high)}


def _restriction(thing: Thing) -> Row:
    identity = None if thing.name == str(NOT_REVOCABLE) else int(thing.name)
    front = None if thing.details["delayed"] else "front"
    return {"NID_TSR": identity, **_extent(thing), "speed": speed(thing.value), "Q_FRONT": front}


def _crossing(thing: Thing) -> Row:
    row = {"NID_LX": int(thing.name), **_extent(thing), "protected": thing.details["protected"] or None}
    return row | {"speed": speed(thing.value), "stop": length(thing.details["stop"])}


def _condition(thing: Thing) -> Row | None:
    kind = "non-stopping" if thing.name.startswith("non-stopping") else thing.name  # X=1 gives a reason too
    if kind in _STRETCHES:
        return {"kind": kind, **_extent(thing)}
    element = thing.features[0].element if thing.features else None
    codes = {
        key: _spelled(element, key) if element else thing.details[key]
        for key in _CODES
        if key in thing.details
    }
    return {"kind": thing.name, "at": place(thing.low), **codes} if codes else None


def _spelled(view: View, key: str) -> str:
    return spell(view.variable(key), view[key], view.scale)


_LISTS: dict[str, tuple[tuple[str, ...], Callable[[Thing], Row | None]]] = {
    "restrictions": (("restriction",), _restriction),
    "conditions": (("condition", "suitability"), _condition),
    "level_crossings": (("level_crossing",), _crossing),
}


def write_areas(found: Survey, draft: Draft) -> None:
    for key, (kinds, row_of) in _LISTS.items():
        rows = draft.lists.setdefault(key, [])
        identities: set[tuple[int, int]] = set()
        for same in _together(of_kind(found.things, *kinds)):
            thing, directions = _covering(same), {each.direction for each in same}
            if (row := row_of(thing)) is None:
                draft.remarks.append(f"a plan cannot hold {named(thing)}")
                continue
            if "NID_TSR" in row and row["NID_TSR"] is not None:
                own = {(row["NID_TSR"], direction) for direction in directions}
                if own & identities:
                    draft.remarks.append(
                        f"{named(thing)} has the NID_TSR of another, so the plan gives it none"
                    )
                    row["NID_TSR"] = None
                identities |= own
            row["direction"] = DIRECTION_NAMES[thing.direction] if len(directions) == 1 else None
            rows.append(row | {"track": _track(found, same)})


def _together(things: Sequence[Thing]) -> Iterator[list[Thing]]:
    """One area may be told for each direction and track, and a crossing as protected and not."""
    alike: dict[object, list[list[Thing]]] = defaultdict(list)
    found = []
    for thing in things:
        said = None if thing.kind == "level_crossing" else (thing.value, repr(thing.details))
        own = alike[thing.kind, thing.name, said, thing.name == "traction-change" and thing.direction]
        near = (
            same
            for same in own[-4:]
            if max(abs(same[0].low - thing.low), abs(same[0].high - thing.high)) <= 2 * SAME_PLACE
        )
        if known := next(near, None):
            known.append(thing)
        else:
            own.append([thing])
            found.append(own[-1])
    return iter(found)


def _covering(same: Sequence[Thing]) -> Thing:
    first = min(same, key=lambda each: each.value is None)
    protected = (
        {"protected": any(each.details["protected"] for each in same)} if "protected" in first.details else {}
    )
    high = max(each.high for each in same) if first.low < first.high else first.low
    low = min(each.low for each in same) if first.low < first.high else first.low
    return replace(first, low=low, high=high, details=first.details | protected)


def _track(found: Survey, same: Sequence[Thing]) -> str | None:
    """None stands for every track."""
    first = same[0]
    beside = any(each.low < first.high and first.low < each.high for each in found.tracks.values())
    return first.track if beside and all(each.track == first.track for each in same) else None


def write_national_values(found: Survey, draft: Draft) -> None:
    things = of_kind(found.things, "national_values")
    sets = {repr(row): row for row in (_values(each.element) for thing in things for each in thing.features)}
    if sets:
        chosen = usual((repr(_values(thing.features[0].element)) for thing in things), "")
        draft.mappings["national_values"] = sets[chosen]
    if len(sets) > 1:
        draft.remarks.append(
            f"of {len(sets)} sets of National Values, the plan has the one that is sent most"
        )


def _values(packet: View) -> Row:
    row: Row = {key: _spelled(packet, key) for key in NATIONAL_KEYS if key in packet}
    if row["M_NVCONTACT"] == "none":
        row["M_NVCONTACT"] = "no-reaction"
    if packet.get("Q_NVKINT"):
        row["M_NVKRINT"], row["M_NVKVINT"] = _steps(packet, "kr_steps", "L_NVKRINT", "M_NVKRINT"), {}
        for each in packet.each("kv_sets"):
            passenger = {"passenger_a": "M_NVKVINT", "passenger_b": "M_NVKVINT_HIGH"}
            for name, key in (passenger if "A_NVP12" in each else {"freight": "M_NVKVINT"}).items():
                row["M_NVKVINT"][name] = _steps(each, "kv_steps", "V_NVKVINT", key)
            row |= {key: _spelled(each, key) for key in ("A_NVP12", "A_NVP23") if key in each}
    return row


def _steps(view: View, name: str, bound: str, key: str) -> list[Row]:
    return [{"above": _spelled(each, bound), "value": each.physical(key)} for each in view.each(name)]
