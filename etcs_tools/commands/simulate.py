"""`etcs simulate`"""

import sys
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Annotated, Literal

import typer

from etcs_tools.commands.options import FORMAT, Jobs, Output, Report, SystemVersion
from etcs_tools.files.console import Reporter, say
from etcs_tools.files.output import json_line, open_output
from etcs_tools.simulating.printing import write_runs
from etcs_tools.simulating.sources import find_scenarios
from etcs_tools.simulating.work import Work, parse_what_if
from etcs_tools.simulation.batch import simulate_all
from etcs_tools.simulation.result import Run


def command(
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[INPUT]...",
            help="A scenario, a folder of them, or bare telegrams: a file, - (the default) or literal hex.",
            show_default=False,
        ),
    ] = None,
    format: Annotated[Literal["table", "json", "csv"], FORMAT] = "table",
    set_: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Change a key, such as start.mode or V_REVERSE."),
    ] = None,
    sweep: Annotated[
        list[str] | None,
        typer.Option(
            "--sweep",
            metavar="KEY=A,B,...",
            help="Run with each value, or over a range, A..B step C. Several multiply.",
        ),
    ] = None,
    find: Annotated[
        list[str] | None,
        typer.Option(
            "--find", metavar="KEY=A..B step C", help="Find the two values between which the verdict turns."
        ),
    ] = None,
    summary: Annotated[bool, typer.Option("--summary", help="One line a run, without the timeline.")] = False,
    report: Report = None,
    junit: Annotated[
        str | None, typer.Option("--junit", metavar="FILE", help="Write a JUnit test case for each run.")
    ] = None,
    jru: Annotated[
        str | None, typer.Option("--jru", metavar="FILE", help="Write the Subset-027 records as JSON lines.")
    ] = None,
    system_version: SystemVersion = None,
    jobs: Jobs = 1,
    output: Output = None,
) -> None:
    """Run scenarios, or drive a train over bare telegrams, and show what the on-board does and why.

    Exits with 1 if an expectation fails; with --find, if the verdict is the same at both ends.

    \b
    Example:
      etcs simulate samples/reversing.yaml
      etcs simulate samples/reversing.yaml --sweep "V_REVERSE=10 km/h,30 km/h"
      etcs simulate samples/reversing.yaml --find "D_REVERSE=100 m..900 m step 10 m"
      etcs encode samples/reversing-area.yaml | etcs simulate - --set start.mode=SR
    """
    reporter, cases = Reporter(), None
    if junit:
        from etcs_tools.simulating.junit import JunitReport

        cases = JunitReport()
    what_if, work = parse_what_if(set_ or (), sweep or (), find or (), system_version), Work()
    for source, error in work.add_all(find_scenarios(inputs or ["-"], reporter, what_if.settings), what_if):
        reporter.error(error)
        if cases:
            cases.add_error(source, error)

    scenarios, status = work.scenarios, 0
    failures_shown = format == "table" and not output and not what_if.keys
    traced: list[Run] = []
    with ExitStack() as files:
        out = files.enter_context(open_output(output, reporter))
        records = files.enter_context(open_output(jru, reporter)) if jru else None
        cases_file = None
        if junit:  # it is written in spite of errors, unless nothing can run
            cases_file = files.enter_context(open_output(junit, None if scenarios else reporter))

        def runs() -> Iterator[Run]:
            nonlocal status
            bar = bool(output or what_if.keys) or not sys.stdout.isatty()
            for run in simulate_all(scenarios, jobs, trace=bool(report), jru=bool(jru), bar=bar):
                yield run
                status = max(status, 2 if run.past_limit else int(not run.passed and not find))
                if cases:
                    cases.add_run(run)
                if report:
                    traced.append(run)
                if records:
                    records.writelines(json_line({**record, "run": run.scenario.name}) for record in run.jru)
                for note in run.notes:
                    say("note", f"{run.scenario.name}: {note}")
                if not failures_shown:
                    for check in run.failures:
                        say("failed", f"{run.scenario.name}: {check}")

        if scenarios:
            write_runs(runs(), out, format, summary=summary, swept=what_if.keys)
        if cases and cases_file:
            cases_file.write(cases.text())
    if report and traced:
        from etcs_tools.report.page import write_report

        write_report(traced, report)
    for threshold in work.thresholds:
        say("found" if threshold.is_found else "not found", threshold)
        status = max(status, int(not threshold.is_found))
    if status := max(status, reporter.status):
        raise typer.Exit(status)
