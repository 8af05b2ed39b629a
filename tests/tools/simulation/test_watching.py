"""`never`, `always`, `drive.until`, refused actions, and the order and number of messages."""

import pytest

from tests.tools.simulation.running import errors, passing, run

OVERSPEED = """
    start: {line_speed: 40 km/h, speed: 40 km/h}
    steps:
      - drive: {speed: 46 km/h, for: 100 m}
      - drive: {speed: 30 km/h, to: 1 km}
      - expect: %s
    """
START_OF_MISSION = """
    start: {level: L2, mode: FS}
    steps:
      - drive: {speed: 30 km/h, for: 10 s}
      - drive: 0 km/h
      - driver: shunting
      - expect: %s
    """


def verdicts(text):
    return [check.passed for check in run(text).checks]


def test_never_sees_what_is_over_by_the_end():
    assert verdicts(OVERSPEED % "{not: {service_brake: true}, never: {service_brake: true}}") == [True, False]
    (failure,) = run(OVERSPEED % "{never: {status: intervention, mode: TR}}").failures
    assert failure.expected == "never intervention"
    assert failure.found.startswith("intervention by ")


def test_always_holds_each_key_at_every_moment():
    expect = "{always: {mode: FS, speed: 0 .. 60 km/h, status: normal, not: {symbols: [ST01]}}}"
    assert verdicts(OVERSPEED % expect) == [True, True, False, False]


def test_a_place_between_two_steps_counts():
    assert verdicts(OVERSPEED % "{never: {position: 700.1 m .. 700.2 m}}") == [False]
    assert verdicts(OVERSPEED % "{never: {position: 1001 m .. 2 km}}") == [True]


def test_the_watch_begins_at_the_start_and_again_after_each_expect():
    text = """
        start: {mode: SR}
        steps:
          - driver: shunting
          - expect: {never: {mode: SR}}
          - wait: 1 s
          - expect: {never: {mode: SR}}
          - expect: {never: {mode: SH}}
        """
    assert verdicts(text) == [False, True, False]


def test_what_has_happened_can_be_never_but_not_always():
    assert verdicts(START_OF_MISSION % "{never: {sent: [130, 132]}}") == [False, True]
    assert "cannot hold at every moment" in errors(START_OF_MISSION % "{always: {sent: [130]}}")[0]
    assert "name what is meant" in errors(START_OF_MISSION % "{never: {}}")[0]
    assert "name what is meant" in errors(START_OF_MISSION % "{never: [mode: TR]}")[0]
    assert "did you mean 'mode'" in errors(START_OF_MISSION % "{never: {mod: TR}}")[0]


@pytest.mark.parametrize(
    ("until", "then"),
    [
        ("position: 1234.5 m", "position: 1234.5 m"),
        ("position: 500 m .. 2 km", "position: 500 m"),
        ("speed: 33 km/h", "time: 13.1 s"),  # at 0.7 m/s2
        ("time: 77.7 s", "time: 77.7 s"),
        ("target_distance: 900 m", "target_distance: 900 m, monitoring: target"),
        ("permitted_speed: 130 km/h", "permitted_speed: 130 km/h"),
        ("status: overspeed", "permitted_speed: 119.9 .. 120 km/h"),
        ("service_brake: true", "speed: 120 km/h"),
        ("jru: [{NID_MESSAGE_JRU: 4, M_BRAKE_COMMAND_STATE: 1}]", "speed: 120 km/h, service_brake: true"),
    ],
)
def test_a_drive_ends_when_its_expectation_first_holds(until, then):
    passing(f"""
        start: {{authority: 5 km}}
        steps:
          - drive: {{speed: 120 km/h, until: {{{until}}}}}
          - expect: {{{then}}}
        """)


def test_until_ends_at_once_or_with_the_bound_or_with_a_note():
    result = passing("""
        start: {authority: 1 km}
        steps:
          - {drive: {speed: 40 km/h, until: {mode: FS}}, expect: {time: 0 s}}
          - {drive: {speed: 0 km/h, until: {time: 5 s}}, expect: {time: 5 s}}
          - {drive: {speed: 40 km/h, to: 100 m, until: {mode: TR}}, expect: {position: 100 m}}
          - {drive: {speed: permitted, until: {mode: TR}}, expect: {speed: 0 km/h}}
        """)
    assert result.notes == ["test.yaml:6: the train came to a stand before 'until' held"]


def test_a_refused_action_is_expected_by_its_name():
    passing("""
        start: {speed: 40 km/h}
        steps:
          - {driver: shunt, expect: {refused: [shunting], not: {refused: override}}}
          - drive: 0 km/h
          - {driver: shunting, expect: {refused: [], mode: SH}}
          - {driver: start, expect: {refused: true}}
          - expect: {refused: false}
        """)


@pytest.mark.parametrize(
    ("sent", "passed"),
    [
        ("{in_order: [136, 130]}", True),
        ("{in_order: [130, 136]}", False),
        ("{in_order: [136, 136]}", False),
        ("{exactly: [{NID_MESSAGE: 136, V_TRAIN: 0}, 130]}", True),
        ("{exactly: [130]}", False),
        ("[{NID_MESSAGE: 130, count: 1}]", True),
        ("[{NID_MESSAGE: 130, count: 2}]", False),
        ("[{NID_MESSAGE: 132, count: 0}]", True),
        ("{count: 2 .. 9}", True),
    ],
)
def test_the_order_and_number_of_messages(sent, passed):
    assert verdicts(START_OF_MISSION % f"{{sent: {sent}}}") == [passed]


def test_a_wrong_order_or_number_shows_what_was_sent():
    result = run(START_OF_MISSION % "{sent: {exactly: [130]}, jru: [{NID_MESSAGE_JRU: 10, count: 5}]}")
    assert [check.found for check in result.failures] == ["[136, {NID_MESSAGE: 130}]", "2"]
    assert "no number or range" in errors(START_OF_MISSION % "{sent: [{count: many}]}")[0]
