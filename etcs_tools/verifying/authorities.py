"""Holds what a signal's message permits against its aspect."""

from collections.abc import Collection

from etcs_kernel.national_values import NationalValues
from etcs_kernel.units import to_kmh
from etcs_tools.picture.features import Feature
from etcs_tools.plans.entries import DEFAULT, STOP, Aspect, Signal
from etcs_tools.verifying.findings import Finding, Findings
from etcs_tools.verifying.telling import EXACT, Telling, amount

STOP_ORDERS = {"stop_in_sr": (137, "SR"), "stop_in_sh": (132, "SH")}
"""By the name of the rule, which is that of the feature."""
_MODE_SPEEDS = {"OS": "v_nvonsight", "LS": "v_nvlimsuperv", "SH": "v_nvshunt"}


def is_turned(told: Telling) -> bool:
    """Whether it has the authority that its message lacks for the other direction."""
    sent = told.first("authority")
    return sent is not None and [part for part in sent.part.message.parts if part.first(12)] == [sent.part]


def wrong_kind(told: Telling) -> Finding | None:
    """A message that is not of its aspect at all, so that its details are of no account."""
    signal, sent, here = told.signal, told.first("authority"), [told.origin]
    if told.medium == "infill" and told.features:
        anchor = told.features[0].part.anchor
        main = signal.group if signal else None
        if main is None or anchor != (main.nid_c, main.nid_bg):
            planned = f"for {main.name}" if main else "none for these trains"
            text = (
                "it gives infill for the group {}/{}".format(*anchor or ()) + f", and the plan has {planned}"
            )
            return told.finding("infill", text, here, told.features[0])
    if sent and not told.aspect and not told.is_rejected:
        to = f"an authority up to {told.km(sent.end)}"
        if signal is None:
            return told.finding("authority", f"it gives {to}, with no signal", (sent.start, sent.end), sent)
        rule = "default-telegram" if told.shown == DEFAULT else "stop-aspect"
        none = "" if signal.aspects else f", and the plan has no route from {signal.name}"
        return told.finding(rule, f"it gives {to}{none}", (sent.start, sent.end), sent)
    if told.aspect and not sent:
        text = "it is a trip order" if told.first("stop") else "it gives no authority"
        if told.medium == "infill":
            return told.finding("infill", "it gives no authority as infill", here, settled=False)
        return told.finding("authority", f"{text}, and the aspect lets trains pass", here, told.first("stop"))
    return None


def at_stop(told: Telling) -> Findings:
    signal, here = told.signal, [told.origin]
    if signal is None or told.aspect or told.medium != "balise":
        return
    rule = "stop-aspect" if told.shown == STOP else "default-telegram"
    is_to_trip = told.shown == STOP or signal.rules.default_telegram == "stop"
    if is_to_trip and told.is_rejected:
        text = "M_MCOUNT 254 makes a train reject it, and the plan has it trip the train"
        yield told.finding(rule, text, here)
    elif not told.is_rejected and not told.first("stop"):
        lacking = "no packet 12 with V_MAIN 0" if is_to_trip else "neither M_MCOUNT 254 nor V_MAIN 0"
        yield told.finding(rule, f"it has {lacking}, so it stops no train", here)
    elif told.shown == DEFAULT and not told.first("default"):
        yield told.finding(rule, "it lacks packet 254, so the driver is not told of the failure", here)


def stop_orders(told: Telling, in_use: Collection[str]) -> Findings:
    """Packets 137 and 132. Of those that are not `in_use` anywhere, the line gets one warning."""
    signal = told.signal
    if signal is None or told.medium != "balise" or told.is_rejected:
        return
    stopping = {"stop_in_sr": not told.aspect, "stop_in_sh": not told.aspect or told.aspect.mode != "SH"}
    for kind, (nid, mode) in STOP_ORDERS.items():
        sent = told.first(kind)
        if not (getattr(signal.rules, kind) and stopping[kind]) or (sent and sent.name == "stop"):
            continue
        if sent or kind in in_use:
            text = (
                f"packet {nid} {'says go' if sent else 'is missing'}, so it does not stop a train in {mode}"
            )
            yield told.finding("stop-aspect", text, [told.origin], sent)
        else:
            text = f"no signal's group sends packet {nid}; if that is meant, give the rule '{kind}: false'"
            yield told.finding("stop-aspect", text, [told.origin], cause=kind, settled=False)


def authority(told: Telling) -> Findings:
    aspect, signal, sent = told.aspect, told.signal, told.first("authority")
    if not (aspect and signal and sent):
        return
    values = told.plan.national_values or NationalValues()
    if fault := next(_end(told, aspect, sent), None):
        yield fault
    yield from _release_speed(told, aspect, values)
    if aspect.speed and sent.value and sent.value > aspect.speed:
        text = f"V_MAIN is {amount(sent.value, 'km/h')}, and the aspect allows {amount(aspect.speed, 'km/h')}"
        yield told.finding("signalled-speed", text, (sent.start, sent.end), sent)
    if aspect.mode != "FS" and (wrong := _mode_fault(told, signal, aspect, values)):
        places = told.ahead(signal.at), told.ahead(aspect.end)
        yield told.finding("mode-profile", wrong, places, told.first("mode"))


def _beyond(told: Telling, subject: str, sent: float, planned: float, of: str) -> str:
    return f"{subject} at {told.km(sent)}, {amount(sent - planned, 'm')} beyond {of} at {told.km(planned)}"


def _end(told: Telling, aspect: Aspect, sent: Feature) -> Findings:
    """The first is the cause of the others."""
    end, rules, name = told.ahead(aspect.end), aspect.rules, aspect.to or "its planned end"
    if sent.end > end + EXACT:
        text = _beyond(told, "the authority ends", sent.end, end, name)
        yield told.finding("authority", text, (end, sent.end), sent, cause=(end, sent.end))
    if (speed := float(str(sent.details["end_speed"]))) > aspect.end_speed:
        text = (
            f"a train may pass {name} at {amount(speed, 'km/h')}, "
            f"and the plan has {amount(aspect.end_speed, 'km/h')}"
        )
        yield told.finding("authority", text, [sent.end], sent, cause=(end, "speed", speed))
    danger, overlap = told.first("danger_point"), told.first("overlap")
    point, farthest = end + rules.danger_point, end + max(rules.danger_point, rules.overlap or 0)
    if danger and danger.end > point + EXACT:
        text = _beyond(told, "the danger point is", danger.end, point, "that of the plan")
        yield told.finding("danger-point", text, (point, danger.end), danger, cause=(point, danger.end))
    if overlap and overlap.end > farthest + EXACT:
        of = "that of the plan" if farthest > point else "the danger point"
        text = _beyond(told, "the overlap ends", overlap.end, farthest, of)
        yield told.finding("overlap", text, (farthest, overlap.end), overlap, cause=(farthest, overlap.end))
    if overlap and overlap.end > point + EXACT and (wrong := _timer_fault(told, aspect, overlap)):
        yield told.finding("overlap", wrong, (end, overlap.end), overlap, cause=(end, wrong))
    if sent.end < end - sent.resolution - EXACT:
        text = f"the authority ends at {told.km(sent.end)}, {amount(end - sent.end, 'm')} before {name}"
        yield told.finding("authority-short", text, (sent.end, end), sent, cause=(end, sent.end))


def _timer_fault(told: Telling, aspect: Aspect, overlap: Feature) -> str | None:
    planned, time = aspect.rules.overlap_time, overlap.details.get("time")
    if planned is None:
        return None
    if not isinstance(time, int | float) or time > planned:
        held = f"for {amount(time, 's')}" if isinstance(time, int | float) else "for ever"
        return f"the overlap is held {held}, and the plan has {amount(planned, 's')}"
    start = overlap.start - overlap.element.physical("D_STARTOL")
    latest = max(told.ahead(aspect.end) - aspect.rules.overlap_start, told.origin)
    return (
        _beyond(told, "its timer starts", start, latest, "the place in the plan")
        if start > latest + EXACT
        else None
    )


def _release_speed(told: Telling, aspect: Aspect, values: NationalValues) -> Findings:
    """One that the train calculates is safe whatever the plan has."""
    national, planned = round(to_kmh(values.v_nvrel), 6), aspect.rules.release_speed
    most = {"national": national, "calculated": 0}[planned] if isinstance(planned, str) else planned
    for feature in (*told.all("danger_point"), *told.all("overlap")):
        sent = feature.details["release_speed"]
        speed = national if sent == "national" else sent
        if isinstance(speed, int | float) and speed > most:
            given = amount(speed, "km/h") + (", the National Value" if sent == "national" else "")
            wanted = "has it calculated" if planned == "calculated" else f"has {amount(most, 'km/h')}"
            text = f"the release speed at {aspect.to or 'the end'} is {given}, and the plan {wanted}"
            yield told.finding(
                "release-speed", text, (feature.start, feature.end), feature, cause=(aspect.end, speed)
            )
            return


def _mode_fault(told: Telling, signal: Signal, aspect: Aspect, values: NationalValues) -> str | None:
    mode, start, end = aspect.mode, max(told.ahead(signal.at), told.origin), told.end or 0
    areas = [area for area in told.all("mode") if area.name == mode]
    area = min(areas, key=lambda each: abs(each.start - start), default=None)
    if area is None:
        other = told.first("mode")
        return f"it gives {other.name if other else 'full supervision'}, and the aspect is for {mode}"
    if area.start > start + EXACT:
        return _beyond(told, f"{mode} begins", area.start, start, signal.name)
    reach = max(each.end for each in areas if each.start <= area.end + EXACT)
    if mode != "SH" and reach < end - EXACT:
        return f"{mode} ends at {told.km(reach)}, {amount(end - reach, 'm')} before the authority does"
    national = round(to_kmh(getattr(values, _MODE_SPEEDS[mode])), 6)
    speed, most = national if area.value is None else area.value, aspect.speed or national
    if speed > most:
        return f"the speed in {mode} is {amount(speed, 'km/h')}, and the plan has {amount(most, 'km/h')}"
    return None
