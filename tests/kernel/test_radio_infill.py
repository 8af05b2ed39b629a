"""Radio infill (3.9.3), in both editions. The main signal's group 1/20 is at 1000 m, the EOA at 1020 m."""

import pytest

from tests.kernel.driving import group, holds, level_order, link, linking, packet, route, sent

pytestmark = pytest.mark.parametrize("srs", ["srs: 3.4.0", "srs: 3.6.0"])

MAIN_SIGNAL = f"- {{at: 1000 m, balise_group: {group(20, route('2 km'))}}}"


def area(at="300 m", riu=5, establish=1, main=20):
    unit = f'Q_RIU: {establish}, NID_C: 1, NID_RIU: {riu}, NID_RADIO: "1"'
    return packet(133, f"{unit}, D_INFILL: {at}, NID_C_BG: 1, NID_BG: {main}")


def neighbour(riu, establish=1, by=5):
    order = packet(143, f'Q_RIU: {establish}, NID_C: 1, NID_RIU: {riu}, NID_RADIO: "1"')
    return f"{{radio: {{NID_MESSAGE: 24, packets: [{order}]}}, from: 1/{by}}}"


def approach(*packets):
    links = linking(link("1000 m", 20), link("1500 m", 30))
    return f"balise_group: {group(10, route('1020 m'), links, *packets)}"


INFILL = f"radio: {{NID_MESSAGE: 37, packets: [{packet(136, 'NID_BG: 20')}, {route('2 km')}]}}"


def to(position):
    return f"drive: {{speed: 30 km/h, to: {position} m}}"


def told(run, riu):
    return [event.value for event in run.events if event.key == "radio_sent" and event.rbc == f"1/{riu}"]


def test_from_the_order_to_the_main_signal(srs):
    steps = f"""
        - {approach(area())}
        - {to(295)}
        - {INFILL}
        - expect: {{end_of_authority: 1020 m, not: {{sent: [155]}}}}
        - {to(305)}
        - expect:
            symbols: [ST03]
            level: L1
            sent: [{{NID_MESSAGE: 153, to: 1/5, NID_BG: 20, Q_INFILL: 0, D_LRBG: 300 m}}]
            jru: [{{NID_MESSAGE_JRU: 5, NID_RIU: 5, NID_MESSAGE: 153}}, {{NID_MESSAGE_JRU: 8}}]
        - {INFILL}
        - expect: {{end_of_authority: 3000 m}}
        - {to(1010)}
        - expect: {{sent: [{{NID_MESSAGE: 153, NID_BG: 20, Q_INFILL: 1}}]}}
        - {INFILL.replace("2 km", "4 km")}
        - expect: {{end_of_authority: 3000 m, packets: [{{NID_PACKET: 12, outcome: rejected}}]}}
        - balise_group: {group(21, area("100 m", establish=0), header="Q_LINK: 0")}
        - {to(1105)}
        - expect: {{not: {{sent: [156]}}}}
        - {to(1115)}
        - expect: {{sent: [156], not: {{symbols: [ST03]}}}}
    """
    assert told(holds(steps, track=MAIN_SIGNAL, train=srs), 5) == [155, 159, 153, 153, 156]


def test_a_missed_main_signal_ends_the_area(srs):
    steps = f"- {approach(area())}\n- {to(400)}\n- {INFILL}\n- {to(1010)}\n- expect: {{mode: FS}}"
    run = holds(steps, train=srs)
    assert [round(event.moment.position) for event in sent(run, 153)] == [300, 1002]


def test_a_unit_answers_the_request_and_can_withdraw_what_it_gave(srs):
    rbc = f"{{id: 1/5, delay: 2 s, answers: [{{on_message: {{NID_MESSAGE: 153, Q_INFILL: 0}}, {INFILL}}}]}}"
    steps = f"""
        - {approach(area())}
        - {to(400)}
        - expect: {{end_of_authority: 3000 m}}
        - {INFILL.replace("L_ENDSECTION: 2 km", "L_ENDSECTION: 20 m")}
        - expect: {{end_of_authority: 1020 m}}
    """
    holds(steps, train=srs, rbc=rbc)


@pytest.mark.parametrize("radios", [1, 2])
def test_the_next_area_ends_the_session_with_the_last_unit(srs, radios):
    track = f"- {{at: 1000 m, balise_group: {group(20, route('2 km'), area('200 m', 6, main=30))}}}"
    steps = f"""
        - {approach(area())}
        - {to(1190)}
        - expect: {{stored: {{sessions: [1/5]}}}}
        - {to(1210)}
        - expect: {{sent: [{{NID_MESSAGE: 156, to: 1/5}}, {{NID_MESSAGE: 153, to: 1/6, NID_BG: 30}}]}}
    """
    holds(steps, track=track, train=f"{srs}, radios: {radios}")


def test_a_second_area_of_the_same_unit_needs_no_new_session(srs):
    track = f"- {{at: 1000 m, balise_group: {group(20, route('2 km'), area('200 m', main=30))}}}"
    run = holds(f"- {approach(area())}\n- {to(1210)}\n- expect: {{mode: FS}}", track=track, train=srs)
    assert told(run, 5) == [155, 159, 153, 153, 153]


def test_a_unit_orders_a_session_with_its_neighbour(srs):
    steps = f"""
        - {approach(area())}
        - {to(310)}
        - {neighbour(6)}
        - expect: {{stored: {{sessions: [1/5, 1/6]}}}}
        - {neighbour(7)}
        - expect: {{stored: {{sessions: [1/5, 1/7]}}}}
        - {neighbour(5, establish=0)}
        - expect: {{sent: [{{NID_MESSAGE: 156, to: 1/5}}], stored: {{sessions: [1/7]}}}}
    """
    assert told(holds(steps, train=srs), 6) == [155, 159, 156]


def test_with_one_radio_that_order_is_ignored(srs):
    steps = (
        f"- {approach(area())}\n- {to(310)}\n- {neighbour(6)}\n- expect: {{packets: [{{clause: 3.9.3.6 a}}]}}"
    )
    assert told(holds(steps, train=f"{srs}, radios: 1"), 6) == []


def test_a_train_without_radio_infill_ignores_the_area(srs):
    steps = f"- {approach(area())}\n- {to(400)}\n- {INFILL}\n- expect: {{end_of_authority: 1020 m}}"
    assert told(holds(steps, train=f"{srs}, radio_infill: false"), 5) == []


@pytest.mark.parametrize(
    "ending",
    [
        "driver: close-desk",
        "driver: shunting",
        f"balise_group: {group(11, level_order('L0'), header='Q_LINK: 0')}",
    ],
)
def test_the_session_ends_with_the_mission_and_with_level_1(srs, ending):
    steps = f"- {approach(area())}\n- {to(310)}\n- drive: 0 km/h\n- {ending}\n- expect: {{sent: [156]}}"
    assert told(holds(steps, train=srs), 5) == [155, 159, 153, 156]


def test_a_shorter_authority_deletes_an_area_beyond_it(srs):
    steps = f"""
        - {approach(area("800 m"))}
        - expect: {{stored: {{radio_infill: [{{riu: 1/5, at: 800 m, group: 1/20}}]}}}}
        - balise_group: {group(11, route("500 m"), header="Q_LINK: 0")}
        - expect: {{stored: {{radio_infill: null}}}}
    """
    holds(steps, train=srs)


def test_a_unit_that_is_reached_late_is_still_asked_and_its_silence_brakes_nothing(srs):
    steps = f"""
        - rbc: disconnected
        - {approach(area())}
        - {to(800)}
        - expect: {{symbols: [ST04], never: {{service_brake: true}}}}
        - rbc: answering
        - expect: {{symbols: [ST03], sent: [{{NID_MESSAGE: 153, Q_INFILL: 0}}]}}
    """
    holds(steps, train=srs, values="T_NVCONTACT: 10 s, M_NVCONTACT: service-brake")


def test_each_kind_of_sender_keeps_to_its_own_messages(srs):
    steps = f"""
        - {approach(area())}
        - {to(310)}
        - {{radio: {{NID_MESSAGE: 16, NID_EM: 1}}, from: 1/5}}
        - expect: {{mode: FS, sent: [{{NID_MESSAGE: 136, M_ERROR: 3, to: 1/5}}]}}
    """
    holds(steps, train=srs)
    holds(
        f"- {INFILL}\n- expect: {{packets: [{{NID_MESSAGE: 37, outcome: rejected}}]}}", "level: L2", train=srs
    )


def test_a_unit_of_a_higher_version_raises_the_operated_one(srs):
    order = group(10, area("0 m"), version="1.1")
    steps = f"- balise_group: {order}\n- expect: {{not: {{version: '1.1'}}}}"
    holds(steps, "version: '1.1'", train=srs, rbc="{id: 1/5, version: '2.0'}")
