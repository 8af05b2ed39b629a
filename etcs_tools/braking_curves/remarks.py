"""What the user must know about an approach: slopes that beat a brake, and input without effect."""

from etcs_kernel.braking.curve import Curve
from etcs_kernel.units import SPEED_NOISE, speed_text
from etcs_tools.braking_curves.calculation import Approach
from etcs_tools.files import doubts
from etcs_tools.files.problems import fail


def check_approach(approach: Approach) -> None:
    """Raise InputError if there are no curves to give."""
    study, target = approach.study, approach.ebd_target
    if target.speed >= study.train.max_speed:
        fail(
            study.place,
            f"the train need not brake: the target speed, {speed_text(target.speed)},"
            f" is not below its maximum speed, {speed_text(study.train.max_speed)}",
        )
    _check_slope(approach, "emergency", target.curve)
    if approach.eoa:
        _check_slope(approach, "service", approach.eoa.curve)
    if target.guidance:
        _check_slope(approach, "normal service", target.guidance)
    if study.ground.plan:
        _check_extent(approach)
    if study.values.q_nvguiperm and not target.guidance:
        doubts.note(study.place, "Q_NVGUIPERM has no effect, since the train has no 'normal_service'")
    if study.track.inhibitions and not approach.model.nominal.special_brakes:
        doubts.note(
            study.place, "'brake_inhibitions' has no effect, since no special brake counts for this train"
        )


def _check_extent(approach: Approach) -> None:
    study, gradients = approach.study, approach.study.track.gradients
    reach = approach.distances(study.line_speed)["EBD"] or 0.0
    if gradients and approach.location - reach - study.train.length < gradients[0].start:
        edge = study.ground.name(gradients[0].start)
        doubts.note(
            study.place,
            f"the train starts to brake before the plan begins at {edge}; that track is taken as level",
        )


def _check_slope(approach: Approach, brake: str, curve: Curve) -> None:
    """Fail if a brake cannot hold the train, and warn if it cannot only at some speeds or places."""
    runaway, study, goal = curve.runaway, approach.study, approach.ebd_target.speed
    if runaway is None:
        return
    gradient = approach.line.gradient(runaway.location - 0.001)
    place = study.ground.name(round(runaway.location))
    cause = (
        f"on the gradient of {gradient:g} ‰ before {place}, the {brake} brake leaves"
        f" a deceleration of {runaway.deceleration:.3f} m/s2 at {speed_text(runaway.speed)}"
    )
    if curve.speed(runaway.location) <= goal + SPEED_NOISE:
        task = f"slow down to {speed_text(goal)}" if goal else "stop"
        fail(study.place, f"the train cannot {task}: {cause}")
    if runaway.speed < study.train.max_speed:
        doubts.warn(study.place, f"{cause}, so a faster train must slow down before that slope")
