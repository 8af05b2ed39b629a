"""Speed and distance monitoring of SRS 3.6.0. See plain.py for the limits; here I lies 4 s earlier:

At 72 km/h (20 m/s), I is 560 m before the SvL and 570 m before the EOA.
"""

from math import inf, sqrt

import pytest
from pytest import approx

from etcs_kernel.braking.inputs import Area, EndOfAuthority, EndOfDistance, LimitOfAuthority, Track
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.editions import Srs
from etcs_kernel.national_values import NoMaximum
from etcs_kernel.units import kmh
from tests.kernel.braking import plain
from tests.kernel.braking.plain import at, outcomes, profile, values

STOP = EndOfAuthority(5000, 5000)
RELEASE = EndOfAuthority(5000, 5200, release=10.0)  # monitored from 5000 - 62.5 - 30 m
TRAIN = plain.train(srs=Srs.V3_6_0)
FED_BACK = {
    "train": plain.train(srs=Srs.V3_6_0, service_brake_feedback=True),
    "values": values(q_nvsbfbperm=True),
}


def monitor(*ends, **more):
    return plain.monitor(*ends, **{"train": TRAIN, **more})


def types(running, *points):
    return [running.step(at(*point)).monitoring for point in points]


def shown(running, *points):
    """The speed of the displayed target, in km/h."""
    return [round(running.step(at(*point)).target_speed * 3.6) for point in points]


@pytest.mark.parametrize(
    ("service_time", "feedback", "expected"), [(3, False, 9), (10, False, 12), (10, True, 9)]
)
def test_t_indication_includes_t_driver(service_time, feedback, expected):
    brakes = plain.GammaBrakes((plain.replace(plain.BRAKES, service_time=service_time),))
    train = plain.train(srs=Srs.V3_6_0, brakes=brakes, service_brake_feedback=feedback)
    assert BrakeModel(train, values(q_nvsbfbperm=True)).timing(0).indication == expected


@pytest.mark.parametrize(("speed", "location"), [(72, 5000 - 570), (36, 5000 - 230)])
def test_target_monitoring_starts_at_the_indication_limit_of_the_actual_speed(speed, location):
    running = monitor(STOP)
    running.step(at(4000, speed))
    assert running.distance_to_next_limit() == approx(location - 4000, abs=0.01)
    assert types(running, (location - 0.01, speed), (location + 0.01, speed)) == ["ceiling", "target"]


def test_the_indication_limit_of_an_ebd_is_passed_with_the_max_safe_front_end():
    assert types(monitor(STOP), (4339.9, 72, 100), (4340.1, 72, 100)) == ["ceiling", "target"]


@pytest.mark.parametrize(("speed", "expected"), [(71, "ceiling"), (72, "target")])
def test_a_target_counts_from_its_own_speed_upwards(speed, expected):
    assert types(monitor(LimitOfAuthority(5000, 20.0)), (4990, speed)) == [expected]


def test_below_the_release_speed_ceiling_monitoring_leads_straight_to_release_speed_monitoring():
    running = monitor(RELEASE)
    assert types(running, (4900, 35)) == ["ceiling"]
    assert running.distance_to_next_limit() == approx(7.5, abs=0.01)
    assert types(running, (4908, 35)) == ["release"]
    assert types(monitor(RELEASE), (4900, 36)) == ["target"]


def test_the_status_is_never_normal_in_target_monitoring():
    found = outcomes(monitor(STOP), (4400, 72), (4440, 72), (4620, 72), (4630, 20), (4640, 0))
    assert found == ["normal", "indication", "overspeed", "indication", "indication"]
    slowing = monitor(mrsp=[(0, 108), (3000, 36)])
    assert outcomes(slowing, (2550, 72), (2900, 30), (3001, 30)) == ["indication", "indication", "normal"]


def test_the_ceiling_is_supervised_in_target_monitoring_short_of_the_indication_limit():
    running = monitor(STOP)
    running.step(at(4440, 72))
    running.set_targets(profile((0, 20)), [STOP])
    assert outcomes(running, (4450, 27)) == ["intervention SB"]


def test_target_monitoring_ends_only_when_the_displayed_target_leaves_the_list():
    running = monitor(STOP)
    running.step(at(4440, 72))
    running.set_targets(profile((0, 108), (4990, 100)), [STOP])
    assert types(running, (4450, 10)) == ["target"]
    running.set_targets(profile((0, 108)), [EndOfAuthority(5100, 5100)])
    assert types(running, (4451, 10)) == ["ceiling"]


@pytest.mark.parametrize(
    ("end", "speed", "expected"),
    [
        (EndOfAuthority(9000, 9200, release=10.0), 30, "ceiling"),  # [3]
        (EndOfAuthority(5050, 5050), 36, "target"),  # [4]
        (EndOfAuthority(5010, 5200, release=10.0), 30, "release"),
        (EndOfAuthority(5000, 5200, release=2.0), 5, "release"),  # neither: the MRDT is still there
        (EndOfAuthority(5000, 5200), 5, "target"),  # but its release speed is not
    ],
)
def test_the_ways_out_of_release_speed_monitoring(end, speed, expected):
    running = monitor(RELEASE)
    assert types(running, (4920, 30)) == ["release"]
    running.set_targets(profile((0, 108)), [end])
    assert types(running, (4921, speed)) == [expected]


def test_a_target_is_displayed_only_once_its_indication_limit_is_passed():
    # At 30 m/s: I is at 3000 - (900 - 22.08²) / 2 - 540 = 2254 m for 72 km/h, at 3900 - 1042.5 m for the EOA.
    running = monitor(EndOfAuthority(3900, 3900), mrsp=[(0, 108), (3000, 72)])
    assert shown(running, (2260, 108), (2800, 72), (2990, 72)) == [72, 72, 72]
    assert types(running, (3001, 72), (3331, 72)) == ["ceiling", "target"]


@pytest.mark.parametrize(("eoa", "expected"), [(3400, 0), (3500, 72)])
def test_a_slower_target_that_would_be_masked_is_displayed(eoa, expected):
    # P for 72 km/h lies at 3043.8 - 9 * 20 = 2863.8 m; I of the EOA at that speed lies 570 m before it.
    running = monitor(EndOfAuthority(eoa, eoa), mrsp=[(0, 108), (3000, 72)])
    result = running.step(at(2540, 108))
    assert result.target_speed == kmh(expected)
    assert result.permitted_speed == approx(sqrt((20 + kmh(7.5)) ** 2 + 2 * (460 - 270)))  # still the lowest


def test_a_target_that_was_displayed_before_does_not_come_back_and_each_change_is_told():
    running = monitor(EndOfAuthority(3400, 3400), mrsp=[(0, 108), (3000, 72)])
    results = [running.step(at(*point)) for point in [(2260, 108), (2270, 108), (2360, 108), (2700, 80)]]
    assert [each.target_speed for each in results] == [20, 20, 0, 0]
    assert [each.new_target for each in results] == [True, False, True, False]


def test_the_permitted_speed_of_release_speed_monitoring_counts_every_target():
    end = EndOfAuthority(5000, 9000, release=20.0, reference=5000)
    slippery = {"track": Track(slippery=True), "values": values(a_nvmaxredadh2=0.4)}
    result = monitor(end, mrsp=[(0, 108), (5020, 5)], **slippery).step(at(4800, 20))
    assert (result.monitoring, result.target_speed) == ("release", 0)
    assert result.permitted_speed == approx(sqrt(kmh(12.5) ** 2 + 0.8 * (220 - 50)))


def test_the_displayed_target_stays_however_slow_the_line_becomes():
    running = monitor(STOP, mrsp=[(0, 200)])
    running.step(at(3000, 200))
    running.set_targets(profile((0, 10)), [STOP])
    assert types(running, (3100, 10)) == ["target"]


@pytest.mark.parametrize(
    ("end", "speed", "expected"),
    [
        (STOP, 72, 430),
        (EndOfAuthority(90_000, 90_000), 72, 85_430),
        (RELEASE, 30, 907.5),
        (LimitOfAuthority(5000, 25.0), 72, None),
        (EndOfDistance(inf), 72, None),
    ],
)
def test_the_first_indication_location(end, speed, expected):
    running = monitor(end)
    running.step(at(4000, speed))
    assert getattr(running.indication(), "distance", None) == approx(expected)


def test_there_is_no_first_indication_location_in_target_monitoring():
    running = monitor(STOP)
    running.step(at(4440, 72))
    assert running.indication() is None


def test_code_61_shows_the_target_with_the_nearest_indication_limit():
    line = {"mrsp": [(0, 108), (3000, 80)], "values": values(a_nvmaxredadh2=NoMaximum.TARGET_INFORMATION)}
    assert shown(monitor(STOP, **line), (0, 100), (10, 72)) == [80, 0]
    assert monitor(STOP, **line).step(at(0, 100)).target_shown
    assert not monitor(**line).step(at(0, 72)).target_shown
    assert not monitor(STOP).step(at(0, 100)).target_shown
    assert not plain.monitor(STOP, **line).step(at(0, 100)).target_shown


def test_code_62_shows_the_time_to_indication_below_14_s():
    running = monitor(STOP, values=values(a_nvmaxredadh2=NoMaximum.TIME_TO_INDICATION))
    points = [(4000, 0), (4149, 72), (4230, 72), (4440, 72)]
    assert [running.step(at(*point)).time_to_indication for point in points] == [None, None, approx(10), None]


def test_the_code_for_another_kind_of_train_shows_nothing():
    national = values(a_nvmaxredadh3=NoMaximum.TIME_TO_INDICATION)
    assert monitor(STOP, values=national).step(at(4230, 72)).time_to_indication is None


@pytest.mark.parametrize("code", NoMaximum)
def test_codes_61_to_63_do_not_cap_the_deceleration(code):
    track = Track(reduced_adhesion=(Area(0, 9000),))
    running = monitor(EndOfDistance(5000), values=values(a_nvmaxredadh2=code), track=track)
    assert types(running, (4439, 72), (4441, 72)) == ["ceiling", "target"]


@pytest.mark.parametrize(
    ("end", "mrsp", "perturbation", "ceiling"),
    [
        (STOP, [(0, 108)], 5000 - 562.5 - 480, 108),  # 3.13.11.5
        (STOP, [(0, 36), (4500, 108)], 4500, 36),  # 3.13.11.6
        (LimitOfAuthority(5000, 20.0), [(0, 72)], 5043.84 - 18 * 20, 72),
    ],
)
def test_an_authority_is_due_t_mar_before_the_perturbation_location(end, mrsp, perturbation, ceiling):
    running = monitor(end, mrsp=mrsp)
    running.step(at(0, 20))
    assert running.distance_to_request(10) == approx(perturbation - 10 * kmh(ceiling + 4), abs=0.01)


def test_the_permitted_limit_for_a_crossing_uses_the_measured_acceleration_and_inaccuracy():
    running = monitor(STOP, values=values(q_nvinhsmicperm=False))
    running.step(at(4000, 50, acceleration=0.4, v_ura=1.0))
    assert running.distance_to_permitted_limit(10.0) == approx(1000 - 11.8**2 / 2 - 11.4 * 2 - 70)


def test_feedback_acts_in_release_speed_monitoring_and_ends_with_ceiling_monitoring():
    running = monitor(RELEASE, **FED_BACK)
    running.step(at(4920, 30, brake_pressure=500))
    running.step(at(4921, 30, brake_pressure=430))
    assert running.service_limit(6000) == approx(6000 - kmh(30) ** 2 / 1.6)
    running.set_targets(profile((0, 108)), [EndOfAuthority(9000, 9000)])
    running.step(at(4922, 36, brake_pressure=430))
    running.step(at(4923, 36, brake_pressure=430))
    assert running.service_limit(6000) == approx(6000 - 62.5 - 30)


def test_feedback_outlasts_a_target_that_is_passed():
    running = monitor(EndOfAuthority(3500, 3500), mrsp=[(0, 108), (3000, 72)], **FED_BACK)
    for location, pressure in [(2300, 500), (2310, 430), (3001, 500)]:
        result = running.step(at(location, 108 if location < 3000 else 72, brake_pressure=pressure))
    assert result.monitoring == "target"
    assert running.service_limit(6000) == approx(5750)


def test_feedback_locks_the_displayed_values_until_the_calculated_ones_are_lower():
    running = monitor(EndOfAuthority(5000, 5500), **FED_BACK)
    before = running.step(at(4600, 72, brake_pressure=500))
    locked = running.step(at(4610, 72, brake_pressure=430))
    assert (locked.permitted_speed, locked.sbi_speed) == (before.permitted_speed, before.sbi_speed)
    assert running.step(at(4700, 72, brake_pressure=430)).permitted_speed == approx(sqrt(1.6 * 220))
    unlocked = running.step(at(4701, 36, brake_pressure=430))
    assert unlocked.permitted_speed == approx(sqrt(1.6 * 259))
