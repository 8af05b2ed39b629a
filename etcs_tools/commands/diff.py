"""`etcs diff`"""

from typing import Annotated, Literal

import typer

from etcs_tools.commands.options import FORMAT, Kind, Output, SystemVersion
from etcs_tools.compare.records import compare
from etcs_tools.compare.views import json_text, program_text, table_text
from etcs_tools.files.console import Reporter
from etcs_tools.files.output import open_output
from etcs_tools.files.problems import refuse
from etcs_tools.inputs import read_entries
from etcs_tools.picture.versions import items_of_line
from etcs_tools.records.model import reading_of

_INPUT = "A file, - for standard input, or literal hex."


def command(
    old: Annotated[str, typer.Argument(metavar="OLD", help=_INPUT, show_default=False)],
    new: Annotated[str, typer.Argument(metavar="NEW", help=_INPUT, show_default=False)],
    format: Annotated[Literal["table", "json"], FORMAT] = "table",
    kind: Kind = None,
    system_version: SystemVersion = None,
    output: Output = None,
) -> None:
    """Compare two inputs by packet and variable, in physical values.

    The two may have any forms, such as a design document and a shaped read-back, or two plans. Groups are
    paired by identity and aspects by label. Each change is told once, and the balises to program again come
    last. The exit status is 1 if they differ.

    \b
    Example:
      etcs encode samples/reversing-area.yaml --shape | etcs diff samples/reversing-area.yaml -
    """
    if old == new == "-":
        refuse(None, "only one of the two inputs can be standard input")
    reporter, reading = Reporter(), reading_of(kind, system_version, force=True)
    before, after = (items_of_line(read_entries([name], reading), reading, reporter) for name in (old, new))
    # Beside an input that gives nothing, all of the other would be listed as a change.
    changes, telegrams = compare(before, after) if before and after else ([], [])
    with open_output(output, reporter) as out:
        out.writelines((json_text if format == "json" else table_text)(changes))
        if format == "table" and changes and any(item.identity for item in after):
            out.writelines(program_text(telegrams))
    if reporter.status and changes:
        reporter.note(None, "a record that cannot be read counts as absent from its input")
    reporter.finish()
    if changes:
        raise SystemExit(1)
    if sorted(item.data for item in before) != sorted(item.data for item in after):
        reporter.note(
            None, "the values are the same, but not the bits: a scale, the fill or an order differs"
        )
