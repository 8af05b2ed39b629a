"""Consistency, requests, reports and emergency stops (3.6.5, 3.8.2, 3.8.6, 3.10, 3.16.3)."""

import pytest

from tests.kernel.driving import first, group, holds, level_order, ma, packet, route, sent, tsr

L2 = "level: L2"


def test_track_data_waits_for_the_acknowledgement_of_the_train_data():
    steps = f"""
        - rbc: silent
        - driver: train-data
        - packets: [{tsr("40 km/h")}]
        - expect: {{packets: [{{clause: "4.8.3 [3]"}}]}}
        - radio: {{NID_MESSAGE: 8, T_TRAIN_REF: 0}}
        - packets: [{tsr("40 km/h")}]
        - expect: {{permitted_speed: 40}}
    """
    holds(steps, L2)


def test_a_message_out_of_sequence_is_rejected_and_reported():
    steps = f"""
        - wait: 10 s
        - {{radio: {{NID_MESSAGE: 24, T_TRAIN: 5 s, M_ACK: 1}}, keep_stamp: true}}
        - expect: {{sent: [{{NID_MESSAGE: 146, T_TRAIN_REF: 500}}]}}
        - radio: {{NID_MESSAGE: 24, T_TRAIN: 5 s, M_ACK: 1, packets: [{tsr("40 km/h")}]}}
          keep_stamp: true
        - expect: {{permitted_speed: 160, sent: [{{M_ERROR: 4}}], not: {{sent: [146]}}}}
    """
    holds(steps, L2)


def test_a_message_with_a_spare_value_is_rejected_and_reported():
    message = f"{{NID_MESSAGE: 24, force: true, packets: [{tsr('40 km/h')}, {packet(66, 'NID_TSR: 2', 3)}]}}"
    holds(f"- radio: {message}\n- expect: {{permitted_speed: 160, sent: [{{M_ERROR: 3}}]}}", L2)


def test_a_message_may_refer_to_a_former_lrbg_but_to_no_other_group():
    steps = f"""
        - drive: {{speed: 60 km/h, to: 300 m}}
        - balise_group: {group(2)}
        - radio: {{NID_MESSAGE: 3, NID_LRBG: 16385, packets: [{ma("4 km", radio=True)}]}}
        - radio: {{NID_MESSAGE: 3, NID_LRBG: 16387, packets: [{ma("5 km", radio=True)}]}}
        - expect: {{end_of_authority: 4000, packets: [{{clause: 3.6.2.2.2 c}}]}}
    """
    holds(steps, L2)


@pytest.mark.parametrize(("orientation", "end"), [("nominal", 1700), ("reverse", 2300)])
def test_a_shifted_location_reference_counts_in_the_nominal_direction(orientation, end):
    steps = f"""
        - radio: {{NID_MESSAGE: 33, D_REF: -300 m, packets: [{ma("2 km", radio=True)}]}}
        - expect: {{end_of_authority: {end}}}
    """
    holds(steps, f"{L2}, lrbg: {{NID_C: 1, NID_BG: 1, orientation: {orientation}}}")


@pytest.mark.parametrize(
    ("reaction", "expect"),
    [(0, "{mode: TR, messages: [Communication error]}"), (1, "{service_brake: true}"), (2, "{messages: []}")],
)
def test_the_reaction_to_t_nvcontact(reaction, expect):
    steps = f"""
        - wait: 30 s
        - radio: {{NID_MESSAGE: 24}}
        - rbc: silent
        - wait: 9.9 s
        - expect: {{mode: FS, service_brake: false}}
        - wait: 0.2 s
        - expect: {expect}
        - radio: {{NID_MESSAGE: 24}}
        - expect: {{service_brake: false, sent: [{{M_ERROR: 5}}]}}
    """
    holds(steps, f"{L2}, speed: 100 km/h", values=f"T_NVCONTACT: 10 s, M_NVCONTACT: {reaction}")


def test_a_radio_hole_suspends_t_nvcontact():
    hole = packet(68, "conditions: [{D_TRACKCOND: 50 m, L_TRACKCOND: 950 m, M_TRACKCOND: 4}]")
    steps = f"- packets: [{hole}]\n- rbc: silent\n- drive: {{to: 2 km}}\n- expect: {{mode: TR}}"
    run = holds(steps, f"{L2}, speed: 108 km/h", values="Q_NVLOCACC: 0 m, T_NVCONTACT: 10 s, M_NVCONTACT: 0")
    assert first(run, "mode", "TR").moment.position == pytest.approx(1000 + 10 * 30, abs=0.5)


def test_a_position_report_gives_the_speed_and_the_distance_in_their_units():
    steps = f"""
        - drive: {{speed: 10 km/h, to: 123 m}}
        - packets: [{packet(58, "T_CYCLOC: infinite, D_CYCLOC: never, M_LOC: 0")}]
        - expect: {{sent: [{{NID_LRBG: 16385, Q_SCALE: 1, D_LRBG: 123, V_TRAIN: 2, L_DOUBTOVER: 12}}]}}
    """
    holds(steps, L2, values="Q_NVLOCACC: 12 m")


@pytest.mark.parametrize(
    ("parameters", "positions"),
    [
        ("T_CYCLOC: 20 s, D_CYCLOC: never, M_LOC: 2", [200, 400]),
        ("T_CYCLOC: infinite, D_CYCLOC: 150 m, M_LOC: 2", [150, 300, 450]),
        ("T_CYCLOC: infinite, D_CYCLOC: never, M_LOC: 1", [50]),
        ("T_CYCLOC: infinite, D_CYCLOC: never, M_LOC: 2, locations: [{D_LOC: 100 m, Q_LGTLOC: 0}]", [300]),
    ],
)
def test_position_reports_follow_their_parameters(parameters, positions):
    steps = f"- packets: [{packet(58, parameters)}]\n- drive: {{to: 490 m}}\n- expect: {{lrbg: 1/2}}"
    run = holds(steps, f"{L2}, speed: 36 km/h", f"- {{at: 47 m, balise_group: {group(2)}}}")
    assert [round(event.moment.position) for event in sent(run, 136)] == positions


def test_a_single_balise_is_reported_with_the_group_before_until_the_rbc_orients_it():
    steps = f"""
        - drive: {{speed: 20 km/h, to: 100 m}}
        - balise_group: {group(2, size=1)}
        - expect: {{sent: [{{NID_LRBG: 16386, NID_PRVLRBG: 16385, Q_DIRLRBG: 1}}]}}
        - radio: {{NID_MESSAGE: 45, Q_ORIENTATION: 0}}
        - drive: {{speed: 0 km/h}}
        - expect: {{sent: [{{NID_PACKET: 0, Q_DIRLRBG: 0, Q_DLRBG: 0}}]}}
    """
    holds(steps, f"{L2}, mode: SR")


def test_messages_to_a_version_1_rbc_have_its_layouts():
    run = holds(
        "- driver: start\n- expect: {sent: [{NID_MESSAGE: 132, Q_TRACKDEL: 0}]}",
        f'{L2}, mode: SR, version: "1.0"',
    )
    # A header of 74 bits, Q_TRACKDEL, and a packet 0 of 114 bits, which starts with 0 and its length.
    bits = "".join(f"{byte:08b}" for byte in sent(run, 132)[0].data)
    assert (int(bits[75:83], 2), int(bits[83:96], 2)) == (0, 114)


def test_an_authority_is_requested_before_its_timer_expires_until_one_comes():
    timed = ma("9 km", "T_SECTIONTIMER: 100 s, D_SECTIONTIMERSTOPLOC: 1 km", radio=True)
    steps = f"""
        - packets: [{timed}, {packet(57, "T_MAR: never, T_TIMEOUTRQST: 30 s, T_CYCRQST: 10 s")}]
        - wait: 85 s
        - expect: {{sent: [{{NID_MESSAGE: 132, Q_MARQSTREASON: 4}}]}}
        - packets: [{ma("9 km", radio=True)}]
        - wait: 60 s
    """
    assert [round(event.moment.time) for event in sent(holds(steps, L2), 132)] == [70, 80]


def test_an_authority_is_requested_t_mar_before_the_pre_indication_at_the_warning_speed():
    steps = f"""
        - packets: [{packet(57, "T_MAR: 20 s, T_TIMEOUTRQST: never, T_CYCRQST: never")}]
        - drive: {{to: 4 km}}
        - expect: {{sent: [{{NID_MESSAGE: 132, Q_MARQSTREASON: 2}}]}}
    """
    run = holds(steps, f"{L2}, authority: 5 km, line_speed: 100 km/h, speed: 100 km/h")
    ahead = first(run, "monitoring", "target").moment.position - sent(run, 132)[0].moment.position
    assert ahead == pytest.approx(20 * 104 / 3.6, abs=0.1)


@pytest.mark.parametrize(("length", "answer", "end"), [("3 km", 137, 3000), ("300 m", 138, 5000)])
def test_a_shorter_authority_is_granted_if_the_train_can_stop(length, answer, end):
    steps = f"""
        - radio: {{NID_MESSAGE: 9, packets: [{ma(length, radio=True)}]}}
        - expect: {{sent: [{answer}], end_of_authority: {end}}}
    """
    holds(steps, f"{L2}, authority: 5 km, speed: 100 km/h")


@pytest.mark.parametrize(("at", "use", "end"), [("50 m", 3, 5000), ("2 km", 0, 2000), ("6 km", 1, 5000)])
def test_a_conditional_emergency_stop(at, use, end):
    steps = f"""
        - drive: {{speed: 40 km/h, to: 100 m}}
        - radio: {{NID_MESSAGE: 15, NID_EM: 1, D_REF: 0 m, Q_DIR: nominal, D_EMERGENCYSTOP: {at}}}
        - expect: {{end_of_authority: {end}, sent: [{{NID_MESSAGE: 147, NID_EM: 1, Q_EMERGENCYSTOP: {use}}}]}}
        - packets: [{route("7 km", radio=True)}]
        - expect: {{end_of_authority: {7000 if use == 3 else end}}}
    """
    holds(steps, f"{L2}, authority: 5 km")


def test_track_ahead_free_is_asked_within_its_area():
    steps = """
        - radio: {NID_MESSAGE: 34, D_REF: 0 m, Q_DIR: nominal, D_TAFDISPLAY: 100 m, L_TAFDISPLAY: 50 m}
        - driver: track-ahead-free
        - expect: {not: {sent: [149], symbols: [DR02]}}
        - drive: {speed: 20 km/h, to: 110 m}
        - expect: {symbols: [DR02]}
        - driver: track-ahead-free
        - expect: {sent: [149], not: {symbols: [DR02]}}
    """
    holds(steps, f"{L2}, mode: OS")


def test_a_train_that_has_left_the_area_reports_it_and_then_ends_the_session():
    steps = (
        f"- packets: [{level_order('L1', '100 m')}]\n- drive: {{for: 100 s}}\n- expect: {{session: false}}"
    )
    run = holds(steps, f"{L2}, speed: 36 km/h")
    assert [round(event.moment.time) for event in sent(run, 136)] == [10, 30, 45, 60, 75]


def test_the_safe_train_length_is_reported_once_the_driver_confirms_integrity():
    steps = "- driver: train-integrity\n- expect: {sent: [{Q_LENGTH: 2, L_TRAININT: 212}]}"
    holds(steps, "level: L3", values="Q_NVLOCACC: 12 m")


def test_what_is_not_simulated_says_so():
    holds(
        f"- packets: [{packet(44, 'NID_XUSER: 1')}]\n- expect: {{packets: [{{outcome: not simulated}}]}}", L2
    )
