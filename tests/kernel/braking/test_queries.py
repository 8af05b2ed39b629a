"""What other functions of the on-board ask of the monitoring. See plain.py for the limits."""

import math

import pytest
from pytest import approx

from etcs_kernel.braking.inputs import EndOfAuthority, EndOfDistance, Gradient, LimitOfAuthority, Track
from tests.kernel.braking.plain import at, monitor, outcomes

STOP = EndOfAuthority(5000, 5000)


@pytest.mark.parametrize(
    ("ends", "location", "expected"),
    [
        ([STOP], -50_000, 53_867.5),
        ([STOP], 4000, -132.5),
        ([LimitOfAuthority(5000, 30)], 0, math.inf),
        ([EndOfDistance(5000)], 0, math.inf),
        ([], 0, math.inf),
    ],
)
def test_the_distance_to_the_pre_indication_of_the_end_ignores_other_targets(ends, location, expected):
    running = monitor(*ends, mrsp=[(0, 108), (500, 36), (600, 108)])
    running.step(at(location, 20))
    assert running.distance_to_request(0) == approx(expected)


def test_a_proposed_end_is_tried_without_being_supervised():
    running = monitor(EndOfAuthority(9000, 9000))
    assert not running.would_indicate(STOP)
    running.step(at(4509, 72))
    assert not running.would_indicate(STOP)
    running.step(at(4511, 72))
    assert running.would_indicate(STOP)
    assert outcomes(running, (4512, 72)) == ["normal"]


def test_the_end_is_shown_only_as_the_displayed_target():
    running, shown = monitor(STOP, mrsp=[(0, 108), (4600, 36)]), []
    for location in (0, 4400, 4950):
        running.step(at(location, 20))
        shown.append(running.shows_end)
    assert shown == [False, False, True]


def test_of_two_eoas_the_nearer_decides_on_the_release_speed():
    supervision = monitor(STOP, EndOfAuthority(5100, 5300, release=10.0)).step(at(4900, 20))
    assert (supervision.release_speed, supervision.target_distance) == (None, 100)


def test_the_virtual_service_limit_follows_the_speed_and_the_track():
    running = monitor()
    running.step(at(0, 72))
    assert running.service_limit(5000) == approx(4690)
    running.step(at(0, 36))
    running.set_track(Track((Gradient(0, 6000, -10.2),)))
    assert running.service_limit(5000) == approx(5000 - 50 / (0.8 - 0.0981) - 30)
