"""Versions 2.2 to 3.0 through the commands."""

import json

import pytest

from tests.codecs.wiring import bits, message, packet, position_report, telegram, text, to_bytes, train_packet

OLD_REPORT = message(136, "", position_report(3))
NEW_REPORT = message(136, "", position_report(16, mode_bits=5))
TEXT = (
    "Q_DIR: nominal, Q_TEXTCLASS: 0, Q_TEXTDISPLAY: 0, D_TEXTDISPLAY: 0 m, M_MODETEXTDISPLAY: any, "
    "M_LEVELTEXTDISPLAY: any, L_TEXTDISPLAY: 500 m, T_TEXTDISPLAY: unlimited, M_MODETEXTDISPLAY_END: any, "
    "M_LEVELTEXTDISPLAY_END: any, Q_TEXTCONFIRM: none, X_TEXT: A"
)


def lines(*records):
    return "".join(f"{each.hex().upper()}\n" for each in records)


def balise(version, content, more=""):
    header = f'kind: balise, M_VERSION: "{version}", NID_C: 426, NID_BG: 353, size: long'
    return f"{{{header}, {more}packets: [{content}]}}"


def rbc(code):
    return message(32, f"7:{code}")


def onboard(*codes):
    listed = " ".join(f"7:{code}" for code in codes[1:])
    return message(159, "", train_packet(2, f"7:{codes[0]} 5:{len(codes) - 1} {listed}"))


def versions(result):
    assert result.code == 0, result.stderr
    return [record["version"] for record in result.json]


def findings(result):
    return [(each["rule"], each["severity"]) for each in result.json]


def test_the_outside_records_pass_through_the_commands(etcs, outside_data):
    for row in map(json.loads, (outside_data / "versions-2.2-to-3.0.jsonl").read_text().splitlines()):
        given = row["hex"], "--system-version", row["version"]
        for form in ("yaml", "json", "csv"):
            saved = etcs("decode", *given, "--format", form).stdout
            assert etcs("encode", *(["--force"] if "invalid" in row else []), stdin=saved).stdout.split() == [
                row["hex"]
            ]
        coding = {"spare-value", "missing-packet", "unknown-packet", "undecodable", "packet-message"}
        found = {rule for rule, _ in findings(etcs("check", *given, "--format", "json"))}
        assert bool(found & coding) == ("invalid" in row), row["id"]


@pytest.mark.parametrize(
    ("opening", "report", "language"),
    [
        ([rbc(34)], NEW_REPORT, "2.2"),
        ([rbc(35), onboard(48, 35, 34, 33)], NEW_REPORT, "2.3"),
        ([rbc(35), onboard(48, 34, 33)], NEW_REPORT, "2.3"),
        ([rbc(35), onboard(17, 34, 33)], NEW_REPORT, "2.2"),
        ([rbc(35), onboard(33, 32)], OLD_REPORT, "2.1"),
        ([rbc(34), message(159, "", train_packet(3, "5:0"))], OLD_REPORT, "2.1"),
        ([rbc(48), onboard(48)], NEW_REPORT, "3.0"),
        ([rbc(48), rbc(16)], OLD_REPORT, "1.0"),
        ([onboard(48)], OLD_REPORT, "2.1"),
    ],
)
def test_a_stream_follows_its_session(etcs, opening, report, language):
    result = etcs("decode", "--format", "json", stdin=lines(*opening, report))
    assert versions(result)[-1] == language
    assert f"read as {language} from here" in result.stderr
    assert "warning" not in result.stderr


def test_each_command_follows_the_session(etcs, tmp_path):
    stream = ("2002C00000191FFFFFE400", "8406000000190000004000725AA058407AA8011002410418")
    assert versions(etcs("decode", *stream, "--format", "json")) == ["1.0", "1.0"]
    log = tmp_path / "log.hex"
    log.write_text("\n".join(stream))
    for call in (("check", log), ("encode", log), ("translate", log), ("diff", log, log)):
        assert etcs(*call).code == 0, call
    assert etcs("decode", log, "--system-version", "2.0").code == 1


def test_workers_follow_the_session(etcs):
    result = etcs("decode", "--format", "json", "--jobs", "2", stdin=lines(rbc(34), *[NEW_REPORT] * 1500))
    assert set(versions(result)) == {"2.2"}


def test_each_train_keeps_its_own_session(etcs):
    other = to_bytes(bits("8:159 10:14 32:1000 24:78") + train_packet(2, "7:33 5:0"))
    stream = lines(rbc(34), onboard(34), rbc(34), other, NEW_REPORT, message(24))
    assert versions(etcs("decode", "--format", "json", stdin=stream))[-2:] == ["2.2", "2.1"]


def test_a_session_ends_with_its_file(etcs, tmp_path):
    (tmp_path / "a.hex").write_text(lines(rbc(34), NEW_REPORT))
    (tmp_path / "b.hex").write_text(lines(OLD_REPORT))
    assert versions(etcs("decode", tmp_path, "--format", "json")) == ["2.2", "2.2", "2.0"]


def test_an_rbc_of_an_unknown_x_is_told(etcs):
    result = etcs("decode", "--format", "json", stdin=lines(rbc(64), OLD_REPORT))
    assert versions(result) == ["2.0", "2.0"]
    assert "version 4.0" in result.stderr


def test_message_159_of_2_1_may_hold_packet_3(etcs):
    assert etcs("check", "--system-version", "2.1", "9F054000001900000040C0B410031123456FFFFFF0").code == 0


@pytest.mark.parametrize("version", ["2.4", "3.1"])
@pytest.mark.parametrize("command", ["encode", "decode", "translate"])
def test_a_higher_y_gets_a_warning(etcs, command, version):
    result = etcs(command, stdin=balise(version, ""))
    assert result.code == 0
    assert "warning:" in result.stderr
    assert f"version {version} is" in result.stderr


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (balise("2.2", f"{{NID_PACKET: 72, {TEXT}}}"), telegram(text(72), version=34)),
        (balise("2.3", '{NID_PACKET: 73, Q_DIR: 1, DATA: "101"}'), telegram(packet(73, "3:5"), version=35)),
        (
            balise("3.0", '{NID_PACKET: 45, Q_DIR: 1, NID_MN: "20421"}', "force: true, "),
            telegram(packet(45, "24:0x20421F"), version=48),
        ),
    ],
)
def test_a_document_in_the_layouts_of_2_1_keeps_its_bits(etcs, document, expected):
    result = etcs("encode", stdin=document)
    assert (result.code, result.stdout) == (0, lines(expected))
    assert "warning:" in result.stderr


def test_a_table_in_the_layouts_of_2_1_keeps_its_bits(etcs):
    table = etcs("decode", telegram(text(72), version=33).hex(), "--format", "csv").stdout
    result = etcs("encode", stdin=table.replace("M_VERSION,7,33,2.1", "M_VERSION,7,34,2.2"))
    assert (result.code, result.stdout) == (0, lines(telegram(text(72), version=34)))
    assert "warning:" in result.stderr


def test_the_same_words_get_the_codes_of_their_version(etcs):
    for version, code, level in (("2.2", 34, 5), ("3.0", 48, 4)):
        result = etcs("encode", stdin=balise(version, f"{{NID_PACKET: 73, {TEXT}}}"))
        assert (result.stdout, result.stderr) == (lines(telegram(text(73, level), version=code)), "")


def test_a_packet_under_its_old_number_is_named(etcs):
    result = etcs("encode", stdin=balise("3.0", f"{{NID_PACKET: 72, {TEXT}}}"))
    assert result.code == 1
    assert "in 3.0 it is packet 73" in result.stderr


@pytest.mark.parametrize(
    ("words", "version"), [("balise 73", "2.2"), ("message 4 73", "2.3"), ("245", "2.3")]
)
def test_new_takes_a_version_that_has_the_subject(etcs, words, version):
    assert (
        versions(etcs("decode", "--format", "json", stdin=etcs("new", *words.split()).stdout))[0] == version
    )


@pytest.mark.parametrize("srs", ["3.4.0", "3.6.0"])
def test_an_on_board_knows_only_its_own_language(etcs, srs):
    def timeline(data, mode):
        steps = [{"balise": data.hex()}, {"expect": {"mode": mode}}]
        scenario = {"kind": "scenario", "start": {"level": "L1", "mode": "FS"}, "steps": steps}
        result = etcs("simulate", "-", "--set", f"train.srs={srs}", stdin=json.dumps(scenario))
        assert result.code == 0, result.stdout + result.stderr
        return " ".join(result.stdout.split())

    assert "version 3.0" in timeline(telegram(version=48), "TR")
    said = timeline(telegram(text(73, q_dir=2), version=34), "FS")
    assert "it is unknown, and version 2.2 is newer than the on-board's" in said


def test_no_on_board_starts_in_3_0(etcs):
    result = etcs("simulate", "-", stdin='{kind: scenario, start: {version: "3.0"}, steps: [{wait: 1 s}]}')
    assert result.code != 0
    assert "does not support version 3.0" in result.stderr


def test_check_does_not_call_clean_what_it_cannot_read(etcs):
    def checked(*packets, version):
        return findings(etcs("check", telegram(*packets, version=version).hex(), "--format", "json"))

    assert checked(text(72), version=34) == [("unknown-packet", "error")]
    assert checked(packet(99), version=49) == [("unknown-version", "warning"), ("unknown-version", "warning")]


def test_a_position_report_says_that_its_mode_is_wider(etcs):
    document = etcs("decode", OLD_REPORT.hex(), "--format", "yaml").stdout.replace('"2.0"', '"2.2"')
    result = etcs("encode", stdin=document)
    assert result.stdout == lines(message(136, "", position_report(3, mode_bits=5)))
    assert "M_MODE takes 5 bits" in result.stderr


def test_diff_compares_the_meanings_of_codes(etcs):
    old, new = telegram(text(73, level=5), version=34), telegram(text(73, level=4), version=48)
    said = etcs("diff", old.hex(), new.hex()).stdout
    assert "M_VERSION: 2.2 -> 3.0" in said
    assert "M_LEVELTEXTDISPLAY" not in said
