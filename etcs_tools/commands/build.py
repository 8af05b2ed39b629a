"""`etcs build`"""

from typing import Annotated

import typer

from etcs_tools.building.builder import build, work_of
from etcs_tools.building.reading import warn_of_losses
from etcs_tools.building.views import BuildFormat, pieces, rows_of
from etcs_tools.commands.options import FORMAT, Jobs, Output
from etcs_tools.files.console import say
from etcs_tools.files.output import open_output, refuse_terminal
from etcs_tools.files.problems import refuse
from etcs_tools.jobs import progress
from etcs_tools.plans.reading.document import load_plan


def command(
    plan: Annotated[
        str, typer.Argument(metavar="PLAN", help="A line plan: YAML or a workbook, or - for standard input.")
    ],
    format: Annotated[BuildFormat, FORMAT] = "table",
    shape: Annotated[
        bool, typer.Option("--shape", help="Shape telegrams for the air gap (Subset-036).")
    ] = False,
    jobs: Jobs = 1,
    output: Output = None,
) -> None:
    """Make the programming list of a line plan: every telegram of every balise, for every aspect.

    Measured values are rounded to the safe side, and each loss is in the result. What cannot fit is refused,
    with what would help. `etcs new line` prints a plan to start from.

    \b
    Examples:
      etcs build samples/lines/aby-to-beby.yaml
      etcs build samples/lines/station.yaml --shape --format csv
    """
    refuse_terminal(format, output)
    if shape and format == "yaml":
        refuse(None, "--shape gives bits, and the format yaml gives values; choose another format")
    line = load_plan(plan)
    with progress("build", work_of(line)) as advance:
        built = build(line, jobs, advance)
    with progress("shape" if shape else "list", len(built.telegrams)) as advance:
        rows = rows_of(built, shape, jobs, advance)
    with open_output(output) as out:
        out.buffer.writelines(pieces(line, built, rows, format))
    if format != "table" or output:
        warn_of_losses(built)
    if format != "table":
        carried = set() if format == "hex" else {loss for own in built.losses_by_telegram for loss in own}
        for loss in built.losses:
            if not loss.is_grave and loss not in carried:
                say("note", loss)
