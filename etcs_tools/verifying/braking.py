"""How far before a place of the plan a train must know of it, by the curves of `etcs curves`."""

from math import inf
from typing import NamedTuple

from etcs_kernel.braking.inputs import EndOfAuthority, Gradient, LimitOfAuthority, Track
from etcs_kernel.national_values import NationalValues
from etcs_kernel.train import TrainData
from etcs_kernel.units import kmh
from etcs_tools.braking_curves.calculation import Approach
from etcs_tools.braking_curves.document import PositionError, Study
from etcs_tools.braking_curves.ground import Ground
from etcs_tools.plans.axis import Direction, Exact
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.tracks import Way

_APPROACH = 20_000  # m, more than any train needs to stop


class Notice(NamedTuple):
    """Distances before a target, with no error in the train's position."""

    permitted: float
    """From here on the train may not keep its speed."""
    emergency: float
    """From here on it cannot be sure to keep to the target."""


def line_speed(plan: Plan, train: TrainData, way: Way, direction: Direction, at: Exact) -> float:
    """In m/s, for a train with its front end at a position."""
    steps = plan.speeds_on(way, direction, at - direction * round(train.length), at + direction)
    planned = (kmh(float(step.of(train.cant_deficiency, train.categories))) for step in steps)
    return min(train.max_speed, *planned, inf)


def notice(
    plan: Plan,
    train: TrainData,
    way: Way,
    direction: Direction,
    at: Exact,
    speed: float,
    target_speed: float,
    danger_point: float = 0,
) -> Notice:
    """For a train at `speed`, of a target at a position. The speeds are in m/s."""
    if speed <= target_speed:
        return Notice(0, 0)
    origin = at - direction * _APPROACH
    steps = plan.gradients_on(way, direction, origin, at + direction * (round(danger_point) + 1))
    bounds = (sorted(float(direction * (each - origin)) for each in (step.start, step.end)) for step in steps)
    gradients = tuple(
        Gradient(near, far, float(step.value)) for (near, far), step in zip(bounds, steps, strict=True)
    )
    end = (
        LimitOfAuthority(_APPROACH, target_speed)
        if target_speed
        else EndOfAuthority(_APPROACH, _APPROACH + danger_point)
    )
    values = plan.national_values or NationalValues()
    study = Study(
        plan.place, None, train, values, Track(gradients), end, speed, (), Ground(), PositionError()
    )
    distances = Approach(study, end).distances(speed)
    return Notice(distances["P"] or 0, distances["EBI"] or 0)
