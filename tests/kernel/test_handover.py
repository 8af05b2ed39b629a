"""RBC handover (3.15.1, 5.15), in both editions. The border is at 1000 m, and the train is 200 m long."""

import pytest

from tests.kernel.driving import group, holds, level_order, packet, route, sent, tsr

pytestmark = pytest.mark.parametrize("srs", ["srs: 3.4.0", "srs: 3.6.0"])

START = "level: L2, rbc: 1/1, authority: 3 km"
ONE_RADIO = ", radios: 1"
CONTACT = "Q_NVLOCACC: 0 m, T_NVCONTACT: 30 s, M_NVCONTACT: service-brake"


def order(at="1000 m", rbc=2, sleeping=0):
    return packet(131, f'D_RBCTR: {at}, NID_C: 1, NID_RBC: {rbc}, NID_RADIO: "1", Q_SLEEPSESSION: {sleeping}')


def session(establish, rbc):
    return packet(42, f'Q_RBC: {establish}, NID_C: 1, NID_RBC: {rbc}, NID_RADIO: "1", Q_SLEEPSESSION: 0')


def says(rbc, *packets):
    return f"{{packets: [{', '.join(packets)}], by: radio, from: 1/{rbc}}}"


def authority(rbc, length):
    return says(rbc, route(length, radio=True))


def to(position):
    return f"{{drive: {{speed: 72 km/h, to: {position} m}}}}"


def message(nid, rbc, more=""):
    return f"{{NID_MESSAGE: {nid}, to: 1/{rbc}, {more}}}"


def outcome(name, clause):
    return f"packets: [{{outcome: {name}, clause: '{clause}'}}]"


def told(run, rbc):
    return [event.value for event in run.events if event.key == "radio_sent" and event.rbc == f"1/{rbc}"]


def reports(run, rbc):
    return [round(event.moment.position) for event in sent(run, 136) if event.rbc == f"1/{rbc}"]


BORDER_GROUP = f"- {{at: 1000 m, balise_group: {group(7, order('0 m'))}}}"


def test_two_sessions_from_the_order_to_the_termination(srs):
    steps = f"""
        - {says(1, order())}
        - expect: {{stored: {{rbc: 1/1, sessions: [1/1, 1/2], rbc_transition: {{rbc: 1/2, at: 1000 m}}}}}}
        - {authority(2, "6 km")}
        - expect: {{end_of_authority: 3000 m, {outcome("buffered", "4.8.2.1 c")}}}
        - {to(987)}
        - expect: {{end_of_authority: 3000 m, stored: {{supervising_rbc: 1/1}}}}
        - {to(989)}
        - expect: {{end_of_authority: 6000 m, stored: {{supervising_rbc: 1/2}}}}
        - {authority(1, "2 km")}
        - expect: {{end_of_authority: 6000 m, {outcome("rejected", "3.15.1.3.5")}}}
        - {to(1220)}
        - {says(1, session(0, 1))}
        - expect: {{symbols: [ST03], stored: {{rbc: 1/2}}, not: {{stored: {{sessions: [1/1]}}}}}}
        - {to(2900)}
        - expect: {{mode: FS, always: {{session: true, service_brake: false}}}}
    """
    run = holds(steps, START, train=srs, values="Q_NVLOCACC: 12 m")
    assert told(run, 1) == [136, 136, 156]
    assert told(run, 2) == [155, 159, 136, 129, 136, 136]
    assert reports(run, 1) == [988, 1212]
    assert reports(run, 2) == [0, 988, 1212]


def test_the_group_at_the_border_repeats_nothing_and_keeps_the_next_order(srs):
    steps = f"""
        - {says(1, order())}
        - {says(2, order("2500 m", 3))}
        - {to(1100)}
        - expect: {{stored: {{supervising_rbc: 1/2, rbc_transition: {{rbc: 1/3, at: 2500 m}}}}}}
        - expect: {{not: {{sent: [{message(155, 3)}]}}}}
        - {to(1250)}
        - {says(1, session(0, 1))}
        - expect: {{sent: [{message(156, 1)}, {message(155, 3)}, {message(129, 3)}]}}
        - {to(2750)}
        - expect: {{stored: {{supervising_rbc: 1/3, rbc: 1/3}}}}
    """
    run = holds(steps, START, BORDER_GROUP, train=srs)
    assert told(run, 2).count(155) == 1
    assert reports(run, 2)[-2:] == [2500, 2700]


@pytest.mark.parametrize(("at", "kept"), [("1000 m", "{rbc: 1/3}"), ("2000 m", "null")])
def test_an_order_for_the_supervising_rbc_cancels_only_if_it_lies_ahead(srs, at, kept):
    steps = f"""
        - {says(1, order())}
        - {to(1100)}
        - {says(2, order("2500 m", 3))}
        - {says(2, order(at))}
        - expect: {{stored: {{supervising_rbc: 1/2, rbc_transition: {kept}}}}}
    """
    holds(steps, START, train=srs)


def test_an_lssma_order_of_the_accepting_rbc_waits_only_on_an_older_on_board(srs):
    steps = f"""
        - {says(1, order())}
        - {says(2, packet(180, "Q_LSSMA: 0"))}
        - expect: {{{outcome("rejected" if "3.6" in srs else "buffered", "4.8.2.1 c")}}}
    """
    holds(steps, f"{START}, mode: LS", train=srs)


def test_a_session_with_no_name_is_handed_over_too(srs):
    steps = f"""
        - packets: [{order()}]
        - {authority(2, "6 km")}
        - {to(1250)}
        - expect: {{end_of_authority: 6000 m, stored: {{supervising_rbc: 1/2}}}}
    """
    run = holds(steps, "level: L2, authority: 3 km", train=srs, rbc="{releases: true}")
    assert [each.rbc for each in sent(run, 156)] == [None]


def test_an_immediate_order_with_no_announcement(srs):
    steps = f"""
        - {to(1010)}
        - expect: {{stored: {{supervising_rbc: 1/2, rbc: 1/2}}, sent: [{message(136, 1)}, {message(129, 2)}]}}
        - {to(1250)}
    """
    assert reports(holds(steps, START, BORDER_GROUP, train=srs), 1)[-1] == 1200


def test_the_rear_report_is_repeated_three_times_to_the_old_rbc_alone(srs):
    run = holds(f"- {says(1, order())}\n- {to(2700)}\n- expect: {{session: true}}", START, train=srs)
    assert reports(run, 1) == [1000, 1200, 1500, 1800, 2100]
    assert reports(run, 2) == [0, 1000, 1200]
    assert [(each.rbc, round(each.moment.position)) for each in sent(run, 156)] == [("1/1", 2400)]


def test_one_radio_calls_the_next_rbc_when_the_last_has_let_go(srs):
    steps = f"""
        - {says(1, order())}
        - {authority(2, "6 km")}
        - expect: {{{outcome("rejected", "3.5.3")}}}
        - {to(1100)}
        - {authority(1, "4 km")}
        - {to(1210)}
        - expect: {{end_of_authority: 5000 m, stored: {{supervising_rbc: 1/1}}, not: {{sent: [155]}}}}
        - {says(1, session(0, 1))}
        - expect: {{session: true, symbols: [ST03], stored: {{supervising_rbc: 1/2}}}}
        - {authority(2, "5 km")}
        - expect: {{end_of_authority: 6000 m}}
    """
    run = holds(steps, START, BORDER_GROUP, train=srs + ONE_RADIO)
    assert told(run, 2) == [155, 159, 136, 129]
    assert reports(run, 1)[0::2] == [1000, 1200]


@pytest.mark.parametrize(("silent", "braked_from"), [(1, 400), (2, 1000)])
def test_t_nvcontact_follows_the_supervising_rbc(srs, silent, braked_from):
    """The last message of the silent one is at 0 s. At 20 m/s the limit of 20 s is at 400 m."""
    steps = f"""
        - {says(1, order())}
        - rbc: {{1/{silent}: silent}}
        - {to(braked_from - 2)}
        - expect: {{never: {{service_brake: true}}}}
        - {to(braked_from + 2)}
        - expect: {{service_brake: true, messages: [Communication error]}}
    """
    holds(steps, f"{START}, speed: 72 km/h", train=srs, values=CONTACT.replace("30 s", "20 s"))


def test_the_old_rbc_may_fall_silent_after_the_border(srs):
    steps = f"""
        - {says(1, order())}
        - {to(1001)}
        - rbc: {{1/1: disconnected}}
        - {to(2500)}
        - drive: {{speed: 0 km/h}}
        - wait: 400 s
        - expect: {{never: {{service_brake: true}}, always: {{session: true}}, symbols: [ST03]}}
        - rbc: answering
        - expect: {{not: {{sent: [{message(155, 1)}]}}}}
    """
    holds(steps, START, train=srs, values=CONTACT)


def test_an_accepting_rbc_that_cannot_be_reached_takes_over_late(srs):
    steps = f"""
        - rbc: {{1/2: disconnected}}
        - {says(1, order())}
        - {to(1100)}
        - expect: {{stored: {{supervising_rbc: 1/1}}, always: {{symbols: [ST03]}}}}
        - {to(1250)}
        - {says(1, session(0, 1))}
        - expect: {{session: false, symbols: [ST04]}}
        - rbc: answering
        - expect: {{stored: {{supervising_rbc: 1/2}}, symbols: [ST03]}}
    """
    holds(steps, START, train=srs)


@pytest.mark.parametrize("radios", ["", ONE_RADIO])
def test_the_version_of_the_accepting_rbc_holds_from_the_border_or_its_session(srs, radios):
    x2, x1 = ("2.0", "1.1") if "3.4" in srs else ("2.1", "1.1")
    steps = f"""
        - {says(1, order())}
        - {to(990)}
        - expect: {{version: "{x2}"}}
        - {to(1010)}
        - expect: {{version: "{x2 if radios else x1}"}}
        - {to(1210)}
        - {says(1, session(0, 1))}
        - {authority(2, "6 km")}
        - expect: {{version: "{x1}", end_of_authority: 6000 m}}
    """
    run = holds(steps, START, train=srs + radios, rbc='{id: 1/2, version: "1.1"}')
    train_data = [each for each in run.exchanges if each.from_train and each.data[0][0] == 129]
    assert [(each.rbc, each.version.x) for each in train_data] == [("1/2", 1)]


def test_past_the_border_with_no_session_a_balise_decides_the_version(srs):
    steps = f"""
        - {says(1, order())}
        - {{packets: [{packet(2, "M_VERSION: '1.1'")}], by: balise}}
        - expect: {{{outcome("rejected", "3.17.2.8")}}}
        - {to(1010)}
        - {{packets: [{packet(2, "M_VERSION: '1.1'")}], by: balise}}
        - expect: {{version: "1.1"}}
    """
    holds(steps, START, train=srs + ONE_RADIO)


def test_an_accepting_rbc_of_an_unknown_version_leaves_the_old_session_alone(srs):
    steps = f"""
        - rbc: {{1/2: silent}}
        - {says(1, order())}
        - {{radio: {{NID_MESSAGE: 32, M_VERSION: "3.0"}}, from: 1/2}}
        - expect: {{sent: [{message(154, 2)}, {message(156, 2)}], messages: [Trackside not compatible]}}
        - {to(1100)}
        - expect: {{session: true, stored: {{supervising_rbc: 1/1}}}}
    """
    holds(steps, START, train=srs)


def test_the_buffer_holds_the_last_three_messages_in_their_order(srs):
    steps = f"""
        - {says(1, order())}
        - {says(2, tsr("40 km/h", "2 km", nid=1))}
        - {authority(2, "7 km")}
        - {authority(2, "5 km")}
        - {says(2, tsr("60 km/h", "2 km", nid=2))}
        - {to(1001)}
        - expect: {{end_of_authority: 5000 m, stored: {{tsrs: [{{NID_TSR: 2}}]}}}}
        - expect: {{not: {{stored: {{tsrs: [{{NID_TSR: 1}}]}}}}}}
    """
    holds(steps, START, train=srs)


def test_what_the_accepting_rbc_sends_is_acknowledged_to_it_and_a_stop_waits(srs):
    steps = f"""
        - {says(1, order())}
        - {{radio: {{NID_MESSAGE: 16, NID_EM: 3, M_ACK: 1}}, from: 1/2}}
        - expect: {{mode: FS, sent: [{message(146, 2)}], not: {{sent: [147, {message(146, 1)}]}}}}
        - {{radio: {{NID_MESSAGE: 18, NID_EM: 3}}, from: 1/2}}
        - expect: {{{outcome("rejected", "4.8.2.1 c")}}}
        - {to(1001)}
        - expect: {{mode: TR, sent: [{message(147, 2)}], not: {{sent: [{message(147, 1)}]}}}}
    """
    holds(steps, START, train=srs)


def test_each_rbc_acknowledges_its_own_train_data(srs):
    steps = f"""
        - {says(1, order())}
        - {authority(1, "4 km")}
        - expect: {{end_of_authority: 4000 m}}
        - {authority(2, "6 km")}
        - expect: {{{outcome("rejected", "4.8.3 [3]")}}}
        - {{radio: {{NID_MESSAGE: 8, T_TRAIN_REF: 0 s}}, from: 1/2}}
        - {authority(2, "6 km")}
        - {to(1001)}
        - expect: {{end_of_authority: 6000 m}}
    """
    holds(steps, START, train=srs, rbc="{id: 1/2, answers: [{on_message: 129, instead: true}]}")


def test_an_order_for_another_rbc_replaces_the_first_with_its_buffer(srs):
    steps = f"""
        - {says(1, order())}
        - {authority(2, "6 km")}
        - {says(1, order("1500 m", 3))}
        - expect: {{sent: [{message(156, 2)}, {message(155, 3)}], not: {{sent: [{message(156, 1)}]}}}}
        - {to(1490)}
        - expect: {{stored: {{supervising_rbc: 1/1}}}}
        - {to(1510)}
        - expect: {{stored: {{supervising_rbc: 1/3}}, end_of_authority: 3000 m}}
    """
    holds(steps, START, train=srs)


def test_an_order_for_the_same_rbc_moves_the_border_and_keeps_the_buffer(srs):
    steps = f"""
        - {says(1, order())}
        - {authority(2, "6 km")}
        - {says(1, order("1500 m"))}
        - {to(1490)}
        - expect: {{end_of_authority: 3000 m}}
        - {to(1510)}
        - expect: {{end_of_authority: 6000 m}}
    """
    assert told(holds(steps, START, train=srs), 2).count(155) == 1


def test_a_shorter_authority_deletes_the_order_and_its_buffer(srs):
    steps = f"""
        - {says(1, order())}
        - {authority(2, "6 km")}
        - {authority(1, "900 m")}
        - expect: {{stored: {{rbc_transition: null, transition_buffer: null, sessions: [1/2]}}}}
        - {authority(1, "3 km")}
        - {to(1300)}
        - expect: {{end_of_authority: 3000 m, stored: {{supervising_rbc: 1/1, rbc: 1/1}}}}
        - {says(2, session(0, 2))}
        - expect: {{session: true, sent: [{message(156, 2)}], not: {{sent: [{message(156, 1)}]}}}}
    """
    holds(steps, START, train=srs)


def test_the_end_of_its_session_deletes_what_the_accepting_rbc_sent(srs):
    steps = f"""
        - {says(1, order())}
        - {authority(2, "6 km")}
        - {says(2, session(0, 2))}
        - {to(1010)}
        - expect: {{end_of_authority: 3000 m, stored: {{supervising_rbc: 1/2}}}}
    """
    assert told(holds(steps, START, BORDER_GROUP, train=srs), 2).count(155) == 2


def test_a_mission_ends_with_both_rbcs_and_the_next_begins_with_the_right_one(srs):
    for stop, rbc in ((500, 1), (1100, 2)):
        steps = f"""
            - {says(1, order())}
            - drive: {{speed: 20 km/h, to: {stop} m}}
            - drive: {{speed: 0 km/h}}
            - driver: close-desk
            - expect: {{session: false, sent: [{message(150, 1)}, {message(150, 2)}]}}
            - driver: [open-desk, driver-id]
            - expect: {{sent: [{message(157, rbc)}], not: {{sent: [{message(155, 3 - rbc)}]}}}}
        """
        holds(steps, START, train=srs)


@pytest.mark.parametrize(("mode", "train_data"), [("SR", True), ("OS", True), ("NL", False), ("SL", False)])
def test_other_modes_hand_over_too(srs, mode, train_data):
    steps = f"""
        - {says(1, order(sleeping=1))}
        - drive: {{speed: 25 km/h, to: 1210 m}}
        - expect: {{mode: {mode}, stored: {{supervising_rbc: 1/2, rbc: 1/2}}}}
    """
    run = holds(steps, f"level: L2, rbc: 1/1, mode: {mode}", train=srs)
    assert (129 in told(run, 2)) == train_data
    assert reports(run, 1) == [1000, 1200]


def test_a_sleeping_unit_that_is_not_meant_stores_the_rbc_and_calls_it_when_it_wakes(srs):
    steps = f"""
        - {to(1300)}
        - drive: {{speed: 0 km/h}}
        - expect: {{stored: {{rbc: 1/2}}, not: {{sent: [155]}}}}
        - signal: {{sleeping: false}}
        - expect: {{mode: SB, sent: [{message(155, 2)}]}}
    """
    holds(steps, "level: L2, rbc: 1/1, mode: SL, session: false", BORDER_GROUP, train=srs)


def test_a_sleeping_unit_that_runs_backwards_is_handed_over_as_well(srs):
    back = order("300 m", sleeping=1).replace("both", "reverse")
    steps = """
        - drive: {speed: 25 km/h, direction: reverse, to: -390 m}
        - expect: {stored: {supervising_rbc: 1/1, sessions: [1/2]}}
        - drive: {speed: 25 km/h, direction: reverse, to: -410 m}
        - expect: {stored: {supervising_rbc: 1/2}}
    """
    holds(
        steps, "level: L2, rbc: 1/1, mode: SL", f"- {{at: -100 m, balise_group: {group(7, back)}}}", train=srs
    )


def test_a_trip_deletes_the_announcement_and_the_border_group_still_hands_over(srs):
    steps = f"""
        - {says(1, order())}
        - {to(950)}
        - radio: {{NID_MESSAGE: 16, NID_EM: 1}}
        - expect: {{mode: TR, stored: {{rbc_transition: null}}}}
        - drive: {{speed: 0 km/h}}
        - expect: {{position: 1005 m .. 1400 m, stored: {{supervising_rbc: 1/2}}}}
        - driver: acknowledge
        - {{radio: {{NID_MESSAGE: 6}}, from: 1/2}}
        - {{radio: {{NID_MESSAGE: 18, NID_EM: 1}}, from: 1/2}}
        - driver: start
        - expect: {{sent: [{message(132, 2)}], not: {{sent: [{message(132, 1)}]}}}}
    """
    assert told(holds(steps, START, BORDER_GROUP, train=srs), 2).count(155) == 1


def test_in_shunting_the_rbc_of_the_border_is_only_stored(srs):
    steps = "- drive: {speed: 25 km/h, to: 1010 m}\n- expect: {stored: {rbc: 1/2}, not: {sent: [155]}}"
    holds(steps, "level: L2, rbc: 1/1, mode: SH, session: false", BORDER_GROUP, train=srs)


def test_a_level_transition_at_the_border(srs):
    steps = f"""
        - {says(1, order(), level_order("L3", "1000 m"))}
        - {authority(2, "6 km")}
        - {to(1010)}
        - expect: {{level: L3, mode: FS, end_of_authority: 6000 m, sent: [{message(136, 2, "M_LEVEL: 4")}]}}
    """
    holds(steps, START, train=srs)


def test_level_2_is_left_just_after_the_border(srs):
    steps = f"""
        - {says(1, order())}
        - {says(2, level_order("L1", "1100 m"))}
        - {to(1090)}
        - expect: {{level: L2}}
        - {to(1310)}
        - expect: {{level: L1}}
        - wait: 61 s
        - expect: {{session: false, sent: [{message(156, 1)}, {message(156, 2)}]}}
    """
    holds(steps, "level: L2, rbc: 1/1", train=srs)


def test_a_balise_that_orders_a_session_with_the_accepting_rbc_ends_nothing(srs):
    expected = (
        outcome("rejected", "4.8.3 [14]")
        if "3.6" in srs
        else "packets: [{NID_PACKET: 42, outcome: accepted}]"
    )
    steps = f"""
        - {{packets: [{session(1, 2)}, {order()}], by: balise}}
        - expect: {{{expected}, stored: {{supervising_rbc: 1/1, sessions: [1/2]}}, not: {{sent: [156]}}}}
    """
    holds(steps, START, train=srs)


def test_the_stored_rbc_changes_at_the_max_safe_or_the_estimated_front_end(srs):
    steps = f"""
        - {says(1, order())}
        - {to(990)}
        - expect: {{stored: {{supervising_rbc: 1/2, rbc: {"1/1" if "3.6" in srs else "1/2"}}}}}
        - {to(1001)}
        - expect: {{stored: {{rbc: 1/2}}}}
    """
    holds(steps, START, train=srs, values="Q_NVLOCACC: 20 m")


@pytest.mark.parametrize(("rbc", "kept"), [(1, "false"), (2, "true")])
def test_the_inhibition_of_tsrs_ends_at_the_border_unless_it_is_the_new_rbcs(srs, rbc, kept):
    steps = f"""
        - {says(1, order())}
        - {says(rbc, packet(64))}
        - {to(1010)}
        - {says(1, session(0, 1))}
        - expect: {{stored: {{tsr_inhibition: {kept}}}}}
    """
    holds(steps, START, train=srs, values="Q_NVLOCACC: 5 m")


def test_the_records_and_an_error_report_name_the_right_rbc(srs):
    steps = f"""
        - {says(1, order())}
        - expect:
            jru:
            - {{NID_MESSAGE_JRU: 9, NID_RBC: 1, NID_MESSAGE: 24}}
            - {{NID_MESSAGE_JRU: 10, NID_RBC: 2, NID_MESSAGE: 155}}
            - {{NID_MESSAGE_JRU: 9, NID_RBC: 2, NID_MESSAGE: 32}}
        - {{radio: {{NID_MESSAGE: 24, T_TRAIN: 0 s}}, keep_stamp: true, from: 1/2}}
        - expect:
            jru: [{{NID_MESSAGE_JRU: 13, NID_RBC: 2, M_ERROR: 4}}]
            sent: [{message(136, 2, "M_ERROR: 4")}]
            not: {{sent: [{message(136, 1)}]}}
    """
    holds(steps, START, train=srs)


@pytest.mark.parametrize("radios", ["", ONE_RADIO])
def test_an_rbc_that_releases_ends_its_own_session_at_the_rear_report(srs, radios):
    steps = f"- {says(1, order())}\n- {to(1300)}\n- expect: {{stored: {{supervising_rbc: 1/2}}}}"
    run = holds(steps, START, train=srs + radios, rbc="{releases: true}")
    assert [(each.rbc, round(each.moment.position)) for each in sent(run, 156)] == [("1/1", 1200)]
