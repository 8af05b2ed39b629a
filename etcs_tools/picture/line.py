"""Puts groups, and what their messages describe, on the axis of the input's positions."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from etcs_codecs import View
from etcs_tools.picture.features import Feature, features_of
from etcs_tools.picture.messages import NOMINAL, Identity, Message, Part, Sent, with_distances
from etcs_tools.records.aspects import sites_of
from etcs_tools.records.model import Item


class Link(NamedTuple):
    identity: Identity
    distance: float
    """From the location reference of the packet."""
    element: View

    @property
    def heading(self) -> int:
        """1 if the group is to be passed in its nominal direction, else -1."""
        return 1 if self.element["Q_LINKORIENTATION"] == NOMINAL else -1


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)


def links_of(part: Part, linking: Sent) -> Iterator[Link]:
    country = part.message.country
    for distance, element in with_distances(linking.packet, "links", "D_LINK"):
        country = element.get("NID_C", country)
        yield Link((country, element["NID_BG"]), distance, element)


class Line:
    def __init__(self, items: Sequence[Item]) -> None:
        self.sites = [[Message(state) for state in site] for site in sites_of(items)]
        """The states of each group, and every other message alone."""
        for site in self.sites:
            for message in site:
                message.site = site
        self.messages = messages = [message for site in self.sites for message in site]
        self.groups: dict[Identity, list[Message]] = defaultdict(list)
        """All messages under each identity."""
        for message in messages:
            if message.identity:
                self.groups[message.identity].append(message)
        self.origins: dict[Identity, float] = {}
        """Where each group lies, if that is one known place."""
        self.facing: dict[Identity, int] = {}
        """1 where the nominal direction is that of growing positions, -1 where it is the other."""
        for identity, same in self.groups.items():
            group = same[0]
            if group.origin is not None and all(other.origin == group.origin for other in same):
                self.origins[identity] = group.origin
                if facing := _sign(group.positions[-1] - group.origin):
                    self.facing[identity] = facing
                elif group.items[0].siting and group.header["N_TOTAL"] == 0:
                    self.facing[identity] = group.items[0].siting.facing
        self._places = sorted(self.origins.values())
        self.surveyed = frozenset(self.facing)
        """The groups whose direction is a fact of the input, and not taken from linking."""
        self.parts = [part for message in messages for part in message.parts]
        self.linking = [(part, sent) for part in self.parts for sent in part.all(5)]
        self._orient_single_balises()
        for part in self.parts:
            self._place(part)

    def _orient_single_balises(self) -> None:
        """By the linking that announces them (SRS 3.4.2.3.2.2), or else by the linking that they give."""
        given: dict[Identity, int] = {}
        for part, sent in self.linking:
            source = part.message.anchor
            if source not in self.origins:
                continue
            known = [link for link in links_of(part, sent) if link.identity in self.origins]
            if known and (sign := _sign(self.origins[known[-1].identity] - self.origins[source])):
                given.setdefault(source, sign * part.heading)
                for link in known:
                    self.facing.setdefault(link.identity, sign * link.heading)
        self.facing = given | self.facing

    def extend_by_linking(self) -> Identity | None:
        """Puts the groups that have no position where linking announces them.

        If no group has one, the first with a message is put at 0 and rising, and is returned.
        """
        anchors = [part.anchor for part, _ in self.linking] or [part.anchor for part in self.parts]
        first = None if self.origins else next(filter(None, anchors), None)
        if first:
            self.origins[first], self.facing[first] = 0, 1
        ties: dict[Identity, list[tuple[Part, Link]]] = defaultdict(list)
        for part, sent in self.linking:
            for link in takewhile(lambda link: not link.element.special("NID_BG"), links_of(part, sent)):
                for end in (part.anchor, link.identity) if part.anchor else ():
                    ties[end].append((part, link))
        reached = list(self.facing)
        for group in reached:
            for part, link in ties[group]:
                ahead = group == part.anchor
                other = link.identity if ahead else part.anchor
                sign = self.facing[group] * (part.heading if ahead else link.heading)
                if other and other not in self.facing and not self._is_at_two_places(other):
                    distance = sign * (part.offset + link.distance) * (1 if ahead else -1)
                    self.origins.setdefault(other, round(self.origins[group] + distance, 3))
                    self.facing[other] = sign * (link.heading if ahead else part.heading)
                    reached.append(other)
        for part in self.parts:
            if not part.sign:
                self._place(part)
        return first

    def has_group_near(self, position: float, distance: float) -> bool:
        return bisect_left(self._places, position - distance) < bisect_right(
            self._places, position + distance
        )

    def _is_at_two_places(self, group: Identity) -> bool:
        return len({message.origin for message in self.groups.get(group, ())} - {None}) > 1

    def _place(self, part: Part) -> None:
        message = part.message
        sign = self.facing.get(message.anchor, 0) * part.heading if message.anchor else 0
        own = self.origins.get(message.anchor) if message.anchor else None
        origin = self.origins.get(part.anchor) if part.anchor and message.shift is not None else None
        if part.reference and origin is not None and message.positions and not sign:
            sign = _sign(origin - message.positions[0])  # the main signal lies ahead
        here = message.positions[0] if message.positions else own
        if sign and origin is not None and here is not None:
            part.sign, part.origin, part.received = sign, sign * origin + part.offset, sign * here

    def features(self) -> Iterator[Feature]:
        """Of all parts that are placed, at their positions. A fixed balise's come once for each aspect."""
        for part in self.parts:
            if part.sign:
                yield from features_of(part, part.position(0), part.sign)
