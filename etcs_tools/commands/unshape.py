"""`etcs unshape`"""

from functools import partial
from typing import Annotated

import typer

from etcs_tools.commands.options import FORMAT, Inputs, Jobs, Output
from etcs_tools.inputs import read_entries
from etcs_tools.records.stream import Task, run
from etcs_tools.shaping.rows import RowFormat, printer_for
from etcs_tools.shaping.work import BATCH_SIZE, UNSHAPED_COLUMNS, unshape_batch


def command(
    inputs: Inputs = None,
    format: Annotated[RowFormat, FORMAT] = "hex",
    verify: Annotated[
        bool,
        typer.Option("--verify", help="Also test the four encoding conditions; a receiver tests only one."),
    ] = False,
    jobs: Jobs = 1,
    output: Output = None,
) -> None:
    """Recover the user data of shaped telegrams, as the on-board receiver does (Subset-036).

    An inverted or rotated telegram is read, with a note. A damaged one gives no data, and an error that
    names the check. In a file of `user;shaped` lines, the two columns must agree.

    \b
    Example:
      etcs shape samples/reversing-area.yaml | etcs unshape - --verify
    """
    printer, entries = printer_for(read_entries(inputs), format, UNSHAPED_COLUMNS)
    work = partial(unshape_batch, printer=printer, verify=verify)
    run(Task("unshape", work, printer.header, BATCH_SIZE), entries, output, jobs)
