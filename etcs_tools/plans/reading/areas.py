"""The keys `restrictions`, `conditions` and `level_crossings`."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Literal

from etcs_codecs.language import language_of
from etcs_codecs.versions import V2_0
from etcs_tools.files.fields import Fields, as_text
from etcs_tools.files.problems import fail
from etcs_tools.files.quantities import LENGTH
from etcs_tools.files.tree import Node
from etcs_tools.plans.axis import BOTH, FALLING, Direction, Exact, exact
from etcs_tools.plans.entries import Condition, Crossing, Restriction
from etcs_tools.plans.reading import values
from etcs_tools.plans.reading.ground import Ground, check_values
from etcs_tools.plans.tracks import MAIN

NOT_REVOCABLE = 255
_LENGTH = values.measure(LENGTH, 1, 327_670)
_TRACTION = ("M_VOLTAGE", "NID_CTRACTION")
# The kinds that lie at one place: the packet, the codes that the kind stands for, and the keys that it takes.
_POINT_KINDS: dict[str, tuple[Literal[39, 70], dict[str, int], tuple[str, ...]]] = {
    "traction-change": (39, {}, _TRACTION),
    "loading-gauge": (70, {"Q_SUITABILITY": 0}, ("M_LINEGAUGE",)),
    "axle-load": (70, {"Q_SUITABILITY": 1}, ("M_AXLELOADCAT",)),
    "traction": (70, {"Q_SUITABILITY": 2}, _TRACTION),
}
_POINT_KEYS = ("at", *_TRACTION, "M_LINEGAUGE", "M_AXLELOADCAT")


def _holding(entry: Fields, ground: Ground) -> tuple[str | None, tuple[Direction, ...]]:
    return ground.track(entry), entry.read("direction", values.directions, BOTH)


def _forbid(entry: Fields, keys: Sequence[str], reason: str) -> None:
    for key in filter(entry.__contains__, keys):
        entry.error(key, reason)


def _extent(
    entry: Fields, ground: Ground, track: str | None, directions: Sequence[Direction]
) -> tuple[Exact, Exact] | None:
    """A `length` runs from `from` towards rising kilometres. For falling trains alone, that is in doubt."""
    if "length" not in entry:
        return ground.extent(entry, track, directions)
    if "to" in entry or tuple(directions) == (FALLING,):
        entry.error("length", "goes neither with 'to' nor with 'direction: falling'; give 'from' and 'to'")
        return None
    start, length = ground.position(entry, "from", track), entry.read("length", _LENGTH, None)
    if start is None or length is None:
        return None
    if start + length > (end := ground.tracks.get(track or MAIN, ground.tracks[MAIN]).end):
        entry.error("length", f"reaches beyond {ground.chainage.name(end)}, where the track ends")
    return start, start + length


def _check_identities(found: Sequence[tuple[Fields, int | None, tuple[Direction, ...]]], key: str) -> None:
    """On board, the second with an identity would replace the first (3.11.5.9, 3.12.5.3)."""
    for direction in BOTH:
        check_values(((entry, nid) for entry, nid, holds in found if direction in holds), key, "entry")


def read_restrictions(entries: Sequence[Fields], ground: Ground) -> Iterator[Restriction]:
    identities = []
    for entry in entries:
        entry.require("speed")
        track, directions = _holding(entry, ground)
        nid = entry.read("NID_TSR", values.code_of("NID_TSR"), NOT_REVOCABLE)
        speed, delayed = entry.read("speed", values.speed, 0), entry.read("Q_FRONT", values.is_delayed, True)
        identities.append((entry, None if nid == NOT_REVOCABLE else nid, directions))
        if extent := _extent(entry, ground, track, directions):
            yield Restriction(entry.place, *extent, track, directions, nid, speed, delayed)
    _check_identities(identities, "NID_TSR")


def read_conditions(entries: Sequence[Fields], ground: Ground) -> Iterator[Condition]:
    stretches = {name: code for code, name in language_of(V2_0).variables["M_TRACKCOND"].names.items()}
    names = {code: name for name, code in stretches.items()}
    for entry in entries:
        track, directions = _holding(entry, ground)
        kind: str | None
        if "M_TRACKCOND" in entry:
            _forbid(entry, ["kind"], "M_TRACKCOND says that already")
            kind = names.get(entry.read("M_TRACKCOND", values.code_of("M_TRACKCOND"), -1))
        elif "kind" in entry:
            kind = entry.word("kind", [*stretches, *_POINT_KINDS], None)
        else:
            fitting = [name for name, (_, _, keys) in _POINT_KINDS.items() if keys[0] in entry]
            kind = fitting[0] if len(fitting) == 1 else None
            if kind is None:
                kinds = ", ".join(fitting or [*stretches, *_POINT_KINDS])
                entry.problems.add(entry.place, f"the key 'kind' is missing; expected one of {kinds}")
        if kind in stretches:
            _forbid(entry, _POINT_KEYS, f"'{kind}' has 'from' and 'to', and no more")
            if extent := _extent(entry, ground, track, directions):
                yield Condition(
                    entry.place, *extent, track, directions, kind, 68, {"M_TRACKCOND": stretches[kind]}
                )
        elif kind is not None:
            packet, codes = _POINT_KINDS[kind][0], _point_codes(entry, kind)
            if packet == 39 and len(directions) > 1:
                entry.error(
                    "direction", "a change of traction is 'rising' or 'falling'; give an entry for each"
                )
            if (at := ground.position(entry, "at", track)) is not None:
                yield Condition(entry.place, at, at, track, directions, kind, packet, codes)


def _point_codes(entry: Fields, kind: str) -> dict[str, int]:
    _, codes, keys = _POINT_KINDS[kind]
    others = [key for key in ("from", "to", "length", *_POINT_KEYS[1:]) if key not in keys]
    _forbid(entry, others, f"'{kind}' has 'at' and {' and '.join(keys)}, and no more")
    if keys == _TRACTION and entry.read("M_VOLTAGE", values.code_of("M_VOLTAGE"), None) in (0, None):
        keys = keys[:1]
    entry.require(*keys)
    return codes | {key: entry.read(key, values.code_of(key), 0) for key in keys}


def read_crossings(entries: Sequence[Fields], ground: Ground) -> Iterator[Crossing]:
    identities = []
    for entry in entries:
        track, directions = _holding(entry, ground)
        entry.require("NID_LX")
        nid, protected = entry.read("NID_LX", values.whole(0, 255), None), entry.boolean("protected", False)
        if not protected and "speed" not in entry:
            entry.problems.add(entry.place, "a crossing needs a 'speed', unless it is 'protected'")
        speed, stop = (
            entry.read("speed", values.running_speed, None),
            entry.read("stop", _stopping_area, None),
        )
        identities.append((entry, nid, directions))
        if (extent := _crossing_extent(entry, ground, track, directions)) and nid is not None:
            yield Crossing(entry.place, *extent, track, directions, nid, protected, speed, stop)
    _check_identities(identities, "NID_LX")


def _stopping_area(node: Node) -> Exact | None:
    if as_text(node).casefold() in ("true", "yes"):
        fail(node.place, "give the length of the area before the crossing in which to stop, as in '30 m'")
    return None if as_text(node).casefold() in ("false", "no") else values.distance(node)


def _crossing_extent(
    entry: Fields, ground: Ground, track: str | None, directions: Sequence[Direction]
) -> tuple[Exact, Exact] | None:
    """`at` is the middle of the road."""
    if "at" not in entry:
        return _extent(entry, ground, track, directions)
    _forbid(entry, ["from", "to"], "a crossing has 'from' and 'to', or else 'at' and 'length'")
    entry.require("length")
    at, length = (
        ground.position(entry, "at", track),
        entry.read("length", values.measure(LENGTH, 1, 1000), None),
    )
    if at is None or length is None:
        return None
    half = Fraction(length, 2)
    return exact(at - half), exact(at + half)
