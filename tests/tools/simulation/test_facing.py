"""A train that faces falling positions, and one whose odometry drifts."""

import pytest

from tests.kernel.driving import group, ma, route, tsr
from tests.tools.simulation.running import errors, events, passing, run

TRAIN = "train: {base: passenger, antenna: 10 m, odometry: exact}"
EXACT = "national_values: {Q_NVLOCACC: 0 m}"
BOTH_WAYS = group(7, tsr("40 km/h", direction="nominal"), tsr("60 km/h", nid=2, direction="reverse"))


@pytest.mark.parametrize(
    ("facing", "start", "to", "speed", "read_at"),
    [("rising", 900, 1100, 40, 1013), ("falling", 1100, 900, 60, 990)],
)
def test_one_track_serves_both_directions(facing, start, to, speed, read_at):
    result = passing(f"""
        {TRAIN}
        start: {{facing: {facing}, position: {start} m}}
        track: [{{at: 1000 m, balise_group: {BOTH_WAYS}}}]
        steps:
          - drive: {{speed: 30 km/h, to: {to} m}}
          - expect: {{permitted_speed: {speed} km/h, position: {to} m, direction: forward, lrbg: 1/7}}
        """)
    assert events(result, "lrbg")[-1].moment.position == pytest.approx(read_at)


def test_a_group_of_a_step_also_faces_higher_positions():
    passing(f"""
        start: {{facing: falling}}
        steps:
          - {{balise_group: {BOTH_WAYS}, expect: {{permitted_speed: 60 km/h}}}}
          - {{balise_group: {BOTH_WAYS}, orientation: reverse, expect: {{permitted_speed: 40 km/h}}}}
        """)


def test_distances_run_towards_lower_positions():
    passing("""
        start: {facing: falling, position: 5 km, authority: 2 km}
        steps:
          - expect: {end_of_authority: 3 km, supervised_location: 3 km}
          - {drive: {speed: 20 km/h, for: 100 m}, expect: {position: 4900 m}}
          - drive: 0 km/h
          - {drive: {speed: 1 km/h, to: 5 km}, expect: {direction: reverse, service_brake: true}}
        """)


@pytest.mark.parametrize(("facing", "sign"), [("rising", 1), ("falling", -1)])
@pytest.mark.parametrize("drift", [2, -2])
def test_a_drifting_train_is_tripped_where_it_believes_the_eoa_to_be(facing, sign, drift):
    result = passing(f"""
        train: {{base: passenger, antenna: 0 m, odometry: exact}}
        start: {{facing: {facing}, odometry_drift: {drift} %, {EXACT}}}
        steps:
          - balise_group: {group(7, route("1000 m", "D_DP: 300 m, V_RELEASEDP: 40 km/h"))}
          - drive: {{speed: 20 km/h, for: 1100 m}}
          - expect: {{mode: TR}}
        """)
    assert events(result, "mode")[-1].moment.position == pytest.approx(
        sign * 1000 / (1 + drift / 100), abs=0.01
    )


def test_the_eoa_stays_where_it_truly_is():
    passing(f"""
        {TRAIN}
        start: {{odometry_drift: 4 %}}
        steps:
          - drive: {{speed: 60 km/h, to: 1010 m}}
          - balise_group: {group(7, ma("2000 m"))}
          - drive: {{to: 1510 m}}
          - expect: {{position: 1510 m, speed: 60 km/h, always: {{end_of_authority: [null, 3000 m]}}}}
        """)


def test_a_drift_needs_its_unit_and_has_a_limit():
    assert "needs its unit" in errors("start: {odometry_drift: 2}")[0]
    assert "the limit, 50 %" in errors("start: {odometry_drift: -100 %}")[0]
    assert run("start: {odometry_drift: 0}").passed


@pytest.mark.parametrize("drift", [0, 4])
def test_causes_and_stored_data_have_the_places_of_the_line(drift):
    result = passing(f"""
        {TRAIN}
        start: {{facing: falling, position: 5 km, odometry_drift: {drift} %, {EXACT}}}
        steps:
          - drive: {{speed: 100 km/h, to: 3990 m}}
          - balise_group: {group(7, ma("3 km"), tsr("40 km/h", at="1500 m", length="200 m"))}
          - expect: {{stored: {{tsrs: [{{from: 2500 m, to: 2300 m}}], authority: {{to: 1 km}}}}}}
          - drive: {{to: 2500 m}}
        """)
    causes = " ".join(event.cause for event in events(result, "packet"))
    assert "EOA at 1000 m" in causes
    assert "from 2500 m to 2300 m" in causes
    assert result.first_brake.cause.endswith("at 2500.0 m")


@pytest.mark.parametrize(("facing", "at"), [("rising", 50), ("falling", -50)])
def test_what_lies_at_one_place_is_met_in_the_order_given(facing, at):
    passing(f"""
        start: {{level: L2, facing: {facing}}}
        track:
          - {{at: {at} m, packets: [{tsr("40 km/h")}]}}
          - {{at: {at} m, packets: [{tsr("60 km/h")}]}}
        steps: [{{drive: {{speed: 30 km/h, for: 100 m}}, expect: {{permitted_speed: 60 km/h}}}}]
        """)
