"""At every place, the speed and the gradient that are sent are at most those of the plan.

A wrong distance moves all that follows it in its packet, so only its first fault is a finding.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from etcs_codecs.language.qualifiers import CATEGORIES
from etcs_kernel.train import CANT_DEFICIENCIES
from etcs_tools.files.problems import Place
from etcs_tools.picture.features import Feature
from etcs_tools.picture.wording import categories_of
from etcs_tools.plans.entries import Gradient, Speed
from etcs_tools.verifying.findings import Findings
from etcs_tools.verifying.telling import EXACT, Telling, amount

_DEFAULT_GRADIENT = 141


class _Excess(NamedTuple):
    start: float
    end: float
    sent: Feature
    entry: Place
    said: str
    planned: str


def profiles(told: Telling, longest_train: float) -> Findings:
    found = {"speed": list(_speeds(told, longest_train)), "gradient": list(_gradients(told))}
    for kind, excesses in found.items():
        if excesses:
            yield from _first(told, kind, excesses)
        elif told.aspect:
            yield from _coverage(told, kind)
    yield from _default_gradient(told)


def _default_gradient(told: Telling) -> Findings:
    """A train without a gradient profile brakes for the restrictions by packet 141 (3.11.12.5)."""
    last = max(told.all("restriction"), key=lambda each: each.start, default=None)
    if last is None or last.start <= told.origin or (sent := last.part.first(_DEFAULT_GRADIENT)) is None:
        return
    value = sent.packet.physical("G_TSR") * (1 if sent.packet["Q_GDIR"] else -1)
    way = told.plan.layout.way(told.sender.track, told.direction)
    steps = told.plan.gradients_on(way, told.direction, told.position(told.origin), told.position(last.start))
    if (step := min(steps, key=lambda each: each.value, default=None)) and value > step.value:
        text = f"the default gradient is {amount(value, '‰')}, and the plan has {amount(step.value, '‰')}"
        yield told.finding("gradient", f"{text} ({step.place})", _within(told, step), last)


def _first(told: Telling, kind: str, excesses: Sequence[_Excess]) -> Findings:
    """Beyond the supervised location no train relies on it, so there it is a warning."""
    first, *others = excesses
    where = (
        f"from {told.km(first.start)} to {told.km(first.end)}"
        if first.end > first.start
        else f"at {told.km(first.start)}"
    )
    text = f"{where} {first.said}, and the plan has {first.planned} ({first.entry})"
    if others:
        text += f"; so it goes on in {len(others)} more places, up to {told.km(others[-1].end)}"
    counts = told.supervised is None or first.start < told.supervised - EXACT or _is_limit(told)
    if counts or first.sent.end != float("inf"):
        cause = first.entry, first.planned, first.said
        yield told.finding(kind, text, first[:2], first.sent, cause=cause, settled=counts)


def _is_limit(told: Telling) -> bool:
    return any(each.details["end_speed"] for each in told.all("authority"))


def _coverage(told: Telling, kind: str) -> Findings:
    steps, aspect, supervised = told.all(kind), told.aspect, told.supervised
    if aspect is None or supervised is None:
        return
    needed = min(
        supervised, told.ahead(aspect.end) + max(aspect.rules.danger_point, aspect.rules.overlap or 0)
    )
    if any(each.end > told.ahead(aspect.end) + EXACT for each in told.all("authority")):
        return  # the authority is at fault
    first = told.origin
    if not steps:
        text, places = f"it has no {kind} profile", (told.origin, needed)
    elif steps[0].start > first + EXACT:
        text, places = f"the {kind} profile begins only at {told.km(steps[0].start)}", (first, steps[0].start)
    elif steps[-1].end < needed - EXACT:
        text = (
            f"the {kind} profile ends at {told.km(steps[-1].end)}, "
            f"{amount(needed - steps[-1].end, 'm')} too soon"
        )
        places = steps[-1].end, needed
    else:
        return
    yield told.finding(
        "profile-short", f"{text}, so a train may reject the authority", places, told.first(kind)
    )


def _within(told: Telling, step: Speed | Gradient) -> tuple[float, float]:
    near, far = told.ahead(step.start), told.ahead(step.end)
    return (near, far) if near < far else (far, near)


def _gradients(told: Telling) -> Iterator[_Excess]:
    for sent in told.all("gradient"):
        bounds = told.position(sent.start), told.position(sent.end)
        for step in told.plan.gradients_on(told.way, told.direction, *bounds):
            near, far = _within(told, step)
            if (sent.value or 0) > step.value and far - near > EXACT:
                said = f"the gradient is sent as {amount(sent.value or 0, '‰')}"
                yield _Excess(near, far, sent, step.place, said, amount(step.value, "‰"))


def _speeds(told: Telling, longest_train: float) -> Iterator[_Excess]:
    steps = told.all("speed")
    for index, sent in enumerate(steps):
        bounds = told.position(sent.start), told.position(sent.end)
        for step in told.plan.speeds_on(told.way, told.direction, *bounds):
            near, far = _within(told, step)
            if far - near <= EXACT:
                continue
            if too_fast := _too_fast(sent, step):
                yield _Excess(near, far, sent, step.place, *too_fast)
            elif (
                step.delayed
                and not sent.details["delayed"]
                and _is_left_early(told, step, steps[index:], longest_train)
            ):
                said = f"the speed of {amount(sent.value or 0, 'km/h')} ends for the front of the train"
                yield _Excess(sent.end, sent.end, sent, step.place, said, "it hold until the rear has left")


def _is_left_early(told: Telling, step: Speed, sent: Sequence[Feature], longest_train: float) -> bool:
    """Whether a higher speed follows while the rear may still be within the planned one."""
    end = _within(told, step)[1]
    for each in sent[1:]:
        if each.start >= end + longest_train:
            break
        if _too_fast(each, step):
            return True
        if each.details["delayed"]:
            break
    return False


def _too_fast(sent: Feature, step: Speed) -> tuple[str, str] | None:
    """For the first kind of train that is allowed more than planned (3.11.3.2)."""
    categories, basic = categories_of(sent), sent.value or 0
    if not (categories or step.by_cant or step.by_category):
        return (
            (f"the speed is {amount(basic, 'km/h')}", amount(step.basic, "km/h"))
            if basic > step.basic
            else None
        )
    named = {each.name: each for each in categories}
    by_cant = basic
    for cant in CANT_DEFICIENCIES:
        by_cant = named[f"{cant} mm"].speed if f"{cant} mm" in named else by_cant
        for category in CATEGORIES:
            own = named.get(category)
            speed = by_cant if own is None else own.speed if own.replacing else min(own.speed, by_cant)
            if speed > (planned := step.of(cant, [category])):
                return f"the speed is {amount(speed, 'km/h')} for {category} trains of {cant} mm", amount(
                    planned, "km/h"
                )
    return None
