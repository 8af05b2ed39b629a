"""`etcs shape`"""

from functools import partial
from typing import Annotated

import typer

from etcs_codecs.shaping import LONG, SHORT
from etcs_tools.commands.options import FORMAT, Inputs, Jobs, Output
from etcs_tools.inputs import read_entries
from etcs_tools.records.model import Reading, Size
from etcs_tools.records.stream import Task, run
from etcs_tools.shaping.rows import RowFormat, printer_for
from etcs_tools.shaping.work import BATCH_SIZE, shape_batch


def command(
    inputs: Inputs = None,
    format: Annotated[RowFormat, FORMAT] = "hex",
    every: Annotated[
        bool, typer.Option("--all", help="Every valid shaping, one a line; csv and json give SB and ESB.")
    ] = False,
    size: Annotated[
        Size,
        typer.Option("--size", help="341 or 1023 bits. By default, the smaller that holds the payload."),
    ] = "auto",
    jobs: Jobs = 1,
    output: Output = None,
) -> None:
    """Shape user data into the 341 or 1023 bits that a balise sends (Subset-036).

    Of the valid telegrams, this gives the one with the lowest scrambling bits (SB), and then the lowest
    extra shaping bits (ESB). The payload need not be ETCS data; it is filled with ones to 210 or 830 bits.

    \b
    Examples:
      etcs shape FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0
      etcs shape samples/reversing-area.yaml --size long --all --format csv
    """
    columns = ("user_data", "shaped", *(("SB", "ESB") if every else ()))
    reading = Reading(size=size, for_programming=True)
    printer, entries = printer_for(read_entries(inputs, reading), format, columns)
    work = partial(shape_batch, printer=printer, form={"short": SHORT, "long": LONG}.get(size), every=every)
    run(Task("shape", work, printer.header, 1 if every else BATCH_SIZE), entries, output, jobs)
