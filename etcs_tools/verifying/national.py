"""Holds the National Values that are sent against those of the plan."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields
from math import inf
from typing import Any

from etcs_codecs.translation import translate
from etcs_kernel.editions import EDITIONS, Srs
from etcs_kernel.national_values import NationalValues, NoMaximum
from etcs_kernel.steps import Steps, combine
from etcs_kernel.stored.national_packet import read_values
from etcs_kernel.units import to_kmh
from etcs_tools.picture.features import Feature
from etcs_tools.picture.messages import Spot
from etcs_tools.plans.axis import DIRECTION_NAMES, Direction
from etcs_tools.plans.plan import Plan, met
from etcs_tools.verifying.findings import Finding, Findings
from etcs_tools.verifying.telling import Telling
from etcs_tools.verifying.trackside import Trackside

_NOISE = 1e-9
_HIGHER_IS_SAFER = ("m_nvebcl", "m_nvktint", "q_nvlocacc", "q_nvsbtsmperm", "q_nvguiperm")
_WITHOUT_A_SAFE_SIDE = ("a_nvp12", "a_nvp23", "q_nvdriver_adhes")
"""Of every other value, the lower is the safer."""
_NAMES = [each.name for each in fields(NationalValues)]


def values(told: Telling) -> Findings:
    """A plan that gives none is taken to have the defaults, and then a difference is a warning."""
    plan = told.plan
    for sent in told.all("national_values"):
        texts = list(_differences(_as_stored(sent), plan.national_values or NationalValues()))
        if plan.nid_c not in (each["NID_C"] for each in sent.element.each("countries")):
            texts = [f"they are not for NID_C {plan.nid_c}"] if sent.element.each("countries") else texts
        if texts:
            text = "; ".join(texts)
            yield told.finding(
                "national-values", text, [sent.start], sent, cause=text, settled=bool(plan.national_values)
            )


def _as_stored(sent: Feature) -> dict[str, Any]:
    """Without those that its version cannot give."""
    outcomes = translate([item.record for item in sent.part.message.items]).outcomes
    own = next((each for each in outcomes if each.original is sent.sent.packet and each.result), None)
    packet, kept = (own.result or sent.element, own.kept) if own else (sent.element, frozenset[str]())
    return read_values(packet, kept, EDITIONS[Srs.V3_6_0])


def _differences(sent: Mapping[str, Any], planned: NationalValues) -> Iterator[str]:
    for name in filter(sent.__contains__, _NAMES):
        pair = sent[name], getattr(planned, name)
        steps = (each if isinstance(each, Steps) else Steps.constant(_number(each)) for each in pair)
        excess = combine(lambda ours, theirs: 0 if ours == theirs else ours - theirs, *steps).values
        is_above, is_below = max(excess) > _NOISE, min(excess) < -_NOISE
        if (is_above and name not in _HIGHER_IS_SAFER) or (
            is_below and name in _HIGHER_IS_SAFER + _WITHOUT_A_SAFE_SIDE
        ):
            yield f"{name.upper()} is {_text(name, pair[0])}, and the plan has {_text(name, pair[1])}"


def _number(value: float | NoMaximum) -> float:
    return inf if isinstance(value, NoMaximum) else float(value)


def _text(name: str, value: Any) -> str:
    if isinstance(value, Steps):
        return "/".join(f"{each:g}" for each in value.values)
    number = _number(value)
    unit = {"v": " km/h", "d": " m", "t": " s", "a": " m/s2"}.get(name[0], "")
    return "unlimited" if number == inf else f"{to_kmh(number) if name[0] == 'v' else number:g}{unit}"


def missing(plan: Plan, trackside: Trackside, directions: Sequence[Direction]) -> Findings:
    """A train that enters the line must have them when it has read the group of its first signal."""
    if plan.national_values in (None, NationalValues()):
        return
    for direction in directions:
        way = plan.layout.way(direction=direction)
        first = next(iter(met(plan.signals, way, direction, plan.start, plan.end)), None)
        groups = met(plan.groups, way, direction, plan.start, plan.end)
        before = [
            each for each in groups if first is None or direction * (first.at - each.at) >= 0
        ] or groups[:1]
        if not any(
            trackside.always(each, direction, lambda told: told.all("national_values")) for each in before
        ):
            where = f" up to {before[-1].name}" if before else ""
            text = f"no group{where} sends them to {DIRECTION_NAMES[direction]} trains"
            at = float(before[0].at) if before else None
            names = tuple(group.name for group in before[:1])
            yield Finding(
                "national-values", Spot(plan.place), text, at, at, direction, names, settled=bool(before)
            )
