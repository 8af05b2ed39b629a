"""`etcs check`"""

from typing import Annotated

import typer

from etcs_tools.commands.options import FORMAT, Inputs, Kind, Output, SystemVersion
from etcs_tools.files.console import Reporter
from etcs_tools.files.output import open_output
from etcs_tools.files.problems import Place, refuse
from etcs_tools.files.quantities import SPEED, parse_quantity
from etcs_tools.inputs import read_entries
from etcs_tools.records.model import reading_of
from etcs_tools.rules.catalogue import RULES
from etcs_tools.rules.checker import check
from etcs_tools.rules.views import Format, findings_text, rule_names, rules_text, summary

_GREATEST_SPEED = 600  # km/h

Ignore = Annotated[
    list[str] | None,
    typer.Option(
        "--ignore",
        "--disable",
        metavar="RULE",
        help="Switch a rule off. Repeat the option, or put commas between the names.",
        autocompletion=lambda: list(RULES),
    ),
]
LineSpeed = Annotated[
    str | None,
    typer.Option(
        "--line-speed", metavar="SPEED", help="Such as 160km/h, for where no speed profile is sent."
    ),
]


def command(
    inputs: Inputs = None,
    format: Annotated[Format, FORMAT] = "table",
    ignore: Ignore = None,
    line_speed: LineSpeed = None,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on a warning too.")] = False,
    list_rules: Annotated[
        bool, typer.Option("--list-rules", help="List the rules, and check nothing.")
    ] = False,
    kind: Kind = None,
    system_version: SystemVersion = None,
    output: Output = None,
) -> None:
    """Check telegrams, groups, messages or a whole line against the engineering rules.

    A line is a scenario's track, or a table with a column of positions; several inputs are one line.
    A broken "shall" is an error and gives exit status 1. What the input cannot settle is a warning.

    \b
    Examples:
      etcs check samples/line.yaml
      etcs check samples/line.yaml --ignore group-gap --format json
      etcs check --list-rules
    """
    ignored, speed = rule_names(ignore or [], RULES), _speed(line_speed)
    if list_rules:
        with open_output(output) as out:
            out.writelines(rules_text((rule for rule in RULES.values() if rule.name not in ignored), format))
        return
    reporter, reading = Reporter(), reading_of(kind, system_version, force=True)._replace(each_run=True)
    verdict = check(read_entries(inputs, reading), reading, speed, reporter)
    findings = [finding for finding in verdict.findings if finding.rule not in ignored]
    with open_output(output, reporter) as out:
        out.writelines(findings_text(findings, format))
    for note in verdict.notes:
        reporter.note(None, note)
    reporter.finish()
    if format == "table":
        reporter.note(None, summary(findings, verdict.records, len(verdict.findings) - len(findings)))
    if any(strict or finding.severity == "error" for finding in findings):
        raise SystemExit(1)


def _speed(text: str | None) -> float | None:
    if text is None:
        return None
    try:
        speed = parse_quantity(text, SPEED)
    except ValueError as error:
        refuse(Place("--line-speed"), str(error))
    if not 0 < speed <= _GREATEST_SPEED * SPEED.units["km/h"]:
        refuse(Place("--line-speed"), f"must be above 0 and at most {_GREATEST_SPEED} km/h")
    return float(speed)
