"""Each condition of 4.6.3 leads to its mode, and the timeline names it."""

import pytest

from etcs_kernel.boards import Condition
from tests.kernel.driving import group, holds, level_order, link, linking, mode_profile, packet, route


def driver(*actions):
    return f"driver: [{', '.join(actions)}]"


def packets(*content):
    return f"packets: [{', '.join(content)}]"


def area(mode, at="0 m", acknowledged="0 m"):
    return f"{route('2 km')}, {mode_profile(mode, at, acknowledged=acknowledged)}"


def ahead(mode):
    return [packets(area(mode, "100 m", "200 m")), ACKNOWLEDGE]


def run_to(position):
    return f"drive: {{speed: 25 km/h, to: {position}}}"


ACKNOWLEDGE, CLOSE, OPEN = driver("acknowledge"), driver("close-desk"), driver("open-desk")
TO_L1, TRIP_ORDER = level_order("L1"), route("10 m", main="0 km/h")
TO_NTC = packet(41, "D_LEVELTR: now, levels: [{M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 0 m}]")
STOP_IN_SH, NO_GROUP = packet(132, "Q_ASPECT: 0"), "groups: []"
NATIONAL_TRIP = "signal: {national_trip: true}"
REVERSING = packets(
    packet(138, "D_STARTREVERSE: 0 m, L_REVERSEAREA: 500 m"),
    packet(139, "D_REVERSE: 700 m, V_REVERSE: 30 km/h"),
)
RUNNING = "authority: 10 m, speed: 80 km/h"

# For each condition: the start, the steps, and the mode that they end in.
CASES = {
    1: ("mode: FS", [driver("isolate")], "IS"),
    2: ("mode: SL", [OPEN], "SB"),
    3: ("mode: SL", ["signal: {sleeping: false}"], "SB"),
    4: ("mode: NP", [driver("power-on")], "SB"),
    5: ("mode: FS", [driver("shunting")], "SH"),
    6: ("level: L2", [driver("shunting"), "radio: {NID_MESSAGE: 28, T_TRAIN_REF: 0}"], "SH"),
    7: ("mode: TR", [ACKNOWLEDGE], "PT"),
    8: ("mode: SB", [driver("start", "acknowledge")], "SR"),
    10: ("mode: SB", [packets(route("2 km"))], "FS"),
    12: (RUNNING, ["wait: 1 s"], "TR"),
    13: ("mode: FS", ["signal: {fault: true}"], "SF"),
    14: ("mode: SB", [CLOSE, "signal: {sleeping: true}"], "SL"),
    15: ("mode: FS", ahead("OS"), "OS"),
    16: (f"level: L2, {RUNNING}", ["wait: 1 s"], "TR"),
    17: ("mode: FS", [packets(linking(link("50 m", 7, reaction=0))), run_to("80 m")], "TR"),
    18: ("mode: FS", [packets(TRIP_ORDER)], "TR"),
    19: ("mode: SH", [driver("exit-shunting")], "SB"),
    20: ("level: L2", ["radio: {NID_MESSAGE: 16, NID_EM: 1}"], "TR"),
    21: ("mode: FS", [packets(level_order("L0"))], "UN"),
    22: ("mode: PS", [packets(packet(135)), OPEN], "SB"),
    23: ("mode: PS", [OPEN], "SH"),
    25: ("mode: UN", [packets(TO_L1, route("2 km"))], "FS"),
    26: ("mode: SH", [driver("continue-shunting"), CLOSE], "PS"),
    27: ("mode: SH", [CLOSE], "SB"),
    28: ("mode: FS", [CLOSE], "SB"),
    29: ("mode: FS", [driver("power-off")], "NP"),
    30: ("mode: SH", [driver("continue-shunting"), "signal: {passive_shunting: false}", CLOSE], "SB"),
    31: ("level: L2, mode: SR", [packets(route("2 km", radio=True))], "FS"),
    32: ("mode: SR", [packets(route("2 km"))], "FS"),
    34: ("mode: UN", [packets(TO_L1, area("OS"))], "OS"),
    35: ("mode: SN", [NATIONAL_TRIP, driver("shunting")], "TR"),
    36: (
        "level: L2, mode: SR",
        [
            f"radio: {{NID_MESSAGE: 2, D_SR: 1 km, {packets(packet(63, NO_GROUP))}}}",
            f"balise_group: {group(5)}",
        ],
        "TR",
    ),
    37: ("mode: FS", [driver("override")], "SR"),
    38: ("mode: SN", [NATIONAL_TRIP, packets(level_order("L0"))], "TR"),
    39: ("mode: UN", [packets(TO_L1)], "TR"),
    40: ("mode: FS", [packets(area("OS"))], "OS"),
    41: ("level: L2", ["rbc: silent", "wait: 101 s"], "TR"),
    42: ("mode: SR", [driver("{action: sr-limits, distance: 0 m}"), "drive: {speed: 5 km/h, to: 1 m}"], "TR"),
    43: ("authority: 250 m", [driver("override"), run_to("260 m")], "TR"),
    44: ("mode: UN", [driver("override"), packets(TO_L1, TRIP_ORDER)], "SR"),
    45: ("mode: SN", [driver("override"), packets(level_order("L2"))], "SR"),
    46: ("mode: SH", [driver("non-leading")], "NL"),
    47: ("mode: NL", ["signal: {non_leading: false}"], "SB"),
    49: ("mode: SH", [packets(STOP_IN_SH)], "TR"),
    50: ("mode: FS", ahead("SH"), "SH"),
    51: ("mode: SR", [packets(area("SH"))], "SH"),
    52: ("mode: FS", [packets(area("SH"), packet(49, NO_GROUP)), f"balise_group: {group(5)}"], "TR"),
    54: ("mode: SR", [packets(packet(137, "Q_SRSTOP: 0"))], "TR"),
    56: ("mode: FS", [packets(TO_NTC)], "SN"),
    58: ("level: NTC, mode: SB", [driver("start", "acknowledge")], "SN"),
    59: ("mode: FS", [REVERSING, driver("direction-reverse", "acknowledge")], "RV"),
    60: ("level: L0, mode: SB", [driver("start", "acknowledge")], "UN"),
    61: ("mode: UN", [packets(TO_L1, area("SH"))], "SH"),
    62: ("level: L0, mode: TR", [ACKNOWLEDGE], "UN"),
    63: ("level: NTC, mode: TR", [ACKNOWLEDGE], "SN"),
    65: ("mode: FS", ["balise: B0007F8020" + "F" * 42 + "C0"], "TR"),  # M_VERSION is 011 0000
    66: ("mode: FS", [packets(linking(link("0 m", 7, orientation=0))), f"balise_group: {group(7)}"], "TR"),
    67: ("mode: UN", [packets(TO_L1, TRIP_ORDER)], "TR"),
    68: (
        "mode: FS",
        [driver("shunting"), packets(STOP_IN_SH, level_order("L0")), driver("{acknowledge: mode}")],
        "SH",
    ),
    69: ("mode: SR", [packets(route("2 km")), "drive: {speed: 2 km/h, to: -1 m}"], "TR"),
    70: ("mode: FS", ahead("LS"), "LS"),
    71: ("mode: SN", [packets(TO_L1, area("LS"))], "LS"),
    72: ("mode: FS", [packets(area("LS"))], "LS"),
    73: ("mode: LS", [packets(area("OS"))], "OS"),
    74: ("mode: OS", [packets(area("LS"))], "LS"),
}


@pytest.mark.parametrize("condition", Condition)
def test_a_condition_is_met(condition):
    start, steps, mode = CASES[condition]
    script = "".join(f"- {step}\n" for step in [*steps, f"expect: {{mode: {mode}}}"])
    run = holds(script, start, values="Q_NVLOCACC: 0 m, T_NVCONTACT: 100 s, M_NVCONTACT: 0")
    assert [event.clause for event in run.events if event.key == "mode"][-1] == f"4.6.3 [{condition}]"
