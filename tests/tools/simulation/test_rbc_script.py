"""An RBC with a name, a delay and scripted answers."""

import pytest

from tests.kernel.driving import packet, route
from tests.tools.simulation.running import errors, events, passing, run

AUTHORITY = route("2 km", radio=True)


def test_an_answer_comes_after_the_delay_and_refers_to_its_request():
    passing("""
        start: {level: L2}
        rbc: {delay: 3 s, answers: [{on_message: 130, radio: {NID_MESSAGE: 28}}]}
        steps:
          - wait: 1 s
          - driver: shunting
          - drive: {speed: 0 km/h, until: {mode: SH}}
          - expect: {time: 4 s}
        """)


def test_the_routine_answers_are_delayed_too():
    order = packet(42, "Q_RBC: 1, NID_C: 1, NID_RBC: 5, NID_RADIO: '12', Q_SLEEPSESSION: 0")
    passing(f"""
        rbc: [{{delay: 9 s}}, {{id: 1/5, delay: 2 s}}]
        steps:
          - packets: [{order}]
          - drive: {{speed: 0 km/h, until: {{session: true}}}}
          - expect: {{time: 2 s, sent: {{in_order: [{{NID_MESSAGE: 155, to: 1/5}}, 159, 129]}}}}
        """)


def test_answers_are_used_up_in_their_order():
    passing("""
        start: {level: L2}
        rbc:
          answers:
            - {on_message: 130, times: 1, radio: {NID_MESSAGE: 27}}
            - {on_message: {NID_MESSAGE: 130, M_MODE: 0}, radio: {NID_MESSAGE: 28}}
        steps:
          - {driver: shunting, expect: {mode: FS, messages: [SH refused]}}
          - {driver: shunting, expect: {mode: SH}}
        """)


def test_a_careful_driver_waits_for_an_authority_that_is_on_its_way():
    passing(f"""
        start: {{level: L2, mode: SB}}
        rbc: {{answers: [{{on_message: 132, delay: 5 s, packets: [{AUTHORITY}]}}]}}
        steps:
          - driver: start
          - drive: {{speed: permitted, to: 500 m}}
          - expect: {{mode: FS, position: 500 m, packets: [{{NID_PACKET: 15, outcome: accepted}}]}}
        """)


@pytest.mark.parametrize(("instead", "count"), [("false", 1), ("true", 0)])
def test_an_answer_may_stand_instead_of_the_routine_one(instead, count):
    passing(f"""
        start: {{level: L2}}
        rbc: {{answers: [{{on_message: 129, instead: {instead}, radio: {{NID_MESSAGE: 24}}}}]}}
        steps:
          - driver: train-data
          - expect: {{jru: [{{NID_MESSAGE: 8, count: {count}}}, {{NID_MESSAGE: 24, count: 1}}]}}
        """)


def test_a_silent_rbc_drops_what_was_on_its_way():
    passing("""
        start: {level: L2}
        rbc: {delay: 3 s, answers: [{on_message: 130, radio: {NID_MESSAGE: 28}}]}
        steps: [{driver: shunting}, {rbc: silent}, {wait: 10 s}, {expect: {mode: FS, session: true}}]
        """)


def test_answers_without_end_reach_a_limit():
    result = run("""
        start: {level: L2}
        rbc: {answers: [{on_message: 146, radio: {NID_MESSAGE: 24, M_ACK: 1}}]}
        steps: [{radio: {NID_MESSAGE: 24, M_ACK: 1}}]
        """)
    assert result.past_limit
    assert "the limit is 100 answers" in result.failures[0].found


def test_messages_know_their_rbc():
    result = passing("""
        start: {level: L2, rbc: 1/1}
        steps:
          - {radio: {NID_MESSAGE: 24, M_ACK: 1}, from: 1/1}
          - expect: {sent: [{NID_MESSAGE: 146, to: 1/1}], not: {sent: [{to: 1/2}]}}
        """)
    assert events(result, "radio_sent")[0].rbc == "1/1"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("start: {rbc: 7}", "as in 1/2"),
        ("rbc: {answers: [{on_message: 3, radio: {NID_MESSAGE: 6}}]}", "message from a train"),
        ("rbc: {answers: [{on_message: 132}]}", "either 'radio' or 'packets'"),
        ("rbc: [{id: 1/2}, {id: 1/2}]", "RBC 1/2 is given twice"),
        ("steps: [{packets: [], from: 1/2}]", "add 'by: radio'"),
    ],
)
def test_a_wrong_script_is_told(text, message):
    assert message in errors(text)[0]


def test_an_answer_that_is_never_given_gets_a_note(etcs):
    revocation = "[{NID_PACKET: 66, Q_DIR: both, NID_TSR: 1}]"
    scenario = f"start: {{level: L2}}\nrbc: {{answers: [{{on_message: 130, packets: {revocation}}}]}}\n"
    unasked = etcs("simulate", "-", stdin=f"kind: scenario\n{scenario}steps: [wait: 1 s]")
    assert "the RBC never gave its answer to {NID_MESSAGE: 130}" in unasked.stderr
    asked = etcs("simulate", "-", stdin=f"kind: scenario\n{scenario}steps: [driver: shunting]")
    assert (asked.code, asked.stderr) == (0, "")
