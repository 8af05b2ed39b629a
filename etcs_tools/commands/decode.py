"""`etcs decode`"""

from typing import Annotated

import typer

from etcs_codecs.language.layout import TO_TRAIN, Direction
from etcs_tools.commands.options import FORMAT, Inputs, Jobs, Kind, Output, SystemVersion
from etcs_tools.inputs import read_entries
from etcs_tools.records.decoding import DecodeFormat, decode_entries
from etcs_tools.records.model import reading_of


def command(
    inputs: Inputs = None,
    format: Annotated[DecodeFormat, FORMAT] = "table",
    physical: Annotated[
        bool, typer.Option("--physical", help="In json and csv, numbers in m, km/h and s in place of codes.")
    ] = False,
    kind: Kind = None,
    system_version: SystemVersion = None,
    direction: Annotated[Direction, typer.Option("--direction", help="Of bare packets.")] = TO_TRAIN,
    jobs: Jobs = 1,
    output: Output = None,
) -> None:
    """Turn the bits of balise telegrams, loop messages and radio messages into values.

    The input may be hex, base64, bit strings or binary, shaped or not, or a document or table. The yaml
    has physical values, the json and csv have raw codes, and the xlsx has both, to edit; `etcs encode` turns
    each back into the same bits. A spare value is shown, with a warning.

    \b
    Examples:
      etcs decode A0027F802032E2901BA00000FA45A02F415E06FFFFFFFFFFFFFFC0
      etcs encode samples/reversing-area.yaml | etcs decode - --format yaml
    """
    reading = reading_of(kind, system_version)._replace(direction=direction)
    decode_entries(read_entries(inputs, reading), reading, format, output, jobs, physical=physical)
