"""The planning information (3.15.10). Q_NVLOCACC is 10 m, so each front end gives its own distance."""

import pytest

from tests.kernel.driving import holds, ma, mode_profile, packet, ssp, tsr
from tests.kernel.test_track_conditions import conditions

OLD, NEW = "srs: 3.4.0", "srs: 3.6.0"
both = pytest.mark.parametrize("train", [OLD, NEW])
HILL = packet(
    21,
    "gradients: [{D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 5 ‰}, {D_GRADIENT: 800 m, Q_GDIR: 0, G_A: 12 ‰},"
    " {D_GRADIENT: 9 km, Q_GDIR: 1, G_A: end}]",
)


def plans(train, packets, planning, at=100, start="authority: 3 km, line_speed: 160 km/h"):
    """The lists of `planning` are whole, and each member is matched on the values given."""
    steps = f"""
        - packets: [{packets}]
        - drive: {{speed: 36 km/h, to: {at} m}}
        - expect: {{planning: {{shown: {str(train == NEW).lower()}}}}}"""
    run = holds(steps, start, train=train, values="Q_NVLOCACC: 10 m", trace=True)
    found = run.trace[-1].planning._asdict()
    for key, expected in planning.items():
        if isinstance(expected, list):
            assert len(found[key]) == len(expected), found[key]
            for member, values in zip(found[key], expected, strict=True):
                assert member[: len(values)] == pytest.approx(values, abs=0.1)
        else:
            assert found[key] == pytest.approx(expected, abs=0.1)


@both
def test_gradients_are_as_received_from_the_estimated_front_end_to_the_eoa(train):
    plans(train, HILL, {"gradients": [(0, 700, 5), (700, 2200, -12)], "end": 2900, "end_speed": 0})


@both
@pytest.mark.parametrize(("front", "rise"), [(1, 1410), (0, 1610)])
def test_a_decrease_counts_from_the_max_safe_front_end_and_an_increase_from_the_min_safe(train, front, rise):
    restriction = tsr("90 km/h", "1000 m", "500 m", front=front)
    plans(train, restriction, {"speeds": [(890, 25), (rise, 160 / 3.6, "PL21"), (2900, 0)]})


@both
def test_an_increase_stays_until_the_min_safe_front_end_is_there(train):
    expected = {"ceiling_speed": 25, "speeds": [(5, 160 / 3.6), (2495, 0)]}
    plans(train, tsr("90 km/h", "0 m", "500 m"), expected, at=505)


@both
@pytest.mark.parametrize(
    ("stop", "end"),
    [(tsr("0 km/h", "1500 m", "10 m"), 1390), (f"{ma('3 km')}, {mode_profile('OS', '1500 m')}", 1400)],
)
def test_it_ends_at_the_first_target_at_zero_speed(train, stop, end):
    beyond = f"{tsr('60 km/h', '2 km', nid=2)}, {conditions((2000, 100, 0))}"
    plans(train, f"{stop}, {beyond}", {"speeds": [(end, 0)], "conditions": [], "gradients": [(0, 1400, 0)]})


@both
def test_it_ends_at_an_loa_with_its_speed(train):
    packets = f"{ma('2 km', speed='90 km/h')}, {tsr('60 km/h', '2500 m')}"
    plans(train, packets, {"speeds": [(1890, 25)], "end": 1890, "end_speed": 25})


@both
@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        (0, [(890, "PL09")]),
        (1, []),  # a tunnel stopping area
        (2, [(900, "PL24")]),  # the horn goes by the estimated front end (3.12.1.2.1.4)
        (3, [(890, "PL02"), (1210, "PL04")]),  # the pantograph by the min safe front end (3.12.1.2.1.3)
        (5, [(890, "PL19"), (1410, "PL20")]),  # the air intake by the min safe rear end
    ],
)
def test_a_track_condition_counts_from_the_end_of_the_train_that_is_supervised(train, kind, expected):
    plans(train, conditions((1000, 300, kind)), {"conditions": expected})


@both
def test_a_condition_that_the_train_is_in_shows_only_its_end(train):
    plans(train, conditions((50, 300, 9)), {"conditions": [(260, "PL08")]})


@pytest.mark.parametrize(
    ("train", "speed", "ebd", "seconds"),
    [(OLD, 20, 250.45 + 0.804 * 2.5, 2.5 + 3 + 4 + 5), (NEW, 10, 57.9, 2.5 + 3 + 4 + 9)],
)
def test_the_indication_is_for_the_line_speed_or_for_the_speed_of_the_train(train, speed, ebd, seconds):
    """The train runs 10 m/s on a line of 20 m/s. Its EBD falls by 0.864 m/s2.

    The location for the line speed allows for a speed error of 0.804 m/s (3.13.9.5.3 b).
    """
    left = 3000 - 110 - ebd - speed * seconds
    expected = {"indication": left, "speeds": [(2900, 0, "PL23")]}
    plans(train, "", expected, start="authority: 3 km, line_speed: 72 km/h")


def test_3_6_0_has_no_indication_location_in_target_monitoring():
    steps = """
        - drive: {to: 2800 m}
        - expect: {monitoring: target, planning: {indication: null, speeds: [{symbol: PL22}]}}"""
    holds(steps, "authority: 3 km, speed: 36 km/h", train=NEW)


def test_3_4_0_shows_it_on_request():
    steps = """
        - {driver: show-planning, expect: {planning: {shown: true}}}
        - {driver: hide-planning, expect: {planning: {shown: false, end: 3 km}}}"""
    holds(steps, "authority: 3 km", train=OLD)


@pytest.mark.parametrize(
    ("train", "mode", "shown"), [(NEW, "OS", "true"), (NEW, "LS", "false"), (OLD, "OS", "false")]
)
def test_outside_fs_only_3_6_0_shows_it_and_only_in_os_with_the_limits(train, mode, shown):
    steps = f"""
        - expect: {{planning: {{shown: false}}}}
        - {{driver: [show-planning, show-limits], expect: {{planning: {{shown: {shown}}}}}}}"""
    holds(steps, f"mode: {mode}, authority: 3 km", train=train)


@both
def test_there_is_none_without_an_authority(train):
    holds(f"- packets: [{ssp()}]\n- expect: {{planning: null}}", "mode: SR", train=train)
