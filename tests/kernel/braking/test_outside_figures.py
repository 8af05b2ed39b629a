"""Decelerations, times and PBD speeds against figures calculated elsewhere.

The distances of the ERA tool are compared through the command, in tests/tools/braking_curves.
"""

import pytest

from etcs_kernel.braking.line import Line
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.braking.pbd import pbd_speed, unrounded_pbd_speed
from etcs_kernel.braking.target import Kind, Target
from etcs_kernel.national_values import NationalValues
from etcs_kernel.train import LambdaBrakes, TrainData
from etcs_kernel.units import kmh, to_kmh
from tests.kernel.braking import figures


def model_of(case, **overrides):
    values = figures.national_values(case["national_values"] | overrides)
    return BrakeModel(figures.train(case["train"]), values)


def times(model):
    """Kt_int is 1 in all the sources."""
    (emergency_0, service_0), (emergency_t, service_t) = model.build_up_times(0), model.build_up_times(10)
    return {
        "T_be": emergency_0,
        "T_bs": service_0,
        "T_brake_emergency_cm0": emergency_0,
        "T_brake_service_cm0": service_0,
        "T_brake_emergency_cmt": emergency_t,
        "T_brake_service_cmt": service_t,
    }


def test_the_decelerations_of_the_era_tool(outside_data):
    compared = 0
    for case in figures.era_cases(outside_data):
        line, at = Line(model_of(case), figures.track(case["track"])), case["track"]["target"]["location_m"]
        curves = {"A_safe": (line.safe, Kind.SVL), "A_expected": (line.expected, Kind.EOA)}
        for row in case["expected"].get("deceleration_ms2", ()):
            speed = kmh(row["v_kmh"])
            for name in figures.comparable(case, row, curves):
                deceleration, kind = curves[name]
                location = Target(line, kind, at).curve.location(speed)
                if "at_distance_to_target_m" in row:
                    location = at - row["at_distance_to_target_m"]
                assert deceleration(location)(speed) == pytest.approx(row[name], abs=0.001), (
                    case["case"],
                    row,
                )
                compared += 1
    assert compared > 300


def test_the_conversion_model_of_the_era_tool(outside_data):
    cases = [case for case in figures.era_cases(outside_data) if "conversion_model" in case["expected"]]
    assert cases
    for case in cases:
        brakes, expected = model_of(case).nominal, case["expected"]["conversion_model"]
        for name, steps in (("emergency", brakes.emergency), ("service", brakes.service)):
            v_lim = expected[f"V_lim_{name}_kmh"]
            assert to_kmh(steps.edges[0]) == pytest.approx(v_lim)
            for row in expected[f"A_brake_{name}_ms2"]:
                if figures.comparable(case, row | {f"A_brake_{name}": 0}, [f"A_brake_{name}"]):
                    just_above_v_lim = 0 < row["v_kmh"] - v_lim < 0.001
                    speed = kmh(row["v_kmh"] + 0.001 * just_above_v_lim)
                    assert steps(speed) == pytest.approx(row["value"], abs=0.001), (case["case"], row)


def test_the_build_up_times_of_the_era_tool(outside_data):
    cases = [case for case in figures.era_cases(outside_data) if "times_s" in case["expected"]]
    assert cases
    for case in cases:
        expected, found = case["expected"]["times_s"], times(model_of(case))
        assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_the_build_up_times_of_ertms_formal_specs(outside_data):
    rows = figures.load(outside_data, "conversion-times.json")["rows"]
    assert len(rows) == 20
    for row in rows:
        position, length = figures.brake_position(row.pop("brake_position")), row.pop("length_m")
        model = BrakeModel(
            TrainData(length, kmh(100), LambdaBrakes(100), position), NationalValues(m_nvktint=1)
        )
        ((name, expected),) = row.items()
        assert times(model)[name.removesuffix("_s")] == pytest.approx(expected), (position, length, name)


def test_the_model_computed_pbd_speeds(outside_data):
    data = figures.load(outside_data, "pbd-model-computed.json")
    assert len(data["cases"]) == 16
    for case in data["cases"]:
        model = model_of(data["setups"][case["setup"]], **case["national_values_override"])
        query, expected = (
            (case["D_PBD_m"], case["gradient_permille"], case["brake"] == "SB"),
            case["model_computed"],
        )
        assert to_kmh(pbd_speed(model.train, model.values, *query)) == expected["V_PBD_kmh"], case["case"]
        unrounded = to_kmh(unrounded_pbd_speed(model, *query))
        assert unrounded == pytest.approx(expected["V_unrounded_kmh"] or 0, abs=0.001), case["case"]
