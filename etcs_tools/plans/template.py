"""The plan of `etcs new line`, as YAML or as a workbook."""

from collections.abc import Iterator
from importlib.resources import files

from etcs_codecs.versions import Version
from etcs_tools.files.fields import as_items, as_text
from etcs_tools.files.tree import Entries, Node, Scalar
from etcs_tools.files.yaml_tree import parse_document
from etcs_tools.plans.reading import keys
from etcs_tools.plans.reading.rules import RULES
from etcs_tools.plans.reading.sources import HEAD_SHEET

_RARE = {"rules", "categories", "aspects", "M_TRACKCOND", *keys.CANTS, *RULES}
"""These get no column until the user adds one."""
_PAIR = ("key", "value")


def plan_text(version: Version) -> str:
    text = (files("etcs_tools.plans") / "template.yaml").read_text(encoding="utf-8")
    return text.replace('M_VERSION: "2.0"', f'M_VERSION: "{version}"')


def plan_workbook(version: Version) -> bytes:
    """The same plan, with a sheet for each list."""
    from etcs_tools.files.workbook_writer import Page, workbook_bytes

    plan = parse_document(plan_text(version), "template")
    head, rules = _cells(plan), _cells(_member(plan, "rules"))
    pages = [Page(HEAD_SHEET, _PAIR, [(key, head.get(key)) for key in keys.HEAD])]
    for name, columns in keys.LISTS.items():
        header = [*(key for key in columns if key not in _RARE), keys.COMMENT]
        pages.append(Page(name, header, list(_rows(_member(plan, name), header))))
    pages.append(Page("rules", _PAIR, [(key, rules.get(key)) for key in RULES]))
    return workbook_bytes([*pages, Page("national_values", _PAIR, []), Page("trains", ("name", "base"), [])])


def _member(plan: Node, key: str) -> Node:
    return (plan.get(key) if isinstance(plan, Entries) else None) or Scalar(plan.place, "")


def _cells(node: Node) -> dict[str, str]:
    entries = node.entries if isinstance(node, Entries) else ()
    return {key.text: as_text(value) for key, value in entries if isinstance(value, Scalar)}


def _rows(entries: Node, header: list[str]) -> Iterator[list[str | None]]:
    for cells in map(_cells, as_items(entries)):
        yield [cells.get(key) for key in header]
