"""`etcs verify`"""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Annotated

import typer

from etcs_tools.building.builder import build, work_of
from etcs_tools.building.radio import RadioBlock
from etcs_tools.commands.options import FORMAT, Jobs, Output, Report
from etcs_tools.files.console import Reporter
from etcs_tools.files.output import json_line, open_output
from etcs_tools.files.problems import InputError, UsageError, refuse
from etcs_tools.files.text import Given
from etcs_tools.inputs import read_entries
from etcs_tools.jobs import progress
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.reading.document import load_plan
from etcs_tools.records.model import Entry, Item, reading_of
from etcs_tools.records.recognise import item_or_error
from etcs_tools.rules.views import Format, counted, findings_text, rule_names, rules_text, summary
from etcs_tools.verifying.findings import RULES, Finding
from etcs_tools.verifying.groups import placed
from etcs_tools.verifying.verifier import verify

_READING = reading_of(None, None, force=True)


def command(
    plan: Annotated[
        str | None,
        typer.Argument(
            metavar="PLAN",
            help="A line plan: YAML or a workbook, or - for standard input.",
            show_default=False,
        ),
    ] = None,
    telegrams: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[TELEGRAMS]...",
            help="A programming list, or telegrams in any form. By default, those of `etcs build`.",
            show_default=False,
        ),
    ] = None,
    format: Annotated[Format, FORMAT] = "table",
    ignore: Annotated[
        list[str] | None,
        typer.Option(
            "--ignore",
            metavar="RULE",
            help="Switch a rule off. Repeat the option, or put commas between the names.",
            autocompletion=lambda: list(RULES),
        ),
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on a warning too.")] = False,
    no_drives: Annotated[
        bool, typer.Option("--no-drives", help="Only hold the bits against the plan, which is quick.")
    ] = False,
    list_rules: Annotated[
        bool, typer.Option("--list-rules", help="List the rules, and verify nothing.")
    ] = False,
    report: Report = None,
    jobs: Jobs = 1,
    output: Output = None,
) -> None:
    """Hold telegrams against a line plan, and drive the plan's trains over them.

    What is less safe than the plan is an error and gives exit status 1. What only slows a train, or what the
    input cannot settle, is a warning.

    \b
    Examples:
      etcs verify samples/lines/aby-to-beby.yaml
      etcs build samples/lines/station.yaml --format csv | etcs verify samples/lines/station.yaml -
    """
    ignored = rule_names(ignore or [], RULES)
    if list_rules:
        with open_output(output) as out:
            out.writelines(rules_text((rule for rule in RULES.values() if rule.name not in ignored), format))
        return
    if plan is None:
        refuse(None, "give a plan; `etcs new line` prints one to start from")
    if sum(name == "-" and not isinstance(name, Given) for name in (plan, *(telegrams or ()))) > 1:
        refuse(None, "standard input can hold the plan or the telegrams, but not both")
    reporter, line = Reporter(), load_plan(plan)
    records = list(_records(read_entries(telegrams, _READING) if telegrams else _built(line, jobs), reporter))
    rbc = RadioBlock(line) if line.has_rbc else None
    verdict = verify(
        line, records, rbc, drives=not no_drives, jobs=jobs, progress=partial(progress, "verify")
    )
    findings = [finding for finding in verdict.findings if finding.rule not in ignored]
    with open_output(output, reporter) as out:
        as_json = (json_line(finding.as_dict()) for finding in findings)
        out.writelines(as_json if format == "json" else findings_text(findings, format))
    if report:
        _write_report(report, line, records, findings)
    for note in verdict.notes:
        reporter.note(None, note)
    if format == "table":
        tally = summary(findings, len(records), len(verdict.findings) - len(findings))
        reporter.note(None, f"{tally}; {counted(verdict.runs, 'run')} driven")
    if any(strict or finding.severity == "error" for finding in findings):
        raise SystemExit(1)


def _write_report(path: str, plan: Plan, records: list[Item | InputError], findings: list[Finding]) -> None:
    from etcs_tools.report.strip import Flag, write_strip
    from etcs_tools.surveying.survey import survey

    flags = [
        Flag(each.severity, each.rule, each.message, each.clause, str(each.spot), each.extent)
        for each in findings
    ]
    write_strip(path, survey(placed(plan, [each for each in records if isinstance(each, Item)]), plan), flags)


def _built(plan: Plan, jobs: int) -> Iterable[Entry]:
    with progress("build", work_of(plan)) as advance:
        return build(plan, jobs, advance).telegrams


def _records(entries: Iterable[Entry], reporter: Reporter) -> Iterator[Item | InputError]:
    """A file that cannot be read ends the command, as every group in it would seem to be missing."""
    for number, entry in enumerate(filter(None, entries), 1):
        record = item_or_error(number, entry, _READING)
        if isinstance(record, UsageError):
            raise record
        if isinstance(record, Item):
            for note in record.notes:
                reporter.note(record.place, note)
        yield record
