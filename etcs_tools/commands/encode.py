"""`etcs encode`"""

from typing import Annotated

import typer

from etcs_tools.commands.options import FORMAT, Inputs, Jobs, Kind, Output, SystemVersion
from etcs_tools.inputs import read_entries
from etcs_tools.records.encoding import EncodeFormat, write_list
from etcs_tools.records.model import Size, reading_of


def command(
    inputs: Inputs = None,
    format: Annotated[EncodeFormat, FORMAT] = "hex",
    shape: Annotated[
        bool, typer.Option("--shape", help="Shape telegrams for the air gap (Subset-036).")
    ] = False,
    size: Annotated[
        Size,
        typer.Option(
            "--size", help="210 or 830 user bits. auto: as the document says, or the smaller that fits."
        ),
    ] = "auto",
    force: Annotated[
        bool, typer.Option("--force", help="Also write spare values, wrong lengths and forbidden packets.")
    ] = False,
    kind: Kind = None,
    system_version: SystemVersion = None,
    jobs: Jobs = 1,
    output: Output = None,
) -> None:
    """Turn documents (YAML, JSON, or a table of variables) into bits, one record a line.

    Nothing is rounded or guessed: a value needs its unit and must have an exact code. The format bin is
    bytes, and bits is a row of 0 and 1; json, csv and xlsx add each record's identity and CRC-32.

    \b
    Examples:
      etcs encode samples/reversing-area.yaml
      etcs encode samples/reversing-area.yaml --shape --size long --format json
    """
    reading = reading_of(kind, system_version, force, size)._replace(for_programming=True)
    write_list(read_entries(inputs, reading), format, output, shape=shape, reading=reading, jobs=jobs)
