"""The records of what the driver sees and hears (SUBSET-027 4.2.4.16 to 4.2.4.23, 4.2.4.44)."""

import math
from collections.abc import Iterable, Iterator, Sequence

from etcs_kernel.braking.commands import Status
from etcs_kernel.editions import Edition
from etcs_kernel.fixed_values import T_TTI_SHOWN
from etcs_kernel.outputs import State
from etcs_kernel.recording.header import speed_code
from etcs_kernel.recording.numbers import Entry, Number, Variables
from etcs_kernel.stored.texts import Text
from etcs_kernel.terms import Mode

# Each of these three is in the order of its bits, from the least significant.
_SYMBOLS = tuple(
    f"{family}{index:02}"
    for family, count in {"LE": 15, "MO": 22, "ST": 6, "TC": 37, "DR": 5, "LX": 1, "LS": 1}.items()
    for index in range(1, count + 1)
)
_SOUNDS = ("Sinfo", "S1", "S2")
MESSAGES = (
    "Balise read error",
    "Trackside malfunction",
    "Communication error",
    "Entering FS",
    "Entering OS",
    "Runaway movement",
    "SH refused",
    "SH request failed",
    "Trackside not compatible",
    "Train data changed",
    "Train is rejected",
    "Unauthorized passing of EOA / LOA",
    "No MA received at level transition",
    "SR distance exceeded",
    "SH stop order",
    "SR stop order",
    "Emergency stop",
    "RV distance exceeded",
    "No track description",
    "Route unsuitable – axle load category",
    "Route unsuitable – loading gauge",
    "Route unsuitable – traction system",
    "Radio network registration failed",
)

_MONITORING = {"ceiling": 0, "target": 2, "release": 3}  # M_SDMTYPE
_STATUSES: list[str] = list(Status)  # in the order of M_SDMSUPSTAT
_TOO_FAST = (Status.OVERSPEED, Status.WARNING, Status.INTERVENTION)
_NO_DISTANCE = 32767  # D_TARGET
_TTI_STEPS = 10


def indications(state: State, edition: Edition) -> Iterator[Entry]:
    """What the display shows now."""
    square = {"M_TTI": _square(state.time_to_indication)} if edition.records_time_to_indication else {}
    yield Number.SPEED_AND_DISTANCE_MONITORING_INFORMATION, {**_monitoring(state), **square}
    yield Number.DMI_SYMBOL_STATUS, _bit_set("DMI_SYMB_STATUS", "symbols", _SYMBOLS, state.symbols)
    yield (
        Number.DMI_SYSTEM_STATUS_MESSAGE,
        _bit_set("SYSTEM_STATUS_MESSAGE", "messages", MESSAGES, state.messages),
    )
    yield Number.LOWEST_SUPERVISED_SPEED_WITHIN_THE_MOVEMENT_AUTHORITY, {"V_LSSMA": speed_code(state.lssma)}


def _monitoring(state: State) -> Variables:
    """A value that is supervised but not shown is recorded as "none" (SRS 3.13.10, 4.7.2)."""
    shown, mode = state.limits_shown, state.mode
    braking = state.monitoring in ("target", "release")
    target = state.target_shown
    distance = state.target_distance if target or mode is Mode.RV else None
    sbi = mode is Mode.FS and state.status in _TOO_FAST and state.monitoring != "release"
    release = braking and (shown or mode is Mode.LS)
    return {
        "M_SDMTYPE": _MONITORING[state.monitoring or "ceiling"],
        "M_SDMSUPSTAT": _STATUSES.index(state.status or "normal"),
        "V_PERM": speed_code(state.permitted_speed if shown else None),
        "V_SBI": speed_code(state.intervention_speed if sbi else None),
        "V_TARGET": speed_code(state.target_speed if target else None),
        "D_TARGET": _NO_DISTANCE if distance is None else round(min(max(distance, 0), _NO_DISTANCE - 1)),
        "V_RELEASE": speed_code(state.release_speed if release else None),
    }


def _square(time: float | None) -> int:
    """The size of the square that shows the time to indication (ERA_ERTMS_015560 8.2.2.5.3)."""
    return 0 if time is None else _TTI_STEPS - math.floor(_TTI_STEPS * time / T_TTI_SHOWN)


def sounds(before: State, now: State, new_target: bool) -> Iterator[Entry]:
    """The sounds of speed and distance monitoring, when one starts (ERA_ERTMS_015560 chapter 7)."""
    new_status = now.status if now.status != before.status else None
    counts_down = now.time_to_indication is not None and before.time_to_indication is None
    new_target |= before.monitoring not in ("target", "release") or now.target_speed != before.target_speed
    playing = {
        "Sinfo": counts_down
        or (now.monitoring in ("target", "release") and new_target and now.mode is not Mode.LS),
        "S1": new_status == "overspeed" and now.monitoring == "target",
        "S2": now.status == "warning",
    }
    if playing["Sinfo"] or playing["S1"] or new_status == "warning":
        names = [name for name, on in playing.items() if on]
        yield Number.DMI_SOUND_STATUS, _bit_set("DMI_SOUND_STATUS", "sounds", _SOUNDS, names)


def text_changes(before: Sequence[Text], now: Sequence[Text]) -> Iterator[Entry]:
    for text in before:
        if text not in now:
            yield _text(
                text, Number.STOP_DISPLAYING_FIXED_TEXT_MESSAGE, Number.STOP_DISPLAYING_PLAIN_TEXT_MESSAGE
            )
    for text in now:
        if text not in before:
            yield _text(
                text, Number.START_DISPLAYING_FIXED_TEXT_MESSAGE, Number.START_DISPLAYING_PLAIN_TEXT_MESSAGE
            )


def _text(text: Text, fixed: Number, plain: Number) -> Entry:
    if "Q_TEXT" in text.view:
        return fixed, {"Q_TEXT": text.view["Q_TEXT"]}
    return plain, {"L_TEXT": len(text.content), "X_TEXT": text.content}


def _bit_set(variable: str, key: str, order: Sequence[str], present: Iterable[str]) -> Variables:
    bits = sorted(order.index(name) for name in present if name in order)
    return {variable: sum(1 << bit for bit in bits), key: [order[bit] for bit in bits]}
