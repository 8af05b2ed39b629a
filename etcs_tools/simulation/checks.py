"""Judges the expectations of a run, and says what was found."""

from collections.abc import Iterable, Iterator, Mapping

from etcs_tools.simulation.observation import MOTION, spelled, with_unit
from etcs_tools.simulation.observer import HISTORIES, Observer
from etcs_tools.simulation.patterns import Count, ListPattern, MappingPattern, Order, Pattern, ranges_of
from etcs_tools.simulation.result import Check
from etcs_tools.simulation.scenario import Expect, Expectation
from etcs_tools.simulation.world import World

_IDENTITIES = {"jru": "NID_MESSAGE_JRU", "sent": "NID_MESSAGE", "packets": "NID_PACKET"}
_MOST_SHOWN = 12


class Checker:
    """Each `Expect` of a run, in turn, judges the time since the one before it."""

    def __init__(self, world: World, expects: Iterable[Expect]) -> None:
        self._world = world
        self._expects = iter(expects)
        self._begin(Observer(world, from_the_start=True))
        self._watch()

    def _begin(self, observer: Observer) -> None:
        self._observer = observer
        self._coming = next(self._expects, Expect(())).expectations
        self._watched = [each for each in self._coming if each.throughout and each.key not in HISTORIES]
        self._breaches: dict[int, str] = {}  # by the `id` of the expectation: what was first found, and where
        self._motion: dict[str, object] = {}
        self._world.watcher = self._watch if self._watched else None
        self._world.every_step = bool(self._watched)

    def _watch(self) -> None:
        before, self._motion = self._motion, {}
        for expectation in self._watched:
            key, found = expectation.key, self._observer.find(expectation.key)
            if key in MOTION:
                self._motion[key] = found
                if expectation.negated:
                    found = _nearest_to(expectation.pattern, before.get(key, found), found)
            if id(expectation) not in self._breaches and not expectation.is_met_by(found):
                time, position, _ = self._world.moment
                where = f"by {position:z.1f} m, after {time:.1f} s"
                self._breaches[id(expectation)] = f"{_describe(expectation, found)} {where}"

    def check(self) -> None:
        """Judge the next `Expect`."""
        world, run = self._world, self._world.run
        self._watch()
        for expectation in self._coming:
            found, breach = self._observer.find(expectation.key), self._breaches.get(id(expectation))
            run.checks.append(
                Check(
                    world.moment,
                    expectation.place,
                    expectation.key,
                    str(expectation),
                    found=breach or _describe(expectation, found),
                    passed=not breach and expectation.is_met_by(found),
                    events_before=len(run.events),
                )
            )
        self._begin(Observer(world))


def _nearest_to(pattern: Pattern, before: object, now: object) -> object:
    """A value on the way from `before` to `now` that is in a range of the pattern, or else `now`."""
    if isinstance(before, int | float) and isinstance(now, int | float):
        for low, high, _ in ranges_of(pattern):
            if min(before, now) < low and high < max(before, now):
                return (low + high) / 2
    return now


def _describe(expectation: Expectation, found: object) -> str:
    """As much of what was found as the expectation is about."""
    key, pattern = expectation.key, expectation.pattern
    if isinstance(pattern, Count):
        return str(pattern.among(found))
    if key in _IDENTITIES and isinstance(found, list):
        if isinstance(pattern, Order):
            return _some([_as_asked(_IDENTITIES[key], pattern.patterns, record) for record in found])
        wanted = pattern.patterns[0] if isinstance(pattern, ListPattern) and pattern.patterns else None
        return _some(list(dict.fromkeys(_records(_IDENTITIES[key], wanted or MappingPattern({}), found))))
    return spelled(_projected(pattern, found)) if key in ("stored", "planning") else with_unit(key, found)


def _some(shown: list[str]) -> str:
    return f"[{', '.join(shown[:_MOST_SHOWN])}{', ...' if len(shown) > _MOST_SHOWN else ''}]"


def _as_asked(identity: str, wanted: Iterable[Pattern], record: Mapping[str, object]) -> str:
    """A record in the variables that are asked of one with its number, or else that number."""
    shown = [next(_records(identity, each, [record])) for each in wanted]
    return max(shown, key=len, default=spelled(record[identity]))


def _records(identity: str, wanted: Pattern, records: Iterable[Mapping[str, object]]) -> Iterator[str]:
    """The records of the wanted number in the wanted variables; if there are none, the numbers of all."""
    patterns = wanted.patterns if isinstance(wanted, MappingPattern) else {}
    alike = [
        each for each in records if identity not in patterns or patterns[identity].matches(each[identity])
    ]
    if alike and patterns:
        return (spelled(_projected(wanted, record)) for record in alike)
    return (spelled(record[identity]) for record in records)


def _projected(pattern: Pattern, found: object) -> object:
    if isinstance(pattern, MappingPattern) and isinstance(found, Mapping):
        return {key: _projected(part, found.get(key)) for key, part in pattern.patterns.items()}
    return found
