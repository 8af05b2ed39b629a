"""What each message says lies where."""

from collections.abc import Iterator
from math import inf
from typing import Any

from etcs_tools.picture.features import Feature, features_of
from etcs_tools.picture.messages import Part, Sent
from etcs_tools.picture.wording import SAME_PLACE, categories_of
from etcs_tools.records.aspects import Aspect
from etcs_tools.surveying.things import PROFILES, Thing
from etcs_tools.surveying.tracks import Leg

_OF_AN_ASPECT = ("authority", "stop", "default", "mode", "stop_in_sr", "stop_in_sh")
"""The other kinds belong to the track, whichever aspect tells of them."""
_OF_AN_AUTHORITY = ("danger_point", "overlap")


def aspect_of(sent: Sent, part: Part) -> Aspect | None:
    """None for what is always sent."""
    message, item = part.message, sent.item
    if not message.is_aspect or all(any(item is each for each in other.items) for other in message.site):
        return Aspect(item.signal, item.aspect) if item.signal and item.aspect else None
    own = (each for each in message.state.aspects if item.signal in (None, each.signal))
    return next(own, None)


def things_of(part: Part, legs: list[Leg]) -> Iterator[Thing]:
    features = features_of(part, part.position(0), part.sign)
    last_ends = {
        each.kind: part.sign * each.end for each in features if each.kind in (*PROFILES, "authority")
    }
    reach = min(last_ends.values(), default=inf)
    records = {id(sent): str(sent.spot) for sent in part.all(*part.sent)}
    for feature, is_margin in _cut_at_the_end(
        features, part.sign * last_ends.get("authority", inf), part.sign
    ):
        if feature.kind == "link" or feature.kind in _OF_AN_AUTHORITY:
            continue
        low, high = sorted((feature.start, feature.start if feature.kind == "stop" else feature.end))
        aspect = aspect_of(feature.sent, part) if feature.kind in _OF_AN_ASPECT else None
        cut = feature.start == part.position(0), part.sign * feature.end >= reach - SAME_PLACE
        details = _details(feature, features)
        crossed = [leg for leg in legs if leg.low < high and low < leg.high] or [
            next(leg for leg in legs if low <= leg.high)
        ]
        if feature.kind == "authority" and len(crossed) > 1:
            details["tracks"] = [leg.track for leg in crossed[:: part.sign]]
        if feature.kind not in PROFILES:
            beside = (leg for leg in crossed if leg.low <= low and high <= leg.high)
            crossed = [next(beside, crossed[:: part.sign][0])._replace(low=low, high=high)]
        for leg in crossed:
            yield Thing(
                feature.kind,
                part.sign,
                max(low, leg.low),
                min(high, leg.high),
                feature.value,
                feature.name,
                leg.track,
                aspect and aspect.signal,
                [aspect.name] if aspect else [],
                details,
                {records[id(feature.sent)]: None},
                [feature],
                (cut if part.sign > 0 else cut[::-1]) if _may_be_cut(feature) else (False, False),
                is_margin,
            )


def _cut_at_the_end(features: list[Feature], end: float, sign: int) -> Iterator[tuple[Feature, bool]]:
    """Each with whether it is a profile beyond the end of the authority."""
    for each in features:
        if each.kind not in PROFILES or sign * each.end <= sign * end:
            yield each, False
        elif sign * each.start >= sign * end:
            yield each, True
        else:
            yield from ((each._replace(end=end), False), (each._replace(start=end), True))


def _may_be_cut(feature: Feature) -> bool:
    return feature.start != feature.end and feature.kind not in _OF_AN_ASPECT


def _details(feature: Feature, beside: list[Feature]) -> dict[str, Any]:
    details: dict[str, Any] = dict(feature.details)
    if feature.kind == "speed":
        categories = categories_of(feature)
        details["categories"] = {each.name: each.speed for each in categories}
        if kept := [each.name for each in categories if not (each.replacing or each.name.endswith("mm"))]:
            details["not_replacing"] = kept
    if feature.kind == "authority":
        for end in (each for each in beside if each.kind in _OF_AN_AUTHORITY and each.sent is feature.sent):
            details[end.kind] = round(abs(end.end - end.start), 1)
            prefix = "overlap_" if end.kind == "overlap" else ""
            details |= {prefix + key: value for key, value in end.details.items()}
    return details
