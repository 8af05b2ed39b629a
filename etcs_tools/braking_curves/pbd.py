"""The speeds that ensure the permitted braking distances of a curves document."""

from typing import NamedTuple

from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.braking.pbd import pbd_speed, unrounded_pbd_speed
from etcs_kernel.units import to_kmh
from etcs_tools.braking_curves.document import PbdQuery, Study
from etcs_tools.files import doubts
from etcs_tools.files.problems import Problem


class PbdSpeed(NamedTuple):
    """Speeds are in km/h."""

    distance: float
    gradient: float
    brake: str
    speed: int
    unrounded_speed: float


def pbd_faults(study: Study) -> list[Problem]:
    """One for each slope on which the train cannot stop."""
    model = BrakeModel(study.train, study.values)
    faults = (_cannot_stop(model, query, study.track.slippery) for query in study.pbd)
    return [Problem(study.place, fault) for fault in dict.fromkeys(faults) if fault]


def pbd_speeds(study: Study) -> list[PbdSpeed]:
    """Without those that have a fault."""
    model, slippery = BrakeModel(study.train, study.values), study.track.slippery
    found = [
        _speed(model, query, slippery) for query in study.pbd if not _cannot_stop(model, query, slippery)
    ]
    for each in found:
        distance, brake = each.distance, each.brake
        if not each.speed:
            doubts.note(study.place, f"{distance:g} m is too short for the {brake} brake even from 5 km/h")
        elif each.speed > to_kmh(study.train.max_speed):
            doubts.note(
                study.place,
                f"{distance:g} m with the {brake} brake allows more than the train's maximum speed",
            )
    return found


def _speed(model: BrakeModel, query: PbdQuery, slippery: bool) -> PbdSpeed:
    given = query.distance, query.gradient, query.brake == "service", slippery
    speed, unrounded = pbd_speed(model.train, model.values, *given), unrounded_pbd_speed(model, *given)
    return PbdSpeed(*query, round(to_kmh(speed)), round(to_kmh(unrounded), 3))


def _cannot_stop(model: BrakeModel, query: PbdQuery, slippery: bool) -> str | None:
    decelerations = {"emergency": model.safe(model.nominal, query.gradient, slippery)(0)}
    if query.brake == "service":
        decelerations["service"] = model.expected(model.nominal, query.gradient)(0)
    for brake, deceleration in decelerations.items():
        if deceleration <= 0:
            return (
                f"the train cannot stop: on a gradient of {query.gradient:g} ‰ the {brake} brake leaves"
                f" a deceleration of {deceleration:.3f} m/s2, so V_PBD is 0 km/h for any distance"
            )
    return None
