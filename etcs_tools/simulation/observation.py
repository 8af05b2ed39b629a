"""What a run shows, as plain data in km/h, m and s: the keys of `expect` and of `final`."""

import math
from collections.abc import Mapping
from enum import Enum

from etcs_kernel.outputs import State
from etcs_kernel.planning import Planning
from etcs_kernel.units import to_kmh
from etcs_tools.simulation.vehicle import Vehicle

SPEEDS = (
    "speed",
    "permitted_speed",
    "target_speed",
    "release_speed",
    "ceiling_speed",
    "warning_speed",
    "intervention_speed",
    "lssma",
)
DISTANCES = ("position", "target_distance", "geo_position", "end_of_authority", "supervised_location")
TIMES = ("time", "time_to_indication")
_UNITS = {**dict.fromkeys(TIMES, "s"), **dict.fromkeys(SPEEDS, "km/h"), **dict.fromkeys(DISTANCES, "m")}
MOTION = ("time", "position", "speed")
_KEYS = (*MOTION, "direction", *(key for key in State._fields if not key.startswith("careful_")))
_DIGITS = 3


def plain(key: str, value: object) -> object:
    """A value of the on-board as JSON holds it."""
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, tuple | list):
        return [plain(key, item) for item in value]
    if isinstance(value, float) or (isinstance(value, int) and key in SPEEDS):
        if not math.isfinite(value):
            return None
        return number(to_kmh(value) if key in SPEEDS else value)
    return value


def planned(planning: Planning | None) -> Mapping[str, object] | None:
    """The planning information as JSON holds it."""
    if planning is None:
        return None
    return {
        key: [{name: plain(name, part) for name, part in entry._asdict().items()} for entry in value]
        if isinstance(value, tuple)
        else plain("speed" if key == "end_speed" else key, value)
        for key, value in planning._asdict().items()
    }


def number(value: float) -> float:
    """Rounded to a thousandth, and an integer where that is the same."""
    rounded = round(value, _DIGITS)
    return int(rounded) if rounded == int(rounded) else rounded


def observed(key: str, state: State, vehicle: Vehicle) -> object:
    if key == "direction":
        return vehicle.heading.name.lower()
    return plain(key, getattr(vehicle if key in MOTION else state, key))


def observe(state: State, vehicle: Vehicle) -> Mapping[str, object]:
    return {key: observed(key, state, vehicle) for key in _KEYS}


def spelled(value: object) -> str:
    """Plain data as a scenario would spell it."""
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{key}: {spelled(item)}' for key, item in value.items())}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(spelled, value))}]"
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    return str(number(value) if isinstance(value, float) and math.isfinite(value) else value)


def with_unit(key: str, value: object) -> str:
    return f"{spelled(value)} {_UNITS[key]}" if key in _UNITS and value is not None else spelled(value)
