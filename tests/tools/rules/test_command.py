import json
import random
import re

import pytest

from etcs_codecs import encode
from etcs_codecs.versions import V1_0, V1_1, V2_0
from etcs_tools.rules.catalogue import RULES
from tests.codecs.generator import random_message, random_telegram
from tests.codecs.shaping import telegrams
from tests.tools.rules.trackside import (
    REVERSE,
    Row,
    balise,
    group,
    link,
    linking,
    outside,
    plain,
    radio,
    single,
    table,
    tsr,
)


def rules(findings):
    return [finding["rule"] for finding in findings]


def test_a_finding_names_rule_severity_place_cause_and_clause(check):
    assert check(group(linking(link(990, 2)), at=0) + group(at=1000, nid=2)) == [
        {
            "rule": "linking-distance",
            "severity": "error",
            "place": "<stdin>:2: balise 1/1 #0, packet 5",
            "message": "announces group 1/2 990 m after the location reference, but it lies 1000 m after it; "
            "Q_LOCACC is 1 m",
            "clause": "SRS 3.4.4.4.3",
        }
    ]


def test_the_table_has_a_line_for_each_finding(etcs):
    result = etcs("check", stdin=table(group(at=0, step=20) + single(tsr(), at=900, NID_BG=2)))
    assert [line.split()[:2] for line in result.stdout.splitlines()] == [
        ["error", "balises-too-far"],
        ["warning", "vital-single-balise"],
    ]
    assert "1 error and 1 warning in 3 records" in result.stderr
    assert result.code == 1


def test_rules_are_switched_off_by_name(check):
    rows = group(at=0, step=20) + single(tsr(), at=9000, NID_BG=2)
    assert rules(check(rows, "--ignore", "balises-too-far,group-gap")) == ["vital-single-balise"]


def test_an_unknown_rule_is_a_wrong_call(etcs):
    result = etcs("check", "--ignore", "linking-distanse", stdin="")
    assert result.code == 2
    assert "did you mean 'linking-distance'?" in result.stderr


def test_strict_fails_on_a_warning(etcs):
    assert [etcs("check", *options, single(tsr())[0].hex).code for options in ([], ["--strict"])] == [0, 1]


def test_line_speed_holds_where_no_profile_does(check, etcs):
    rows = group(at=0, step=2.8)
    assert check(rows) == []
    assert rules(check(rows, "--line-speed", "300km/h")) == ["balises-too-close"]
    assert "without a line speed" in etcs("check", stdin=table(rows)).stderr
    assert etcs("check", "--line-speed", "300", stdin=table(rows)).code == 2


def test_a_missing_file_is_no_finding(etcs, tmp_path):
    result = etcs("check", tmp_path / "absent.csv")
    assert (result.code, result.stdout) == (2, "")


def test_a_bad_record_is_a_finding_and_the_rest_go_on(check):
    assert rules(check([Row("not hex"), *group(at=0, step=20)])) == ["undecodable", "balises-too-far"]


def test_a_telegram_that_can_be_read_but_breaks_an_encoding_condition(check, monkeypatch):
    monkeypatch.setattr(telegrams, "SHORT_USER", bytes.fromhex(single()[0].hex))
    telegram = next(data for data, broken in telegrams.candidates() if broken == "off-synch parsing")
    [finding] = check([Row(telegram.hex())])
    assert finding["rule"] == "shaping"
    assert "off-synch parsing" in finding["message"]


def test_findings_are_written_to_a_file(etcs, tmp_path):
    path = tmp_path / "findings.json"
    assert etcs("check", "-f", "json", "-o", path, stdin=table(group(at=0, step=20))).code == 1
    assert json.loads(path.read_text())["rule"] == "balises-too-far"


def test_the_order_of_rows_does_not_matter(check):
    rows = group(linking(link(500, 2), link(500, 3, REVERSE)), at=0)
    rows += group(at=500, nid=2, count=3) + group(at=1000, nid=3, step=-3)
    random.Random(1).shuffle(rows)
    assert check(rows) == []


def test_a_group_that_is_absent_is_no_finding(check):
    assert check(group(linking(link(500, 2), link(500, 3)), at=0) + group(at=1000, nid=3)) == []


def test_each_message_of_a_switchable_group_is_checked_with_its_fixed_telegram(check):
    aspects = balise(tsr(1), at=0, M_MCOUNT=1) + balise(tsr(2), at=0, M_MCOUNT=2)
    assert check(aspects + balise(tsr(3), at=3, N_PIG=1)) == []
    assert rules(check(aspects + balise(tsr(2), at=3, N_PIG=1))) == ["repeated-packet"]


def test_what_a_missing_balise_may_hold_is_only_a_warning(check):
    findings = check(balise(plain(49, groups=[])))
    assert [(each["rule"], each["severity"]) for each in findings] == [
        ("group-incomplete", "warning"),
        ("shunting-list", "warning"),
    ]


def test_four_balises_of_which_one_gives_another_total(check):
    """openETCS/modeling 354"""
    rows = group(count=4)
    rows[2:3] = balise(N_PIG=2, N_TOTAL=2)
    assert rules(check(rows)) == ["group-total"]


@pytest.mark.parametrize("positions", [(None, None), (0, 3)])
def test_two_balises_with_one_number(check, positions):
    """openETCS/modeling 544; its two groups with one identity are a case of `identity-reused`."""
    findings = check(balise(at=positions[0]) + balise(outside(8), at=positions[1]))
    assert (findings[0]["rule"], findings[0]["message"]) == ("group-numbering", "2 balises have N_PIG 0")


@pytest.mark.parametrize(
    ("sound", "faulty", "rule"),
    [
        ("at: 1580 m", "at: 1590 m", "linking-distance"),
        ("    orientation: reverse\n", "", "linking-orientation"),
    ],
)
def test_linking_that_disagrees_with_a_scenario_s_track(etcs, samples, sound, faulty, rule):
    """openETCS/modeling 935"""
    scenario = (samples / "line.yaml").read_text(encoding="utf-8")
    assert etcs("check", "--strict", stdin=scenario).code == 0
    assert rules(etcs("check", "-f", "json", stdin=scenario.replace(sound, faulty)).json) == [rule]


def _real_line(etcs, text):
    result = etcs("check", "--system-version", "1.0", "-f", "json", stdin=text)
    return [(each["severity"], each["rule"], re.search(r"row\d+", each["place"])[0]) for each in result.json]


def test_a_line_in_service_has_no_error(etcs, outside_data):
    """Four linking lists end with NID_BG 0 in the place of a real group; later messages replace them in time.

    Three groups send packet 46 for level 2 while row186 has announced a border to level 2 at 28400 m.
    No two messages disagree within an authority: their profiles differ only in the 50 m beyond an EOA.
    """
    assert _real_line(etcs, (outside_data / "amsterdam-utrecht.jsonl").read_text()) == [
        *(("warning", "linking-omits-group", row) for row in ("row049", "row050", "row053", "row066")),
        *(("warning", "conditional-level-order", row) for row in ("row219", "row220", "row222")),
    ]


def test_the_misplaced_balise_in_the_source_of_that_line(etcs, outside_data):
    text = (outside_data / "amsterdam-utrecht.jsonl").read_text()
    findings = _real_line(etcs, text.replace('"position_m":9689', '"position_m":9497'))
    assert [each for each in findings if each[0] == "error"] == [("error", "balises-too-far", "row092")]


def test_radio_messages_of_version_1_point_to_the_option(etcs):
    message = radio(15, version="1.0", NID_EM=1, Q_SCALE=1, Q_DIR=1, D_EMERGENCYSTOP=500)
    assert "give --system-version" in etcs("check", message[0].hex).stderr


@pytest.mark.parametrize("version", [V1_0, V1_1, V2_0])
def test_random_lines_give_findings_and_never_fail(check, version):
    rng, rows = random.Random(str(version)), []
    for nid in range(150):
        headers = ({"NID_C": 0, "NID_BG": nid, "N_PIG": number, "N_TOTAL": 1} for number in (0, 1))
        records = [random_telegram(rng, version, **header) for header in headers]
        records.append(random_message(rng, version, NID_LRBG=nid))
        for index, record in enumerate(records):
            rows.append(Row(encode(record).to_bytes().hex(), 300 * nid + 3 * index, str(version)))
    found = set(rules(check(rows)))
    assert len(found) > 10
    assert not found & {"undecodable", "wrong-length", "spare-value"}


def test_the_command_and_the_manual_list_every_rule(etcs, samples):
    assert [tuple(rule.values()) for rule in etcs("check", "--list-rules", "-f", "json").json] == list(
        RULES.values()
    )
    assert len(etcs("check", "--list-rules").stdout.splitlines()) == len(RULES) + 2
    manual = (samples.parent / "docs" / "rules.md").read_text(encoding="utf-8")
    documented = re.findall(r"^\| `(.+)` \| (error|warning) \| (.+) \| (.+) \|$", manual, re.MULTILINE)
    assert documented == list(RULES.values())


def _scenario(*track, **start):
    return json.dumps({"kind": "scenario", "start": start, "track": track})


@pytest.mark.parametrize(("orientation", "found"), [("nominal", []), ("reverse", ["linking-orientation"])])
def test_a_scenario_gives_a_single_balise_its_direction(etcs, orientation, found):
    first = {"at": "0 m", "balise_group": [row.hex for row in group(linking(link(500, 2)))]}
    second = {"at": "500 m", "balise_group": single(NID_BG=2)[0].hex, "orientation": orientation}
    assert rules(etcs("check", "-f", "json", stdin=_scenario(first, second)).json) == found


@pytest.mark.parametrize(("speed", "found"), [("160 km/h", []), ("500 km/h", ["balises-too-close"])])
def test_a_scenario_gives_the_line_speed(etcs, speed, found):
    entry = {"at": "0 m", "balise_group": [row.hex for row in group()]}
    assert rules(etcs("check", "-f", "json", stdin=_scenario(entry, line_speed=speed)).json) == found


@pytest.mark.parametrize(
    ("balises", "options", "found"),
    [("1.0", (), []), ("2.0", (), ["undecodable"]), ("1.0", ("--system-version", "2.0"), ["undecodable"])],
)
def test_messages_that_fail_as_2_0_take_the_version_of_the_balises(etcs, balises, options, found):
    stop = radio(15, version="1.0", NID_EM=1, Q_SCALE=1, Q_DIR=1, D_EMERGENCYSTOP=9)
    lines = "\n".join(row.hex for row in stop + group(version=balises))
    result = etcs("check", "-f", "json", *options, stdin=lines)
    assert rules(result.json) == found
    assert ("read as version 1.0, like the balises" in result.stderr) == (not found)
