"""The train's motion, against the equations of uniform acceleration."""

import math
from types import SimpleNamespace

import pytest

from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakeSet, GammaBrakes, TrainData
from etcs_tools.simulation.scenario import Direction
from etcs_tools.simulation.vehicle import Aim, Vehicle

BRAKES = BrakeSet(Steps.constant(1.0), Steps.constant(0.8), emergency_time=4.0, service_time=2.0)
TRAIN = TrainData(200, 50.0, GammaBrakes((BRAKES,)), rotating_mass=0.0, traction_cut_off_time=1.0)


def commanded(speed, heading=Direction.FORWARD, **commands):
    vehicle = Vehicle(TRAIN, 0.0, speed, heading)
    off = dict.fromkeys(("service_brake", "emergency_brake", "traction_cut_off"), False)
    vehicle.obey(SimpleNamespace(**off | commands))
    return vehicle


def until(vehicle, speed, wanted, gradient=0.0):
    for _ in range(10_000):
        vehicle.move(Aim(wanted), gradient, math.inf, math.inf)
        if vehicle.speed == speed:
            return vehicle
    pytest.fail("the speed is never reached")


def test_accelerates_to_exactly_the_wanted_speed():
    vehicle = until(commanded(0.0), 14.0, wanted=14.0)
    assert (vehicle.time, vehicle.position) == pytest.approx((20.0, 140.0))


def test_power_limits_the_acceleration_at_speed():
    # Above 20 m/s, v dv = 14 dt.
    assert until(commanded(20.0), 40.0, wanted=40.0).time == pytest.approx((1600 - 400) / 28, abs=0.3)


def test_the_driver_stops_with_the_service_deceleration():
    assert until(commanded(20.0), 0.0, wanted=0.0).position == pytest.approx(400 / 1.6, abs=0.01)


@pytest.mark.parametrize(
    ("command", "deceleration", "delay"), [("emergency_brake", 1.0, 3.0), ("service_brake", 0.8, 1.5)]
)
def test_a_commanded_brake_acts_as_if_after_three_quarters_of_its_build_up_time(command, deceleration, delay):
    vehicle = until(commanded(20.0, **{command: True}), 0.0, wanted=20.0)
    assert vehicle.position == pytest.approx(20 * delay + 200 / deceleration, abs=0.5)


@pytest.mark.parametrize(("heading", "slope"), [(Direction.FORWARD, -0.1962), (Direction.REVERSE, 0.1962)])
def test_a_slope_acts_against_the_way_of_running(heading, slope):
    vehicle = until(commanded(20.0, heading), 0.0, wanted=0.0, gradient=-20.0)
    assert vehicle.position == pytest.approx(heading * 200 / (0.8 + slope), abs=0.1)


def test_traction_ends_after_the_cut_off_time():
    vehicle = commanded(10.0, traction_cut_off=True)
    while vehicle.time < 10:
        vehicle.move(Aim(30.0), 0.0, math.inf, math.inf)
    assert vehicle.speed == pytest.approx(10.7)


def test_traction_comes_back_three_seconds_after_a_command():
    vehicle = commanded(10.0, traction_cut_off=True)
    vehicle.obey(SimpleNamespace(service_brake=False, emergency_brake=False, traction_cut_off=False))
    assert until(vehicle, 17.0, wanted=17.0).time == pytest.approx(3 + 7 / 0.7)


def test_a_brake_holds_a_standing_train():
    vehicle = commanded(0.0, service_brake=True)
    vehicle.move(Aim(10.0), -30.0, math.inf, math.inf)
    assert (vehicle.position, vehicle.held) == (0.0, True)


def test_a_step_lands_on_its_distance():
    vehicle = commanded(0.0)
    vehicle.move(Aim(10.0), 0.0, math.inf, 0.0035)
    assert (vehicle.position, vehicle.time, vehicle.speed) == pytest.approx((0.0035, 0.1, 0.07))
