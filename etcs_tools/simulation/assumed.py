"""Whether an authority rests on the profiles that the start of a run assumes."""

import math
from collections.abc import Mapping
from typing import Any

AUTHORITY_PACKETS = (12, 15)
_PROFILES = {"ssp": "speed profile", "gradients": "gradient"}


def holds_assumed(stored: Mapping[str, Any]) -> bool:
    return any(stored[key] and stored[key][0]["from"] is None for key in _PROFILES)


def note_on_assumed(stored: Mapping[str, Any], front: float, facing: int, known_to: float) -> str | None:
    """For an authority that was just accepted. Up to `known_to`, the scenario has itself given one."""
    end = stored["authority"] and stored["authority"]["to"]
    if end is None or end * facing <= known_to * facing:
        return None
    firsts = {name: stored[key][0] for key, name in _PROFILES.items() if stored[key]}
    names = [
        name
        for name, first in firsts.items()
        if first["from"] is None
        and (math.inf if first["to"] is None else first["to"] * facing) > front * facing
    ]
    if not names:
        return None
    return (
        f"only the {' and the '.join(names)} assumed at the start cover{'' if names[1:] else 's'} the "
        f"authority to {end:z.0f} m, which a train would otherwise reject (3.7.2.3); "
        "start.profiles=none assumes nothing"
    )
