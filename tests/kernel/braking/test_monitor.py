"""Types of monitoring, targets, release speeds and what is displayed. See plain.py for the limits."""

from math import inf, sqrt

import pytest
from pytest import approx

from etcs_kernel.braking.inputs import (
    EndOfAuthority,
    EndOfDistance,
    Gradient,
    Inhibited,
    Inhibition,
    LimitOfAuthority,
    SpeedStep,
    Track,
)
from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakeSet, GammaBrakes, SpecialBrake
from etcs_kernel.units import kmh
from tests.kernel.braking.plain import BRAKES, at, monitor, outcomes, profile, train, values

STOP = EndOfAuthority(5000, 5000)


def assert_changes_at(monitor, location, before, after, error=0.0):
    found = [monitor.step(at(location + offset, 5, error)).monitoring for offset in (-0.01, 0.01)]
    assert found == [before, after]


def test_the_pre_indication_is_that_of_the_line_speed():
    # From 30 m/s: 562.5 m of SBD, and 3 + 4 + 5 + 7 s.
    assert_changes_at(monitor(STOP), 5000 - 562.5 - 570, "ceiling", "target")


def test_the_pre_indication_of_an_ebd_is_passed_with_the_max_safe_front_end():
    assert_changes_at(monitor(STOP), 5000 - 450 - 630 - 100, "ceiling", "target", error=100)


def test_the_pre_indication_allows_for_the_speed_inaccuracy_of_subset_041():
    speed = kmh(108 + 2 + 78 * 10 / 470)
    location = 5000 - speed**2 / 2 - 2 * speed - 570
    assert_changes_at(
        monitor(EndOfDistance(5000), values=values(q_nvinhsmicperm=False)), location, "ceiling", "target"
    )


def test_the_pre_indication_lies_before_a_speed_increase_that_is_past_the_indication():
    assert_changes_at(
        monitor(STOP, mrsp=[(0, 36), (4500, 108)]), 4500 - 70, "ceiling", "target"
    )  # 3.13.9.5.6


def test_an_loa_that_is_no_slower_than_the_line_is_never_announced():
    assert monitor(LimitOfAuthority(5000, kmh(108))).step(at(4999, 108)).monitoring == "ceiling"


def test_a_speed_decrease_is_a_target_until_the_max_safe_front_end_passes_it():
    approaching = monitor(mrsp=[(0, 108), (3000, 36)])
    before, after = approaching.step(at(2989, 36, error=10)), approaching.step(at(2991, 36, error=10))
    assert (before.monitoring, before.target_speed, before.ceiling_speed) == ("target", 10, 30)
    assert (after.monitoring, after.target_speed, after.ceiling_speed) == ("ceiling", None, 10)


def test_a_speed_increase_waits_for_the_min_safe_front_end():
    leaving = monitor(mrsp=[(0, 36), (3000, 108)])
    assert [leaving.step(at(location, 36, error=10)).permitted_speed for location in (3009, 3011)] == [10, 30]


def test_a_shortened_authority_acts_at_once_and_a_longer_one_leads_back():
    running = monitor(EndOfAuthority(9000, 9000))
    found = []
    for eoa in (9000, 5000, 4510, 5000, 9000):
        running.set_targets(profile((0, 108)), [EndOfAuthority(eoa, eoa + 200, release=10.0)])
        found.append(running.step(at(4500, 20)).monitoring)
    assert found == ["ceiling", "target", "release", "target", "ceiling"]


def test_a_position_that_falls_back_does_not_leave_target_monitoring():
    running = monitor(STOP)
    assert [running.step(at(location, 20)).monitoring for location in (3870, 3860)] == ["target", "target"]


def test_a_far_target_is_known_in_ceiling_monitoring():
    supervision = monitor(EndOfAuthority(90_000, 90_000)).step(at(0, 100, error=10))
    assert (supervision.monitoring, supervision.target_speed, supervision.target_distance) == (
        "ceiling",
        0,
        89_990,
    )


def test_an_infinite_sr_distance_is_no_target():
    assert monitor(EndOfDistance(inf)).step(at(0, 20)).target_distance is None


def test_the_speeds_and_the_distance_for_an_eoa():
    supervision = monitor(EndOfAuthority(5000, 5500)).step(at(4600, 72, error=10))
    assert supervision.permitted_speed == approx(sqrt(1.6 * (400 - 140)))
    assert supervision.sbi_speed == approx(sqrt(1.6 * (400 - 60)))
    assert (supervision.target_speed, supervision.target_distance) == (0, 400)


def test_the_speeds_for_an_ebd_allow_for_acceleration_and_inaccuracy():
    slow_to_cut = train(traction_cut_off=False, traction_cut_off_time=0.5)
    running = monitor(EndOfDistance(5000), train=slow_to_cut, values=values(q_nvinhsmicperm=False))
    supervision = running.step(at(4500, 72, acceleration=0.6, v_ura=1.0))
    gain, d_be = 1 + 0.3 + 0.6, 21.15 * 0.5 + 21.6 * 1.5
    assert supervision.permitted_speed == approx(sqrt(2 * (500 - 140 - d_be)) - gain)
    assert supervision.sbi_speed == approx(sqrt(2 * (500 - 60 - d_be)) - gain)


def test_the_sbi_speed_of_an_ebd_keeps_its_margin_at_the_foot():
    assert monitor(EndOfDistance(5000)).step(at(5000, 0)).sbi_speed == approx(kmh(5.5))  # 3.13.9.3.3.8


def test_the_distance_to_other_targets_ends_where_the_permitted_speed_is_the_target_speed():
    foot = 5000 + (kmh(43.5) ** 2 - 100) / 2
    assert monitor(LimitOfAuthority(5000, 10.0)).step(at(4500, 72)).target_distance == approx(
        foot - 90 - 4500
    )
    compensated = monitor(EndOfDistance(5000), values=values(q_nvinhsmicperm=False))
    assert compensated.step(at(4500, 20)).target_distance == approx(500 - kmh(2) ** 2 / 2 - 2 * kmh(2))


def test_the_displayed_target_is_that_of_the_lowest_permitted_speed_not_the_nearest():
    assert monitor(STOP, mrsp=[(0, 108), (4900, 100)]).step(at(4500, 72)).target_speed == 0
    assert monitor(STOP, mrsp=[(0, 108), (4600, 36)]).step(at(4400, 72)).target_speed == 10


def test_the_default_gradient_counts_for_a_tsr_only():
    def permitted(tsr):
        running = monitor(track=Track(tsr_gradient=-20))
        running.set_targets([SpeedStep(0, 30), SpeedStep(5000, 10, tsr=tsr)])
        return running.step(at(4600, 72)).permitted_speed

    assert permitted(False) == approx(sqrt(kmh(43.5) ** 2 + 2 * 220))
    assert permitted(True) == approx(sqrt(kmh(43.5) ** 2 + 2 * 220 * (1 - 9.81 * 20 / 1020)))


def test_a_brake_inhibition_counts_until_the_rear_has_left_it():
    shoe = frozenset({SpecialBrake.MAGNETIC_SHOE})
    stronger = BrakeSet(Steps.constant(1.5), BRAKES.service, 2, 3, special_brakes=shoe)
    fitted = train(brakes=GammaBrakes((BRAKES, stronger)), special_brakes=shoe)
    track = Track(inhibitions=(Inhibition(4000, 4400, Inhibited.MAGNETIC_SHOE),))
    running = monitor(EndOfDistance(5000), train=fitted, track=track)
    assert running.step(at(4599, 72)).permitted_speed == approx(sqrt(2 * 221))
    assert running.step(at(4601, 72)).permitted_speed == approx(sqrt(3 * 219))


def test_new_national_values_change_the_curves():
    running = monitor(EndOfDistance(5000), track=Track(slippery=True))
    assert running.step(at(4600, 72)).permitted_speed == approx(sqrt(2 * 0.7 * 220))
    running.configure(train(), values(a_nvmaxredadh2=0.5))
    assert running.step(at(4600, 72)).permitted_speed == approx(sqrt(2 * 0.5 * 220))


def test_a_train_that_cannot_stop_on_the_slope_is_braked_as_soon_as_it_moves():
    running = monitor(STOP, track=Track((Gradient(-1000, 6000, -120),)))
    assert outcomes(running, (0, 0)) == ["normal"]
    assert "too steep" in running.step(at(0, 1)).emergency_brake.cause


@pytest.mark.parametrize(("release", "speed"), [(None, None), (5.0, 5.0), ("national", kmh(40))])
def test_a_given_release_speed(release, speed):
    assert monitor(EndOfAuthority(5000, 5200, release)).step(at(0, 0)).release_speed == speed


def test_release_speed_monitoring_starts_at_the_first_sbi_for_the_release_speed():
    end = EndOfAuthority(5000, 5000, release=10.0)
    assert_changes_at(monitor(end), 5000 - 50 - 50, "target", "release")  # SBI2
    end = EndOfAuthority(5000, 5020, release=10.0)
    assert_changes_at(monitor(end), 5000 - 62.5 - 30, "target", "release")  # SBI1
    assert_changes_at(
        monitor(end), 5020 - 100 - 30, "target", "release", error=30
    )  # SBI2, max safe front end


def braking_distance(speed):
    return speed**2 / 2 + 2 * speed


@pytest.mark.parametrize(
    ("level_1", "error", "trip"),
    [(True, 0, 5000 + 7 + 2 * 5 + 10 + 30), (False, 0, 5050), (False, 40, 5080)],
    ids=["level 1", "level 2", "a wider confidence interval than predicted"],
)
def test_the_calculated_release_speed_stops_a_tripped_train_at_the_svl(level_1, error, trip):
    end = EndOfAuthority(5000, 5200, "calculated", reference=4700, reference_accuracy=5, level_1=level_1)
    speed = monitor(end, train=train(antenna=7)).step(at(4700, 0, error)).release_speed
    assert trip + braking_distance(speed) == approx(5200)


@pytest.mark.parametrize("v_ura", [0.0, 2.0])
def test_the_calculated_release_speed_allows_for_the_larger_speed_inaccuracy(v_ura):
    end = EndOfAuthority(5000, 5200, "calculated", reference=5000)
    speed = monitor(end, values=values(q_nvinhsmicperm=False)).step(at(0, 0, v_ura=v_ura)).release_speed
    f41 = kmh(2 + (speed * 3.6 - 30) * 10 / 470)
    assert 5010 + braking_distance(speed + max(f41, v_ura)) == approx(5200)


def test_the_calculated_release_speed_is_zero_without_room():
    assert monitor(EndOfAuthority(5000, 5005, "calculated", reference=5000)).step(at(0, 0)).release_speed == 0


def test_a_speed_decrease_in_the_overlap_lowers_the_calculated_release_speed():
    end = EndOfAuthority(5000, 5400, "calculated", reference=5000)
    speed = monitor(end, mrsp=[(0, 108), (5050, 10.5)]).step(at(0, 0)).release_speed
    assert 5010 + braking_distance(speed) == approx(5050 + 5**2 / 2)


@pytest.mark.parametrize(("start", "end", "speed"), [(4950, 4960, 5), (4000, 4800, 10), (5100, 5150, 10)])
def test_the_mrsp_limits_the_release_speed_between_its_start_and_the_trip(start, end, speed):
    authority = EndOfAuthority(5000, 5200, 10.0, reference=5000)
    assert monitor(authority, mrsp=[(0, 108), (start, 18), (end, 108)]).step(at(0, 0)).release_speed == speed


def test_the_distance_to_permitted_limit_for_a_level_crossing():
    running = monitor(STOP)
    running.step(at(4000, 50))
    assert running.distance_to_permitted_limit(20) == approx(610)
    running.step(at(4000, 50, error=30))
    assert running.distance_to_permitted_limit(20) == approx(590)


def test_the_distance_to_the_next_limit_leads_from_one_to_the_next():
    running, location, stops = monitor(STOP), 3000, []
    while not running.step(at(location, 72)).emergency_brake:
        location += running.distance_to_next_limit()
        stops.append(round(location, 1))
    assert {3867.5, 4510, 4610, 4650, 4690, 4760} <= set(stops)


class TestServiceBrakeFeedback:
    """A.3.10, on the way to an EOA whose SBI1 is at 4750 m - 20 m/s * T_bs1."""

    def start(self, permitted=True):
        fitted = train(service_brake_feedback=True)
        running = monitor(EndOfAuthority(5000, 5500), train=fitted, values=values(q_nvsbfbperm=permitted))
        running.step(at(4520, 72, brake_pressure=500))
        return running

    def t_bs1(self, running, *pressures):
        for pressure in pressures:
            speed = running.step(at(4600, 72, brake_pressure=pressure)).sbi_speed
        return (400 - speed**2 / 1.6) / 20

    @pytest.mark.parametrize(
        ("pressures", "t_bs1"),
        [([471], 3), ([470], 2.4), ([450], 2), ([450, 490], 2.8), ([440], 0), ([440, 500], 0)],
    )
    def test_the_pressure_shortens_and_locks_the_time(self, pressures, t_bs1):
        assert self.t_bs1(self.start(), *pressures) == approx(t_bs1)

    def test_the_national_value_inhibits_it(self):
        assert self.t_bs1(self.start(permitted=False), 400) == approx(3)

    def test_the_displayed_speed_does_not_rise(self):
        running = self.start()
        speeds = [running.step(at(4600, 72, brake_pressure=each)).permitted_speed for each in (500, 400)]
        assert speeds == approx([sqrt(1.6 * 260)] * 2)

    def test_the_lock_ends_with_target_monitoring(self):
        running = self.start()
        self.t_bs1(running, 400)
        for eoa in (9000, 5000):
            running.set_targets(profile((0, 108)), [EndOfAuthority(eoa, eoa + 500)])
            running.step(at(4600, 72, brake_pressure=500))
        assert self.t_bs1(running, 500) == approx(3)

    def test_the_reference_is_the_first_stable_pressure(self):
        running = self.start()
        for time in range(1, 6):
            running.step(at(3000, 10, time=time, brake_pressure=540))
        running.step(at(4600, 72, time=5, brake_pressure=540))
        assert self.t_bs1(running, 490) == approx(2)
