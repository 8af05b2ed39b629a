"""Decelerations, times and limits that no outside figure reaches, against the formulas of the SRS."""

from dataclasses import replace

import pytest
from pytest import approx

from etcs_kernel.braking.conversion import BrakingError, basic_deceleration
from etcs_kernel.braking.inputs import Area, Gradient, Inhibited, Inhibition, Track
from etcs_kernel.braking.line import Line
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.braking.pbd import pbd_speed, unrounded_pbd_speed
from etcs_kernel.braking.target import Kind, Target
from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakePosition, GammaBrakes, LambdaBrakes, NormalServiceBrake, SpecialBrake
from etcs_kernel.units import kmh
from tests.kernel.braking.plain import BRAKES, TRAIN, VALUES, train, values

constant = Steps.constant


def line(train=TRAIN, values=VALUES, **track):
    return Line(BrakeModel(train, values), Track(**track))


def test_a_step_includes_its_upper_bound():
    steps = Steps.of([(0, 1.0), (10, 2.0)])
    assert [steps(speed) for speed in (0, 10, 10.001, 999)] == [1, 1, 2, 2]


def test_a_low_brake_percentage_goes_through_every_row_of_the_conversion():
    steps = basic_deceleration(50)  # V_lim is 89.9 km/h
    expected = {89: 0.451, 90: 0.37605, 110: 0.409775, 130: 0.328475, 160: 0.318125, 190: 0.31345375}
    assert {speed: steps(kmh(speed)) for speed in expected} == approx(expected)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"max_speed": kmh(205)}, "maximum speed is 205 km/h"),
        ({"brakes": LambdaBrakes(29)}, "brake percentage is 29 %"),
        ({"brakes": LambdaBrakes(251)}, "covers 30 to 250 %"),
        ({"length": 901}, "covers 0 to 900 m"),
        ({"length": 1501, "brake_position": BrakePosition.FREIGHT_G}, "covers 0 to 1500 m"),
    ],
)
def test_the_conversion_model_has_a_range(changes, message):
    with pytest.raises(BrakingError, match=message):
        BrakeModel(train(**{"brakes": LambdaBrakes(100)} | changes), VALUES)


def test_the_correction_factors_of_a_gamma_train():
    kdry = tuple(constant(1 - level / 50) for level in range(10))
    brakes = GammaBrakes((replace(BRAKES, kdry=kdry, kwet=Steps.of([(0, 0.9), (20, 0.8)])),))
    safe = line(train(brakes=brakes), values(m_nvebcl=5, m_nvavadh=0.25)).safe(0)
    assert (safe(10), safe(30)) == approx((0.9 * 0.925, 0.9 * 0.85))


def test_the_default_correction_factors_of_a_lambda_train():
    model = BrakeModel(train(brakes=LambdaBrakes(100)), VALUES)
    assert Line(model, Track()).safe(0)(0) == approx(0.7 * 0.9 * 0.826)
    assert model.build_up_times(0) == approx((1.1 * 5.02, 6.4))
    assert model.build_up_times(10) == approx((1.2 * 1.1 * 5.02, 1.2 * 6.4))


@pytest.mark.parametrize(("a_p12", "a_p23", "kv"), [(0.9, 1.0, 0.8), (0.5, 0.8, 0.6), (0.726, 1.126, 0.75)])
def test_kv_of_a_passenger_train_is_interpolated(a_p12, a_p23, kv):
    sets = {"m_nvkvint_passenger_a": constant(0.8), "m_nvkvint_passenger_b": constant(0.6)}
    national = values(a_nvp12=a_p12, a_nvp23=a_p23, m_nvkrint=Steps.of([(0, 0.5), (200, 1.0)]), **sets)
    assert line(train(brakes=LambdaBrakes(100)), national).safe(0)(0) == approx(kv * 0.5 * 0.826)


@pytest.mark.parametrize(
    ("rotating_mass", "gradient", "mass"),
    [(None, 10, 1150), (None, -10, 1020), (40, 10, 1400), (40, -10, 1400)],
)
def test_the_rotating_mass_weakens_a_gradient(rotating_mass, gradient, mass):
    sloped = line(train(rotating_mass=rotating_mass), gradients=(Gradient(-500, 500, gradient),))
    assert sloped.safe(0)(0) == approx(1 + 9.81 * gradient / mass)
    assert sloped.expected(0)(0) == approx(0.8 + 9.81 * gradient / mass)


def test_the_gradient_is_the_lowest_under_the_train_and_zero_where_none_is_given():
    hilly = line(gradients=(Gradient(0, 1000, 5), Gradient(1000, 1050, -8), Gradient(1050, 2000, 3)))
    expected = {199: 0, 201: 5, 999: 5, 1001: -8, 1249: -8, 1251: 3, 2001: 0}
    assert {front: hilly.gradient(front) for front in expected} == expected


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"adhesion_independent_brake": True}, 0.9),
        ({}, 0.6),
        ({"brake_position": BrakePosition.FREIGHT_P}, 0.4),
    ],
)
def test_reduced_adhesion_limits_the_emergency_brake_until_the_rear_has_left(changes, limit):
    national = values(a_nvmaxredadh1=0.9, a_nvmaxredadh2=0.6, a_nvmaxredadh3=0.4)
    wet = line(train(**changes), national, reduced_adhesion=(Area(1000, 1100),))
    assert [wet.safe(front)(0) for front in (999, 1001, 1299, 1301)] == [1, limit, limit, 1]
    assert wet.expected(1050)(0) == 0.8


def with_special_brake(brake, **changes):
    brakes = frozenset({brake})
    stronger = replace(BRAKES, emergency=constant(1.3), service=constant(0.9), special_brakes=brakes)
    return train(**{"brakes": GammaBrakes((BRAKES, stronger)), "special_brakes": brakes} | changes)


@pytest.mark.parametrize(
    ("fitted", "condition", "emergency", "service"),
    [
        (with_special_brake(SpecialBrake.REGENERATIVE), Inhibited.REGENERATIVE, 1, 0.8),
        (with_special_brake(SpecialBrake.REGENERATIVE), Inhibited.POWERLESS, 1, 0.8),
        (with_special_brake(SpecialBrake.REGENERATIVE), Inhibited.MAGNETIC_SHOE, 1.3, 0.9),
        (
            with_special_brake(SpecialBrake.REGENERATIVE, regenerative_needs_catenary=False),
            Inhibited.POWERLESS,
            1.3,
            0.9,
        ),
        (with_special_brake(SpecialBrake.EDDY_CURRENT), Inhibited.EDDY_CURRENT_SERVICE, 1.3, 0.8),
        (with_special_brake(SpecialBrake.EDDY_CURRENT), Inhibited.EDDY_CURRENT_EMERGENCY, 1, 0.9),
        (with_special_brake(SpecialBrake.MAGNETIC_SHOE), Inhibited.MAGNETIC_SHOE, 1, 0.9),
    ],
)
def test_an_inhibition_counts_from_its_start_to_the_foot(fitted, condition, emergency, service):
    inhibited = line(fitted, inhibitions=(Inhibition(1000, 1100, condition),))
    assert (inhibited.safe(999)(0), inhibited.expected(999)(0)) == (1.3, 0.9)
    assert (inhibited.safe(9000)(0), inhibited.expected(9000)(0)) == (emergency, service)


def test_a_special_brake_that_is_not_active_does_not_count():
    assert line(with_special_brake(SpecialBrake.REGENERATIVE, special_brakes=frozenset())).safe(0)(0) == 1


@pytest.mark.parametrize(
    ("changes", "national", "expected"),
    [
        ({"traction_cut_off_time": 4}, {}, (0, 2, 3, 3, 5)),
        ({"traction_cut_off_time": 6}, {}, (1, 1, 3, 3, 5)),
        ({"traction_cut_off_time": 4, "traction_cut_off": False}, {}, (4, 0, 3, 3, 5)),
        ({"traction_cut_off_time": 3, "service_brake": False}, {}, (1, 1, 0, 0, 5)),
        ({}, {"q_nvsbtsmperm": False}, (0, 2, 0, 0, 5)),
        ({"brakes": GammaBrakes((replace(BRAKES, service_time=10),))}, {}, (0, 2, 10, 10, 8)),
    ],
)
def test_the_times_between_the_limits(changes, national, expected):
    assert BrakeModel(train(**changes), values(**national)).timing(0) == expected


def test_the_ebi_allows_for_acceleration_and_inaccuracy():
    slow_to_cut = train(traction_cut_off=False, traction_cut_off_time=0.5)
    target = Target(line(slow_to_cut, values(q_nvinhsmicperm=False)), Kind.SVL, 5000)
    assert target.limits(20, 0.6, 1, target.timing).ebi == approx(
        5000 - 21.9**2 / 2 - 21.15 * 0.5 - 21.6 * 1.5
    )
    assert target.limits(20, -0.6, 1, target.timing).ebi == approx(5000 - 21**2 / 2 - 42)


def test_a_curve_stays_level_over_a_slope_that_outweighs_the_brake():
    steep = line(train(rotating_mass=0), gradients=(Gradient(4400, 4500, -1200 / 9.81),))  # leaves -0.2 m/s2
    curve, entry = Target(steep, Kind.SVL, 5000).curve, 2 * 300 - 0.4 * 300
    squares = [curve.speed(location) ** 2 for location in (4300, 4400, 4700, 4900)]
    assert squares == approx([entry + 200, entry, entry, 200])


NORMAL = NormalServiceBrake(
    in_p=(constant(0.2), constant(0.4), constant(0.6)),
    in_g=(constant(0.1), constant(0.3), constant(0.5)),
    a_sb01=0.5,
    a_sb12=0.8,
    kn_plus=constant(3),
    kn_minus=constant(5),
)


@pytest.mark.parametrize(
    ("position", "pivots", "gradient", "expected"),
    [
        (BrakePosition.PASSENGER_P, (0.8, 0.9), 0, 0.2),
        (BrakePosition.FREIGHT_P, (0.5, 0.8), 10, 0.4 + 0.0981 - 0.03),
        (BrakePosition.FREIGHT_G, (0.5, 0.7), -10, 0.5 - 0.0981 + 0.05),
    ],
)
def test_the_normal_service_deceleration(position, pivots, gradient, expected):
    normal = replace(NORMAL, a_sb01=pivots[0], a_sb12=pivots[1])
    guided = train(normal_service=normal, brake_position=position, rotating_mass=0)
    assert line(guided, gradients=(Gradient(-500, 500, gradient),)).normal_service(0)(0) == approx(expected)


@pytest.mark.parametrize(("q_nvguiperm", "permitted"), [(False, 4610), (True, 4500)])
def test_the_guidance_curve_moves_the_permitted_and_indication_limits(q_nvguiperm, permitted):
    target = Target(line(train(normal_service=NORMAL), values(q_nvguiperm=q_nvguiperm)), Kind.EOA, 5000)
    assert target.limits(20, 0, 0, target.timing)[:4] == approx((permitted - 100, permitted, 4650, 4690))


def test_the_guidance_curve_of_a_speed_decrease_ends_at_the_permitted_limit():
    target = Target(line(train(normal_service=NORMAL), values(q_nvguiperm=True)), Kind.DECREASE, 5000, 10)
    assert target.guidance.location(20) == approx(5000 + (kmh(43.5) ** 2 - 100) / 2 - 90 - 300 / 0.8)


@pytest.mark.parametrize(
    ("distance", "service_brake", "slippery", "speed"),
    [
        (450 + 90, False, False, 108 - 7.5),
        (450 / 0.7 + 90, False, True, 108 - 7.5),
        (250 + 80, True, False, 72 - 5.5),  # the SBD decides
        (50 + 60, True, False, 36 - 5.5),  # the EBD decides
    ],
)
def test_the_pbd_speed_before_rounding(distance, service_brake, slippery, speed):
    found = unrounded_pbd_speed(BrakeModel(TRAIN, VALUES), distance, 0, service_brake, slippery)
    assert found == approx(kmh(speed))


def test_the_pbd_speed_is_rounded_down_and_is_zero_where_the_train_cannot_stop():
    exactly_100 = kmh(107.5) ** 2 / 2 + 3 * kmh(107.5)
    assert pbd_speed(TRAIN, VALUES, exactly_100, 0) == kmh(100)
    assert pbd_speed(TRAIN, VALUES, exactly_100 - 0.1, 0) == kmh(95)
    assert pbd_speed(TRAIN, VALUES, 5000, -110) == 0
