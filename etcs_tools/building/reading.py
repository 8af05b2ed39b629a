"""A plan as the input of another command, which takes it for its telegrams."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from etcs_tools.building.builder import Built, build, work_of
from etcs_tools.files.cells import table_of_sheet
from etcs_tools.files.doubts import note, warn
from etcs_tools.files.problems import InputError
from etcs_tools.files.tables import Sheet
from etcs_tools.files.tree import Node
from etcs_tools.jobs import progress
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.reading.document import plan_of, read_plan
from etcs_tools.plans.reading.sources import of_workbook
from etcs_tools.records.model import Entry, Reading


def entries_of_plan(document: Node, reading: Reading) -> Iterator[Entry]:
    source = document.place.source
    yield from _entries(read_plan(document, Path(source).parent), reading)


def entries_of_workbook(sheets: Sequence[Sheet], source: str, reading: Reading) -> Iterator[Entry]:
    try:
        yield from _entries(plan_of(of_workbook(list(map(table_of_sheet, sheets)), source)), reading)
    except InputError as error:
        yield error


def _entries(plan: Plan, reading: Reading) -> Iterator[Entry]:
    with progress("build", work_of(plan)) as advance:
        built = build(plan, advance=advance)
    if reading.on_plan:
        reading.on_plan(plan)
    warn_of_losses(built)
    if reading.for_programming and not all(loss.is_grave for loss in built.losses):
        note(plan.place, "the telegrams differ from the plan by rounding or the like; `etcs build` lists how")
    # The bits of a list are written again in the size that the call asks for.
    yield from (each._replace(encoded=reading.size == "auto") for each in built.telegrams)


def warn_of_losses(built: Built) -> None:
    """Of those that are more than rounding."""
    for loss in built.losses:
        if loss.is_grave:
            warn(loss.place, loss.message, "joined" if " joined " in loss.message else "")
