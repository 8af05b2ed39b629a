"""Change of cab (5.12) and cold movement detection (3.15.8, 4.11). The train is 200 m long."""

import pytest

from tests.kernel.driving import group, holds, level_order, packet, route
from tests.kernel.test_national_values import values

pytestmark = pytest.mark.parametrize("srs", ["srs: 3.4.0", "srs: 3.6.0"])

DETECTOR = ", cold_movement_detector: true"
NEW_MISSION = "driver: [driver-id, train-data, start, acknowledge]"


def stands(position, near):
    """From 1 km/h the train stops within a few centimetres."""
    creep = f"{{drive: {{speed: 1 km/h, to: {position} m}}}}"
    return f"[{{drive: {{speed: 25 km/h, to: {near} m}}}}, {creep}, {{drive: 0 km/h}}]"


def report(nid, distance, side, orientation):
    return f"{{NID_MESSAGE: {nid}, D_LRBG: {distance} m, Q_DLRBG: {side}, Q_DIRLRBG: {orientation}}}"


@pytest.mark.parametrize(("at", "distance", "side"), [(500, 300, 1), (150, 50, 0)])
def test_the_new_front_end_is_reported_against_the_old_lrbg(srs, at, distance, side):
    steps = f"""
        - {stands(at, at - 60)}
        - driver: [change-cab, driver-id]
        - expect:
            mode: SB
            position: {at - 201} m .. {at - 199} m
            stored: {{cab: B, position: {{status: valid}}}}
            sent: [{report(150, at, 1, 1)}, {report(157, distance, side, 0)}]
            jru: [{{NID_MESSAGE_JRU: 38, M_CAB_A_STATUS: 0, Q_CAB_B: 1, M_CAB_B_STATUS: 1}}]
            never: {{service_brake: true}}
    """
    holds(steps, "level: L2", train=srs)


def test_the_rbc_gives_an_authority_back_from_an_lrbg_that_lies_ahead(srs):
    back = route("1000 m", radio=True).replace("Q_DIR: both", "Q_DIR: reverse")
    steps = f"""
        - {stands(500, 440)}
        - driver: [change-cab, driver-id, train-data, start]
        - radio: {{NID_MESSAGE: 33, D_REF: 320 m, packets: [{back.replace("reverse", "nominal")}]}}
        - expect: {{mode: SB}}
        - radio: {{NID_MESSAGE: 33, D_REF: 320 m, packets: [{back}]}}
        - expect: {{mode: FS, end_of_authority: -680 m}}
        - drive: {{speed: permitted, to: -2000 m}}
        - expect: {{mode: FS, position: -680 m .. -600 m, never: {{service_brake: true}}}}
    """
    holds(steps, "level: L2", train=srs)


def test_the_way_back_reads_the_groups_in_the_other_direction(srs):
    home = route("700 m").replace("Q_DIR: both", "Q_DIR: reverse")
    track = f"- {{at: 200 m, balise_group: {group(5, home)}}}"
    steps = f"""
        - {stands(600, 540)}
        - driver: change-cab
        - {NEW_MISSION}
        - drive: {{speed: 30 km/h, to: 196 m}}
        - expect: {{mode: SR}}
        - drive: {{speed: 30 km/h, to: 194 m}}
        - expect: {{mode: FS, end_of_authority: -500 m}}
        - drive: 0 km/h
        - driver: change-cab
        - {NEW_MISSION}
        - drive: {{speed: 30 km/h, for: 100 m}}
        - expect: {{mode: SR, position: 400 m .. 500 m, stored: {{cab: A}}, never: {{service_brake: true}}}}
    """
    holds(steps, track=track, train=srs, antenna="5 m")


@pytest.mark.parametrize("start", ["facing: rising", "facing: falling", "odometry_drift: 2 %"])
def test_the_cabs_of_an_engine_are_its_length_apart(srs, start):
    other = 20 if "falling" in start else -20
    steps = f"""
        - driver: change-cab
        - expect: {{position: {other} m, stored: {{position: {{min_safe_front: {other} m}}}}}}
        - driver: change-cab
        - expect: {{position: 0 m, never: {{service_brake: true}}}}
    """
    holds(steps, start, train=f"{srs}, engine_length: 20 m")


def test_shunting_goes_on_from_the_other_cab(srs):
    steps = """
        - drive: {speed: 20 km/h, to: 300 m}
        - drive: 0 km/h
        - driver: [continue-shunting, close-desk]
        - expect: {mode: PS}
        - driver: open-other-desk
        - drive: {speed: 20 km/h, to: -100 m}
        - expect: {mode: SH, position: -100 m, never: {service_brake: true}}
    """
    holds(steps, "mode: SH", train=srs)


def test_the_other_desk_opens_only_when_this_one_is_closed(srs):
    holds(
        "- driver: open-other-desk\n- expect: {refused: [open-other-desk], mode: FS, position: 0 m}",
        train=srs,
    )


def test_the_kilometre_goes_on_from_the_new_front_end_and_what_was_announced_is_gone(srs):
    def mark(nid_bg, km):
        return f"{{NID_BG: {nid_bg}, D_POSOFF: 0 m, Q_MPOSITION: 1, M_POSITION: {km} m}}"

    steps = f"""
        - balise_group: {group(5, packet(79, f"references: [{mark(5, 12000)}, {mark(6, 90000)}]"))}
        - {stands(500, 440)}
        - driver: change-cab
        - expect: {{geo_position: 12299 m .. 12301 m, stored: {{geo_references: 1}}}}
        - {NEW_MISSION}
        - drive: {{speed: 30 km/h, to: 100 m}}
        - expect: {{geo_position: 12100 m}}
    """
    holds(steps, train=srs)


def test_national_values_announced_ahead_do_not_start_behind(srs):
    holds(
        f"""
        - {stands(100, 40)}
        - driver: change-cab
        - {NEW_MISSION}
        - drive: {{speed: 30 km/h, to: -900 m}}
        - expect: {{stored: {{pending_national_values: {{at: 500 m}}}}}}
        """,
        f"stored: [{values('500 m')}]",
        train=srs,
    )


@pytest.mark.parametrize(
    ("fitted", "tow", "record", "status"),
    [(DETECTOR, 0, 0, 1), (DETECTOR, 300, 1, 0), ("", 0, 2, 0), ("", 300, 2, 0)],
)
def test_only_a_detector_that_saw_no_movement_keeps_the_position_valid(srs, fitted, tow, record, status):
    steps = f"""
        - driver: power-off
        - expect: {{stored: {{position: {{status: invalid}}}}}}
        - tow: {{to: {tow} m}}
        - driver: [power-on, driver-id]
        - expect: {{position: {tow} m, session: {str(bool(status)).lower()}, mode: SB}}
        - driver: {{level: L2}}
        - driver: [power-off, power-on]
        - expect: {{stored: {{position: {{status: {"valid" if status else "unknown"}}}}}}}
    """
    run = holds(steps, "level: L2, lrbg: {at: -40 m}", train=srs + fitted, jru=True)
    assert [each["M_COLD_MVT"] for each in run.jru if each["NID_MESSAGE_JRU"] == 15][1] == record
    holds(
        f"- driver: power-off\n- tow: {{to: {tow} m}}\n- driver: [power-on, driver-id, {{level: L2}}]\n"
        f"- expect: {{sent: [{{NID_MESSAGE: 157, Q_STATUS: {status}, D_LRBG: 40 m}}]}}",
        "level: L2, lrbg: {at: -40 m}",
        train=srs + fitted,
    )


@pytest.mark.parametrize(("tow", "kept"), [(0, True), (50, False)])
def test_the_levels_and_the_loop_marker_last_through_a_night_without_movement(srs, tow, kept):
    marker = packet(134, "NID_LOOP: 3, D_LOOP: 0 m, L_LOOP: 500 m, Q_LOOPDIR: 1, Q_SSCODE: 1")
    stored = "supported_levels: [L1], loop: 1/3" if kept else "supported_levels: null, loop: null"
    steps = f"""
        - packets: [{level_order("L1")}, {marker}]
        - driver: power-off
        - tow: {{to: {tow} m}}
        - driver: [power-on, driver-id, train-data]
        - expect: {{stored: {{{stored}, train_data: {"valid" if kept else "invalid"}}}}}
    """
    holds(steps, train=srs + DETECTOR)


def test_a_quiet_night_does_not_make_good_an_earlier_movement(srs):
    steps = """
        - driver: power-off
        - tow: {to: 50 m}
        - tow: {to: 0 m}
        - driver: [power-on, power-off, power-on]
        - expect: {stored: {position: {status: invalid}}}
    """
    holds(steps, train=srs + DETECTOR)
