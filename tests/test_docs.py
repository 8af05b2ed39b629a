"""Runs the examples in the manual.

A page's blocks run in order, in an empty folder beside `samples`. A `sh` block must succeed. A `console`
block must print what it shows, where a line `...` stands for any lines, and `...` at the end of a line for
the rest of it. A `yaml` block that starts with a file name in a comment is saved under that name, and any
other with a `kind` goes through its command. A block in an HTML comment does what the reader does by hand.
"""

import os
import re
import shutil
import subprocess
import sys
from contextlib import chdir
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
MANUAL = sorted(ROOT.glob("docs/**/*.md"))
PAGES = [
    ROOT / "README.md",
    *ROOT.glob("CONTRIBUTING.md"),
    *MANUAL,
    *sorted(ROOT.glob("samples/**/README.md")),
]
COMMAND_FOR = {"scenario": "simulate", "curves": "curves", "train": "curves --target 3km --train"}
TOO_LONG = ("python3 -m venv", "samples/subset-076 ")  # CI runs the first, and a test of its own the second


def blocks(page):
    return re.findall(
        r"^```(sh|console|python|yaml)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S
    )


def shell(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        cwd=folder,
        env={**os.environ, "PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )


def run_sh(text, folder):
    for command in text.replace("\\\n", "").splitlines():
        if not any(part in command for part in TOO_LONG):
            done = shell(command, folder)
            assert done.returncode == 0, f"{command}\n{done.stdout}"


def pattern_of(line):
    if line.strip() == "...":
        return r"(?:.*\n)*?"
    return re.escape(line[:-3].rstrip()) + r".*\n" if line.endswith("...") else re.escape(line) + r" *\n"


def run_console(text, folder):
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
        lines = map(pattern_of, shown.splitlines())
        printed = shell(command, folder).stdout
        assert re.fullmatch("".join(lines) + r"\s*", printed), f"{command}\n{printed}"


def run_yaml(text, folder):
    if name := re.match(r"# (\S+\.yaml)\n", text):
        (folder / name[1]).write_text(text, encoding="utf-8")
    elif kind := re.search(r"^kind: (\S+)", text, re.M):
        (folder / "samples" / "example.yaml").write_text(text, encoding="utf-8")
        done = shell(f"etcs {COMMAND_FOR.get(kind[1], 'encode')} example.yaml", folder / "samples")
        assert done.returncode == 0, done.stdout


def run_python(text, folder):
    with chdir(folder):
        exec(text, names := {})
        for name, test in names.items():
            if name.startswith("test_"):
                test()


RUNNERS = {"sh": run_sh, "console": run_console, "yaml": run_yaml, "python": run_python}


@pytest.mark.parametrize("page", list(filter(blocks, PAGES)), ids=lambda page: str(page.relative_to(ROOT)))
def test_the_examples_run(page, tmp_path):
    examples = " ".join(text for _, text in blocks(page)).split()
    needed = ["bash", *(tool for tool in ("jq", "tshark", "text2pcap") if tool in examples)]
    if missing := [tool for tool in needed if not shutil.which(tool)]:
        pytest.skip(f"the examples of this page need {', '.join(missing)}")
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    for language, text in blocks(page):
        RUNNERS[language](text, tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_the_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in MANUAL if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []
