"""`etcs translate`"""

from collections.abc import Iterator
from typing import Annotated, Literal

import typer

from etcs_codecs import Version
from etcs_tools.commands.options import FORMAT, Inputs, Kind, Output, VersionName
from etcs_tools.files.console import Reporter
from etcs_tools.files.output import open_output
from etcs_tools.files.problems import InputError, refuse
from etcs_tools.inputs import read_entries
from etcs_tools.records.model import Reading, reading_of
from etcs_tools.records.views.data import CSV_HEADER
from etcs_tools.translating.gathering import batches, numbered_items
from etcs_tools.translating.views import VIEWS, Format, is_remarkable, report, sentence
from etcs_tools.translating.work import Translated, translate_message


def command(
    inputs: Inputs = None,
    format: Annotated[Format, FORMAT] = "table",
    to: Annotated[Literal["2.0", "3.0"], typer.Option("--to", help="The version to translate to.")] = "2.0",
    operated_version: Annotated[
        VersionName,
        typer.Option("--operated-version", help="The version that the on-board operates: note [1a] or [1b]."),
    ] = "2.0",
    brief: Annotated[bool, typer.Option("--brief", help="In the table, leave out the variables.")] = False,
    kind: Kind = None,
    system_version: Annotated[
        VersionName | None,
        typer.Option(
            "--system-version",
            help="Version of radio messages and bare packets, whose bits carry none. By default what "
            "messages 32 and 159 agree on, or else 1.1; with --to 3.0, 2.0.",
        ),
    ] = None,
    output: Output = None,
) -> None:
    """Translate telegrams and messages of an older system version into 2.0 or 3.0, as an on-board does.

    Each packet is reported as unchanged, translated, merged or rejected, with its note of SRS 6.6.
    Give all the balises of a group, as packets 203, 206, 207 and 239 act on packets in the others. Where
    the on-board would keep its stored National Values, the defaults are written and named. Where
    the result depends on the train or on stored data, the report says how.

    \b
    Examples:
      etcs translate samples/telegrams/v1-border.yaml --brief
      etcs translate samples/telegrams/v1-border.yaml --to 3.0 --brief
      etcs new balise 80 --system-version 1.0 | etcs translate - --format hex
    """
    if brief and format != "table":
        refuse(None, f"--brief is for the table, not for {format}")
    # Forced, so that a document may hold what the on-board rejects.
    reading = reading_of(kind, system_version, force=True)
    reporter, header = Reporter(), CSV_HEADER if format == "csv" else ""
    with open_output(output, reporter) as out:
        for each in _translated(
            inputs, reading, Version.parse(operated_version).x, Version.parse(to), reporter
        ):
            if format == "table":
                out.write(report(each))
            else:
                changes = [sentence(outcome) for outcome in each.outcomes if is_remarkable(outcome, each)]
                for note in (*changes, *each.notes):
                    reporter.note(each.original.place, f"record {each.number}: {note}")
            for warning in each.warnings:
                reporter.warning(each.original.place, f"record {each.number}: {warning}")
            if isinstance(each.result, InputError):
                reporter.error(each.result)
            elif not brief:
                out.write(header + VIEWS[format](each, each.result))
                header = ""
            out.flush()
    reporter.finish()


def _translated(
    inputs: list[str] | None, reading: Reading, operated_x: int, to: Version, reporter: Reporter
) -> Iterator[Translated]:
    """In the order of the input."""
    for messages in batches(numbered_items(read_entries(inputs, reading), reading, reporter, to)):
        records = (each for message in messages for each in translate_message(message, operated_x, to))
        yield from sorted(records, key=lambda each: each.number)
