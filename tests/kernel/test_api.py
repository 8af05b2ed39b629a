"""The kernel exports what the manual describes."""

import re

import etcs_kernel
from etcs_kernel import LambdaBrakes, Level, Odometry, OnBoard, Start, TrainData


def test_the_exported_names_are_those_of_the_manual(samples):
    page = (samples.parent / "docs" / "api.md").read_text(encoding="utf-8")
    _, section = page.split("## `etcs_kernel`")
    first_cells = " ".join(re.findall(r"^\| (.*?) \|", section, re.MULTILINE))
    assert set(re.findall(r"`([A-Z]\w+)", first_cells)) == set(etcs_kernel.__all__)


def test_the_symbol_of_an_open_session_comes_first():
    """The order of `symbols` is that in which they were shown, and scripts compare the list whole."""
    onboard = OnBoard(TrainData(200, 44, LambdaBrakes(150)), Start(level=Level.L2, session=True))
    assert onboard.cycle(Odometry(0, 0, 0)).state.symbols == ("ST03", "MO11", "LE04")
