"""The aspects of the signals: those that a plan writes, or else the clear ones."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Literal

from etcs_tools.files.doubts import warn
from etcs_tools.files.fields import Fields, as_text
from etcs_tools.files.problems import InputError, fail, quote, suggest
from etcs_tools.files.tree import Node
from etcs_tools.plans.axis import DIRECTION_NAMES, Exact
from etcs_tools.plans.entries import DEFAULT, STOP, Aspect, Signal
from etcs_tools.plans.reading import values
from etcs_tools.plans.reading.ground import Ground, check_unique
from etcs_tools.plans.reading.rules import OF_AN_END, overrides
from etcs_tools.plans.rules import Rules
from etcs_tools.plans.tracks import Way

_MODES: dict[str, Literal["FS", "OS", "LS", "SH"]] = {"FS": "FS", "OS": "OS", "LS": "LS", "SH": "SH"}


class Routes:
    """Finds where each aspect leads. `names` has the faulty signals too."""

    def __init__(
        self, ground: Ground, signals: Sequence[Signal], names: Collection[str], rules: Rules
    ) -> None:
        self._ground, self._names, self._rules = ground, names, rules
        self._named = {signal.name: signal for signal in signals}
        self._in_order = sorted(signals, key=lambda signal: signal.at)
        self._rank = {signal: rank for rank, signal in enumerate(self._in_order)}

    def with_aspects(self, signal: Signal, entries: Sequence[Fields] | None) -> Signal:
        """`entries` is None for a signal that has none of its own."""
        if entries is None:
            return replace(signal, aspects={aspect.name: aspect for aspect in self._clear(signal)})
        check_unique(entries, "name", "aspect")
        own = filter(None, (self._own(signal, entry) for entry in entries))
        return replace(signal, aspects={aspect.name: aspect for aspect in own})

    def _clear(self, signal: Signal) -> Iterator[Aspect]:
        way = self._ground.layout.way(signal.track, signal.direction)
        for number, end in enumerate(islice(self._following(signal, way), signal.rules.look_ahead), 1):
            rules = self._within_track(end.rules, way, signal, end.at, end)
            yield Aspect(signal.place, f"clear-{number}", way, end.at, end.name, rules)

    def _following(self, signal: Signal, way: Way) -> Iterator[Signal]:
        rank = self._rank[signal] + signal.direction
        while 0 <= rank < len(self._in_order) and way.start <= (other := self._in_order[rank]).at <= way.end:
            is_ahead = other.direction == signal.direction and other.at != signal.at
            if is_ahead and way.has(other.track, other.at, other.at):
                yield other
            rank += signal.direction

    def _own(self, signal: Signal, entry: Fields) -> Aspect | None:
        entry.require("name", "to")
        name = entry.text("name", None)
        if name in (STOP, DEFAULT):
            entry.error("name", f"every signal has '{name}' already")
        via = entry.read("via", lambda node: [*map(self._ground.track_name, values.members(node))], None)
        mode, own = entry.choice("mode", _MODES, _MODES["FS"]), overrides(entry, OF_AN_END)
        speed = entry.read("speed", values.running_speed, None)
        end_speed = entry.read("end_speed", values.speed, 0)
        end, to = entry.read("to", lambda node: self._end(node, signal), (None, None))
        if name is None or end is None or ("via" in entry and via is None):
            return None
        if (way := self._way(entry, signal, end, to, via or ())) is None:
            return None
        rules = self._within_track((to.rules if to else self._rules)._replace(**own), way, signal, end, to)
        return Aspect(entry.place, name, way, end, to.name if to else None, rules, mode, speed, end_speed)

    def _end(self, node: Node, signal: Signal) -> tuple[Exact | None, Signal | None]:
        """A signal, or a place."""
        text = as_text(node)
        to = self._named.get(text)
        if to is None and (text in self._names or not self._ground.is_sound):
            return None, None
        try:
            end = to.at if to else self._ground.position_on(node, None)
        except InputError:
            if text.casefold().removeprefix("km").strip()[:1].isalpha():
                fail(node.place, f"there is no signal {quote(text)}; {suggest(text, self._names)}")
            raise
        if signal.direction * (end - signal.at) <= 0:
            whom = f"for {DIRECTION_NAMES[signal.direction]} trains"
            fail(node.place, f"{quote(text)} does not lie beyond {signal.name}, {whom}")
        if to and to.direction != signal.direction:
            fail(
                node.place,
                f"{to.name} is for the other direction; to end the authority there, give its place",
            )
        return end, to

    def _way(
        self, entry: Fields, signal: Signal, end: Exact, to: Signal | None, via: Sequence[str]
    ) -> Way | None:
        ways = self._ground.layout.ways(signal.track, signal.at, end, to.track if to else None, via)
        if not ways:
            over = f" over {' and '.join(via)}" if via else ""
            entry.error("via" if via else "to", f"no route leads there from {signal.name}{over}")
        elif len(ways) > 1:
            routes = (
                ", ".join(leg.track for leg in way.within(signal.at, end)[:: signal.direction])
                for way in ways
            )
            entry.error("to", f"several routes lead there ({'; '.join(routes)}); choose one with 'via'")
        return ways[0] if len(ways) == 1 else None

    def _within_track(self, rules: Rules, way: Way, signal: Signal, end: Exact, to: Signal | None) -> Rules:
        """No train may count on track that is not there."""
        edge = way.edge(signal.direction)
        room = signal.direction * (edge - end)
        if to and room < max(rules.danger_point, rules.overlap or 0):
            where = self._ground.chainage.name(edge)
            warn(
                to.place, f"the danger point or overlap of {to.name} is cut at {where}, where the track ends"
            )
        overlap = None if rules.overlap is None else min(rules.overlap, room)
        return rules._replace(danger_point=min(rules.danger_point, room), overlap=overlap)
