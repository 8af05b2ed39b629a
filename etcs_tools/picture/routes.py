"""Which messages describe the same track, as far as linking and the names of tracks tell."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from etcs_tools.picture.features import Feature, features_of
from etcs_tools.picture.line import Line
from etcs_tools.picture.messages import Identity, Part
from etcs_tools.records.groups import GREATEST_SPACING

Chain = dict[Identity, float]
"""The groups of a route in running order, each with its distance from the location reference."""


class Common(NamedTuple):
    """The track that two parts share, in distances from the location reference of the first."""

    offset: float
    """Of the second one's location reference."""
    proven: float
    """Up to here, both lead over the same groups."""
    end: float
    """From here on they lead over different ones."""


class Routes:
    def __init__(self, line: Line) -> None:
        self.line = line
        self._features: dict[Part, dict[str, list[Feature]]] = {}
        self.chains = {part: self._chain(part) for part in line.parts}
        self._through: dict[Identity, list[Part]] = defaultdict(list)
        for part, chain in self.chains.items():
            for group in chain if part.sign and len(chain) > 1 else ():
                self._through[group].append(part)
        self._parallel: dict[tuple[Identity, Identity], bool] = {}

    def features(self, part: Part, kind: str) -> list[Feature]:
        """In distances from the part's location reference."""
        if part not in self._features:
            self._features[part] = {}
            for feature in features_of(part):
                self._features[part].setdefault(feature.kind, []).append(feature)
        return self._features[part].get(kind, [])

    def _chain(self, part: Part) -> Chain:
        chain = {part.anchor: -part.offset} if part.anchor else {}
        for link in self.features(part, "link") if part.first(5) else ():
            if link.element.special("NID_BG"):  # repositioning: what follows depends on the route
                break
            chain.setdefault(linked_group(link), link.start)
        return chain

    def track_of(self, group: Identity | None) -> str | None:
        return self.line.groups[group][0].track if group in self.line.groups else None

    def parallel(self, one: Identity | None, other: Identity | None) -> bool:
        """Whether two groups lie on different tracks: by name, or as a route over each omits the other."""
        if not (one in self.line.origins and other in self.line.origins) or one == other:
            return False
        if (one, other) not in self._parallel:
            named = self.track_of(one) != self.track_of(other)
            self._parallel[one, other] = named or (
                self._passes_by(one, other) and self._passes_by(other, one)
            )
        return self._parallel[one, other]

    def _passes_by(self, over: Identity, other: Identity) -> bool:
        if not self.line.groups[other][0].is_linked:
            return False
        for part in self._through.get(over, ()):
            chain, distance = self.chains[part], part.sign * self.line.origins[other] - part.origin
            spans = -GREATEST_SPACING <= distance <= max(chain.values()) + GREATEST_SPACING
            if spans and other not in chain:
                return True
        return False

    def siblings(self, part: Part) -> Iterator[Part]:
        """What its group says in its place, under the other aspects."""
        for message in part.message.site:
            for other in message.parts if message is not part.message else ():
                if (other.direction, other.anchor) == (part.direction, part.anchor):
                    yield other

    def is_slower(self, part: Part) -> bool:
        """Whether another aspect of its group allows more somewhere, as the straight route does."""
        return any(
            (own.value or 0) < (other.value or 0) and own.start < other.end and other.start < own.end
            for sibling in self.siblings(part)
            for other in self.features(sibling, "speed")
            for own in self.features(part, "speed")
        )

    def common(self, first: Part, second: Part) -> Common | None:
        """None if they are of different tracks, or if nothing tells how they lie to each other."""
        ours, theirs = self.chains[first], self.chains[second]
        meeting = next(
            (each for each in (second.anchor, first.anchor) if each in ours and each in theirs), None
        )
        if meeting:
            offset = ours[meeting] - theirs[meeting]
        elif first.sign and second.sign and not self._leaves_out(first, second):
            offset = second.origin - first.origin
        else:
            return None
        start = ours[meeting] if meeting else max(offset, 0)
        ahead = [group for group, at in ours.items() if at > start]
        proven = -inf
        for group, other in zip(ahead, (g for g, at in theirs.items() if at + offset > start), strict=False):
            if group != other:
                return Common(offset, proven, max(proven, start))
            proven = ours[group]
        return Common(offset, proven, inf)

    def _leaves_out(self, first: Part, second: Part) -> bool:
        """Whether the route of the first does not lead over the group of the second."""
        distance, chain = second.origin - first.origin, self.chains[first]
        before = [group for group, at in chain.items() if at <= distance]
        if len(before) < len(chain) and before and second.message.is_linked:
            return True
        neighbours = [*before[-1:], *list(chain)[len(before) : len(before) + 1]]
        return any(self.parallel(group, second.anchor) for group in neighbours)


def linked_group(link: Feature) -> Identity:
    country = link.details["NID_C"]
    return country if isinstance(country, int) else None, link.element["NID_BG"]
