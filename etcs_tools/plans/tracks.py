"""The tracks of a line, and the ways that lead over them."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from etcs_tools.files.problems import Place
from etcs_tools.plans.axis import FALLING, RISING, Direction, Exact, opposite

MAIN = "main"


class Track(NamedTuple):
    """All tracks share the line's axis. An end that meets no track is a buffer stop, or the plan's edge."""

    place: Place
    name: str
    start: Exact
    end: Exact
    leaves: str | None = None
    """The track that it meets at its lower end."""
    joins: str | None = None
    """The track that it meets at its higher end."""

    def exit(self, direction: Direction) -> tuple[Exact, str | None]:
        """Where a train runs off this track, and onto which."""
        return (self.end, self.joins) if direction == RISING else (self.start, self.leaves)


class Leg(NamedTuple):
    track: str
    start: Exact
    end: Exact


class Way(NamedTuple):
    """One track at each position, as far as a train could run either way. The legs are in rising order."""

    legs: tuple[Leg, ...]

    @property
    def start(self) -> Exact:
        return self.legs[0].start

    @property
    def end(self) -> Exact:
        return self.legs[-1].end

    def edge(self, direction: Direction) -> Exact:
        """How far it leads in a direction."""
        return self.end if direction == RISING else self.start

    def within(self, a: Exact, b: Exact) -> tuple[Leg, ...]:
        """The legs between two positions, cut to them."""
        low, high = min(a, b), max(a, b)
        cut = (Leg(leg.track, max(leg.start, low), min(leg.end, high)) for leg in self.legs)
        return tuple(leg for leg in cut if leg.start < leg.end)

    def has(self, track: str | None, start: Exact, end: Exact) -> bool:
        """Whether it touches this part of a track; None stands for every track."""
        return any(track in (None, leg.track) and start <= leg.end and leg.start <= end for leg in self.legs)

    def then(self, other: "Way", position: Exact, direction: Direction) -> "Way":
        """This way up to a position, and the other from there on."""
        lower, upper = (self, other)[::direction]
        legs = [*lower.within(min(lower.start, position), position)]
        for leg in upper.within(position, max(upper.end, position)):
            is_same = legs and legs[-1].track == leg.track
            legs.append(leg._replace(start=legs.pop().start) if is_same else leg)
        return Way(tuple(legs))


class Turn(NamedTuple):
    at: Exact
    onto: str


class Layout:
    """The tracks, of which none meets itself."""

    def __init__(self, tracks: Iterable[Track]) -> None:
        self.tracks = {track.name: track for track in tracks}
        self._facing: dict[tuple[str | None, Direction], list[Turn]] = defaultdict(list)
        for track in self.tracks.values():
            self._facing[track.leaves, RISING].append(Turn(track.start, track.name))
            self._facing[track.joins, FALLING].append(Turn(track.end, track.name))
        for (_, direction), turns in self._facing.items():
            turns.sort(key=lambda turn: direction * turn.at)

    def fork(self, way: Way, direction: Direction, start: Exact) -> Exact:
        """The first facing points from a position on; the end of the way if there are none."""
        edge = way.edge(direction)
        for leg in way.within(start, edge)[::direction]:
            near, far = (leg.start, leg.end)[::direction]
            turns = self._facing[leg.track, direction]
            for turn in turns[bisect_left(turns, direction * near, key=lambda turn: direction * turn.at) :]:
                if direction * (turn.at - far) > 0:
                    break
                if (turn.at, turn.onto) != self.tracks[leg.track].exit(direction):
                    return turn.at
        return edge

    def way(self, track: str = MAIN, direction: Direction = RISING, turns: Iterable[Turn] = ()) -> Way:
        """From a track over these turns, in running order. Elsewhere it runs straight on."""
        steps = [*reversed(list(self._straight_on(track, opposite(direction)))), *turns]
        ahead = list(self._straight_on(steps[-1].onto, direction))
        names = [step.onto for step in (*steps, *ahead[1:])]
        bounds = [step.at for step in (*steps, *ahead)]
        legs = (Leg(name, *sorted(bounds[index : index + 2])) for index, name in enumerate(names))
        return Way(tuple(sorted((leg for leg in legs if leg.start < leg.end), key=lambda leg: leg.start)))

    def _straight_on(self, track: str | None, direction: Direction) -> Iterator[Turn]:
        """Each track that a train runs along, with the position at which it runs off it."""
        while track is not None:
            at, following = self.tracks[track].exit(direction)
            yield Turn(at, track)
            track = following

    def ways(
        self, track: str, start: Exact, end: Exact, to_track: str | None = None, via: Collection[str] = ()
    ) -> list[Way]:
        """The ways between two places that use all of `via`, and of those the ones with the fewest turns."""
        direction = RISING if end > start else FALLING
        paths: list[tuple[Turn, ...]] = [(Turn(start, track),)]
        while paths:
            found = [
                path
                for path in paths
                if to_track in (None, path[-1].onto)
                and direction * (self.tracks[path[-1].onto].exit(direction)[0] - end) >= 0
                and set(via) <= {turn.onto for turn in path}
            ]
            if found:
                return [self.way(track, direction, path[1:]) for path in found]
            paths = [(*path, turn) for path in paths for turn in self._turns(path[-1], direction, end)]
            paths = _distinct(paths, via)
        return []

    def _turns(self, entry: Turn, direction: Direction, end: Exact) -> Iterator[Turn]:
        at, following = self.tracks[entry.onto].exit(direction)
        trailing = [] if following is None else [Turn(at, following)]
        for turn in dict.fromkeys((*self._facing[entry.onto, direction], *trailing)):
            if direction * entry.at <= direction * turn.at < direction * end:
                yield turn


def _distinct(paths: Iterable[tuple[Turn, ...]], via: Collection[str]) -> list[tuple[Turn, ...]]:
    """Two of the paths that go on alike are enough to show that a route is ambiguous."""
    alike: dict[object, list[tuple[Turn, ...]]] = defaultdict(list)
    for path in paths:
        alike[path[-1], frozenset(turn.onto for turn in path if turn.onto in via)].append(path)
    return [path for same in alike.values() for path in same[:2]]
