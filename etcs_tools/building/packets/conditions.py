"""Packets 68, 39 and 70: track conditions and route suitability. Version 1.1 adds 206, 239 and 207."""

from collections.abc import Iterator, Sequence

from etcs_codecs.translation.tables import AXLE_LOADS, TRACTIONS
from etcs_codecs.versions import V1_0
from etcs_tools.building.parts import Part, Values
from etcs_tools.building.rounding import Grid, gaps, increments, length
from etcs_tools.building.sight import Sight
from etcs_tools.files.problems import fail
from etcs_tools.plans.entries import Condition

AREAS, TRACTION_CHANGE, SUITABILITY = 68, 39, 70
_PERMITTING = ("tunnel-stopping", "radio-hole")  # these are rounded inwards
_NOT_IN_X1 = ("tunnel-stopping", "sound-horn", "no-eddy-current-emergency-brake")
_MOST_AREAS, _MOST_SUITABILITIES = 20, 3  # Subset-040 4.3.2.1
_M_TRACTION = {(new["M_VOLTAGE"], new.get("NID_CTRACTION")): old for old, new in TRACTIONS.items()}


def initial_state(sight: Sight, nid: int) -> Part:
    """Clears what a train was told of another route (3.7.3.2)."""
    return sight.part(nid, {"Q_TRACKINIT": 1, "D_TRACKINIT": "0 m"})


def areas(sight: Sight, entries: Sequence[Condition]) -> Iterator[Part]:
    """All that the train has not left, as the packet replaces every type (3.7.3.1 g)."""
    _refuse_above(sight, entries, _MOST_AREAS, "track conditions")
    old = [entry for entry in entries if not (sight.is_x1 and entry.kind in _NOT_IN_X1)]
    if old:
        yield _areas(sight, AREAS, "M_TRACKCOND", old)
    if len(old) < len(entries):
        _need_1_1(sight, next(entry for entry in entries if entry.kind in _NOT_IN_X1))
        yield _areas(sight, 206, "M_TRACKCONDBC", entries)


def _areas(sight: Sight, nid: int, key: str, entries: Sequence[Condition]) -> Part:
    spans = [(max(near, 0), far) for near, far in map(sight.span, entries)]
    grid = Grid(*gaps(sorted(near for near, _ in spans)), *(far - near for near, far in spans))
    rounded = []
    for entry, (near, far) in zip(entries, spans, strict=True):
        first, last = (
            (grid.further, grid.nearer) if entry.kind in _PERMITTING else (grid.nearer, grid.further)
        )
        is_renamed = sight.is_x1 and nid == AREAS and entry.kind == "non-stopping"
        rounded.append((first(near), last(far), "non-stopping-other" if is_renamed else entry.kind))
    rounded.sort()
    conditions = [
        {"D_TRACKCOND": step, "L_TRACKCOND": length(max(end - start, 0)), key: kind}
        for step, (start, end, kind) in zip(increments(each[0] for each in rounded), rounded, strict=True)
    ]
    return sight.part(nid, {"conditions": conditions}, grid, tells=entries)


def traction_change(sight: Sight, entry: Condition) -> Iterator[Part]:
    """A train stores only one (3.7.3.1 e)."""
    grid = Grid(distance := sight.distance(entry.start))
    place = {"D_TRACTION": length(grid.nearer(distance))}
    if not sight.is_x1:
        yield sight.part(TRACTION_CHANGE, place | dict(entry.codes), grid, tells=[entry])
    elif (old := _old_traction(entry)) is not None:
        yield sight.part(TRACTION_CHANGE, place | {"M_TRACTION": old}, grid, tells=[entry])
    else:
        _need_1_1(sight, entry)
        yield sight.part(239, place | dict(entry.codes), grid, tells=[entry])


def suitability(sight: Sight, entries: Sequence[Condition]) -> Iterator[Part]:
    """A packet replaces all of its types (3.7.3.1 h to j), so it has all that can stop a train first."""
    needed = [
        entry
        for index, entry in enumerate(entries)
        if not any(_stops_the_same_trains(earlier, entry) for earlier in entries[:index])
    ]
    _refuse_above(sight, needed, _MOST_SUITABILITIES, "points of route suitability")
    if not sight.is_x1:
        yield _suitability(sight, SUITABILITY, [(each, _codes(sight, each)) for each in needed], entries)
        return
    old = [(entry, codes) for entry in needed if (codes := _old_suitability(entry))]
    if old:
        yield _suitability(sight, SUITABILITY, old, entries)
    if len(old) < len(needed):
        _need_1_1(sight, next(entry for entry in needed if not _old_suitability(entry)))
    if sight.plan.version != V1_0:  # an on-board of X=2 reads no axle load from packet 70 (6.6.3.2.3 [12])
        yield _suitability(sight, 207, [(each, dict(each.codes)) for each in needed], entries)


def _suitability(
    sight: Sight, nid: int, coded: Sequence[tuple[Condition, Values]], entries: Sequence[Condition]
) -> Part:
    distances = [sight.distance(entry.start) for entry, _ in coded]
    grid = Grid(*gaps(distances))
    steps = increments(map(grid.nearer, distances))
    listed = [{"D_SUITABILITY": step, **codes} for step, (_, codes) in zip(steps, coded, strict=True)]
    return sight.part(nid, {"suitabilities": listed}, grid, tells=entries)


def _stops_the_same_trains(earlier: Condition, later: Condition) -> bool:
    if earlier.kind == later.kind == "axle-load":
        return earlier.codes["M_AXLELOADCAT"] <= later.codes["M_AXLELOADCAT"]
    return earlier.codes == later.codes


def _codes(sight: Sight, entry: Condition) -> Values:
    """In X=3, the categories up to the highest are a set (SRS 4.0.0, 6.6.5.2)."""
    codes = dict(entry.codes)
    if sight.plan.version.x >= 3 and "M_AXLELOADCAT" in codes:
        codes["M_LINEAXLELOADCAT"] = (2 << codes.pop("M_AXLELOADCAT")) - 1
    return codes


def _old_traction(entry: Condition) -> int | None:
    return _M_TRACTION.get((entry.codes["M_VOLTAGE"], entry.codes.get("NID_CTRACTION")))


def _old_suitability(entry: Condition) -> Values | None:
    """As packet 70 of X=1 says it, which has no loading gauge (6.5.1.7.6)."""
    kind = {"Q_SUITABILITY": entry.codes["Q_SUITABILITY"]}
    if entry.kind == "axle-load":
        return kind | {"M_AXLELOAD": f"{AXLE_LOADS[entry.codes['M_AXLELOADCAT']] / 2:g} t"}
    old = _old_traction(entry) if entry.kind == "traction" else None
    return None if old is None else kind | {"M_TRACTION": old}


def _need_1_1(sight: Sight, entry: Condition) -> None:
    if sight.plan.version == V1_0:
        fail(entry.place, f"version 1.0 has no code for this {entry.kind}; it needs 1.1 or later")


def _refuse_above(sight: Sight, entries: Sequence[Condition], most: int, subject: str) -> None:
    if len(entries) > most:
        fail(
            sight.sender.place,
            f"{sight.sender.name} would give {sight.trains} {len(entries)} {subject}, and a packet may have "
            f"{most} (Subset-040 4.3.2.1); a shorter authority would help, as by a lower look_ahead",
        )
