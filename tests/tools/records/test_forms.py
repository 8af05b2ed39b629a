"""Input as it really comes."""

import base64
import csv
import json

import openpyxl
import pytest

from tests.tools.records.telegrams import (
    AREA,
    EMPTY,
    GENERAL,
    REVERSING,
    SUPERVISION,
    balise,
    message,
    packet,
    telegram,
    telegram_bits,
)

A, B = REVERSING, GENERAL
LONG = telegram(AREA, size=830)


def spaced(text, size=2, mark=" "):
    return mark.join(text[at : at + size] for at in range(0, len(text), size))


def as_base64(text):
    return base64.b64encode(bytes.fromhex(text)).decode()


@pytest.mark.parametrize(
    "text",
    [
        f"{A}\n{B}",
        f"\n# a comment\n{A.lower()}  # another\n\n{B}\n\n",
        f"0x{A}\r0X{B}\r",
        f"{spaced(A)}\r\n{spaced(B, 8)}\r\n",
        f"0x{spaced(A, 2, ', 0x')}\n{spaced(B, 2, ':')}",
        f"BG1 {A}\nmessage 1: {B}",
        f"BG1,{A}\n17;{B};a remark",
        f"Line 5, Utrecht\n\nName\tTelegram\tChecked\nBG1\t{A}\tyes\n\t\t\nM1\t{B}\tno",
        f'"Id";"HEX"\n"a;b";="{A}"\n"c\nd";\'{B}\n',
        f"name,content\nBG1,{A}\nM1,{B}",
        f"{as_base64(A)}\n{as_base64(B)}",
        f"{telegram_bits(AREA, SUPERVISION, n_total=1)}\n{spaced(f'{int(B, 16):0{4 * len(B)}b}', 8)}",
        f'{{"id": "a", "hex": "{A}"}}\n{{"hex": "{B}", "kind": "radio"}}',
        f'[\n\t"{A}",\n\t{{"hex": "{B}"}}\n]',
        f'{{\n  "hex": "{A}"\n}}\n{{\n  "hex": "{B}"\n}}\n',
        f"- {A}\n- {B}\n",
        f"```yaml\n- {A}\n- {B}\n```\n",
        f"sep=;\nposition;hex\n[km];\n1;{A}\n2;{B}\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_ways_to_write_two_records(encoded, text, encoding):
    assert encoded(text.encode(encoding)) == [A, B]


def test_literals_and_files_may_be_mixed(etcs, tmp_path):
    (tmp_path / "a.txt").write_text(EMPTY)
    assert etcs("encode", A, tmp_path / "a.txt", f"0x{B}", as_base64(A)).stdout.split() == [A, EMPTY, B, A]


def test_a_binary_file_is_cut_into_its_records(encoded):
    lines = [A, LONG, B, EMPTY, telegram(AREA, size=830, fill="0"), message(24)] * 20
    assert encoded(bytes.fromhex("".join(lines))) == lines
    shaped = encoded(f"{A}\n{LONG}", "--shape")
    assert encoded(bytes.fromhex("".join([*shaped, B]))) == [A, LONG, B]


def test_labels_and_positions_are_carried(etcs):
    table = f"Bezeichnung;Name;Position [km];Hex\nx;Süd;1,25;{A}\n".encode("cp1252")
    (record,) = etcs("decode", "-", "--format", "json", stdin=table).json
    assert (record["label"], record["position_m"]) == ("Süd", 1250)


def test_a_workbook_with_a_cover_sheet(etcs, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Issue 3, approved"])
    sheet = workbook.create_sheet("Line")
    for row in (["Balises"], [], ["Label", "Hex"], ["a", A], ["b", 9.0e51], ["c", B]):
        sheet.append(row)
    workbook.save(tmp_path / "line.xlsx")
    result = etcs("encode", tmp_path / "line.xlsx")
    assert (result.code, result.stdout.split()) == (1, [A, B])
    assert "line.xlsx[Line]:5: b: '9.00E+51' is a number that a spreadsheet has rounded" in result.stderr
    assert "'Sheet' holds no records" in result.stderr


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("9.00E+51", "spreadsheet"),
        ("BG1;9,00E+51", "spreadsheet"),
        (A[:-1] + "00", "odd number"),
        (A[:20] + "O" + A[21:], "'O' is not a hex digit"),
        (A[:20], "record 2: packet 138, D_STARTREVERSE, bit 75: cut off"),
        (A + "FF" * 100, "more than the user data of a long telegram"),
        (B[:-2], "L_MESSAGE, bit 8"),
        (telegram(version=64), "version 4.0 is not supported"),
        (f"{int(AREA + '0', 2):X}", "--kind packet"),
    ],
)
def test_a_bad_line_is_named_and_the_rest_go_on(etcs, line, words):
    result = etcs("encode", "-", stdin=f"{A}\n{line}\n{B}\n")
    assert (result.code, result.stdout.split()) == (1, [A, B])
    assert "<stdin>:2: " in result.stderr
    assert words in result.stderr


def test_an_unreadable_file_exits_2_and_an_empty_one_1(etcs, tmp_path):
    missing = etcs("decode", tmp_path / "none.hex", A, "--format", "json")
    assert (missing.code, len(missing.json), "cannot read" in missing.stderr) == (2, 1, True)
    assert etcs("decode", tmp_path).code == 2
    assert etcs("decode", "-", stdin="# nothing\n").code == 1


@pytest.mark.parametrize("size", [43, 128, 27, 104])
def test_length_alone_does_not_make_a_telegram(etcs, size):
    line = message(24, packet(44, (1, 9), (0, 8 * size - 75 - 32)))
    (record,) = etcs("decode", line, "--format", "json").json
    assert (record["kind"], record["L_MESSAGE"]) == ("radio", size)


def test_shaped_telegrams_of_another_program(etcs, encoded, outside_data):
    pairs = list(csv.reader((outside_data / "shaping-pairs.csv").read_text().splitlines()))[1:6]
    for text in ("\n".join(map(";".join, pairs)), "\n".join(f"{s};{u}" for u, s in pairs)):
        assert etcs("unshape", stdin=text).stdout.split() == [user for user, _ in pairs]


def test_a_damaged_or_contradicted_shaped_telegram_gives_no_data(encoded, refused):
    (shaped,) = encoded(A, "--shape")
    assert encoded(f"{A};{shaped}") == [A]
    assert "disagree" in refused(f"{EMPTY};{shaped}")
    assert "damaged shaped telegram" in refused(f"{int(shaped, 16) ^ 1 << 99:086X}")


def test_the_real_line_decodes_to_its_stated_fields(etcs, outside_data):
    path = outside_data / "amsterdam-utrecht.jsonl"
    stated = [json.loads(line)["fields"] for line in path.read_text().splitlines()]
    rows = csv.DictReader(etcs("decode", path, "--system-version", "1.0", "-f", "csv").stdout.splitlines())
    found = [[] for _ in stated]
    for row in rows:
        if not row["variable"].startswith(("PADDING", "X_TEXT")):
            found[int(row["record"]) - 1].append(int(row["value"], 0))
    for fields, codes in zip(stated, found, strict=True):
        values = [value for name, value in fields if name != "X_TEXT"]
        assert [
            value if isinstance(value, int) else code for value, code in zip(values, codes, strict=True)
        ] == codes


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("kind: balise\npackets: " + "[" * 100 + "]" * 100, "nested too deeply"),
        ('{"packets": ' + "[" * 5000 + "]" * 5000 + "}", "nested too deeply"),
        (
            "kind: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)),
            "aliases",
        ),
        ("A0" * 3_000_000, "line is too long"),
        (balise(*["NID_PACKET: 64"] * 600), "too many packets"),
    ],
    ids=["yaml depth", "json depth", "aliases", "line", "packets"],
)
def test_limits(refused, text, words):
    assert words in refused(text, status=2)


def test_a_repeated_key_in_a_json_line_is_an_error(refused, etcs):
    line = etcs("decode", "-f", "json", stdin=balise()).stdout
    assert "repeated key 'NID_C'" in refused(line.replace('"NID_C":1', '"NID_C":1,"NID_C":2'))


def test_no_break_spaces_of_windows_1252_are_spaces(encoded):
    assert encoded(bytes.fromhex(A).hex(" ").replace(" ", "\xa0").encode("cp1252")) == [A]


def test_kilometres_between_semicolons_have_a_decimal_comma(etcs, refused):
    assert etcs("encode", "-f", "json", stdin=f"km;hex\n12,345;{A}\n").json[0]["position_m"] == 12345
    assert "ambiguous" in refused(f"position_m;hex\n12,345;{A}\n")
    assert "ambiguous" in refused(f'km,hex\n"12,345",{A}\n')


def test_a_scenario_without_a_track_gives_what_its_steps_send(etcs, encoded, refused):
    steps = f"kind: scenario\nsteps:\n- wait: 1 s\n- balise_group: [{A}, {EMPTY}]\n- radio: '{B}'\n"
    assert encoded(steps) == [A, EMPTY, B]
    both = etcs("encode", stdin=f"{steps}track: [{{at: 0 m, balise: {LONG}}}]")
    assert (both.stdout.split(), "only the 'track' is read" in both.stderr) == ([LONG], True)
    assert "has none of balise_group" in refused("kind: scenario\nsteps: [{wait: 1 s}]")


def test_a_matrix_is_filled_in(etcs):
    text = f"kind: scenario\nmatrix: {{where: [1 m, 2 m]}}\ntrack: [{{at: $where, balise: {A}}}]"
    assert [each["position_m"] for each in etcs("encode", "-f", "json", stdin=text).json] == [1, 2]
