"""Balise groups, their consistency, covers and loops (3.4, 3.9.2, 3.15.7, 3.15.9, 3.16.2, 3.17.3)."""

import pytest

from tests.kernel.driving import first, group, holds, link, linking, ma, packet, tsr

SLOW = tsr("40 km/h")


def balise(n_pig, n_total=1, packets="", more=""):
    header = f'M_VERSION: "2.0", NID_C: 1, NID_BG: 7, N_PIG: {n_pig}, N_TOTAL: {n_total}'
    return f"{{{header}, packets: [{packets}], {more}}}"


def passing_balises(*balises, expect, start=""):
    track = "".join(f"- {{at: {100 + 3 * index} m, balise: {each}}}\n" for index, each in enumerate(balises))
    return holds(f"- drive: {{speed: 30 km/h, to: 125 m}}\n- expect: {expect}", start, track)


@pytest.mark.parametrize(
    ("order", "direction", "start"), [((0, 1), "nominal", "100 m"), ((1, 0), "reverse", "103 m")]
)
def test_the_order_of_the_balises_gives_the_orientation_and_the_origin(order, direction, start):
    other = "reverse" if direction == "nominal" else "nominal"
    packets = f"{tsr('40 km/h', direction=direction)}, {tsr('20 km/h', nid=2, direction=other)}"
    balises = [balise(n_pig, packets=packets if n_pig == 0 else "") for n_pig in order]
    passing_balises(*balises, expect=f"{{permitted_speed: 40, stored: {{tsrs: [{{from: {start}}}]}}}}")


@pytest.mark.parametrize(("direction", "speed"), [("nominal", 160), ("both", 40)])
def test_a_single_balise_has_no_orientation_without_linking(direction, speed):
    passing_balises(balise(0, 0, tsr("40 km/h", direction=direction)), expect=f"{{permitted_speed: {speed}}}")


def test_a_balise_is_missed_12_m_after_the_one_before():
    run = passing_balises(
        balise(0, packets=SLOW), expect="{permitted_speed: 160, lrbg: 1/1, messages: [Balise read error]}"
    )
    assert first(run, "service_brake", True).moment.position == pytest.approx(112, abs=0.01)


@pytest.mark.parametrize(
    "balises",
    [
        [balise(0, packets=SLOW), "undecodable"],
        [balise(0, packets=SLOW, more="M_MCOUNT: 1"), balise(1, more="M_MCOUNT: 2")],
        [balise(0, 0, SLOW, "M_MCOUNT: 254")],
        [balise(0, 3, SLOW), balise(1, 3), balise(2, 2), balise(3, 3)],
        [balise(0, packets=SLOW), balise(0)],
        [balise(0, packets=packet(66, "NID_TSR: 1", 3) + f", {SLOW}", more="force: true"), balise(1)],
    ],
    ids=["undecodable", "counters", "never fits", "another N_TOTAL", "one N_PIG twice", "spare value"],
)
def test_an_inconsistent_group_is_rejected_and_brakes(balises):
    passing_balises(*balises, expect="{service_brake: true, permitted_speed: 160}")


def test_the_brake_ends_at_standstill_where_the_authority_is_withdrawn():
    holds(f"""
        - drive: {{speed: 30 km/h}}
        - {{balise_group: {group(7)}, missing: [1]}}
        - drive: {{for: 60 s}}
        - expect: {{speed: 0, service_brake: false, target_distance: 0, messages: [Balise read error]}}
        - wait: 31 s
        - expect: {{messages: []}}
    """)


@pytest.mark.parametrize("mode", ["SL", "NL", "PS", "PT", "RV"])
def test_some_modes_are_not_braked_for_an_inconsistent_group(mode):
    steps = f"""
        - {{balise_group: {group(7)}, missing: [1]}}
        - expect: {{messages: [], packets: [{{outcome: rejected}}]}}
    """
    holds(steps, f"mode: {mode}")


def test_packet_145_inhibits_the_brake_and_not_the_rejection():
    passing_balises(
        balise(0, packets=f"{packet(145)}, {SLOW}"), expect="{service_brake: false, permitted_speed: 160}"
    )


@pytest.mark.parametrize(
    ("direction", "expect"),
    [("both", "{permitted_speed: 40, service_brake: false}"), ("nominal", "{service_brake: true}")],
)
def test_a_duplicate_stands_in_unless_it_needs_the_orientation(direction, expect):
    passing_balises(balise(1, 1, tsr("40 km/h", direction=direction), "M_DUP: 2"), expect=expect)


@pytest.mark.parametrize(
    ("earlier", "later", "speed", "told"),
    [(SLOW, tsr("60 km/h"), 60, ""), (SLOW, f"{packet(254)}, {tsr('60 km/h')}", 40, "Trackside malfunction")],
)
def test_of_a_duplicated_pair_the_last_counts_unless_it_is_default_information(earlier, later, speed, told):
    pair = balise(0, 1, earlier, "M_DUP: 1"), balise(1, 1, later, "M_DUP: 2")
    passing_balises(*pair, expect=f"{{permitted_speed: {speed}, messages: [{told}]}}")


@pytest.mark.parametrize(
    ("content", "clause"), [("{NID_PACKET: 0, NID_VBCMK: 5}", "4.8.2.3"), (packet(145), "4.8.2.2")]
)
def test_a_packet_that_only_serves_the_reading_is_told_as_ignored(content, clause):
    holds(
        f"- packets: [{content}, {SLOW}]\n- expect: {{permitted_speed: 40, packets: [{{clause: {clause}}}]}}"
    )


def test_default_information_is_shown():
    holds(f"- packets: [{packet(254)}]\n- expect: {{messages: [Trackside malfunction]}}")


def test_balises_are_ignored_in_a_reverse_movement():
    holds(f"""
        - drive: {{speed: 2 km/h, direction: reverse, to: -1 m}}
        - packets: [{SLOW}]
        - expect: {{permitted_speed: 160, packets: [{{clause: 3.14.3.6}}]}}
    """)


@pytest.mark.parametrize(
    ("start", "version", "mode"),
    [("level: L1", "3.0", "TR"), ("level: L0", "3.0", "UN"), ("level: L1", "0.0", "FS")],
)
def test_a_higher_version_trips_in_a_fitted_level(start, version, mode):
    code = int(version[0]) << 4
    telegram = f"{(0x80 | code):02X}" + "00" * 6 + "FF" * 20
    holds(f'- balise: "{telegram}"\n- expect: {{mode: {mode}, packets: [{{clause: 3.17.3.5}}]}}', start)


def test_a_cover_hides_marked_telegrams_until_another_country_is_met():
    marked = group(7, "{NID_PACKET: 0, NID_VBCMK: 5}", SLOW, size=1)
    holds(f"""
        - packets: [{packet(6, "Q_VBCO: 1, NID_VBCMK: 5, NID_C: 1, T_VBC: 1 d")}]
        - balise_group: {marked}
        - expect: {{permitted_speed: 160, packets: [{{clause: 3.15.9.3}}]}}
        - balise_group: {group(8, nid_c=2)}
        - balise_group: {marked}
        - expect: {{permitted_speed: 40}}
    """)


@pytest.mark.parametrize(("at", "mode"), [("120 m", "FS"), ("160 m", "SF")])
def test_an_antenna_alarm_is_excused_inside_a_metal_mass(at, mode):
    holds(f"""
        - packets: [{packet(67, "conditions: [{D_TRACKCOND: 100 m, L_TRACKCOND: 50 m}]")}]
        - drive: {{speed: 30 km/h, to: {at}}}
        - signal: {{metal_alarm: true}}
        - expect: {{mode: {mode}}}
    """)


def test_in_level_0_an_antenna_alarm_is_tolerated_for_300_m():
    run = holds(
        "- signal: {metal_alarm: true}\n- drive: {speed: 50 km/h, to: 1 km}\n- expect: {mode: SF}",
        "level: L0",
    )
    assert first(run, "mode", "SF").moment.position == pytest.approx(300, abs=0.01)


@pytest.mark.parametrize(("announced", "end"), [(9, 3500), (8, 500)])
def test_infill_from_the_announced_loop_extends_the_authority(announced, end):
    marker = packet(134, f"NID_LOOP: {announced}, D_LOOP: 0 m, L_LOOP: 400 m, Q_LOOPDIR: 1, Q_SSCODE: 0")
    infill = f"{packet(136, 'NID_BG: 20', 'nominal')}, {ma('3 km')}"
    steps = f"""
        - packets: [{linking(link("500 m", 20))}, {marker}]
        - loop: {{M_VERSION: "2.0", NID_C: 1, NID_LOOP: 9, packets: [{infill}]}}
        - expect: {{end_of_authority: {end}}}
    """
    holds(steps, "authority: 500 m")
