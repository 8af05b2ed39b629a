"""The workbook of `decode`, edited as in a spreadsheet."""

import datetime
import io
import random

import openpyxl
import pytest

from etcs_codecs import encode
from etcs_codecs.versions import V1_0, V2_0, V3_0
from tests.codecs.generator import random_record
from tests.tools.records.telegrams import packet, telegram, tsr

TSR = telegram(tsr(100, 200, 12))
COLUMNS = {"value": 4, "meaning": 5}


def with_text(words, size=830):
    events = (1, 2), (0, 3), (0, 15), (15, 4), (5, 3), (0, 25), (15, 4), (5, 3), (0, 2)
    return telegram(packet(72, *events, (len(words), 8), *((code, 8) for code in words)), size=size)


@pytest.fixture
def edited(etcs):
    def run(line, variable, **cells):
        workbook = openpyxl.load_workbook(io.BytesIO(etcs("decode", line, "-f", "xlsx").data))
        row = next(row for row in workbook.active.iter_rows() if row[2].value == variable)
        for name, value in cells.items():
            row[COLUMNS[name]].value = value
        workbook.save(saved := io.BytesIO())
        return etcs("encode", stdin=saved.getvalue())

    return run


@pytest.mark.parametrize("version", [V1_0, V2_0, V3_0], ids=str)
def test_the_same_bits_come_back_without_a_word(etcs, version):
    rng = random.Random(version.code)
    lines = [encode(random_record(rng, version)).to_bytes().hex().upper() for _ in range(8)]
    result = etcs("encode", stdin=etcs("decode", *lines, "-f", "xlsx", "--system-version", version).data)
    assert (result.stdout.split(), result.stderr) == (lines, "")


@pytest.mark.parametrize(
    "cells",
    [
        {"value": 8},
        {"value": "40 km/h"},
        {"meaning": 40},
        {"meaning": "40 km/h"},
        {"value": 8, "meaning": 40},
    ],
    ids=str,
)
def test_an_edit_of_either_cell_is_taken(edited, cells):
    result = edited(TSR, "V_TSR", **cells)
    assert result.stdout.split() == [telegram(tsr(100, 200, 8))]
    assert result.stderr.startswith("note: <stdin>:20: V_TSR")


def test_a_number_that_may_be_a_speed(edited):
    result = edited(TSR, "V_TSR", value=40)
    assert result.stdout.split() == [telegram(tsr(100, 200, 40))]
    assert "warning" in result.stderr and "200 km/h; if 40 km/h is meant" in result.stderr
    assert "warning" not in edited(TSR, "V_TSR", value="200 km/h").stderr


@pytest.mark.parametrize(
    ("cells", "said"), [({"value": 9, "meaning": "40 km/h"}, "contradict"), ({"meaning": 42}, "has no code")]
)
def test_refused_edits(edited, cells, said):
    result = edited(TSR, "V_TSR", **cells)
    assert (result.code, result.stdout) == (1, "") and said in result.stderr


def test_another_scale_keeps_the_distances(edited):
    assert edited(TSR, "Q_SCALE", meaning="10 m").stdout.split() == [telegram(tsr(10, 20, 12, scale=2))]


def test_a_meaning_that_is_not_read(edited):
    result = edited(TSR, "PADDING", meaning="zeros")
    assert result.stdout.split() == [TSR] and "'zeros' is not read" in result.stderr


def test_lengths_and_fill_follow_an_edited_text(edited):
    assert edited(with_text(b"Stop"), "X_TEXT", meaning="Call us").stdout.split() == [with_text(b"Call us")]


def test_the_rows_of_a_packet_may_be_deleted(etcs):
    workbook = openpyxl.load_workbook(io.BytesIO(etcs("decode", TSR, "-f", "xlsx").data))
    workbook.active.delete_rows(12, 9)
    workbook.save(saved := io.BytesIO())
    assert etcs("encode", stdin=saved.getvalue()).stdout.split() == [telegram()]


@pytest.mark.parametrize("command", ["decode", "encode"])
def test_no_cell_is_a_formula_and_hex_is_text(etcs, tmp_path, command):
    path = tmp_path / "out.xlsx"
    assert etcs(command, "-o", path, stdin=f"name;hex\n=1+1;{with_text(b'=2+2')}").code == 0
    cells = [cell for row in openpyxl.load_workbook(path).active.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells} <= {"s", "n", "inlineStr"}
    assert {cell.number_format for cell in cells if len(str(cell.value)) > 100} == {"@"}
    assert etcs("encode", path, "-f", "json").json[0]["label"] == "=1+1"


def test_the_ending_of_an_output(etcs, tmp_path):
    assert not etcs("encode", TSR, "-f", "csv", "-o", tmp_path / "list.xlsx").stderr
    assert TSR in [cell.value for cell in openpyxl.load_workbook(tmp_path / "list.xlsx").active[2]]
    assert "in the format csv" in etcs("encode", TSR, "-f", "csv", "-o", tmp_path / "list.json").stderr


def test_the_printed_table_of_build_is_one_error_that_says_what_to_do(etcs, samples):
    printed = etcs("build", samples / "lines" / "aby-to-beby.yaml").stdout
    result = etcs("check", "-", stdin=printed)
    assert (result.code, result.stdout) == (2, "")
    assert result.stderr.count("error:") == 1 and "--format csv" in result.stderr


def test_the_ending_chooses_the_format_of_build_and_survey(etcs, samples, tmp_path):
    plan, listed, drafted = samples / "lines" / "level-2.yaml", tmp_path / "list.csv", tmp_path / "plan.yaml"
    assert "warning" not in etcs("build", plan, "-o", listed).stderr
    assert listed.read_text().startswith("record,")
    etcs("survey", listed, "-o", drafted)
    assert "kind: line" in drafted.read_text(encoding="utf-8")
    assert "in the format table" in etcs("build", plan, "-f", "table", "-o", listed).stderr


@pytest.mark.parametrize(
    ("variable", "cells", "expected"),
    [
        ("D_TSR", {"meaning": "40 km"}, tsr(4000, 20, 12, scale=2)),
        ("D_TSR", {"value": "40 km"}, tsr(4000, 20, 12, scale=2)),
        ("L_TSR", {"meaning": 200.5}, tsr(1000, 2005, 12, scale=0)),
    ],
)
def test_the_scale_gives_way_to_a_distance(edited, variable, cells, expected):
    result = edited(TSR, variable, **cells)
    assert result.stdout.split() == [telegram(expected)]
    assert "Q_SCALE: it becomes" in result.stderr and "warning" not in result.stderr


@pytest.mark.parametrize("cells", [{"meaning": "40001 m"}, {"value": 40000}], ids=str)
def test_a_distance_that_no_scale_holds_and_a_code_that_is_too_great(edited, cells):
    assert edited(TSR, "D_TSR", **cells).code == 1


def test_a_version_that_the_spreadsheet_made_a_number(edited):
    assert edited(TSR, "M_VERSION", meaning=3.0).stdout.split() == [telegram(tsr(100, 200, 12), version=48)]


def test_an_edited_text_is_told(edited):
    assert "the text is now 'GO'" in edited(with_text(b"STOP"), "X_TEXT", meaning="GO").stderr


@pytest.fixture
def rearranged(etcs):
    def run(lines, change):
        sheet = openpyxl.load_workbook(io.BytesIO(etcs("decode", *lines, "-f", "xlsx").data)).active
        workbook = openpyxl.Workbook()
        for row in change(list(sheet.values)):
            workbook.active.append(row)
        workbook.save(saved := io.BytesIO())
        return etcs("encode", stdin=saved.getvalue())

    return run


def test_a_packet_is_copied_into_another_record(rearranged):
    result = rearranged([TSR, telegram(nid_bg=102)], lambda rows: rows[:-2] + rows[11:20] + rows[-2:])
    assert (result.stdout.split(), result.stderr) == ([TSR, telegram(tsr(100, 200, 12), nid_bg=102)], "")


def test_a_packet_is_copied_below_the_end_of_its_record(rearranged):
    assert "in no telegram or message" in rearranged([TSR], lambda rows: rows + rows[11:20]).stderr


def test_an_element_is_copied_and_not_counted(rearranged):
    groups = telegram(packet(49, (1, 5), (0, 1), (7, 14)))
    result = rearranged([groups], lambda rows: rows[:-2] + rows[-4:])
    assert result.code == 1 and "correct its N_ITER" in result.stderr


def test_a_text_outlasts_the_seal(rearranged):
    result = rearranged([with_text(b"STOP")], lambda rows: [row[:6] for row in rows])
    assert (result.stdout.split(), result.stderr) == ([with_text(b"STOP")], "")


def test_a_name_that_the_spreadsheet_made_a_date(rearranged):
    name = datetime.datetime(2024, 2, 1)
    result = rearranged([TSR], lambda rows: [rows[0], (*rows[1][:6], name, *rows[1][7:]), *rows[2:]])
    assert result.stdout.split() == [TSR] and "has a spreadsheet made it of a name" in result.stderr


def test_a_hidden_column_is_told(etcs):
    workbook = openpyxl.Workbook()
    workbook.active.append(["name", "hex", "old"])
    workbook.active.append(["A", TSR, telegram()])
    workbook.active.column_dimensions["C"].hidden = workbook.active.column_dimensions["E"].hidden = True
    workbook.save(saved := io.BytesIO())
    (said,) = etcs("encode", stdin=saved.getvalue()).stderr.splitlines()
    assert "the column C is hidden" in said
