"""The keys `from`, `to` and `chainage`: from kilometre points to the axis."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from etcs_tools.files.fields import Fields, as_place, as_text
from etcs_tools.files.problems import fail, quote
from etcs_tools.files.quantities import LENGTH
from etcs_tools.files.tree import Node, Scalar
from etcs_tools.plans.axis import RISING, Chainage, Direction, Exact, Piece, exact, kilometre_point
from etcs_tools.plans.reading import values

FIRST_STRETCH = "A"
FAR = 10**8
"""No kilometre point lies further out, in m."""
_BREAK, _MEASURED = ("at", "becomes", "name", "counting"), ("from", "to", "length")


class Stretch(NamedTuple):
    name: str
    first: Exact
    last: Exact

    def holds(self, point: Exact) -> bool:
        return min(self.first, self.last) <= point <= max(self.first, self.last)


def named_point(node: Node, stretches: Collection[str]) -> tuple[Exact, str | None]:
    """A kilometre point in m, and the stretch that is written after it."""
    text = as_text(node)
    before, _, last = text.strip().rpartition(" ")
    stretch = last.strip("()") if before and last.strip("()") in stretches else None
    point = exact(as_place(Scalar(node.place, before) if stretch else node))
    if not -FAR < point < FAR:
        fail(node.place, f"{quote(text)} is not below {FAR // 1000:,} km")
    return point, stretch


def read_chainage(plan: Fields, entries: Sequence[Fields]) -> Chainage | None:
    """None if it is faulty."""
    faults = len(plan.problems)
    plan.require("from", "to")
    measured = [entry for entry in entries if "at" not in entry and "becomes" not in entry]
    stretches = _stretches(plan, [entry for entry in entries if entry not in measured])
    if len(plan.problems) > faults:
        return None
    lengths: dict[str, dict[tuple[Exact, Exact], Exact]] = {stretch.name: {} for stretch in stretches}
    for entry in measured:
        _measure(entry, stretches, lengths)
    pieces: list[Piece] = []
    for stretch in stretches:
        inner = {point for span in lengths[stretch.name] for point in span}
        for first, last in pairwise(sorted({*stretch[1:], *inner}, reverse=stretch.last < stretch.first)):
            start = pieces[-1].end if pieces else first
            length = lengths[stretch.name].get(
                (min(first, last), max(first, last)), max(last - first, first - last)
            )
            pieces.append(Piece(stretch.name, first, last, start, exact(start + length)))
    return Chainage(pieces)


def _stretches(plan: Fields, breaks: Sequence[Fields]) -> list[Stretch]:
    names = [FIRST_STRETCH]
    for entry in breaks:
        entry.require("at", "becomes")
        _only(entry, _BREAK, _MEASURED, "a break")
        name = entry.text(
            "name", chr(ord(FIRST_STRETCH) + len(names)) if len(names) < 26 else f"A{len(names)}"
        )
        if name in names or len(name.split()) != 1 or name in LENGTH.units:
            entry.error("name", f"{quote(name)} must be one word that names no other stretch and no unit")
        names.append(name)
    starts = [(plan, "from"), *((entry, "becomes") for entry in breaks)]
    ends = [*((entry, "at") for entry in breaks), (plan, "to")]
    stretches = []
    for name, (opening, first_key), (closing, last_key) in zip(names, starts, ends, strict=True):
        first = opening.read(first_key, lambda node: named_point(node, names)[0], None)
        last = closing.read(last_key, lambda node: named_point(node, names)[0], None)
        counting: Direction = opening.read("counting", values.direction, RISING)
        if first is None or last is None:
            continue
        if counting * (last - first) <= 0:
            side, hint = (
                "above" if counting == RISING else "below",
                "; list the breaks in order" * bool(breaks),
            )
            closing.error(
                last_key, f"must lie {side} {kilometre_point(first)}, where its kilometres start{hint}"
            )
        stretches.append(Stretch(name, first, last))
    return stretches


def _only(entry: Fields, own: Iterable[str], others: Iterable[str], subject: str) -> None:
    for key in filter(entry.__contains__, others):
        entry.error(key, f"{subject} has only {', '.join(own)}")


def _measure(
    entry: Fields, stretches: Sequence[Stretch], lengths: Mapping[str, dict[tuple[Exact, Exact], Exact]]
) -> None:
    if not all(key in entry for key in _MEASURED):
        entry.problems.add(
            entry.place,
            "expected a break, as in {at: 12 km, becomes: 12.1 km}, "
            "or a measured length, as in {from: 13 km, to: 14 km, length: 1009 m}",
        )
        return
    _only(entry, _MEASURED, _BREAK, "a measured length")
    first, last = (entry.read(key, lambda node: named_point(node, lengths), None) for key in ("from", "to"))
    length = entry.read("length", values.measure(LENGTH, 1, FAR), None)
    if first is None or last is None or length is None:
        return
    within = [
        stretch.name
        for stretch in stretches
        if all(stretch.holds(point) and name in (None, stretch.name) for point, name in (first, last))
    ]
    low, high = sorted((first[0], last[0]))
    if len(within) != 1 or low == high:
        entry.error("from", "a measured length lies between two places of one stretch; name it in an overlap")
    elif any(start < high and low < end for start, end in lengths[within[0]]):
        entry.error("from", "this overlaps another measured length")
    else:
        lengths[within[0]][low, high] = length


def position_of(node: Node, chainage: Chainage, before_start: bool = False) -> Exact:
    """The position of a place. With `before_start`, it may lie before the line."""
    point, stretch = named_point(node, chainage.stretches)
    found = {name: at for name, at in chainage.positions(point).items() if stretch in (None, name)}
    text, first, last = as_text(node), chainage.pieces[0], chainage.pieces[-1]
    if len(set(found.values())) > 1:
        choices = " or ".join(f"'{text} {name}'" for name in found)
        fail(node.place, f"{quote(text)} lies in an overlap of the chainage; write {choices}")
    if found:
        return next(iter(found.values()))
    if before_start and point < first.first:
        return point
    if len(chainage.stretches) == 1:
        extent = f"{kilometre_point(first.first)} to {kilometre_point(last.last)}"
        fail(node.place, f"{quote(text)} lies outside the line, which runs from {extent}")
    firsts = {piece.stretch: piece.first for piece in reversed(chainage.pieces)}
    extents = {
        name: f"{name} from {kilometre_point(firsts[name])} to {kilometre_point(end)}"
        for name, _, end, *_ in chainage.pieces
        if stretch in (None, name)
    }
    fail(
        node.place,
        f"{quote(text)} lies in a gap of the chainage, or outside it: {', '.join(extents.values())}",
    )
