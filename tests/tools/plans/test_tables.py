import openpyxl
import pytest

from etcs_codecs import Version
from etcs_tools.files.problems import InputError
from etcs_tools.plans.reading.document import load_plan
from etcs_tools.plans.template import plan_text, plan_workbook
from tests.tools.plans.planning import errors, plan, read, speeds

EXPECTED = [(11000, 14205, 160), (14205, 17000, 100)]


@pytest.mark.parametrize(
    "table",
    [
        "from,speed\n11 km,160 km/h\n14+205,100 km/h\n",
        "From (km),Speed [km/h],Remarks\n11,160,\n14.205,100,curve\n",
        "\ufeffLine 7\r\n\r\nkm;speed_kmh\r\n11,000;160\r\n14,205;100\r\n",
        "from\tspeed\nm\tkm/h\n11000\t160\n\t\n14205\t100\n",
        "speed (km/h),from_m,direction\n160,11000,\n100,14205,Both\n",
    ],
)
def test_a_list_may_be_a_table(tmp_path, table):
    (tmp_path / "speeds.csv").write_text(table, encoding="utf-8", newline="")
    assert speeds(plan(tmp_path, speeds="{file: speeds.csv}")) == EXPECTED


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("from,speed\n11 km,160\n14 km,100\n", "speeds.csv:1: the column 'speed' needs its unit"),
        ("from,speed\n11 km,160 km/h\n41 km,100 km/h\n", "speeds.csv:3: from: '41 km' lies outside"),
        ("from,speed,directon\n11 km,160 km/h,rising\n", "did you mean 'direction'?"),
        ("from,speed,Speed\n11 km,160 km/h,80 km/h\n", "two columns 'speed'"),
        ("from (km),speed (km/h)\n11,5,160\n", "speeds.csv:2: '160' stands under no heading"),
        ("11 km,160 km/h\n", "no row names the columns"),
        (None, "plan.yaml:4: "),
    ],
)
def test_a_faulty_table_names_its_place(tmp_path, table, message):
    if table:
        (tmp_path / "speeds.csv").write_text(table, encoding="utf-8")
    (error,) = errors(tmp_path, speeds="{file: speeds.csv}")
    assert message in error


def test_a_faulty_table_hides_no_other_error(tmp_path):
    assert len(errors(tmp_path, speeds="{file: absent.csv}", groups="[{NID_BG: 1, at: 99 km}]")) == 2


def test_a_column_that_is_not_read_is_told(tmp_path):
    (tmp_path / "speeds.csv").write_text("from,speed,radius\n11 km,160 km/h,900\n", encoding="utf-8")
    (warning,) = read(tmp_path, speeds="{file: speeds.csv}")[1]
    assert "the column 'radius' is not read" in warning


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


SHEETS = {
    "Line": [["NID_C", 1], ["M_VERSION", 2.1], ["from (km)", 11], ["to", "17+000"]],
    "Speeds": [["from (km)", "speed (km/h)"], [11, 160], [14.205, 100]],
    "Gradients": [["from (km)", "gradient (‰)"], [11, -2.5]],
    "Groups": [["name", "NID_BG", "at", "packets"], ["G1", 1, "11+980", "[{NID_PACKET: 254, Q_DIR: both}]"]],
    "Signals": [["name", "at (km)", "group"], ["S1", 12, "G1"]],
    "Aspects": [["signal", "name", "to", "mode"], ["S1", "calling-on", "13 km", "OS"]],
    "Rules": [["key", "value"], ["danger_point", "20 m"]],
    "National values": [["V_NVONSIGHT", "20 km/h"]],
    "Trains": [["name", "base", "length (m)"], ["short", "freight", 120]],
}


def test_a_workbook_is_a_plan(tmp_path):
    line = load_plan(workbook(tmp_path / "plan.xlsx", **SHEETS))
    aspect = line.signal_named["S1"].aspects["calling-on"]
    assert (speeds(line), line.version, len(line.groups.items[0].packets)) == (EXPECTED, Version(2, 1), 1)
    assert (aspect.end, aspect.mode, aspect.rules.danger_point) == (13000, "OS", 20)
    assert (line.national_values.v_nvonsight * 3.6, line.trains["short"].length) == pytest.approx((20, 120))


def test_a_list_may_be_a_sheet(tmp_path):
    workbook(tmp_path / "data.xlsx", other=[["x"]], limits=SHEETS["Speeds"])
    assert speeds(plan(tmp_path, speeds="{file: data.xlsx, sheet: limits}")) == EXPECTED


def test_an_error_in_a_workbook_names_sheet_and_cell(tmp_path):
    signals = [["name", "at (km)", "group"], ["S1", 12, "G7"]]
    with pytest.raises(InputError, match=r"plan.xlsx\[Signals\]:C2: group: there is no group 'G7'"):
        load_plan(workbook(tmp_path / "plan.xlsx", **SHEETS | {"Signals": signals}))


@pytest.mark.parametrize("name", ["plan.yaml", "plan.xlsx", "uncommented.yaml"])
def test_the_templates_are_plans(tmp_path, name):
    text = plan_text(Version(1, 1))
    head, _, body = text.partition("kind: line")
    data = {
        "plan.yaml": text.encode(),
        "plan.xlsx": plan_workbook(Version(1, 1)),
        "uncommented.yaml": (head + body.replace("\n# ", "\n")).encode(),
    }
    (tmp_path / name).write_bytes(data[name])
    line = load_plan(tmp_path / name)
    assert (line.version, list(line.signal_named)) == (Version(1, 1), ["S1", "S2", "S3"])
    assert [step[2] for step in speeds(line)] == [120, 100]


def restrictions_in(folder, rows):
    (folder / "tsr.csv").write_text(f"from (km),to (km),speed (km/h)\n{rows}", encoding="utf-8")
    return {"restrictions": "{file: tsr.csv}"}


def test_a_failed_formula_is_no_comment(tmp_path):
    (error,) = errors(tmp_path, **restrictions_in(tmp_path, "12,13,40\n#REF!,15,60\n"))
    assert "tsr.csv:3: from: '#REF!'" in error


@pytest.mark.parametrize(
    ("rows", "told"),
    [
        ("12,13,40\n#14,15,60\n", "tsr.csv:3: this row starts as a comment"),
        ("", "the plan has no restrictions"),
    ],
)
def test_no_row_is_lost_in_silence(tmp_path, rows, told):
    (warning,) = read(tmp_path, **restrictions_in(tmp_path, rows))[1]
    assert told in warning
