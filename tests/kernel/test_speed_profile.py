"""The speed restrictions of the MRSP, and protection against unwanted movement (3.11, 3.14, 5.16)."""

import random
from math import inf

import pytest

from etcs_kernel.stored.restrictions import Restriction, most_restrictive
from tests.kernel.driving import first, holds, ma, packet, tsr


def test_the_profile_is_the_lowest_restriction_at_every_location():
    rng = random.Random(1)
    for _ in range(100):
        starts = [rng.randrange(50) for _ in range(rng.randrange(8))]
        restrictions = [Restriction(a, a + rng.randrange(1, 20), rng.randrange(9), "") for a in starts]
        restrictions.append(Restriction(-inf, inf, 7, ""))
        steps = most_restrictive(restrictions)
        for location in range(-1, 72):
            lowest = min(each.speed for each in restrictions if each.start <= location < each.end)
            assert [step.speed for step in steps if step.start <= location][-1] == lowest


@pytest.mark.parametrize(
    ("train", "speed"),
    [
        ("cant_deficiency: 100 mm, categories: [passenger]", 100),  # the basic speed
        ("cant_deficiency: 130 mm, categories: [passenger]", 110),  # its own cant deficiency
        ("cant_deficiency: 165 mm, categories: [passenger]", 110),  # the nearest below
        ("cant_deficiency: 180 mm, categories: [passenger]", 130),
        ("cant_deficiency: 100 mm, categories: [freight-p]", 120),  # replaces it
        ("cant_deficiency: 100 mm, categories: [freight-g]", 100),  # does not replace it
        ("cant_deficiency: 180 mm, categories: [freight-g]", 115),
    ],
)
def test_the_static_speed_follows_the_train_categories(train, speed):
    categories = (
        "{Q_DIFF: 0, NC_CDDIFF: 2, V_DIFF: 110 km/h}, {Q_DIFF: 0, NC_CDDIFF: 5, V_DIFF: 130 km/h}, "
        "{Q_DIFF: 1, NC_DIFF: 0, V_DIFF: 120 km/h}, {Q_DIFF: 2, NC_DIFF: 1, V_DIFF: 115 km/h}"
    )
    profile = packet(
        27, f"segments: [{{D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: 1, categories: [{categories}]}}]"
    )
    holds(f"- packets: [{profile}]\n- expect: {{ceiling_speed: {speed}}}", train=train)


@pytest.mark.parametrize(("front", "ends_at"), [(1, 300), (0, 500)])
def test_the_train_length_delay(front, ends_at):
    holds(f"""
        - packets: [{tsr("40 km/h", "100 m", "200 m", front=front)}]
        - drive: {{speed: 40 km/h, to: {ends_at - 1} m}}
        - expect: {{permitted_speed: 40}}
        - drive: {{to: {ends_at + 1} m}}
        - expect: {{permitted_speed: 160}}
    """)


@pytest.mark.parametrize(("nid", "replaced", "revoked"), [(3, 80, 160), (255, 40, 40)])
def test_only_a_revocable_tsr_is_replaced_or_revoked(nid, replaced, revoked):
    holds(f"""
        - packets: [{tsr("40 km/h", nid=nid)}]
        - packets: [{tsr("80 km/h", nid=nid)}]
        - expect: {{permitted_speed: {replaced}}}
        - packets: [{packet(66, f"NID_TSR: {nid}")}]
        - expect: {{permitted_speed: {revoked}}}
    """)


def test_the_rbc_can_inhibit_revocable_tsrs_from_balises():
    steps = f"""
        - packets: [{packet(64)}]
        - {{packets: [{tsr("40 km/h")}, {tsr("80 km/h", nid=255)}], by: balise}}
        - expect: {{permitted_speed: 80, packets: [{{clause: "4.8.3 [8]"}}]}}
    """
    holds(steps, "level: L2")


@pytest.mark.parametrize(("category", "speed"), [("B2", 160), ("C2", 100), ("D4", 60)])
def test_the_axle_load_speed_is_the_lowest_of_the_categories_up_to_the_trains(category, speed):
    categories = "{M_AXLELOADCAT: C2, V_AXLELOAD: 100 km/h}, {M_AXLELOADCAT: D2, V_AXLELOAD: 60 km/h}"
    segment = f"{{D_AXLELOAD: 0 m, L_AXLELOAD: 1 km, Q_FRONT: 1, categories: [{categories}]}}"
    steps = f"""
        - packets: [{packet(51, f"segments: [{segment}]")}]
        - expect: {{permitted_speed: {speed}}}
        - packets: [{packet(51, "D_TRACKINIT: 0 m")}]
        - expect: {{permitted_speed: 160}}
    """
    holds(steps, train=f"axle_load: {category}")


def test_the_signalling_speed_holds_until_the_next():
    holds(f"""
        - packets: [{ma("9 km", main="60 km/h")}]
        - expect: {{permitted_speed: 60}}
        - packets: [{ma("9 km", main="120 km/h")}]
        - expect: {{permitted_speed: 120}}
    """)


@pytest.mark.parametrize(("mode", "speed"), [("SH", 30), ("SR", 40), ("OS", 30), ("LS", 100), ("UN", 100)])
def test_the_default_mode_speeds(mode, speed):
    holds(f"- expect: {{permitted_speed: {speed}}}", f"mode: {mode}")


CROSSING = "NID_LX: 1, D_LX: 1 km, L_LX: 20 m, Q_LXSTATUS: 1, V_LX: 20 km/h"


def test_an_unprotected_crossing_is_an_end_until_its_speed_is_reached():
    holds(f"""
        - packets: [{packet(88, f"{CROSSING}, Q_STOPLX: 0")}]
        - expect: {{end_of_authority: 1000, supervised_location: 1000}}
        - drive: {{speed: permitted, to: 1010 m}}
        - expect: {{permitted_speed: 20, symbols: [LX01], position: 1010}}
        - drive: {{to: 1021 m}}
        - expect: {{permitted_speed: 160, not: {{symbols: [LX01]}}}}
    """)


def test_a_crossing_may_need_a_stop():
    run = holds(f"""
        - packets: [{packet(88, f"{CROSSING}, Q_STOPLX: 1, L_STOPLX: 50 m")}]
        - drive: {{speed: permitted, to: 1010 m}}
        - expect: {{position: 1010, permitted_speed: 20}}
    """)
    assert 950 <= run.stops[0].position <= 1000


def test_a_protected_crossing_replaces_the_unprotected_one():
    steps = f"""
        - packets: [{packet(88, f"{CROSSING}, Q_STOPLX: 0")}]
        - packets: [{packet(88, "NID_LX: 1, D_LX: 1 km, L_LX: 20 m, Q_LXSTATUS: 0")}]
        - expect: {{end_of_authority: 5000}}
    """
    holds(steps, "authority: 5 km")


def test_slippery_rail_makes_the_train_brake_earlier():
    def indicated_at(packets):
        steps = f"- packets: [{packets}]\n- drive: {{to: 5 km}}\n- expect: {{speed: 0}}"
        return first(holds(steps, "authority: 5 km, speed: 140 km/h"), "status", "indication").moment.position

    area = "D_ADHESION: 0 m, L_ADHESION: 5 km"
    assert indicated_at(packet(71, f"{area}, M_ADHESION: 0")) < indicated_at(
        packet(71, f"{area}, M_ADHESION: 1")
    )


@pytest.mark.parametrize(("allowed", "check"), [(1, "{symbols: [ST02]}"), (0, "{not: {symbols: [ST02]}}")])
def test_the_driver_selects_slippery_rail_if_a_national_value_allows(allowed, check):
    holds(f"- driver: slippery-rail\n- expect: {check}", values=f"Q_NVDRIVER_ADHES: {allowed}")


@pytest.mark.parametrize(
    ("start", "controller", "direction", "clause"),
    [
        ("mode: FS", "reverse", "reverse", "3.14.3.2"),
        ("mode: FS", "neutral", "forward", "3.14.2.4"),
        ("mode: SH", "forward", "reverse", "3.14.2.4"),
        ("mode: SB", "forward", "forward", "3.14.4.2"),
        ("mode: PT", "forward", "forward", "3.14.3.2"),
    ],
)
def test_an_unwanted_movement_is_braked_after_d_nvroll(start, controller, direction, clause):
    steps = f"""
        - driver: direction-{controller}
        - drive: {{speed: 3 km/h, direction: {direction}, for: 20 m}}
        - expect: {{speed: 0, service_brake: true, messages: [Runaway movement]}}
        - driver: acknowledge
        - expect: {{service_brake: false, messages: []}}
    """
    braked = first(holds(steps, start), "service_brake", True)
    assert (abs(braked.moment.position), braked.clause) == (pytest.approx(2, abs=0.01), clause)


def test_a_failed_service_brake_calls_the_emergency_brake():
    holds(
        """
        - signal: {service_brake_failed: true}
        - drive: {speed: 3 km/h, for: 20 m}
        - expect: {emergency_brake: true}
        """,
        "mode: SB",
    )


def test_a_movement_that_two_functions_forbid_is_acknowledged_once():
    holds("""
        - driver: direction-forward
        - drive: {speed: 3 km/h, direction: reverse, for: 20 m}
        - expect: {service_brake: true}
        - driver: acknowledge
        - expect: {service_brake: false, messages: []}
    """)


def test_a_gradient_of_no_length_still_counts():
    def permitted(*gradients):
        elements = ", ".join(f"{{D_GRADIENT: {at} m, Q_GDIR: 0, G_A: {fall} ‰}}" for at, fall in gradients)
        steps = f"- packets: [{packet(21, f'gradients: [{elements}]')}]\n- expect: {{monitoring: target}}"
        return holds(steps, "authority: 1 km").final["permitted_speed"]

    assert permitted((0, 0), (700, 30), (0, 0)) < permitted((0, 0)) - 1
