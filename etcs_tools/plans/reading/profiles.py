"""The keys `speeds` and `gradients`, and the speeds of `tracks`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Generic, NamedTuple

from etcs_codecs.language.qualifiers import CATEGORIES
from etcs_tools.files.doubts import warn
from etcs_tools.files.fields import Fields
from etcs_tools.files.tree import Items
from etcs_tools.plans.axis import BOTH, DIRECTION_NAMES, FALLING, Direction, Exact
from etcs_tools.plans.entries import Gradient, Speed
from etcs_tools.plans.profiles import Index, Step, cut, lowest, of_stretches
from etcs_tools.plans.reading import values
from etcs_tools.plans.reading.ground import Ground
from etcs_tools.plans.reading.keys import CANTS, FREIGHT
from etcs_tools.plans.tracks import MAIN, Track
from etcs_tools.trains.value_readers import read_keys

_BY_TRAIN = dict.fromkeys((FREIGHT, *CATEGORIES, *CANTS), values.running_speed)


class _Change(NamedTuple, Generic[Step]):
    """An entry that holds until the next."""

    entry: Fields
    track: str
    directions: tuple[Direction, ...]
    step: Step


def read_speeds(
    plan: Fields, lists: Mapping[str, Sequence[Fields]], ground: Ground, points_length: Exact
) -> dict[tuple[str, Direction], Index[Speed]]:
    faults = len(plan.problems)
    changes: list[_Change[Speed]] = []
    limits: dict[tuple[str, Direction], list[Speed]] = defaultdict(list)
    for entry in lists["speeds"]:
        name, directions = ground.track(entry) or MAIN, entry.read("direction", values.directions, BOTH)
        speed = _speed(entry)
        if "to" not in entry:
            if (start := ground.position(entry, "from", name, before=True)) is not None:
                changes.append(_Change(entry, name, directions, speed._replace(start=start)))
        elif extent := ground.extent(entry, name, directions):
            for direction in directions:
                limits[name, direction].append(speed._replace(start=extent[0], end=extent[1]))
    _check_order(changes, ground)
    is_whole = len(plan.problems) == faults and ground.is_sound and "speeds" in plan
    own = {track.name: [*_over_track(entry, track, points_length)] for entry, track in _tracks(lists, ground)}
    speeds: dict[tuple[str, Direction], Index[Speed]] = {}
    for direction in BOTH:
        laid = _laid([change for change in changes if direction in change.directions], ground)
        for name, track in ground.tracks.items():
            shared = [] if name == MAIN else _inherited(limits[MAIN, direction], track, changes, direction)
            steps = [*laid[name], *shared, *limits[name, direction], *own.get(name, ())]
            speeds[name, direction] = of_stretches(lowest(steps, direction))
    gaps = {direction: _gap(speeds[MAIN, direction], ground) for direction in BOTH}
    for direction, gap in gaps.items():
        whom = "" if len(set(gaps.values())) == 1 else f" for {DIRECTION_NAMES[direction]} trains"
        if gap is not None and is_whole:
            plan.error("speeds", f"there is none{whom} at {ground.chainage.name(gap)}")
    return speeds


def _inherited(
    limits: Sequence[Speed], track: Track, changes: Sequence[_Change[Speed]], direction: Direction
) -> list[Speed]:
    """The limits of the main track hold beside it for as long as its other speeds do."""
    own = (each.step.start for each in changes if each.track == track.name and direction in each.directions)
    return cut(of_stretches(limits), track.start, min(own, default=track.end)) if limits else []


def read_gradients(plan: Fields, entries: Sequence[Fields], ground: Ground) -> dict[str, Index[Gradient]]:
    faults = len(plan.problems)
    changes = []
    for entry in entries:
        entry.require("gradient")
        track, value = ground.track(entry) or MAIN, entry.read("gradient", values.gradient, 0)
        if (start := ground.position(entry, "from", track, before=True)) is not None:
            changes.append(_Change(entry, track, BOTH, Gradient(entry.place, start, start, value)))
    if not entries:
        warn(plan.place, "the plan has no 'gradients', so the line is taken to be level")
        changes.append(_Change(plan, MAIN, BOTH, Gradient(plan.place, ground.start, ground.start, 0)))
    _check_order(changes, ground)
    gradients = {name: of_stretches(steps) for name, steps in _laid(changes, ground).items()}
    gap = _gap(gradients[MAIN], ground)
    if gap is not None and len(plan.problems) == faults and ground.is_sound:
        plan.error("gradients", f"there is none at {ground.chainage.name(gap)}")
    return gradients


def _speed(entry: Fields) -> Speed:
    entry.require("speed")
    by_train = read_keys(entry, _BY_TRAIN)
    if isinstance(entry.node("categories"), Items):
        entry.error("categories", "expected a speed for each, as in {freight-g: 100 km/h, 150 mm: 180 km/h}")
    else:
        by_train = read_keys(entry.fields("categories", _BY_TRAIN), _BY_TRAIN) | by_train
    if FREIGHT in by_train:
        by_train = {name: by_train[FREIGHT] for name in CATEGORIES if name.startswith(FREIGHT)} | by_train
    return Speed(
        entry.place,
        start=0,
        end=0,
        basic=entry.read("speed", values.running_speed, 0),
        by_cant=tuple((cant, by_train[name]) for name, cant in CANTS.items() if name in by_train),
        by_category=tuple((name, by_train[name]) for name in sorted(CATEGORIES) if name in by_train),
        delayed=entry.read("Q_FRONT", values.is_delayed, True),
    )


def _tracks(lists: Mapping[str, Sequence[Fields]], ground: Ground) -> Iterator[tuple[Fields, Track]]:
    for entry in lists["tracks"]:
        if track := ground.tracks.get(entry.text("name", "")):
            yield entry, track


def _over_track(entry: Fields, track: Track, points_length: Exact) -> Iterator[Speed]:
    if speed := entry.read("speed", values.running_speed, None):
        yield Speed(entry.place, track.start, track.end, speed)
    if speed := entry.read("points_speed", values.running_speed, None):
        if track.leaves:
            yield Speed(entry.place, track.start, min(track.start + points_length, track.end), speed)
        if track.joins:
            yield Speed(entry.place, max(track.end - points_length, track.start), track.end, speed)


def _check_order(changes: Sequence[_Change[Step]], ground: Ground) -> None:
    """Entries out of order are often a slip of the finger, and those of falling trains a misreading."""
    lists = defaultdict(list)
    for change in changes:
        lists[change.track, change.directions].append(change)
    for (track, directions), same in lists.items():
        first: dict[Exact, Fields] = {}
        for entry, _, _, step in same:
            if first.setdefault(step.start, entry) is not entry:
                entry.error("from", f"the entry at {first[step.start].place} starts at the same place")
        starts = [change.step.start for change in same]
        if directions == (FALLING,) and (starts != sorted(starts) or starts[0] == ground.end):
            same[0].entry.error(
                "from", "is the lower end for falling trains too; list the entries in rising order"
            )
            continue
        for before, change in pairwise(same):
            if change.step.start < before.step.start:
                warn(change.entry.place, "from: lies before the entry above; they are read in rising order")
        covering = max((start for start in starts if start <= ground.start), default=ground.start)
        for entry, _, _, step in same:
            if track in ground.tracks and not covering <= step.start < ground.tracks[track].end:
                warn(entry.place, "from: this entry holds nowhere on its track")


def _laid(changes: Sequence[_Change[Step]], ground: Ground) -> dict[str, list[Step]]:
    """The steps of each track. Before its own first entry, it has those of the main track."""
    starts: dict[str, dict[Exact, Step]] = defaultdict(dict)
    for change in sorted(changes, key=lambda change: (change.step.start, -len(change.directions))):
        starts[change.track][change.step.start] = change.step
    main = _up_to_next(starts[MAIN], ground.end)
    return {
        name: cut(main, track.start, min(starts[name], default=track.end))
        + cut(_up_to_next(starts[name], track.end), track.start, track.end)
        for name, track in ground.tracks.items()
    }


def _up_to_next(steps: Mapping[Exact, Step], last_end: Exact) -> Index[Step]:
    return of_stretches(steps[start]._replace(end=end) for start, end in pairwise([*steps, last_end]))


def _gap(steps: Index[Step], ground: Ground) -> Exact | None:
    """The first position of the line that a profile does not cover."""
    reached = ground.start
    for step in steps:
        if step.start > reached:
            break
        reached = step.end
    return reached if reached < ground.end else None
