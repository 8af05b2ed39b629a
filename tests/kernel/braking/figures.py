"""The trains, National Values and tracks of the outside braking figures, as the kernel takes them."""

import json
import math

from etcs_kernel.braking.inputs import Gradient, Track
from etcs_kernel.national_values import NationalValues
from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakePosition, BrakeSet, GammaBrakes, LambdaBrakes, SpecialBrake, TrainData
from etcs_kernel.units import kmh


def load(outside_data, name):
    return json.loads((outside_data / "curves" / name).read_text(encoding="utf-8"))


def steps(rows):
    return Steps.of(
        (row["above_m"] if "above_m" in row else kmh(row["above_kmh"]), row["value"]) for row in rows
    )


def brake_position(name):
    return BrakePosition(name.lower().replace("_", "-"))


def _special_brakes(names):
    return frozenset(SpecialBrake(name.replace("_", "-")) for name in names)


def _brake_set(model):
    kdry = model["kdry_by_M_NVEBCL"]
    return BrakeSet(
        emergency=steps(model["A_brake_emergency_ms2"]),
        service=steps(model["A_brake_service_ms2"]),
        emergency_time=model["T_brake_emergency_s"],
        service_time=model["T_brake_service_s"],
        kdry=tuple(steps(kdry.get(str(level), kdry["9"])) for level in range(10)),
        kwet=steps(model["kwet"]),
        special_brakes=_special_brakes(model["special_brakes"]),
    )


def train(given):
    gamma = given["model"] == "gamma"
    return TrainData(
        length=given["length_m"],
        max_speed=kmh(given["max_speed_kmh"]),
        brakes=GammaBrakes(tuple(map(_brake_set, given["brake_models"])))
        if gamma
        else LambdaBrakes(given["brake_percentage"]),
        brake_position=brake_position(given["brake_position"]),
        antenna=given["antenna_to_front_m"],
        rotating_mass=given["rotating_mass_percent"],
        traction_cut_off_time=given["T_traction_cut_off_s"],
        special_brakes=_special_brakes(given.get("special_brakes_active", ())),
        service_brake=given["interfaces"]["service_brake_command"],
        traction_cut_off=given["interfaces"]["traction_cut_off"],
    )


def national_values(given):
    return NationalValues(
        **{name.lower(): steps(value) if isinstance(value, list) else value for name, value in given.items()}
    )


def track(given):
    rows = given["gradients"]
    ends = [*(row["from_m"] for row in rows[1:]), math.inf]
    return Track(
        tuple(Gradient(row["from_m"], end, row["permille"]) for row, end in zip(rows, ends, strict=True))
    )


def era_cases(outside_data):
    paths = sorted((outside_data / "curves").glob("era-tool*/*.json"))
    assert len(paths) == 13
    return [load(outside_data, path) for path in paths]


def comparable(case, row, names):
    """Those of `names` that a row gives, and where the ERA tool follows the SRS."""
    skipped = {each["quantity"] for each in case["not_comparable"] if row["v_kmh"] in each["v_kmh"]}
    return [name for name in names if name in row and name not in skipped]
