"""When a session begins and ends, what ends with it, and how its connection is shown (3.5, 5.4, 5.5)."""

import pytest

from etcs_kernel import Action, Driver, Level, Odometry, OnBoard, Start
from etcs_tools.trains.reader import built_in
from tests.kernel.driving import holds, level_order, packet, route, sent

L2 = "level: L2"
LAST_KNOWN = 16383


def session_order(establish=1, nid_rbc=4):
    return packet(
        42, f'Q_RBC: {establish}, NID_C: 1, NID_RBC: {nid_rbc}, NID_RADIO: "0031", Q_SLEEPSESSION: 0'
    )


def test_a_session_is_opened_and_closed_on_order():
    run = holds(f"""
        - packets: [{session_order()}]
        - expect: {{session: true, symbols: [ST03], sent: [{{NID_MESSAGE: 129, L_TRAIN: 200 m}}]}}
        - packets: [{session_order(0, 5)}]
        - expect: {{session: true}}
        - packets: [{session_order(0)}]
        - expect: {{session: false, not: {{symbols: [ST03]}}}}
    """)
    messages = [event.value for event in run.events if event.key == "radio_sent" and event.value != 136]
    assert messages == [155, 159, 129, 156]


def test_an_rbc_of_an_unknown_version_is_refused():
    holds(f"""
        - rbc: silent
        - packets: [{session_order()}]
        - radio: {{NID_MESSAGE: 32, M_VERSION: "3.0"}}
        - expect: {{session: false, messages: [Trackside not compatible], sent: [154, 156]}}
    """)


def test_a_lost_connection_is_shown_after_45_s_and_ends_the_session_after_5_min():
    steps = """
        - rbc: disconnected
        - wait: 44 s
        - expect: {not: {symbols: [ST04]}}
        - wait: 2 s
        - expect: {symbols: [ST04], session: true}
        - wait: 255 s
        - expect: {session: false}
        - rbc: answering
        - expect: {session: true, symbols: [ST03]}
    """
    holds(steps, L2)


def test_a_lost_connection_stays_shown_while_a_new_session_is_tried():
    holds("- rbc: disconnected\n- wait: 310 s\n- expect: {session: false, symbols: [ST04]}", L2)


def test_a_failed_start_of_mission_is_shown_only_while_it_lasts():
    steps = """
        - rbc: disconnected
        - driver: {level: L2}
        - wait: 20 s
        - expect: {symbols: [ST04]}
        - driver: [{level: L1}, start, acknowledge]
        - expect: {mode: SR, not: {symbols: [ST04]}}
    """
    holds(steps, "mode: SB")


def test_an_order_to_terminate_is_acknowledged_first():
    order = f"{{NID_MESSAGE: 24, M_ACK: 1, packets: [{session_order(0)}]}}"
    run = holds(f"- radio: {order}\n- expect: {{session: false}}", L2)
    assert [event.value for event in run.events if event.key == "radio_sent"] == [146, 156]


def test_the_system_version_is_acknowledged_in_the_session_that_it_establishes():
    holds(f"""
        - rbc: silent
        - packets: [{session_order()}]
        - radio: {{NID_MESSAGE: 32, M_ACK: 1, M_VERSION: "2.0"}}
        - expect: {{session: true, sent: [146]}}
    """)


def test_the_rbc_of_the_start_is_the_last_known_one():
    steps = f"""
        - packets: [{session_order(0)}]
        - expect: {{session: false}}
        - {{packets: [{session_order(1, LAST_KNOWN)}], by: balise}}
        - expect: {{session: true}}
    """
    holds(steps, L2)


def test_unfitted_forgets_the_last_known_rbc():
    holds(f"""
        - packets: [{session_order()}]
        - packets: [{session_order(0)}, {level_order("L0")}]
        - packets: [{session_order(1, LAST_KNOWN)}]
        - expect: {{session: false, packets: [{{clause: 3.5.3.13.1}}]}}
    """)


def test_a_session_is_established_at_the_end_of_a_radio_hole():
    hole = packet(68, "conditions: [{D_TRACKCOND: 50 m, L_TRACKCOND: 100 m, M_TRACKCOND: 4}]")
    steps = f"""
        - packets: [{hole}, {session_order(0)}]
        - drive: {{to: 149 m}}
        - expect: {{session: false}}
        - drive: {{to: 151 m}}
        - expect: {{session: true}}
    """
    holds(steps, f"{L2}, speed: 36 km/h")


def test_the_next_session_is_not_ended_for_the_area_that_was_left_before():
    steps = f"""
        - packets: [{level_order("L1")}]
        - {{packets: [{session_order(0)}], by: balise}}
        - drive: {{to: 1 km}}
        - {{packets: [{session_order(1, 5)}], by: balise}}
        - wait: 70 s
        - expect: {{session: true}}
    """
    holds(steps, f"{L2}, speed: 72 km/h")


def test_the_mission_ends_when_sleeping_follows_stand_by_at_once():
    holds("- signal: {sleeping: true}\n- driver: close-desk\n- expect: {mode: SL, sent: [150]}", L2)


def test_closing_the_desk_ends_the_request_for_an_authority():
    steps = """
        - driver: [start, close-desk]
        - expect: {sent: [132], session: false}
        - driver: [open-desk, driver-id]
        - wait: 70 s
        - expect: {session: true, not: {sent: [132]}}
    """
    holds(steps, f"{L2}, mode: SB")


@pytest.mark.parametrize(("version", "nid_message"), [("2.0", 136), ("1.0", 129)])
def test_the_running_number_that_the_train_data_validates_is_sent(version, nid_message):
    steps = f"""
        - driver: [close-desk, open-desk, driver-id]
        - expect: {{sent: [157]}}
        - driver: {{action: train-data, train: {{running_number: "4711"}}}}
        - expect: {{sent: [{{NID_MESSAGE: {nid_message}, NID_OPERATIONAL: {0x4711FFFF}}}]}}
    """
    holds(steps, f'{L2}, version: "{version}"')


def test_an_authority_in_the_transition_buffer_answers_the_request():
    steps = f"""
        - packets: [{level_order("L2", "1 km")}, {packet(90, "NID_BG: 5")}]
        - expect: {{sent: [{{NID_MESSAGE: 132, Q_MARQSTREASON: 16, NID_LTRBG: 16389}}]}}
        - {{packets: [{route("3 km", radio=True)}], by: radio}}
        - wait: 70 s
        - expect: {{not: {{sent: [132]}}}}
    """
    holds(steps, "session: true")


def test_power_off_forgets_an_expired_t_nvcontact_and_a_confirmed_integrity():
    steps = """
        - driver: train-integrity
        - rbc: silent
        - wait: 11 s
        - driver: power-off
        - expect: {sent: [{Q_LENGTH: 2}]}
        - rbc: answering
        - driver: [power-on, driver-id, {level: L2}]
        - expect: {sent: [{NID_MESSAGE: 157, Q_LENGTH: 0}], not: {sent: [{M_ERROR: 5}]}}
    """
    holds(steps, L2, values="T_NVCONTACT: 10 s, M_NVCONTACT: 2")


def test_a_sleeping_unit_does_not_report_a_level_transition():
    holds(f"- packets: [{level_order('L3')}]\n- expect: {{level: L3, sent: []}}", f"{L2}, mode: SL")


def test_a_repetition_says_that_it_is_one():
    run = holds("- driver: acknowledge\n- wait: 16 s\n- expect: {mode: PT}", f"{L2}, mode: TR")
    assert ["repeated" in event.cause for event in sent(run, 136)] == [False, True]


def test_the_quiet_time_reaches_no_further_than_the_next_repetition():
    onboard = OnBoard(built_in("passenger"), Start(Level.L2, session=True))
    assert onboard.cycle(Odometry(0.0, 0.0, 0.0), [Driver(Action.SHUNTING)]).quiet_time == 15
    assert onboard.cycle(Odometry(15.0, 0.0, 0.0)).quiet_time == 15


EDITIONS = pytest.mark.parametrize(("srs", "new"), [("srs: 3.4.0", False), ("srs: 3.6.0", True)])


@EDITIONS
def test_only_an_older_on_board_answers_a_call(srs, new):
    steps = f"- radio: {{NID_MESSAGE: 38}}\n- expect: {{session: {str(not new).lower()}}}"
    holds(steps, f"{L2}, mode: SR, session: false", train=srs)


@EDITIONS
def test_a_newer_on_board_calls_three_times_to_report_a_mode(srs, new):
    steps = f"""
        - rbc: disconnected
        - driver: override
        - wait: 16 s
        - rbc: answering
        - expect: {{mode: SR, session: {str(not new).lower()}}}
    """
    holds(steps, f"{L2}, session: false", train=srs)


@EDITIONS
def test_a_newer_on_board_aborts_a_set_up_that_has_its_connection(srs, new):
    steps = f"""
        - {{packets: [{session_order()}], by: balise}}
        - {{packets: [{level_order("L1")}], by: balise}}
        - wait: 6 s
        - expect: {{session: {str(not new).lower()}}}
    """
    holds(steps, f"{L2}, session: false", train=srs, rbc="{delay: 5 s}")


def test_a_call_that_opened_no_session_does_not_block_the_trains_own():
    steps = f"""
        - radio: {{NID_MESSAGE: 38}}
        - expect: {{session: false}}
        - packets: [{session_order()}]
        - expect: {{session: true, sent: [155]}}
    """
    holds(steps, "level: L1", train="radios: 1")
