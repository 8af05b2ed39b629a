"""The planning area of the DMI (ERA_ERTMS_015560 8.3), as data for the page's script.

Places are counted from an origin that stands still, so that one picture serves many moments.
"""

import math

from etcs_kernel.planning import Planning
from etcs_kernel.units import to_kmh

_GRAIN = 2  # m


def planning_picture(planning: Planning | None, front: float) -> dict[str, object] | None:
    """`front` is the place of the train, on an axis that grows in its direction."""
    if not planning:
        return None

    def place(distance: float) -> int | None:
        return _GRAIN * round((front + distance) / _GRAIN) if math.isfinite(distance) else None

    return {
        "shown": planning.shown,
        "ceiling": round(to_kmh(planning.ceiling_speed)),
        "gradients": [
            (
                place(each.distance) if each.distance else None,
                place(each.distance + each.length),
                each.gradient,
            )
            for each in planning.gradients
        ],
        "speeds": [
            (place(each.distance), round(to_kmh(each.speed)), each.symbol) for each in planning.speeds
        ],
        "orders": [(place(each.distance), each.symbol) for each in planning.conditions],
        "end": None if planning.end is None else place(planning.end),
    }
