"""Track conditions: announced in time, and in X=1 complete and consistent."""

from etcs_codecs.language.variable import SCALES
from etcs_tools.files.quantities import metres
from etcs_tools.picture.messages import Part, Sent
from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.rules.findings import Finding, Findings
from etcs_tools.rules.stored import Condition, Stored, conditions_of, traction_change_of

_POWERLESS = ("lower-pantograph", "main-switch-off")
NOTICE = {  # seconds, and the clause of Subset-040
    "lower-pantograph": (17, "4.2.4.7.1"),
    "traction change": (17, "4.2.4.7.1"),
    "main-switch-off": (11, "4.2.4.7.1"),
    "air-tightness": (10, "4.2.4.7.2"),
    "no-regenerative-brake": (10, "4.2.4.7.2"),
    "no-eddy-current-service-brake": (10, "4.2.4.7.2"),
    "no-eddy-current-emergency-brake": (10, "4.2.4.7.2"),
    "no-magnetic-shoe-brake": (10, "4.2.4.7.2"),
}


def track_conditions(part: Part, stored: Stored) -> Findings:
    conditions: list[Condition] = []
    if given := conditions_of(part):
        sent, conditions = given
        for condition in conditions:
            yield from _notice(part, sent, condition, stored)
        if sent.is_x1 and conditions:
            yield from _omitted(part, sent, conditions, stored)
    if traction := traction_change_of(part):
        sent, change = traction
        if sent.is_x1:
            yield from _midpoint(part, sent, change.start, conditions + stored.conditions)
        else:
            yield from _notice(part, sent, change, stored)


def _notice(part: Part, sent: Sent, condition: Condition, stored: Stored) -> Findings:
    if condition.name not in NOTICE or (part.reference and not part.sign):
        return
    if condition.is_among(stored.conditions + stored.traction_changes, part.received):
        return
    needed, clause = NOTICE[condition.name]
    seconds = stored.speeds.running_time(part.received, condition.start)
    if seconds is not None and round(seconds, 6) < needed and condition.end >= part.received:
        text = (
            f"announces {condition.name} {metres(max(condition.start - part.received, 0))} ahead, which is "
            f"{int(seconds * 10) / 10} s at line speed; the first announcement needs {needed} s"
        )
        yield Finding(
            "late-announcement", sent.spot, text, bool(part.message.positions), f"Subset-040 {clause}"
        )


def _omitted(part: Part, sent: Sent, conditions: list[Condition], stored: Stored) -> Findings:
    here = max(part.origin, part.received)
    for old in stored.conditions:
        if old.end > here + SAME_PLACE and not old.is_among(conditions, here):
            text = f"leaves out {old.name} at {metres(part.sign * old.start)}, which a train may then delete"
            yield Finding("condition-not-repeated", sent.spot, text)


def _midpoint(part: Part, sent: Sent, location: float, conditions: list[Condition]) -> Findings:
    middles = [(each.start + each.end) / 2 for each in conditions if each.name in _POWERLESS]
    nearest = min(middles, key=lambda middle: abs(middle - location), default=None)
    text = f"the traction changes at {metres(location - part.origin)}, but"
    if nearest is None:
        yield Finding("traction-midpoint", sent.spot, f"{text} the input has no powerless section", False)
    elif abs(nearest - location) > max(SAME_PLACE, SCALES[sent.packet.scale] / 2):
        middle = metres(nearest - part.origin)
        yield Finding("traction-midpoint", sent.spot, f"{text} the powerless section's middle is at {middle}")
