"""Where two messages say different things about the track that they share."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from etcs_tools.picture.features import Feature
from etcs_tools.picture.messages import Part
from etcs_tools.picture.routes import Common, Routes
from etcs_tools.picture.wording import SAME_PLACE, noun_of, value_of
from etcs_tools.records.groups import GREATEST_SPACING

NEAR = 150.0
"""Metres within which two ends of authority, or two areas without an identity, are taken for one."""
PROFILES = ("speed", "gradient")
AREAS = ("restriction", "level_crossing", "condition", "suitability", "border", "rbc_border")
_NEAR_BY_RADIO = 50.0  # an RBC may extend an authority in small steps
_AT_THE_BORDER = 30.0  # the group of a signal at the border lies beyond it for the other direction
_STEPS_OF_A_FULL_PACKET = 12  # from which a gradient profile may have been joined to fit


class Claim(NamedTuple):
    feature: Feature
    at: float
    """From the location reference of its part."""
    text: str = ""
    """What it says of that place, if the difference is one of values."""


class Difference(NamedTuple):
    subject: str
    one: Claim
    other: Claim
    shift: float = 0
    """How much further on the other puts the subject; 0 if they differ in value."""
    length: float = 0
    """Of the track over which they differ."""


def differences(routes: Routes, first: Part, second: Part) -> list[Difference]:
    """Linking says how the two lie to each other. Where it belies their positions, either may be right."""
    common = routes.common(first, second)
    if common is None:
        return []
    found = _Pair(routes, first, second, common).differences()
    offset = second.origin - first.origin
    if found and first.sign and second.sign and offset != common.offset:
        return min(found, _Pair(routes, first, second, common._replace(offset=offset)).differences(), key=len)
    return found


def between_aspects(routes: Routes, first: Part, second: Part) -> list[Difference]:
    """Of two aspects of one group. Their authorities differ on purpose, and so may their speeds."""
    common = routes.common(first, second)
    return _Pair(routes, first, second, common).of_the_track() if common else []


def _tolerance(one: Feature, other: Feature) -> float:
    coarse = [each.resolution for each in (one, other) if each.resolution > SAME_PLACE]
    if any(each.details.get("immediate") for each in (one, other)):
        coarse.append(GREATEST_SPACING)  # it acts when the whole group is read
    return SAME_PLACE + sum(coarse) + 0.001


class _Pair:
    """Places are distances from the location reference of the first part."""

    def __init__(self, routes: Routes, first: Part, second: Part, common: Common) -> None:
        self._routes, self._first, self._second, self._common = routes, first, second, common
        self._offset = common.offset
        ends = [each.end for each in self._own("authority") + self._theirs("authority")]
        self._start, self._end = max(0, common.offset), min([common.end, *ends])
        """Beyond the nearer end of authority, no route is set yet."""
        self._authorised = bool(ends)

    def _own(self, kind: str) -> list[Feature]:
        return self._routes.features(self._first, kind)

    def _theirs(self, kind: str) -> list[Feature]:
        return [
            each._replace(start=each.start + self._offset, end=each.end + self._offset)
            for each in self._routes.features(self._second, kind)
        ]

    def differences(self) -> list[Difference]:
        found = list(self._profile("speed"))
        if any(self._is_slower_route(each) for each in found):
            return []
        found += [*self._profile("gradient"), *self._authorities()]
        found += (each for kind in AREAS for each in self._areas(kind))
        found += self._left_out()
        return [each for each in found if not self._may_be_another_route(each)]

    def of_the_track(self) -> list[Difference]:
        found = list(self._profile("speed"))
        if not all(each.shift for each in found):  # a slower route
            return []
        found += self._profile("gradient")
        return found + [each for kind in AREAS for each in self._areas(kind)]

    def _displaced(self, subject: str, one: Feature, at: float, other: Feature, there: float) -> Difference:
        return Difference(
            subject, Claim(one, at), Claim(other, there - self._offset), there - at, abs(there - at)
        )

    def _unlike(self, subject: str, one: Feature, other: Feature, at: float, length: float) -> Difference:
        claims = Claim(one, at, value_of(one)), Claim(other, at - self._offset, value_of(other))
        return Difference(subject, *claims, 0, length)

    def _confirmed(self, claim: Claim, by: Claim, shift: float) -> bool:
        """Whether the group that makes `by` agrees with `claim` under another aspect."""
        said, at = claim.feature, by.at + shift
        for sibling in self._routes.siblings(by.feature.part):
            for each in self._routes.features(sibling, said.kind):
                if said.kind == "authority" or (each.name, value_of(each)) == (said.name, value_of(said)):
                    near = min(abs(each.start - at), abs(each.end - at)) <= _tolerance(each, said)
                    if near if shift else each.start <= at + SAME_PLACE and at < each.end + SAME_PLACE:
                        return True
        return False

    def _is_slower_route(self, found: Difference) -> bool:
        """An aspect may be slower than the others of its signal: it then leads over points."""
        slower, faster = sorted((found.one, found.other), key=lambda claim: claim.feature.value or 0)
        return not found.shift and self._confirmed(faster, slower, 0)

    def _may_be_another_route(self, found: Difference) -> bool:
        _, one, other, shift, _ = found
        if one.at <= self._common.proven and one.feature.kind != "authority":
            return False
        return self._confirmed(one, other, -shift) or self._confirmed(other, one, shift)

    def _profile(self, kind: str) -> Iterator[Difference]:
        """Every step that lies elsewhere, and every stretch with another value."""
        ours, theirs = self._own(kind), self._theirs(kind)
        if not (ours and theirs):
            return
        # Without an end or an authority, the last value only holds until another is sent.
        ends = [
            each.start if each.end == inf and not self._authorised else each.end
            for each in (ours[-1], theirs[-1])
        ]
        start, end = max(self._start, ours[0].start, theirs[0].start), min(self._end, *ends)
        if end - start <= GREATEST_SPACING:
            return
        joined = kind == "gradient" and max(len(ours), len(theirs)) >= _STEPS_OF_A_FULL_PACKET
        for index, one in enumerate(ours):
            for number, other in enumerate(theirs):
                low, high = max(start, one.start, other.start), min(end, one.end, other.end)
                if high - low <= _tolerance(one, other) or value_of(one) == value_of(other):
                    continue
                if joined and _is_minimum(*((one, theirs) if _is_lower(one, other) else (other, ours))):
                    continue
                if step := _moved_step(ours, index, theirs, number):
                    yield self._displaced(
                        f"the change to {value_of(step[0])}", step[0], step[0].start, step[1], step[1].start
                    )
                else:
                    yield self._unlike(f"the {kind}", one, other, low, high - low)

    def _authorities(self) -> Iterator[Difference]:
        for one, other in zip(self._own("authority"), self._theirs("authority"), strict=False):
            low, high = sorted((one.end, other.end))
            by_radio = all(each.part.message.kind == "radio" for each in (one, other))
            near = min(_NEAR_BY_RADIO if by_radio else NEAR, low - self._start)
            alike = bool(one.details["end_speed"]) == bool(other.details["end_speed"])
            comparable = alike and self._common.end == inf
            if comparable and _tolerance(one, other) < high - low <= near and not self._has_signal(low, high):
                yield self._displaced(noun_of(one), one, one.end, other, other.end)

    def _has_signal(self, low: float, high: float) -> bool:
        """Whether a group between two places gives authorities in this direction, for a signal of its own."""
        return any(
            part.first(12) and not part.reference and part.sign == self._first.sign
            for own, offset in ((self._first, 0), (self._second, self._offset))
            for group, at in self._routes.chains[own].items()
            if low + GREATEST_SPACING < at + offset < high
            for message in self._routes.line.groups.get(group, ())
            for part in message.parts
        )

    def _areas(self, kind: str) -> Iterator[Difference]:
        return (each for one, other in self._paired(kind) if other for each in self._area(one, other))

    def _paired(self, kind: str) -> Iterator[tuple[Feature, Feature | None]]:
        """Each area of the first part, with its like in the second."""
        ours = [each for each in self._own(kind) if self._is_shared(each)]
        theirs = [each for each in self._theirs(kind) if self._is_shared(each)] if ours else []
        for fits in (_is_same, _is_moved, _is_replaced):
            for one in list(ours):
                partners = (other for other in theirs if fits(self._cut(one), self._cut(other)))
                if other := min(partners, key=lambda each: abs(each.start - one.start), default=None):
                    ours, theirs = [x for x in ours if x is not one], [x for x in theirs if x is not other]
                    yield one, other
        yield from ((one, None) for one in ours)

    def _is_shared(self, area: Feature) -> bool:
        if area.details.get("conditional"):
            return False
        announced = area.kind == "border" and not area.details["immediate"]
        return area.end + (NEAR if announced else 0) >= self._start and area.start < self._common.end

    def _cut(self, area: Feature) -> Feature:
        """An area that the train has entered is sent from the location reference on."""
        return area._replace(start=self._start) if area.start < self._start < area.end else area

    def _area(self, one: Feature, other: Feature) -> Iterator[Difference]:
        ours, theirs, tolerance = self._cut(one), self._cut(other), _tolerance(one, other)
        protected = one.details.get("protected") or other.details.get("protected")  # which an aspect decides
        if value_of(one) != value_of(other) and not protected and one.sent.is_x1 == other.sent.is_x1:
            subject = noun_of(one) if one.name == other.name else f"the {one.kind.replace('_', ' ')}"
            yield self._unlike(subject, one, other, ours.start, ours.end - ours.start)
        if abs(ours.start - theirs.start) > tolerance and not self._repeats_border(one, other):
            yield self._displaced(noun_of(one), one, one.start, other, other.start)
        elif (
            abs(one.end - other.end) > tolerance and one.end > one.start and not self._is_cut_off(one, other)
        ):
            yield self._displaced(f"the end of {noun_of(one)}", one, one.end, other, other.end)

    def _repeats_border(self, one: Feature, other: Feature) -> bool:
        """Whether the group at the border, or one after that, orders the announced level (SRS 5.10.1.4)."""
        beyond = other.start - one.start
        if not (other.details.get("immediate") and beyond > 0):
            return False
        border, line = self._first.position(one.start), self._routes.line
        has_own = bool(self._first.sign) and line.has_group_near(border, beyond - GREATEST_SPACING)
        return beyond <= _AT_THE_BORDER or has_own

    def _is_cut_off(self, one: Feature, other: Feature) -> bool:
        """Whether the shorter one ends only because the description of the track ends there."""
        area, listed = (one, self._own) if one.end < other.end else (other, self._theirs)
        ends = (
            each.end
            for kind in ("authority", "danger_point", "overlap", "speed")
            for each in listed(kind)[-1:]
        )
        return area.end > self._common.end or any(abs(area.end - end) <= SAME_PLACE for end in ends)

    def _left_out(self) -> Iterator[Difference]:
        """SRS 3.7.3.1 g. X=1 has a rule of its own."""
        first = next((each for each in self._theirs("condition") if each.sent.packet.nid == 68), None)
        for one, other in self._paired("condition") if first and not first.sent.is_x1 else ():
            if first and not other and one.sent.packet.nid == 68 and first.start <= one.start < self._end:
                absent = Claim(first, one.start - self._offset, "none, which deletes it")
                yield Difference(
                    "the condition", Claim(one, one.start, one.name), absent, 0, one.end - one.start
                )


def _is_lower(one: Feature, other: Feature) -> bool:
    return (one.value or 0) < (other.value or 0)


def _is_minimum(step: Feature, profile: list[Feature]) -> bool:
    """Whether a gradient may stand for several of another profile, as their minimum (SRS 7.5.1.37)."""
    covered = [each for each in profile if each.start < step.end and step.start < each.end]
    reaches_out = step.start < profile[0].start or step.end > profile[-1].end
    return reaches_out or any(not _is_lower(step, each) for each in covered)


def _moved_step(
    ours: list[Feature], index: int, theirs: list[Feature], number: int
) -> tuple[Feature, Feature] | None:
    """If two overlapping elements differ because one profile makes the same change later: that of each."""
    for own, other in ((index + 1, number), (index, number + 1)):
        if 0 < own < len(ours) and 0 < other < len(theirs):
            values = [
                list(map(value_of, steps[at - 1 : at + 1])) for steps, at in ((ours, own), (theirs, other))
            ]
            if values[0] == values[1]:
                return ours[own], theirs[other]
    return None


def _coincide(one: Feature, other: Feature) -> bool:
    return max(abs(one.start - other.start), abs(one.end - other.end)) <= _tolerance(one, other)


def _is_same(one: Feature, other: Feature) -> bool:
    return (one.name, one.value) == (other.name, other.value) and _coincide(one, other)


def _is_moved(one: Feature, other: Feature) -> bool:
    """What has an identity replaces its like, wherever that lies (SRS 3.11.5.9, 3.12.5.3, 5.10.1.6)."""
    nameless = one.kind in ("condition", "suitability") or (one.kind == "restriction" and one.name == "255")
    near = one.start - NEAR <= other.end and other.start - NEAR <= one.end and one.value == other.value
    return one.name == other.name and (near or not nameless)


def _is_replaced(one: Feature, other: Feature) -> bool:
    """Another rule finds crossings that coincide, and a TSR has another identity by radio."""
    differs = one.value != other.value if one.kind == "restriction" else one.kind != "level_crossing"
    return differs and _coincide(one, other)
