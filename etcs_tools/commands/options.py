"""Arguments and options that several commands share."""

from typing import Annotated, Literal

import typer

from etcs_codecs import records
from etcs_codecs.language.layout import Direction

VersionName = Literal["1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0"]

Inputs = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[INPUT]...",
        help="A file, - for standard input (the default), or literal hex.",
        show_default=False,
    ),
]
Output = Annotated[
    str | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write the results to this file, atomically."),
]
Jobs = Annotated[
    int, typer.Option("--jobs", "-j", metavar="N", min=0, help="Cores to use; 0 is all. The order is kept.")
]
Kind = Annotated[
    records.Kind | None,
    typer.Option("--kind", help="What the bits are. Recognised by default, except for bare packets."),
]
SystemVersion = Annotated[
    VersionName | None,
    typer.Option(
        "--system-version",
        help="Version of radio messages and bare packets, whose bits carry none. "
        "By default what messages 32 and 159 agree on, or else 2.0.",
    ),
]
Report = Annotated[
    str | None, typer.Option("--report", metavar="FILE", help="Also draw the results, as one HTML page.")
]
FORMAT = typer.Option("--format", "-f", help="The form of the results.")


# For `explain` and `new`, whose subject can settle both.
AnyVersion = Annotated[
    VersionName | None,
    typer.Option(
        "--system-version", "--version", help="By default 2.0, or else a version that has the subject."
    ),
]
AnyDirection = Annotated[
    Direction | None,
    typer.Option("--direction", help="For a number that both directions use; by default track-to-train."),
]
