"""What the speed dial shows, and in which colours (ERA_ERTMS_015560 8.2.1).

The speeds are named as in `State`, and the colours as in dmi.css.
"""

from typing import NamedTuple

from etcs_kernel.outputs import State
from etcs_kernel.terms import Mode, modes
from etcs_kernel.units import to_kmh

_DIAL_ENDS = (140, 180, 250, 400)  # km/h; 8.2.1.1.3
_ALARMS = {"overspeed": "orange", "warning": "orange", "intervention": "red"}
_YELLOW_POINTER = {"target": modes("FS OS SR UN"), "release": modes("FS OS LS")}


class Arc(NamedTuple):
    """A part of the circular gauge. One with no `start` starts at zero."""

    start: str | None
    end: str
    colour: str
    style: str = "plain"  # plain, wide or outer


def dial_end(max_speed: float) -> int:
    """The smallest dial that holds a speed, in km/h."""
    return next((end for end in _DIAL_ENDS if end >= round(to_kmh(max_speed))), _DIAL_ENDS[-1])


def pointer_colour(state: State, speed: float) -> str:
    """Table 8."""
    if state.mode is Mode.TR:
        return "red"
    limit = state.release_speed if state.monitoring == "release" else state.permitted_speed
    if state.status in _ALARMS and limit is not None and speed > limit:
        return _ALARMS[state.status]
    below_target = state.monitoring == "target" and speed < (state.target_speed or 0)
    yellow = state.mode in _YELLOW_POINTER.get(state.monitoring or "", ()) and not below_target
    return "yellow" if yellow else "grey"


def gauge(state: State) -> list[Arc]:
    """Table 9, in the order of drawing."""
    if state.mode is not Mode.FS or state.permitted_speed is None:
        return []
    arcs = [Arc(None, "permitted_speed", "dark-grey")]
    if state.monitoring != "ceiling":
        arcs.append(Arc("target_speed", "permitted_speed", "yellow"))
        if nears_release_speed(state):
            arcs.append(Arc(None, "release_speed", "medium-grey", "outer"))
    if state.status in _ALARMS and state.monitoring != "release":
        arcs.append(Arc("permitted_speed", "intervention_speed", _ALARMS[state.status], "wide"))
    return arcs


def hooks(state: State) -> dict[str, str]:
    """The colour of the hook at each speed that has one: that of the gauge, or those of table 10."""
    if not state.limits_shown or state.permitted_speed is None:
        return {}
    if state.mode is Mode.FS:
        return {"permitted_speed": "dark-grey" if state.monitoring == "ceiling" else "yellow"}
    target = {"target_speed": "medium-grey"} if shows_target(state) and state.mode is not Mode.RV else {}
    return target | {"permitted_speed": "white"}


def nears_release_speed(state: State) -> bool:
    """Whether the target is an EOA or SvL with a release speed (SUBSET-026 3.13.10.4.6)."""
    return bool(state.release_speed) and state.monitoring != "ceiling" and not state.target_speed


def shows_release_speed(state: State) -> bool:
    """In LS it is shown without the other limits (SUBSET-026 4.4.19.1.4)."""
    return nears_release_speed(state) and (state.limits_shown or state.mode is Mode.LS)


def shows_target(state: State) -> bool:
    """Whether the distance to the target is shown."""
    return state.limits_shown and (state.mode is Mode.RV or state.target_shown)
