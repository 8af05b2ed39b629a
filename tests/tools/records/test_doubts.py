"""What is read in one of two ways, or not at all, is told. The files are in `faults/`."""

import base64
import textwrap
from pathlib import Path

import pytest

from tests.tools.records.telegrams import balise, bits, message, packet, telegram, to_hex, tsr, tsr_text

FAULTS = Path(__file__).parent / "faults"
STOP, CLEAR = telegram(tsr(100, 200, 8)), telegram(nid_bg=102)
LONG = telegram(*[tsr(100, 200, 8)] * 5, size=830)
WRAPPED = "".join((FAULTS / "wrapped.hex").read_text().split())


def names(result):
    return [(each.get("label"), each.get("position_m")) for each in result.json]


@pytest.mark.parametrize(
    ("name", "key", "code", "words"),
    [
        ("value-40.csv", "V_TSR", 40, ["value-40.csv:20", "disagree", "200 km/h", "'40 km/h'"]),
        ("meaning-40.csv", "V_TSR", 12, ["meaning-40.csv:20", "disagree", "60 km/h", "'40 km/h'"]),
        ("thousands-dot.yaml", "D_TSR", 15, [":7", "1.5 m", "1500 m"]),
        ("text-cp1250.yaml", "X_TEXT", "Pøerov výluka", [":23", "Přerov", "--encoding"]),
        ("text-cp1251.yaml", "X_TEXT", "Ñòîï", [":23", "Стоп", "--encoding"]),
    ],
)
def test_a_doubtful_value_keeps_its_bits_and_gets_a_warning(etcs, name, key, code, words):
    result = etcs("decode", FAULTS / name, "-f", "json")
    assert (result.code, result.json[0]["packets"][0][key]) == (0, code)
    assert result.stderr.startswith("warning") and all(word in result.stderr for word in words)


@pytest.mark.parametrize(
    ("name", "status", "expected", "said"),
    [
        ("thousands-dot.csv", 0, [("A", 12.345), ("B", 13.845)], "not as 12345 m"),
        ("hash-names.csv", 0, [("S3", None)], ":3: '#2;"),
        ("two-telegram-columns.csv", 0, [("S1 telegram", None), ("S1 default telegram", None)], ""),
        ("column-per-aspect.csv", 0, [("S1 stop", None), ("S1 proceed", None)], ""),
        ("name-cp1250.csv", 0, [("Žïár £ódŸ", None)], "'Žďár' in cp1250"),
        ("kilometre-heading.csv", 0, [("A", 12345)], ""),
        ("km-notation.csv", 1, [("A", 12345), ("B", 12345), ("C", 12400), ("E", 12345)], "is ambiguous"),
        ("named.csv", 0, [("BG001", 12000), ("BG002", 12250)], ""),
        ("feet.csv", 1, [], "'ft' is not a unit"),
        ("date.xlsx", 1, [("101", 12345), ("f", None), ("hid", 1000)], "is a date"),
        ("title-55.csv", 2, [("S1", None)], "the limit is 50 rows"),
    ],
)
def test_lists(etcs, name, status, expected, said):
    result = etcs("encode", FAULTS / name, "-f", "json")
    assert (result.code, names(result)) == (status, expected)
    assert said in result.stderr if said else not result.stderr


def test_a_named_code_page(etcs):
    result = etcs("encode", FAULTS / "name-cp1250.csv", "-f", "json", "--encoding", "cp1250")
    assert (names(result), result.stderr) == ([("Žďár Łódź", None)], "")
    assert "not in ISO 8859-1" in etcs("encode", FAULTS / "text-cp1251.yaml", "--encoding", "cp1251").stderr


@pytest.mark.parametrize("name", ["wrapped.hex", "xxd.txt"])
def test_dumps(encoded, name):
    assert encoded((FAULTS / name).read_text()) == [WRAPPED]


def test_other_wrapped_records(etcs, encoded):
    assert encoded("\n".join(textwrap.wrap(LONG, 60) * 2)) == [LONG, LONG]
    assert encoded(base64.encodebytes(bytes.fromhex(WRAPPED))) == [WRAPPED]
    assert encoded("\n".join(textwrap.wrap(LONG[:120], 64))) == [LONG[:120]]
    assert "wrapped" in etcs("encode", stdin="\n".join(textwrap.wrap(LONG, 75))).stderr


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"name;km;position_m;hex\nA;1;5;{STOP}", "the column 'km' is not read"),
        (f"name;NID_BG;hex\nA;7;{STOP}", "NID_BG says 7, but the bits give 101"),
        (f"name;KP;hex\nA;12+45;{STOP}", "read as 12+045, not as 12+450"),
        (f"name;stop;clear\nA;{STOP};{CLEAR[:-3]}ZZZ", "under 'clear' is not read"),
        (f"A;12.5;{STOP}", "'12.5' is not read"),
        (f"{STOP} # {CLEAR}", "holds a record"),
        (f"{STOP} {CLEAR}", "a second telegram starts at byte 27"),
        (f'{{"hex": "{STOP}", "others": ["{CLEAR}"]}}', "the key 'others' is not read"),
        (balise(tsr_text()) + "name: Platform #2\n", "'#2' is a comment, so the value is 'Platform'"),
        ("name: Žďár\n" + balise(tsr_text()) + "description: #2\n", "'#2' is a comment"),
    ],
)
def test_what_is_passed_over_is_told(etcs, text, said):
    result = etcs("encode", stdin=text)
    assert (result.code, len(result.stdout.split())) == (0, 1)
    assert said in result.stderr


def test_every_row_of_a_column_is_labelled_alike(etcs):
    result = etcs("encode", "-f", "json", stdin=f"name;stop;clear\nA, b, c, d;{STOP};\nB;{STOP};{CLEAR}")
    assert [label for label, _ in names(result)] == ["A, b, c, d stop", "B stop", "B clear"]


def test_doubts_in_a_table_of_variables(etcs):
    table = etcs("decode", "-f", "csv", stdin=f"position;hex\n12000;{STOP}").stdout
    assert "not as 12000 m" in etcs("encode", stdin=table.replace("12000.0", "12.000")).stderr
    assert "but holds Q_UPDOWN" in etcs("encode", stdin=table.replace("\n1,", "\n#1,", 1)).stderr


@pytest.mark.parametrize("format", ["csv", "json", "yaml"])
def test_a_file_of_2_3_in_the_layouts_of_2_1_needs_no_force(etcs, format):
    loop = (
        "kind: loop\nM_VERSION: 2.1\nNID_C: 1\nNID_LOOP: 1\npackets: [{NID_PACKET: 66, Q_DIR: 1, NID_TSR: 1}]"
    )
    later = "A3" + etcs("encode", stdin=loop).stdout[2:]
    result = etcs("encode", stdin=etcs("decode", "-f", format, stdin=later).data)
    assert result.stdout == later and "as by a sender of 2.1" in result.stderr


def test_a_number_sign_within_a_name(etcs):
    result = etcs("encode", "-f", "json", stdin=f"S #1;{STOP}\nBG #2 {CLEAR}\n{STOP} # ours")
    assert (names(result), result.stderr) == ([("S #1", None), ("BG #2", None), (None, None)], "")


@pytest.mark.parametrize(
    ("before", "after", "said"),
    [
        ("7,8,40 km/h", "7,8,40 km/h", ""),
        ("7,8,40 km/h", "7,60 km/h,40 km/h", ""),
        ("7,8,40 km/h", "7,8,60", "'60 km/h' may be written"),
        ("7,8,40 km/h", "7,8,sixty", "disagree"),
        ("1,1,linked", "1,1,unlinked", "'unlinked' may be written"),
        ("1,1,linked", "1,1,not linked", "disagree"),
        ("3,0,1 balise", "3,0,3 balises", "'2' may be written"),
    ],
)
def test_an_edited_csv(etcs, before, after, said):
    table = etcs("decode", STOP, "-f", "csv").stdout
    result = etcs("encode", stdin=table.replace(before, after))
    assert before in table and result.code == 0
    assert said in result.stderr if said else not result.stderr


@pytest.mark.parametrize("format", ["csv", "json", "yaml", "xlsx"])
def test_names_and_positions_outlast_decode(etcs, format):
    result = etcs("encode", "-f", "json", stdin=etcs("decode", FAULTS / "named.csv", "-f", format).data)
    assert (names(result), result.stderr) == ([("BG001", 12000), ("BG002", 12250)], "")


@pytest.mark.parametrize("command", [["encode"], ["encode", "--shape"], ["shape"], ["translate"], ["decode"]])
@pytest.mark.parametrize("format", ["csv", "json"])
def test_our_own_results_are_clean(etcs, command, format):
    result = etcs("encode", stdin=etcs(*command, "-f", format, stdin=f"A;{STOP}\nB;{LONG}").data)
    assert (result.stdout.split(), result.stderr) == ([STOP, LONG], "")


@pytest.mark.parametrize("size", [27, 43])
def test_an_unfilled_telegram_as_long_as_a_filled_one(etcs, size):
    unfilled = telegram(packet(44, (1, 9), (0, 8 * size - 90)), size=0)
    result = etcs("decode", unfilled, "-f", "json")
    assert (len(unfilled), result.code, result.json[0]["size"]) == (2 * size, 0, 8 * size)


@pytest.mark.parametrize("format", ["csv", "json"])
def test_physical_values_are_read_back(etcs, format):
    lines = [
        message(24, tsr(15, 20, 8, scale=0), packet(45, (0x20421F, 24))),
        telegram(tsr(15, 20, 8, scale=2)),
    ]
    shown = etcs("decode", *lines, "--physical", "-f", format)
    result = etcs("encode", stdin=shown.data)
    assert (result.stdout.split(), result.stderr) == (lines, "")
    if format == "json":
        found = [[each["packets"][0][key] for key in ("D_TSR", "L_TSR", "V_TSR")] for each in shown.json]
        assert found == [[1.5, 2, 40], [150, 200, 40]]
    else:
        assert ",D_TSR,15,1.5,1.5 m,m\n" in shown.stdout


def test_an_ale_disconnect_may_lack_its_di(etcs):
    result = etcs("euroradio", "unwrap", "0008011000010104A7EC", "-f", "json")
    assert (result.code, result.json[0]["type"]) == (0, "disconnect")


@pytest.mark.parametrize("width", [54, 86])
@pytest.mark.parametrize("long", [WRAPPED, telegram(tsr(100, 200, 8), size=830)], ids=["full", "filled"])
def test_hex_that_is_wrapped_at_the_width_of_a_short_telegram(encoded, long, width):
    lines = [STOP, *textwrap.wrap(long, width) * 2, CLEAR]
    assert encoded("\n".join(lines)) == [STOP, long, long, CLEAR]


def test_a_cut_line_is_not_joined_to_sound_ones(etcs):
    result = etcs("encode", stdin="\n".join([STOP] * 3 + ["FF" * 23]))
    assert (result.code, result.stdout.split()) == (1, [STOP] * 3)


def test_wrapped_base64_is_no_comment(encoded):
    long = telegram(tsr(100, 200, 8), size=830)
    lines = base64.encodebytes(bytes.fromhex(long)).decode()
    assert lines.split()[1].startswith("//") and encoded(lines * 2) == [long, long]
    assert encoded(base64.encodebytes(bytes.fromhex(STOP)).decode() + "//ok\n") == [STOP]


def test_the_shortest_message_in_a_binary_file(etcs):
    acknowledgement = to_hex(bits((38, 8), (7, 10), (1234, 32), (0, 1)))
    result = etcs("encode", "--system-version", "3.0", stdin=bytes.fromhex(acknowledgement + message(24)))
    assert result.stdout.split() == [acknowledgement, message(24)]


@pytest.mark.parametrize("name", ["plan.yaml", "plan.xlsx"])
def test_a_folder_stands_for_its_plan(etcs, tmp_path, name):
    assert "holds no plan" in etcs("build", tmp_path).stderr
    etcs("new", "line", "-o", tmp_path / name)
    (tmp_path / "other.yaml").write_text(balise())
    assert (
        etcs("build", tmp_path, "-f", "hex").stdout
        == etcs("build", tmp_path / name, "-f", "hex").stdout
        != ""
    )
    assert etcs("verify", tmp_path, "--no-drives").code == 0
    etcs("new", "line", "-o", tmp_path / "second.yaml")
    result = etcs("build", tmp_path)
    assert result.code == 2 and "2 plans" in result.stderr
