"""`etcs new`"""

from typing import Annotated, Literal

import typer

from etcs_codecs import Version
from etcs_codecs.versions import V2_0
from etcs_tools.commands.options import FORMAT, AnyDirection, AnyVersion, Output
from etcs_tools.files.output import open_output, refuse_terminal
from etcs_tools.files.problems import refuse
from etcs_tools.reference.requests import KINDS, template_for

_PLAN_NAMES = ("line", "plan", "line plan")


def command(
    words: Annotated[
        list[str],
        typer.Argument(
            metavar="WHAT [PACKET]...",
            help=f"'packet N', 'message N', words of their titles, or one of: line, {', '.join(KINDS)}. "
            "A message, balise, group or loop may be followed by the numbers of its packets.",
            show_default=False,
        ),
    ],
    system_version: AnyVersion = None,
    direction: AnyDirection = None,
    output: Output = None,
    format: Annotated[Literal["yaml", "xlsx"], FORMAT] = "yaml",
) -> None:
    """Print a commented template that encodes or runs as it stands.

    \b
    Examples:
      etcs new line -o plan.xlsx
      etcs new packet 27
      etcs new balise-group 138 139 | etcs encode -
      etcs new message 3 --system-version 1.0
      etcs new scenario | etcs simulate -
    """
    version = Version.parse(system_version) if system_version else None
    if " ".join(words).casefold() in _PLAN_NAMES:
        from etcs_tools.plans.template import plan_text, plan_workbook

        refuse_terminal(format, output)
        data = plan_workbook(version or V2_0) if format == "xlsx" else plan_text(version or V2_0).encode()
    elif format == "xlsx":
        refuse(
            None, "only a line has a workbook template; `etcs decode --format xlsx` makes one of any telegram"
        )
    else:
        data = template_for(words, version, direction).encode()
    with open_output(output) as out:
        out.buffer.write(data)
