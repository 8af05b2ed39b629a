"""The `permitted` driver is neither braked nor tripped on sound data."""

import random

import pytest

from tests.kernel.driving import group, link, linking, ma, packet, route, ssp
from tests.tools.simulation.running import passing, run

UNTOUCHED = "never: {service_brake: true, emergency_brake: true, mode: TR}"
AT_STOP = ma("20 m", main="0 km/h")
TRAINS = ("passenger", "freight", "high-speed")


def slopes(values, length):
    steps = [
        f"{{D_GRADIENT: {length if index else 0} m, Q_GDIR: {int(value >= 0)}, G_A: {abs(value)} ‰}}"
        for index, value in enumerate(values)
    ]
    return packet(21, f"gradients: [{', '.join(steps)}, {{D_GRADIENT: 9 km, Q_GDIR: 1, G_A: end}}]")


def random_line(seed):
    """Four signals, each 20 m beyond its group. The last is at stop."""
    pick = random.Random(seed).choice
    block, ahead, sign = pick([1500, 2000]), pick([1, 2]), pick([1, -1])
    drift, release = (
        pick([0, 1, -1, 3, -3, 4.5, -4.5]),
        pick(["15 km/h", "40 km/h", "calculated", "national"]),
    )
    gradients = [pick([-20, -8, 0, 0, 10, 20]) for _ in range(8)]
    speed = pick(["60 km/h", "100 km/h"])
    entries = []
    for number in range(4):
        blocks = min(ahead, 3 - number)
        links = linking(*(link(f"{block} m", 10 + number + each + 1, 0) for each in range(blocks)))
        authority = ma(f"{blocks * block + 20} m", f"D_DP: 250 m, V_RELEASEDP: {release}")
        packets = (authority, links, ssp(speed), slopes(gradients[2 * number :], block // 2))
        telegrams = group(10 + number, *(packets if blocks else [AT_STOP]))
        way = "nominal" if sign > 0 else "reverse"
        entries.append(f"{{at: {sign * number * block} m, balise_group: {telegrams}, orientation: {way}}}")
    stop = sorted(sign * (3 * block - short) for short in (10, -8))
    return f"""
        train: {{base: {pick(TRAINS)}, srs: {pick(["3.4.0", "3.6.0"])}, odometry: subset-041}}
        start:
          mode: SR
          position: {sign * -100} m
          facing: {"rising" if sign > 0 else "falling"}
          odometry_drift: {drift} %
        track: [{", ".join(entries)}]
        steps:
          - drive: {{speed: permitted, for: 20 km}}
          - expect: {{mode: FS, speed: 0 km/h, lrbg: 1/12, position: {stop[0]} m .. {stop[1]} m, {UNTOUCHED}}}
        """


@pytest.mark.parametrize("seed", range(10))
def test_he_draws_up_to_the_group_of_a_signal_at_stop(seed):
    passing(random_line(seed))


def test_a_signal_at_stop_inside_his_authority_trips_him():
    passing(f"""
        start: {{authority: 3 km}}
        track: [{{at: 500 m, balise_group: {group(2, AT_STOP)}}}]
        steps: [{{drive: {{speed: permitted, to: 1 km}}, expect: {{mode: TR}}}}]
        """)


@pytest.mark.parametrize(
    "packets",
    [
        AT_STOP.replace("both", "reverse"),
        f"{packet(136, 'NID_BG: 9')}, {AT_STOP}",
    ],
    ids=["for the other direction", "as infill"],
)
def test_a_stop_aspect_that_is_not_for_him_does_not_hold_him(packets):
    passing(f"""
        start: {{authority: 1 km}}
        track: [{{at: 900 m, balise_group: {group(2, packets)}}}]
        steps: [{{drive: {{speed: permitted, to: 2 km}}, expect: {{position: 950 m .. 1 km, mode: FS}}}}]
        """)


@pytest.mark.parametrize("level", ["L1", "L2"])
@pytest.mark.parametrize("first_leg", ["", "- drive: {speed: permitted, to: 1990 m}"])
def test_he_stops_before_an_loa_that_nothing_extends(level, first_leg):
    passing(f"""
        start: {{level: {level}}}
        steps:
          - packets: [{route("2 km", speed="80 km/h", radio=level == "L2")}]
          {first_leg}
          - drive: {{speed: permitted, to: 3 km}}
          - expect: {{speed: 0 km/h, position: 1980 m .. 1995 m, {UNTOUCHED}}}
        """)


def test_he_takes_an_loa_at_its_speed_if_the_signal_there_is_clear():
    passing(f"""
        track: [{{at: 1950 m, balise_group: {group(2, route("3 km"))}}}]
        steps:
          - packets: [{route("2 km", speed="80 km/h")}]
          - drive: {{speed: permitted, until: {{lrbg: 1/2}}}}
          - expect: {{speed: 75 km/h .. 85 km/h, {UNTOUCHED}}}
        """)


def test_a_drive_that_ends_before_an_loa_leaves_it_to_the_next_step():
    steps = f"[packets: [{route('2 km', speed='80 km/h')}], drive: {{speed: permitted, to: 1990 m}}]"
    assert run(f"steps: {steps}").final["speed"] == pytest.approx(80)


@pytest.mark.parametrize("mode", ["OS", "LS"])
@pytest.mark.parametrize("train", TRAINS)
def test_he_slows_for_the_lower_speed_of_an_adjoining_area(mode, train):
    areas = ", ".join(
        f"{{D_MAMODE: {at} m, M_MAMODE: {mode}, V_MAMODE: {speed} km/h, L_MAMODE: 500 m, "
        "L_ACKMAMODE: 0 m, Q_MAMODE: EOA}"
        for at, speed in ((0, 40), (500, 10))
    )
    passing(f"""
        train: {train}
        start: {{mode: {mode}}}
        steps:
          - packets: [{route("3 km")}, {packet(80, f"modes: [{areas}]")}]
          - drive: {{speed: permitted, to: 700 m, acknowledge: true}}
          - expect: {{speed: 10 km/h, {UNTOUCHED}}}
        """)


@pytest.mark.parametrize(("first", "place"), [("wait: 1 s", "500 m .. 505 m"), ("driver: override", "600 m")])
def test_in_sr_he_stops_before_a_signal_at_stop_unless_override_is_active(first, place):
    """The antenna is 5 m behind the front end, so it would read the group at 505 m."""
    passing(f"""
        start: {{mode: SR, position: 450 m}}
        track:
          - at: 500 m
            packets:
              - {{NID_PACKET: 12, Q_DIR: nominal, V_MAIN: 0 km/h, V_LOA: 0 km/h, T_LOA: infinite,
                 L_ENDSECTION: 20 m}}
        steps:
          - {first}
          - drive: {{speed: permitted, to: 600 m}}
          - expect: {{mode: SR, position: {place}, never: {{emergency_brake: true}}}}
        """)
