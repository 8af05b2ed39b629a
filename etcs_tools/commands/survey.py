"""`etcs survey`"""

from functools import partial
from typing import Annotated, Literal

from etcs_tools.commands.options import FORMAT, Inputs, Kind, Output, Report, SystemVersion
from etcs_tools.files.console import Reporter
from etcs_tools.files.output import open_output
from etcs_tools.inputs import read_entries
from etcs_tools.records.model import reading_of
from etcs_tools.surveying import views
from etcs_tools.surveying.drafting.writing import plan_text
from etcs_tools.surveying.survey import survey_of

_VIEWS = {"table": views.table_text, "json": views.json_text, "csv": views.csv_text}


def command(
    inputs: Inputs = None,
    format: Annotated[Literal["table", "json", "csv", "yaml"], FORMAT] = "table",
    report: Report = None,
    kind: Kind = None,
    system_version: SystemVersion = None,
    output: Output = None,
) -> None:
    """List what lies where on a line, and which records say so.

    The input is a programming list, telegrams and messages with positions, a scenario or a plan; several
    inputs are one line. --format yaml gives a plan, and tells what a plan cannot hold. --report draws
    a strip chart.

    \b
    Examples:
      etcs survey samples/line.yaml
      etcs survey samples/line.yaml --format yaml -o plan.yaml
      etcs survey samples/lines/station.yaml --report station.html
    """
    reporter, reading = Reporter(), reading_of(kind, system_version, force=True)
    found = survey_of(partial(read_entries, inputs), reading, reporter)
    if not found.things:
        reporter.finish()
    text, remarks = plan_text(found) if format == "yaml" else (_VIEWS[format](found), [])
    with open_output(output, reporter) as out:
        out.writelines(text)
    if report:
        from etcs_tools.report.strip import write_strip

        write_strip(report, found)
    for note in (*found.notes, *remarks):
        reporter.note(None, note)
    reporter.finish()
