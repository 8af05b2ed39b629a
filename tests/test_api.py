"""The public packages export exactly the names that the manual lists for them."""

import re
from importlib import import_module
from pathlib import Path

import pytest

PAGE = Path(__file__).resolve().parent.parent / "docs" / "api.md"


def documented(package):
    """The names in the first column of the table under the package's heading."""
    section = PAGE.read_text(encoding="utf-8").split(f"\n## `{package}`\n")[1].split("\n## ")[0]
    cells = re.findall(r"^\| (`.*?) \|", section, re.M)
    return [name for cell in cells for name in re.findall(r"(?:^|, )`(\w+)", cell)]


@pytest.mark.parametrize(
    "package", ["etcs_tools", "etcs_codecs", "etcs_codecs.translation", "etcs_codecs.shaping", "etcs_kernel"]
)
def test_the_exports_are_those_of_the_manual(package):
    module = import_module(package)
    assert sorted(module.__all__) == sorted(documented(package))
    assert [name for name in module.__all__ if not hasattr(module, name)] == []
