"""The scenario that drives a default train over a bare plan."""

from pathlib import Path

from etcs_tools.files.cells import tables_of_bytes
from etcs_tools.files.tables import OLD_WORKBOOK_MARK, WORKBOOK_MARK
from etcs_tools.files.text import decode_text
from etcs_tools.files.tree import Node, from_value
from etcs_tools.files.yaml_tree import parse_document
from etcs_tools.plans.axis import DIRECTION_NAMES
from etcs_tools.plans.reading.document import plan_of
from etcs_tools.plans.reading.sources import is_plan, of_workbook, with_tables


def scenario_on(data: bytes, name: str) -> Node | None:
    """A run for each direction that has signals. None for a workbook that is no plan."""
    if data.startswith((WORKBOOK_MARK, OLD_WORKBOOK_MARK)):
        tables = tables_of_bytes(data, name)
        if not is_plan([table.name for table in tables]):
            return None
        source = of_workbook(tables, name)
    else:
        source = with_tables(parse_document(decode_text(data, name), name), Path(name).parent)
    plan = plan_of(source)
    directions = sorted({signal.direction for signal in plan.signals}, reverse=True) or [1]
    facings = [DIRECTION_NAMES[direction] for direction in directions]
    runs = {"matrix": {"facing": facings}} if facings[1:] else {"start": {"facing": facings[0]}}
    return from_value({"kind": "scenario", "name": plan.name, "line": source.tree, **runs}, source.tree.place)
