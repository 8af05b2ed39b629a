"""Whether a message tells of one restriction, track condition or level crossing as the plan has it."""

from collections.abc import Callable, Iterator, Mapping
from math import inf
from typing import NamedTuple

from etcs_codecs import View
from etcs_codecs.translation.tables import AXLE_LOADS, TRACTIONS
from etcs_tools.picture.features import Feature
from etcs_tools.plans.entries import Condition, Crossing, Restriction
from etcs_tools.verifying.telling import EXACT, Stretch, Telling, amount

PERMITTING = ("tunnel-stopping", "radio-hole")
"""The conditions that must not be sent larger than they are."""
NOT_REVOCABLE = 255
_OF_THE_OTHER_SENDER = 127  # between the numbers of balises and of RBCs, 7.5.1.99
_NEAR = 500  # m, within which a feature is taken to be meant for an entry


class Verdict(NamedTuple):
    fault: str | None
    """None if the message tells it rightly."""
    sent: Feature | None = None
    """What seems to be meant for it."""


def rule_of(entry: Stretch) -> str:
    return {Restriction: "restriction", Condition: "condition", Crossing: "level-crossing"}[type(entry)]


def name_of(entry: Stretch) -> str:
    if isinstance(entry, Restriction):
        number = "the TSR" if entry.nid_tsr == NOT_REVOCABLE else f"TSR {entry.nid_tsr}"
        return f"{number} of {amount(entry.speed, 'km/h')}"
    return f"level crossing {entry.nid_lx}" if isinstance(entry, Crossing) else f"the condition {entry.kind}"


def judged(told: Telling, entry: Stretch) -> Verdict:
    near, far = told.span(entry)
    near, far = max(near, told.origin), min(far, told.supervised or inf)
    faults: Callable[[Feature], Iterator[str]]
    if isinstance(entry, Restriction):
        offered, faults = _restrictions(told), lambda sent: _of_restriction(told, entry, sent, near, far)
    elif isinstance(entry, Crossing):
        offered, faults = (
            _last_of_each(told, "level_crossing"),
            lambda sent: _of_crossing(told, entry, sent, near, far),
        )
    else:
        kind = "suitability" if entry.packet == 70 else "condition"
        offered = [each for each in told.with_beside(kind) if each.name.startswith(entry.kind)]
        faults = lambda sent: _of_condition(told, entry, sent, near, far)  # noqa: E731
    verdicts = [Verdict(next(faults(sent), None), sent) for sent in offered]
    if right := next((each for each in verdicts if each.fault is None), None):
        return right

    def apart(verdict: Verdict) -> float:
        sent = verdict.sent
        return inf if sent is None else 0 if has_identity(entry, sent) else 1 + abs(sent.start - near)

    nearest = min(verdicts, key=apart, default=None)
    return nearest if nearest and apart(nearest) < _NEAR else Verdict("is not sent")


def has_identity(entry: Stretch, sent: Feature) -> bool:
    """Whether it replaces on board what was said of the entry before (3.11.5.9, 3.12.5.3)."""
    if isinstance(entry, Condition) or (isinstance(entry, Restriction) and entry.nid_tsr == NOT_REVOCABLE):
        return False
    nid = entry.nid_tsr if isinstance(entry, Restriction) else entry.nid_lx
    is_moved = (sent.part.message.kind == "radio") != (nid >= _OF_THE_OTHER_SENDER)
    return int(sent.name) == nid or (is_moved and abs(int(sent.name) - nid) == _OF_THE_OTHER_SENDER)


def _last_of_each(told: Telling, kind: str) -> list[Feature]:
    return list({each.name: each for each in told.with_beside(kind)}.values())


def _restrictions(told: Telling) -> list[Feature]:
    lasting = [each for each in told.with_beside("restriction") if int(each.name) == NOT_REVOCABLE]
    return [*lasting, *_last_of_each(told, "restriction")]


def _of_extent(told: Telling, sent: Feature, near: float, far: float) -> Iterator[str]:
    if sent.start > near + EXACT:
        yield f"begins at {told.km(sent.start)}, {amount(sent.start - near, 'm')} too late"
    if sent.end < far - EXACT:
        yield f"ends at {told.km(sent.end)}, {amount(far - sent.end, 'm')} too soon"


def _of_restriction(
    told: Telling, entry: Restriction, sent: Feature, near: float, far: float
) -> Iterator[str]:
    yield from _of_extent(told, sent, near, far)
    if (sent.value or 0) > entry.speed:
        yield f"is sent with {amount(sent.value or 0, 'km/h')}"
    if entry.delayed and not sent.details["delayed"]:
        yield "ends for the front of the train, and not when the rear has left it"
    if entry.nid_tsr == NOT_REVOCABLE and int(sent.name) != NOT_REVOCABLE:
        yield f"is sent with NID_TSR {sent.name}, so it can be revoked"


def _of_crossing(told: Telling, entry: Crossing, sent: Feature, near: float, far: float) -> Iterator[str]:
    if sent.details["protected"]:
        if not entry.protected:
            yield "is sent as protected"
        elif not (told.aspect and near < told.ahead(told.aspect.end)):
            yield "is sent as protected, though no aspect proves that here"
        elif abs(sent.start - near) > _NEAR:
            yield "is not sent"
        return
    yield from _of_extent(told, sent, near, far)
    if entry.speed and (sent.value or 0) > entry.speed:
        yield (
            f"may be passed at {amount(sent.value or 0, 'km/h')}, "
            f"and the plan has {amount(entry.speed, 'km/h')}"
        )
    stop = sent.details["stop"]
    if entry.stop is not None and not (isinstance(stop, int | float) and stop <= entry.stop + EXACT):
        yield f"does not make a train stop within {amount(entry.stop, 'm')} before it"


def _of_condition(told: Telling, entry: Condition, sent: Feature, near: float, far: float) -> Iterator[str]:
    if entry.kind in PERMITTING:
        if sent.start < told.span(entry)[0] - EXACT or sent.end > told.span(entry)[1] + EXACT:
            yield f"is sent from {told.km(sent.start)} to {told.km(sent.end)}, beyond its bounds"
    elif entry.packet == 68:
        yield from _of_extent(told, sent, near, far)
    elif sent.start > near + EXACT or (entry.packet == 39 and sent.start < near - sent.resolution - EXACT):
        yield f"is sent at {told.km(sent.start)}, {amount(abs(sent.start - near), 'm')} from its place"
    elif not _stops_the_same_trains(sent.element, entry.codes):
        yield "is sent with " + ", ".join(f"{key} {value}" for key, value in sent.details.items())


def _stops_the_same_trains(sent: View, planned: Mapping[str, int]) -> bool:
    """In the variables of any version."""
    if "M_LINEGAUGE" in planned:
        return not sent["M_LINEGAUGE"] & ~planned["M_LINEGAUGE"]
    if (category := planned.get("M_AXLELOADCAT")) is not None:
        if "M_LINEAXLELOADCAT" in sent:
            return not sent["M_LINEAXLELOADCAT"] >> category + 1
        return (
            sent["M_AXLELOAD"] <= AXLE_LOADS[category]
            if "M_AXLELOAD" in sent
            else sent["M_AXLELOADCAT"] <= category
        )
    codes = TRACTIONS.get(sent["M_TRACTION"], {}) if "M_TRACTION" in sent else sent
    return all(codes.get(key) == planned.get(key) for key in ("M_VOLTAGE", "NID_CTRACTION"))
