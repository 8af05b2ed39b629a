"""How the on-board of SRS 3.6.0 differs from that of 3.4.0, and where its new wording changes nothing."""

import pytest

from tests.kernel.driving import (
    first,
    group,
    holds,
    level_order,
    link,
    linking,
    ma,
    mode_profile,
    packet,
    route,
    sent,
)
from tests.kernel.test_national_values import values

OLD, NEW = "srs: 3.4.0", "srs: 3.6.0"
L2 = "level: L2, authority: 5 km"
both = pytest.mark.parametrize("train", [OLD, NEW])


def text(nid=72, mode="any"):
    start = f"D_TEXTDISPLAY: 0 m, M_MODETEXTDISPLAY: {mode}, M_LEVELTEXTDISPLAY: any"
    end = "L_TEXTDISPLAY: 1 km, T_TEXTDISPLAY: 100 s, M_MODETEXTDISPLAY_END: any, M_LEVELTEXTDISPLAY_END: any"
    return packet(nid, f"Q_TEXTCLASS: 0, Q_TEXTDISPLAY: 0, {start}, {end}, Q_TEXTCONFIRM: 0, X_TEXT: Hello")


@pytest.mark.parametrize(
    ("train", "line", "operated"),
    [(OLD, "1.0", "1.0"), (OLD, "2.0", "2.0"), (NEW, "1.0", "1.1"), (NEW, "2.0", "2.1"), (NEW, "2.3", "2.1")],
)
def test_3_6_0_operates_its_highest_y(train, line, operated):
    order = packet(2, f'M_VERSION: "{line}"')
    expect = f'- expect: {{version: "{operated}"}}\n'
    holds(expect, f'version: "{line}"', train=train)
    holds(f"- balise_group: {group(2, order)}\n{expect}", train=train)


@pytest.mark.parametrize(
    ("train", "rbc", "content"),
    [
        (NEW, "2.1", "NID_PACKET: 2, M_VERSION: [33, 32, 17, 16]"),
        (NEW, "2.3", "NID_PACKET: 2"),
        (NEW, "2.0", "NID_PACKET: 3"),
        (NEW, "1.0", "NID_PACKET: 3"),
        (OLD, "2.1", "NID_PACKET: 3"),
    ],
)
def test_message_159_lists_the_versions_unless_the_rbc_is_older(train, rbc, content):
    order = packet(42, "Q_RBC: 1, NID_C: 1, NID_RBC: 1, NID_RADIO: 123, Q_SLEEPSESSION: 0")
    steps = f"""
        - balise_group: {group(2, order, version="1.0")}
        - expect: {{session: true, sent: [{{NID_MESSAGE: 159, {content}}}]}}"""
    holds(steps, f'version: "{rbc}"', train=train)


@both
def test_a_telegram_of_3_0_trips_the_train(train):
    run = holds(f"- balise_group: {group(2, version='3.0')}\n- expect: {{mode: TR}}", train=train)
    assert "3.0" in first(run, "mode", "TR").cause


@both
def test_packet_73_is_unknown(train):
    steps = (
        f"- balise_group: {group(2, text(73), version='2.2')}\n- expect: {{texts: [], service_brake: false}}"
    )
    event = first(holds(steps, train=train), "packet", "rejected")
    assert (event.nid_packet, "unknown" in event.cause, event.clause) == (73, True, "3.17.3.11")


@pytest.mark.parametrize(("train", "version", "braked"), [(OLD, "2.0", "false"), (NEW, "2.0", "true")])
def test_the_text_mode_nl_is_a_spare_value_in_older_telegrams_too(train, version, braked):
    steps = (
        f"- balise_group: {group(2, text(mode=11), version=version)}\n- expect: {{service_brake: {braked}}}"
    )
    holds(steps, "speed: 40 km/h", train=train)


@pytest.mark.parametrize(("train", "texts"), [(OLD, "[Hello]"), (NEW, "[]")])
def test_nl_rejects_and_deletes_texts(train, texts):
    given, expect = f"- balise_group: {group(2, text())}\n", f"- expect: {{mode: NL, texts: {texts}}}\n"
    holds(given + expect, "mode: NL", train=train)
    holds(f"{given}- expect: {{texts: [Hello]}}\n- driver: non-leading\n{expect}", train=train)


@pytest.mark.parametrize(("train", "rbc"), [(OLD, "null"), (NEW, "1/7")])
def test_un_keeps_the_identity_of_the_rbc(train, rbc):
    order = packet(42, "Q_RBC: 1, NID_C: 1, NID_RBC: 7, NID_RADIO: 123, Q_SLEEPSESSION: 0")
    steps = f"""
        - balise_group: {group(2, order)}
        - balise_group: {group(3, level_order("L0"))}
        - expect: {{mode: UN, stored: {{rbc: {rbc}}}}}"""
    holds(steps, train=train)


@pytest.mark.parametrize(("train", "messages"), [(OLD, "[Emergency stop]"), (NEW, "[]")])
def test_an_accepted_conditional_stop_is_not_shown(train, messages):
    stop = "{NID_MESSAGE: 15, NID_EM: 1, D_REF: 0 m, Q_DIR: both, D_EMERGENCYSTOP: 2 km}"
    holds(f"- radio: {stop}\n- expect: {{end_of_authority: 2 km, messages: {messages}}}", L2, train=train)


@pytest.mark.parametrize(("train", "at"), [(OLD, 19), (NEW, 16)])
def test_t_mar_counts_from_the_pre_indication_or_the_perturbation_location(train, at):
    # At 30 m/s: 500 m of SBD, or 520.8 m of EBD and 2.5 s; then T_bs 3 s, T_driver 4 s, and 5 + 7 s or 9 s.
    due = 5000 - 450 / 0.864 - 30 * (2.5 + at) - 10 * 112 / 3.6
    parameters = packet(57, "T_MAR: 10 s, T_TIMEOUTRQST: never, T_CYCRQST: 200 s")
    steps = f"""
        - packets: [{parameters}]
        - drive: {{speed: 72 km/h, to: 3800 m}}
        - expect: {{mode: FS}}"""
    run = holds(
        steps, f"{L2}, line_speed: 108 km/h", train=train, values="Q_NVLOCACC: 0 m, Q_NVINHSMICPERM: 1"
    )
    request = sent(run, 132)[0]
    assert request.moment.position == pytest.approx(due, abs=0.1)
    assert ("perturbation" in request.cause) == (train == NEW)


@pytest.mark.parametrize(("train", "symbols"), [(OLD, "[MO03]"), (NEW, "{not: [MO03]}")])
def test_override_is_no_longer_shown_in_level_ntc(train, symbols):
    order = packet(41, "D_LEVELTR: now, levels: [{M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 0 m}]")
    steps = f"""
        - driver: override
        - balise_group: {group(2, order)}
        - expect: {{mode: SN, symbols: {symbols}, stored: {{override: true}}}}"""
    holds(steps, train=train)


@pytest.mark.parametrize(("train", "asked"), [(OLD, "[level]"), (NEW, "[]")])
def test_in_sb_a_level_is_acknowledged_only_when_it_changes(train, asked):
    steps = f"""
        - balise_group: {group(2, level_order("L0", "1 m", acknowledged="100 m"))}
        - expect: {{level: L1, acknowledgements: {asked}}}
        - drive: {{speed: 2 km/h, to: 1.5 m}}
        - expect: {{level: L0, acknowledgements: [level]}}"""
    holds(steps, "mode: SB", train=train)


@pytest.mark.parametrize(("train", "braked"), [(OLD, "true"), (NEW, "false")])
def test_the_counter_of_a_duplicate_that_is_not_used_does_not_count(train, braked):
    balises = "[{M_DUP: next, M_MCOUNT: 1, packets: []}, {M_DUP: previous, M_MCOUNT: 2, packets: []}]"
    steps = f"""
        - balise_group: {{M_VERSION: "2.0", NID_C: 1, NID_BG: 2, balises: {balises}}}
        - expect: {{service_brake: {braked}}}"""
    holds(steps, "speed: 40 km/h", train=train)


@both
def test_a_mode_profile_before_an_loa_has_the_svl_that_an_eoa_would_have(train):
    authority = route("2 km", "D_DP: 150 m, V_RELEASEDP: 20 km/h", speed="60 km/h")
    steps = f"""
        - balise_group: {group(2, authority, mode_profile("OS", "1 km"))}
        - expect: {{end_of_authority: 1 km, supervised_location: 2150 m, release_speed: null}}"""
    holds(steps, train=train)


@both
def test_the_reversing_distance_counts_from_the_end_of_its_area_until_a_new_area_comes(train):
    def area(length):
        return packet(138, f"D_STARTREVERSE: 0 m, L_REVERSEAREA: {length}")

    def distance(length):
        return packet(139, f"D_REVERSE: {length}, V_REVERSE: 30 km/h")

    steps = f"""
        - balise_group: {group(2, area("900 m"), distance("1000 m"))}
        - balise_group: {group(3, route("500 m"))}
        - balise_group: {group(4, distance("1200 m"))}
        - expect: {{stored: {{reversing_area: {{to: 500 m}}, reversing_supervision: {{to: -300 m}}}}}}
        - balise_group: {group(5, area("400 m"), distance("1000 m"))}
        - expect: {{stored: {{reversing_supervision: {{to: -600 m}}}}}}"""
    holds(steps, "authority: 5 km", train=train)


def platforms(*starts):
    listed = (f"{{D_TRACKCOND: {at}, L_TRACKCOND: 300 m, M_PLATFORM: 2, Q_PLATFORM: left}}" for at in starts)
    return packet(69, f"platforms: [{', '.join(listed)}]")


def test_platforms_and_the_allowed_current_are_stored_replaced_and_reset():
    def current(at):
        return packet(40, f"D_CURRENT: {at}, M_CURRENT: 500 A")

    def stored(*members, but):
        held = f"track_conditions: [{', '.join(members)}]"
        return f"expect: {{stored: {{{held}}}, not: {{stored: {{track_conditions: [{but}]}}}}}}"

    steps = f"""
        - balise_group: {group(2, platforms("1000 m", "1000 m"), current("500 m"))}
        - balise_group: {group(3, platforms("1200 m"), current("800 m"))}
        - {stored("{kind: station platform, to: 1200 m}", "{from: 1200 m}", but="{from: 2000 m}")}
        - {stored("{kind: change of allowed current, from: 800 m}", but="{from: 500 m}")}
        - balise_group: {group(4, packet(69, "D_TRACKINIT: 1100 m"))}
        - {stored("{from: 1000 m, to: 1100 m}", "{from: 800 m}", but="{from: 1200 m}")}"""
    holds(steps, train=NEW)
    holds(f"- balise_group: {group(2, platforms('1 km'))}\n- expect: {{stored: {{track_conditions: []}}}}")


@pytest.mark.parametrize(
    ("condition", "inside", "later"),
    [
        (3, "to_start: -60 m, to_end: 260 m", "to_start: null, to_end: -90 m"),  # 5.20.2: the pantograph
        (5, "to_start: null, to_end: 460 m", "to_start: null, to_end: 110 m"),  # 5.20.4: air tightness
    ],
)
def test_the_train_is_told_the_distances_to_a_track_condition(condition, inside, later):
    area = packet(68, f"conditions: [{{D_TRACKCOND: 1000 m, L_TRACKCOND: 300 m, M_TRACKCOND: {condition}}}]")
    steps = f"""
        - balise_group: {group(2, area)}
        - expect: {{stored: {{told_to_train: []}}}}
        - drive: {{speed: 72 km/h, to: 900 m}}
        - expect: {{stored: {{told_to_train: [{{to_start: 90 m}}]}}}}
        - drive: {{speed: 72 km/h, to: 1050 m}}
        - expect: {{stored: {{told_to_train: [{{{inside}}}]}}}}
        - drive: {{speed: 72 km/h, to: 1400 m}}
        - expect: {{stored: {{told_to_train: [{{{later}}}]}}}}
        - drive: {{speed: 72 km/h, to: 1511 m}}
        - expect: {{stored: {{told_to_train: []}}}}"""
    holds(steps, "speed: 72 km/h", train=NEW, values="Q_NVLOCACC: 10 m")


def test_the_train_is_told_the_side_and_height_of_a_platform():
    steps = f"""
        - balise_group: {group(2, platforms("100 m"))}
        - drive: {{speed: 36 km/h, to: 350 m}}
        - expect: {{stored: {{told_to_train: [{{to_end: 50 m, M_PLATFORM: 2, Q_PLATFORM: 0}}]}}}}"""
    holds(steps, train=NEW)


@pytest.mark.parametrize(("train", "shown"), [(OLD, "false"), (NEW, "true")])
def test_a_nvmaxredadh_can_ask_for_the_target_in_ceiling_monitoring(train, shown):
    recorded = "V_TARGET: 0, D_TARGET: 5000" if train == NEW else "V_TARGET: 1023"
    steps = f"- expect: {{target_shown: {shown}, jru: [{{NID_MESSAGE_JRU: 20, {recorded}}}]}}"
    holds(steps, "authority: 5 km", train=train, values="Q_NVLOCACC: 0 m, A_NVMAXREDADH2: target-information")


@pytest.mark.parametrize(("train", "limit", "shown"), [(OLD, 3.05, "false"), (NEW, "null", "true")])
def test_code_61_counts_in_a_telegram_of_2_0_too(train, limit, shown):
    steps = f"""
        - balise_group: {group(2, values(A_NVMAXREDADH2="3.05 m/s2"))}
        - expect: {{target_shown: {shown}, stored: {{national_values: {{A_NVMAXREDADH2: {limit}}}}}}}"""
    holds(steps, "authority: 5 km", train=train)


def test_the_time_to_indication_is_shown_sounded_and_recorded():
    # I for 20 m/s: 231.5 m of EBD, and 2.5 + 3 + 4 + 9 s.
    steps = """
        - drive: {speed: 72 km/h, to: 4110 m}
        - expect: {time_to_indication: null}
        - drive: {speed: 72 km/h, to: 4198.5 m}
        - expect:
            time_to_indication: 9.9 s .. 10.1 s
            jru: [{sounds: [Sinfo]}, {M_TTI: 1}, {M_TTI: 3}]"""
    values = "Q_NVLOCACC: 0 m, Q_NVINHSMICPERM: 1, A_NVMAXREDADH2: time-to-indication"
    holds(steps, "authority: 5 km", train=NEW, values=values)


def test_new_train_data_does_not_change_the_on_board():
    steps = f"""
        - driver: {{action: train-data, train: freight}}
        - balise_group: {group(2, packet(2, 'M_VERSION: "1.0"'))}
        - expect: {{version: "1.1"}}"""
    holds(steps, train=NEW)


@pytest.mark.parametrize(("train", "end"), [(OLD, 1490), (NEW, 990)])
def test_repositioning_changes_the_section_of_the_group_or_of_the_front_end(train, end):
    """The group lies 290 m into the first section. The front end is 20 m on, in the end section."""
    authority = ma("500 m", "sections: [{L_SECTION: 300 m}]")
    track = f"""
        - {{at: -19 m, balise_group: {group(2, authority, linking(link("400 m", "unknown")))}}}
        - {{at: 271 m, balise_group: {group(3, packet(16, "L_SECTION: 700 m"))}}}"""
    steps = f"- drive: {{speed: 30 km/h, to: 350 m}}\n- expect: {{end_of_authority: {end - 19} m}}"
    holds(steps, track=track, train=train, antenna="20 m")


@pytest.mark.parametrize(("train", "reports"), [(OLD, True), (NEW, False)])
def test_a_balise_error_in_sh_is_no_longer_reported(train, reports):
    steps = f"""
        - rbc: silent
        - {{balise_group: {group(2)}, missing: [1]}}
        - expect: {{{"" if reports else "not: {"}sent: [{{M_ERROR: 1}}]{"" if reports else "}"}}}"""
    holds(steps, "level: L2, mode: SH, session: true", train=train)
