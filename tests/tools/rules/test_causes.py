"""One fault gives one finding that names its cause, and what differs on purpose gives none."""

import json
import textwrap
from pathlib import Path

import pytest

from tests.tools.rules.agreement_cases import signal, steps, two
from tests.tools.rules.trackside import (
    L0,
    NOW,
    REVERSE,
    authority,
    crossing,
    gradients,
    group,
    infill,
    level_order,
    link,
    linking,
    radio,
    route,
    slopes,
    tsr,
)

FAULTS = Path(__file__).parent / "faults"
LINE = (FAULTS / "switchable-line.yaml").read_text(encoding="utf-8")
STOP = [authority(20, V_MAIN=0)]


@pytest.mark.parametrize(
    ("name", "severity", "rule", "words"),
    [
        ("group-moved.yaml", "warning", "locations-disagree", "the EOA at 15040 m, 40 m further on"),
        ("group-moved.yaml", "warning", "locations-disagree", "If group 1/102 was moved"),
        (
            "profiles-disagree.yaml",
            "warning",
            "speeds-disagree",
            "140 km/h for the speed from 1100 m to 4100 m",
        ),
        ("same-counter.yaml", "error", "aspect-counter", "each aspect needs its own M_MCOUNT"),
        ("first-link-accuracy.yaml", "warning", "linking-distance", "lies 303 m after it"),
        ("linking-wrong-direction.yaml", "error", "linking-direction", "Q_DIR is reverse"),
        ("profile-gap-figure.yaml", "warning", "authority-beyond-profile", "from 1500 m to 2000 m"),
        ("same-telegram-twice.txt", "warning", "group-numbering", "lists the same telegram again"),
        ("aspects-swapped.csv", "warning", "stop-aspect-proceeds", "'S1 stop' is no trip order"),
    ],
)
def test_a_file_with_one_fault(etcs, name, severity, rule, words):
    [finding] = etcs("check", "-f", "json", FAULTS / name).json
    assert (finding["severity"], finding["rule"]) == (severity, rule)
    assert words in finding["message"]


def test_the_switchable_line_is_clean(etcs):
    """Its aspects end at different signals, and each later message only extends the one before."""
    assert etcs("check", "--strict", stdin=LINE).code == 0


@pytest.mark.parametrize(
    ("edits", "rule", "where"),
    [
        ({"13480 m": "13470 m", "13483 m": "13473 m"}, "linking-distance", "announces group 1/102 1500 m"),
        ({"13483 m": "13477 m"}, "linking-orientation", "announces group 1/102 as passed in nominal"),
        ({"D_TSR: 620 m": "D_TSR: 660 m"}, "locations-disagree", "40 m"),
        ({"D_LX: 2720 m": "D_LX: 2702 m"}, "locations-disagree", "18 m"),
        ({"D_STATIC: 2220 m": "D_STATIC: 2250 m"}, "locations-disagree", "the change to 100 km/h"),
        ({"2220 m, V_STATIC: 100": "2220 m, V_STATIC: 110"}, "speeds-disagree", "110 km/h"),
        ({"820 m, Q_GDIR: downhill": "820 m, Q_GDIR: uphill"}, "gradients-disagree", "+8 ‰"),
    ],
)
def test_one_edit_of_the_switchable_line(etcs, edits, rule, where):
    text = LINE
    for old, new in edits.items():
        assert old in text
        text = text.replace(old, new)
    findings = etcs("check", "-f", "json", stdin=text).json
    assert [each["rule"] for each in findings] == [rule]
    assert where in findings[0]["message"]


def test_a_finding_of_several_aspects_is_given_once(check):
    short = [authority(900), steps((0, 160), end=800), gradients()]
    [finding] = check(signal({"stop": STOP, "slow": short, "clear": short}))
    assert finding["message"].endswith("ends at 800 m; likewise in S1 clear")


def station(tracks):
    """The entry signal 1 at 0 m, exits 2 (main) and 3 (loop) side by side, and signal 4 at 2500 m."""

    def to(end, *links, profile=((0, 160),), slope=0):
        return [authority(end), steps(*profile, end=end), slopes((0, slope), end=end), linking(*links)]

    entry = {
        "stop": STOP,
        "main": to(1020, link(1000, 2)),
        "through": to(2520, link(1000, 2), link(1500, 4)),
        "loop": to(1008, link(999, 3), profile=((0, 160), (300, 40)), slope=-2),
    }
    exits = signal({"stop": STOP, "clear": to(1520, link(1500, 4))}, 1000, 2)
    slow = to(1521, link(1501, 4), profile=((0, 40), (200, 160)))
    return (
        signal(entry) + exits + signal({"stop": STOP, "clear": slow}, 999, 3, tracks) + group(at=2500, nid=4)
    )


@pytest.mark.parametrize("track", ["loop", ""])
def test_a_station_is_clean_whether_or_not_its_tracks_have_names(check, track):
    assert check(station(track)) == []


def test_a_slower_aspect_over_the_same_groups_is_another_route(check):
    first = group(*route(2500), linking(link(1000, 2), link(1480, 3)), at=0) + group(at=2480, nid=3)
    aspects = {name: [*route(1500, km_h), linking(link(1480, 3))] for name, km_h in (("a", 160), ("b", 60))}
    assert check(first + signal(aspects, 1000, 2)) == []
    aspects["a"] = aspects["b"]
    assert [each["rule"] for each in check(first + signal(aspects, 1000, 2))] == ["speeds-disagree"]


def test_an_aspect_may_protect_a_crossing(check):
    assert check(two([crossing(1, 1800) | {"Q_LXSTATUS": 1, "V_LX": 4}], [crossing(1, 800)])) == []


def test_a_long_gradient_profile_may_be_joined_to_its_minimum(check):
    fine = slopes(*((100 * n, -(n % 3)) for n in range(12)), end=1200)
    for lowest, count in ((-2, 0), (-3, 1)):
        joined = slopes((0, -2), (1300, lowest), (1600, -2), end=2200)
        assert len(check(two([joined], [fine]))) == count


def test_two_faults_give_two_findings_in_the_falling_direction(check):
    def sent(*packets):
        return [packet | {"Q_DIR": REVERSE} for packet in packets]

    rows = group(*sent(tsr(1, 1200), tsr(2, 1800)), at=3000)
    rows += group(*sent(tsr(1, 230), tsr(2, 800, V_TSR=9)), at=2000, nid=2)
    assert [each["message"] for each in check(rows)] == [
        "puts TSR 1 at 1770 m, 30 m further on than group 1/1 does, at 1800 m",
        "gives 45 km/h for TSR 2 at 1200 m, but group 1/1 gives 40 km/h",
    ]


@pytest.mark.parametrize("row", ["row026", "row133"])
def test_a_real_message_whose_linking_is_turned_round(etcs, outside_data, row):
    records = [
        json.loads(line) for line in (outside_data / "amsterdam-utrecht.jsonl").read_text().splitlines()
    ]
    [record] = (each for each in records if each["id"] == row)
    [decoded] = etcs("decode", "--system-version", "1.0", "-f", "json", record["hex"]).json
    next(packet for packet in decoded["packets"] if packet["NID_PACKET"] == 5)["Q_DIR"] ^= 1
    record["hex"] = etcs("encode", stdin=json.dumps(decoded)).stdout.strip()
    findings = etcs("check", "-f", "json", stdin="\n".join(map(json.dumps, records))).json
    assert [each["rule"] for each in findings if each["severity"] == "error"] == ["linking-direction"]


def messages(findings):
    return [f"{each['rule']}: {each['message']}" for each in findings]


def aspects(*packets):
    """Signal 1, whose aspects `stop`, `caution` and `clear` each send one of the packets."""
    own = [STOP, *([*route(end), linking(link(1480, 2))] for end in (1500, 3000))]
    named = zip(("stop", "caution", "clear"), own, packets, strict=True)
    return signal({name: [*usual, packet] for name, usual, packet in named}) + group(at=1480, nid=2)


@pytest.mark.parametrize(
    ("rows", "finding"),
    [
        (
            aspects(tsr(1, 540), tsr(), tsr()),
            "locations-disagree: puts TSR 1 at 540 m, but it is at 500 m under 'S1 caution' and 'S1 clear'",
        ),
        (
            aspects(crossing(1, 800), crossing(1, 800), crossing(1, 840)),
            "locations-disagree: puts level crossing 1 at 840 m, but it is at 800 m"
            " under 'S1 stop' and 'S1 caution'",
        ),
        (
            aspects(tsr(), tsr(V_TSR=16), tsr()),
            "areas-disagree: gives 80 km/h for TSR 1 at 500 m, but it is 40 km/h"
            " under 'S1 stop' and 'S1 clear'",
        ),
    ],
)
def test_one_aspect_that_was_not_edited_with_the_others(check, rows, finding):
    assert messages(check(rows)) == [finding]


def test_aspects_over_different_groups_may_put_an_area_elsewhere(check):
    def to(nid, at):
        return [*route(1020), linking(link(1000, nid)), tsr(1, at)]

    exits = group(at=1000, nid=2) + [row._replace(track="loop") for row in group(at=1000, nid=3)]
    assert check(signal({"main": to(2, 500), "loop": to(3, 540)}) + exits) == []


def test_linking_in_the_wrong_scale(check):
    rows = group(linking(link(100, 2), link(80, 3), link(70, 4)), at=0)
    rows += group(at=1000, nid=2) + group(at=1800, nid=3) + group(at=2500, nid=4)
    assert messages(check(rows)) == [
        "linking-distance: its distances are in steps of 1 m, but fit the groups in steps of 10 m;"
        " Q_SCALE may be wrong"
    ]


def test_a_tsr_in_the_wrong_scale(check):
    assert len(check(two([tsr(1, 1500)], [tsr(1, 500, Q_SCALE=0)]))) == 1


def test_infill_behind_a_reference_for_the_other_direction(check):
    [finding] = check(group(infill(Q_DIR=REVERSE), *route(900)))
    assert finding["message"].endswith("other direction; likewise packet 27 and 21")


def test_a_profile_for_the_wrong_direction(etcs):
    old = "Q_DIR: nominal, segments: [{D_STATIC: 0 m, V_STATIC: 100 km/h, Q_FRONT: rear}, {D_STATIC: 3120"
    [finding] = etcs("check", "-f", "json", stdin=LINE.replace(old, old.replace("nominal", "reverse"))).json
    assert finding["message"].endswith("its packet 27 is for the other direction")


@pytest.mark.parametrize(
    ("at", "border_group", "count"),
    [(1100, group(at=990, nid=3), 0), (1020, [], 0), (1040, [], 1), (980, [], 1)],
)
def test_an_immediate_level_order_beside_the_announced_border(check, at, border_group, count):
    rows = group(level_order(1000, L0), at=0) + border_group + group(level_order(NOW, L0), at=at, nid=2)
    assert len(check(rows)) == count


def test_a_gap_in_a_profile_is_told_once(check):
    rows = group(at=0) + radio(3, authority(3000, 15), steps((0, 160), end=1000), gradients(), at=10)
    for at, start in ((200, 3000), (400, 4000)):
        rows += radio(3, authority(start + 1000, 15), steps((start, 160), end=start + 1000), at=at)
    assert messages(check(rows)) == [
        "authority-beyond-profile: the EOA is at 3000 m, but its speed profile ends at 1000 m"
    ]


def test_a_link_with_the_identity_of_a_far_group(check):
    rows = (
        group(linking(link(1000, 3, REVERSE)), at=0) + group(at=1000, nid=2, step=-3) + group(at=2400, nid=3)
    )
    assert [each["rule"] for each in check(rows)] == ["linking-distance"]


MATRIX = """
kind: scenario
matrix: {far: [1500 m, 1540 m]}
track:
  - {at: 0 m, balise_group: {NID_C: 1, NID_BG: 1, packets: [&tsr {NID_PACKET: 65, Q_DIR: nominal,
      NID_TSR: 1, D_TSR: $far, L_TSR: 100 m, Q_FRONT: rear, V_TSR: 40 km/h}]}}
  - {at: 1000 m, balise_group: {NID_C: 1, NID_BG: 2, packets: [{<<: *tsr, D_TSR: 500 m}]}}
steps:
  - packets: [{<<: *tsr, D_TSR: 5 m}, {NID_PACKET: 66, Q_DIR: nominal, NID_TSR: 1}]
"""


def test_each_run_of_a_matrix_and_the_packets_of_a_step_are_checked(etcs):
    moved, revoked = etcs("check", "-f", "json", "--ignore", "vital-single-balise", stdin=MATRIX).json
    assert (moved["rule"], revoked["rule"]) == ("locations-disagree", "tsr-set-and-revoked")
    assert moved["message"].endswith("; with [far=1540 m]")
    assert "; with " not in revoked["message"]


def test_the_line_of_a_scenario_is_not_passed_over_in_silence(etcs):
    steps = "steps: [packets: [{NID_PACKET: 66, Q_DIR: both, NID_TSR: 1}]]"
    result = etcs("check", "-", stdin=f"kind: scenario\nline: {{file: plan.yaml}}\n{steps}")
    assert "<stdin>:2: only `etcs simulate` reads a scenario's 'line'" in result.stderr


def test_a_scenario_gives_its_records_in_the_order_of_the_file_whichever_run_has_them(etcs):
    scenario = """
        kind: scenario
        matrix: {L1/L2: [FS]}
        steps:
          - {radio: {NID_MESSAGE: 6}, when: {level: L2}}
          - balise: {M_VERSION: "2.0", NID_C: 1, NID_BG: 2, packets: []}
        """
    lines = etcs("encode", stdin=textwrap.dedent(scenario)).stdout.split()
    assert [line[:2] for line in lines] == ["06", "A0"]
