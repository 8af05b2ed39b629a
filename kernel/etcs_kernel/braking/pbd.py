"""The speed restriction that ensures a permitted braking distance (3.11.11)."""

import math
from collections.abc import Callable
from functools import lru_cache

from etcs_kernel.braking.curve import Curve
from etcs_kernel.braking.margins import dv_ebi, dv_sbi, f41
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.fixed_values import T_41
from etcs_kernel.national_values import NationalValues
from etcs_kernel.steps import Steps
from etcs_kernel.train import TrainData
from etcs_kernel.units import SPEED_NOISE, kmh, to_kmh

_HIGHEST = kmh(600)


@lru_cache(maxsize=256)
def pbd_speed(
    train: TrainData,
    values: NationalValues,
    distance: float,
    gradient: float,
    service_brake: bool = False,
    slippery: bool = False,
) -> float:
    """V_PBD, rounded down to a multiple of 5 km/h. `slippery` is the driver's selection."""
    exact = unrounded_pbd_speed(BrakeModel(train, values), distance, gradient, service_brake, slippery)
    return kmh(to_kmh(exact + SPEED_NOISE) // 5 * 5)


def unrounded_pbd_speed(
    model: BrakeModel, distance: float, gradient: float, service_brake: bool, slippery: bool = False
) -> float:
    """The speed at which the two sides of the inequalities are equal, or zero if there is none."""
    train = model.train
    ebd = _curve(distance, model.safe(model.nominal, gradient, slippery))
    sbd = _curve(distance, model.expected(model.nominal, gradient))
    t_be, _ = model.build_up_times(0)
    t_bec = max(train.traction_cut_off_time, t_be)  # 3.11.11.4 j)
    t_bs = model.timing(0).bs1 if service_brake else 0.0  # 3.11.11.4 i)
    margin = dv_sbi if service_brake else dv_ebi

    def stops(speed: float) -> bool:
        speed += margin(speed)
        highest = speed + model.compensation(f41(speed))
        if train.antenna + highest * (T_41 + t_bec) + speed * t_bs > ebd.location(highest):  # .6, .8
            return False
        return not service_brake or train.antenna + speed * (T_41 + t_bs) <= sbd.location(speed)  # .9

    return _highest_speed(stops)


def _curve(foot: float, deceleration: Steps) -> Curve:
    return Curve(foot, 0.0).extend(iter([(-math.inf, deceleration)]), top=math.inf)


def _highest_speed(allowed: Callable[[float], bool]) -> float:
    low, high = 0.0, _HIGHEST
    while high - low > SPEED_NOISE / 10:
        middle = (low + high) / 2
        low, high = (middle, high) if allowed(middle) else (low, middle)
    return low
