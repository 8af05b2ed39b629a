"""Writes the results of a call, run by run, in the form that was asked for."""

import shutil
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TextIO

from etcs_tools.files.console import printable
from etcs_tools.files.output import csv_row, json_line
from etcs_tools.simulation import views
from etcs_tools.simulation.result import Run
from etcs_tools.simulation.wording import failure_line


def write_runs(runs: Iterable[Run], out: TextIO, form: str, *, summary: bool, swept: Sequence[str]) -> None:
    """With `swept` keys or `summary` a run takes one row, and otherwise it is a timeline."""
    if form == "json":
        out.writelines(json_line(views.json_object(run)) for run in runs)
    elif form == "csv" and (swept or summary):
        out.write(csv_row(("run", *swept, *views.OUTCOME_COLUMNS)))
        out.writelines(csv_row(_outcome(run)) for run in runs)
    elif form == "csv":
        out.write(csv_row(views.TIMELINE_COLUMNS))
        out.writelines(csv_row(row) for run in runs for row in views.timeline_rows(run))
    elif swept:
        _write_sweep(runs, out, swept)
    else:
        _write_timelines(runs, out, summary)


def _outcome(run: Run) -> Sequence[object]:
    return run.scenario.name, *run.scenario.swept, *views.outcome_row(run)


def _write_sweep(runs: Iterable[Run], out: TextIO, swept: Sequence[str]) -> None:
    """The swept values name the runs, unless several runs have the same ones."""
    rows = [(run.scenario.name, *run.scenario.swept, *views.outcome_in_words(run)) for run in runs]
    if len({tuple(row[1 : len(swept) + 1]) for row in rows}) == len(rows):
        out.write(views.outcome_table([row[1:] for row in rows], swept))
    else:
        out.write(views.outcome_table(rows, ("run", *swept)))


def _write_timelines(runs: Iterable[Run], out: TextIO, summary: bool) -> None:
    width = shutil.get_terminal_size().columns if out.isatty() else None
    verdicts: Counter[str] = Counter()
    for count, run in enumerate(runs, 1):
        verdicts[run.verdict] += 1
        if summary:
            lines = [
                views.outcome_line(run),
                *(f"  {printable(failure_line(check))}" for check in run.failures),
            ]
        else:
            lines = [*([""] if count > 1 else []), *views.timeline_table(run, width), views.outcome_line(run)]
        out.writelines(f"{line}\n" for line in lines)
    if verdicts.total() > 1:
        ran = f", {verdicts['ran']} ran without expectations" if verdicts["ran"] else ""
        out.write(
            f"\n{verdicts.total()} runs: {verdicts['passed']} passed, {verdicts['failed']} failed{ran}\n"
        )
