"""The axis and the tracks, against which every entry's place is read."""

from collections.abc import Hashable, Iterable, Sequence

from etcs_tools.files.fields import Fields, as_text
from etcs_tools.files.problems import Place, fail, quote, suggest
from etcs_tools.files.tree import Node
from etcs_tools.plans.axis import FALLING, Chainage, Direction, Exact, Piece
from etcs_tools.plans.reading.chainage import FAR, FIRST_STRETCH, position_of
from etcs_tools.plans.tracks import MAIN, Layout, Track

_NO_TRACK = "none"


class Ground:
    """What is faulty here is replaced by something lenient, so that one fault gives one error."""

    def __init__(self, place: Place, chainage: Chainage | None, entries: Sequence[Fields]) -> None:
        self.is_sound = chainage is not None
        self.chainage = chainage or Chainage([Piece(FIRST_STRETCH, -FAR, FAR, -FAR, FAR)])
        self.start, self.end = self.chainage.pieces[0].start, self.chainage.pieces[-1].end
        self.tracks = {MAIN: Track(place, MAIN, self.start, self.end)}
        self.names = [MAIN, *(name for entry in entries if (name := entry.text("name", "")))]
        check_unique(entries, "name", "track")
        for entry in entries:
            self._add(entry)
        self._check_ends(entries)
        self.layout = Layout(self.tracks.values())

    def position(
        self, entry: Fields, key: str, track: str | None = None, before: bool = False
    ) -> Exact | None:
        """The position of an entry's place on a track; None if it is missing or faulty."""
        if not (entry.require(key) and self.is_sound):
            return None
        return entry.read(key, lambda node: self.position_on(node, track, before), None)

    def position_on(self, node: Node, track: str | None, before: bool = False) -> Exact:
        position = position_of(node, self.chainage, before)
        on = self.tracks.get(track or MAIN)
        if on and on.name != MAIN and not on.start <= position <= on.end:
            extent = f"{self.chainage.name(on.start)} to {self.chainage.name(on.end)}"
            fail(
                node.place,
                f"{quote(as_text(node))} is not on the track '{on.name}', which runs from {extent}",
            )
        return position

    def extent(
        self, entry: Fields, track: str | None = None, directions: Sequence[Direction] = ()
    ) -> tuple[Exact, Exact] | None:
        """From `from` to `to`, the lower first. What holds only for falling trains may be in their order."""
        start, end = self.position(entry, "from", track), self.position(entry, "to", track)
        if start is None or end is None:
            return None
        if start == end or (start > end and tuple(directions) != (FALLING,)):
            entry.error("to", f"must lie beyond 'from', which is {self.chainage.name(start)}")
            return None
        return min(start, end), max(start, end)

    def track_name(self, node: Node) -> str:
        if (name := as_text(node)) not in self.names:
            fail(node.place, f"there is no track {quote(name)}; {suggest(name, self.names)}")
        return name

    def track(self, entry: Fields) -> str | None:
        return entry.read("track", self.track_name, None)

    def _add(self, entry: Fields) -> None:
        entry.require("name")
        name, extent = entry.text("name", None), self._track_extent(entry)
        leaves, joins = (entry.read(key, self._other_track, MAIN) for key in ("leaves", "joins"))
        if name in (MAIN, _NO_TRACK):
            entry.error("name", f"'{name}' has a meaning of its own; choose another name")
        elif name and extent:
            self.tracks.setdefault(name, Track(entry.place, name, *extent, leaves, joins))

    def _track_extent(self, entry: Fields) -> tuple[Exact, Exact] | None:
        if "from" in entry and "to" in entry:
            return self.extent(entry)
        entry.problems.add(
            entry.place,
            "a track needs 'from' and 'to'; one that ends or leaves the plan also has 'joins: none' "
            f"or 'leaves: none'. The line's own track, '{MAIN}', is not listed",
        )
        return None

    def _other_track(self, node: Node) -> str | None:
        return None if as_text(node).casefold() == _NO_TRACK else self.track_name(node)

    def _check_ends(self, entries: Iterable[Fields]) -> None:
        """A track meets another where a train can run on along that one."""
        for entry in entries:
            track = self.tracks.get(entry.text("name", ""))
            if track is None or track.place != entry.place:
                continue
            left, joined = self.tracks.get(track.leaves or ""), self.tracks.get(track.joins or "")
            if left and not (left.start < track.start <= left.end or track.start == self.start == left.start):
                entry.error(
                    "leaves", f"the track '{left.name}' does not lead to {self.chainage.name(track.start)}"
                )
                left = None
            if joined and not (joined.start <= track.end < joined.end or track.end == self.end == joined.end):
                entry.error(
                    "joins", f"the track '{joined.name}' does not go on from {self.chainage.name(track.end)}"
                )
                joined = None
            self.tracks[track.name] = track._replace(
                leaves=left.name if left and left.start < track.start else None,
                joins=joined.name if joined and joined.end > track.end else None,
            )


def check_unique(entries: Iterable[Fields], key: str, subject: str) -> None:
    """Of the names that the entries have under a key."""
    check_values(((entry, entry.text(key, None)) for entry in entries), key, subject)


def check_values(values: Iterable[tuple[Fields, Hashable]], key: str, subject: str) -> None:
    """No two entries have one value, other than None."""
    first: dict[Hashable, Fields] = {}
    for entry, value in values:
        if value is not None and first.setdefault(value, entry) is not entry:
            entry.error(key, f"the {subject} at {first[value].place} has the same")
