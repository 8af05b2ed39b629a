"""No call writes over what it reads, but to rewrite a file in its own form."""

import subprocess
import sys

import pytest

from tests.tools.records.telegrams import EMPTY, REVERSING, balise, tsr_text

DESIGN = balise(tsr_text())
SCENARIO = "kind: scenario\nstart: {level: L1, mode: SR}\nsteps:\n  - balise_group: {file: x.yaml}\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "x.yaml").write_text(DESIGN)
    (tmp_path / "run.yaml").write_text(SCENARIO)
    (tmp_path / "link.yaml").symlink_to("x.yaml")
    return tmp_path


@pytest.mark.parametrize(
    "call",
    [
        "check x.yaml -o x.yaml",
        "encode x.yaml -o ./x.yaml",
        "encode x.yaml -o link.yaml",
        "decode x.yaml -f json -o x.yaml",
        "encode . -o x.yaml",
        "diff run.yaml x.yaml -o x.yaml",
        "simulate run.yaml --report x.yaml",
        "simulate run.yaml -o out --junit out",
    ],
)
def test_an_input_or_another_output_is_refused(etcs, folder, call):
    assert etcs(*call.split()).code == 2
    assert (folder / "x.yaml").read_text() == DESIGN and not (folder / "out").exists()


def test_a_file_is_rewritten_in_its_own_form(etcs):
    before = etcs("encode", "x.yaml").stdout
    assert etcs("decode", "x.yaml", "-f", "yaml", "-o", "x.yaml").code == 0
    assert etcs("encode", "x.yaml").stdout == before


def test_a_folder(etcs, folder):
    (line := folder / "line").mkdir()
    for name, text in {"g10.hex": EMPTY, "g2.hex": REVERSING, "README.md": "Two balises"}.items():
        (line / name).write_text(text)
    result = etcs("encode", "line", "-f", "json")
    assert [(each["file"], each["hex"]) for each in result.json] == [
        ("line/g2.hex", REVERSING),
        ("line/g10.hex", EMPTY),
    ]
    assert "README.md: passed over" in result.stderr
    assert etcs("simulate", "line").code == 0


def test_a_known_failure_outlasts_a_closed_pipe(folder):
    (folder / "bad.hex").write_text(f"{EMPTY[:12]}\n" * 3000)
    call = [sys.executable, "-c", "from etcs_tools.cli import main; main()", "check", "bad.hex"]
    with subprocess.Popen(call, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as run:
        run.stdout.readline()
        run.stdout.close()
    assert run.returncode == 1


def test_a_folder_of_curves(etcs, folder):
    for place in (2, 3):
        (folder / f"stop{place}.yaml").write_text(f"kind: curves\ntrain: freight\ntarget: {{at: {place} km}}")
    result = etcs("curves", ".", "-f", "json")
    assert [each["file"] for each in result.json] == ["./stop2.yaml", "./stop3.yaml"]
    assert etcs("curves", ".", "-f", "csv").code == 2
