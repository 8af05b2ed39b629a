"""The page of one or more runs."""

import base64
import gzip
from collections.abc import Sequence

from markupsafe import Markup

from etcs_tools.report.axes import axes_of
from etcs_tools.report.chart import Chart
from etcs_tools.report.frames import Cycles, script_data
from etcs_tools.report.passages import passages_of
from etcs_tools.report.rendering import render_page, render_part
from etcs_tools.report.timeline import rows_of
from etcs_tools.simulation.result import Run

MOST_PLAIN_RUNS = 25
"""So many runs stand in the page as plain HTML, the failed ones first. The rest are packed."""

_RUNS_IN_A_PACK = 25
_STYLES = ("page.css", "chart.css", "dmi.css")
_SCRIPTS = ("filter.js", "dmi.js", "planning.js", "chart.js", "run.js", "page.js")


def write_report(runs: Sequence[Run], path: str) -> None:
    """Write traced runs, at least one, as a page that needs no other file and no network."""
    numbered = dict(enumerate(runs, 1))
    by_interest = sorted(numbered, key=lambda number: numbered[number].passed)
    plain, rest = sorted(by_interest[:MOST_PLAIN_RUNS]), by_interest[MOST_PLAIN_RUNS:]
    packs = (rest[start : start + _RUNS_IN_A_PACK] for start in range(0, len(rest), _RUNS_IN_A_PACK))
    render_page(
        path,
        "runs.html",
        _STYLES,
        _SCRIPTS,
        runs=numbered,
        failed=sum(not run.passed for run in runs),
        opening=by_interest[0],
        sections=(_section(numbered, number) for number in plain),
        packs=((pack, _packed("".join(_section(numbered, number) for number in pack))) for pack in packs),
        packed=len(rest),
    )


def _section(runs: dict[int, Run], number: int) -> Markup:
    run = runs[number]
    passages = passages_of(run)
    rows = list(rows_of(run, passages))
    checks = [(Cycles(run).of_check(check), check) for check in run.checks]
    wanted = [
        *(row.cycle for row in rows),
        *(each.cycle for each in passages),
        *(cycle for cycle, _ in checks),
    ]
    return render_part(
        "run.html",
        run=run,
        number=number,
        count=len(runs),
        charts=[Chart(run, axis, passages) for axis in axes_of(run)],
        rows=rows,
        checks=checks,
        passages=passages,
        data=script_data(run, wanted),
    )


def _packed(html: str) -> str:
    return base64.b64encode(gzip.compress(html.encode(errors="backslashreplace"), 6, mtime=0)).decode()
