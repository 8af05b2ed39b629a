"""Fills the templates, and writes the page."""

import base64
import gzip
import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from etcs_kernel.units import to_kmh
from etcs_tools import __version__
from etcs_tools.files.console import printable
from etcs_tools.files.output import open_output
from etcs_tools.report.axes import axes_of
from etcs_tools.report.chart import Chart
from etcs_tools.report.drawing import GRID
from etcs_tools.report.frames import Cycles, script_data
from etcs_tools.report.passages import passages_of
from etcs_tools.report.symbols import MODE_NAMES
from etcs_tools.report.timeline import rows_of
from etcs_tools.simulation.result import Run
from etcs_tools.simulation.wording import headline, short_place

MOST_PLAIN_RUNS = 25
"""So many runs stand in the page as plain HTML, the failed ones first. The rest are packed."""

_RUNS_IN_A_PACK = 25
_STYLES = ("page.css", "chart.css", "dmi.css")
_SCRIPTS = ("dmi.js", "chart.js", "run.js", "page.js")


def write_report(runs: Sequence[Run], path: str) -> None:
    """Write traced runs, at least one, as a page that needs no other file and no network."""
    numbered = dict(enumerate(runs, 1))
    by_interest = sorted(numbered, key=lambda number: numbered[number].passed)
    plain, rest = sorted(by_interest[:MOST_PLAIN_RUNS]), by_interest[MOST_PLAIN_RUNS:]
    packs = (rest[start : start + _RUNS_IN_A_PACK] for start in range(0, len(rest), _RUNS_IN_A_PACK))
    style, script = _joined(_STYLES), _joined(_SCRIPTS)
    page = _templates().get_template("page.html")
    parts = page.generate(
        runs=numbered,
        failed=sum(not run.passed for run in runs),
        opening=by_interest[0],
        sections=(_section(numbered, number) for number in plain),
        packs=((pack, _packed("".join(_section(numbered, number) for number in pack))) for pack in packs),
        packed=len(rest),
        style=style,
        script=script,
        policy=f"default-src 'none'; style-src '{_digest(style)}'; script-src '{_digest(script)}'",
        version=__version__,
    )
    with open_output(path) as out:
        out.writelines(parts)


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
    section = _templates().get_template("run.html")
    return Markup(
        section.render(
            run=run,
            number=number,
            count=len(runs),
            charts=[Chart(run, axis, passages) for axis in axes_of(run)],
            rows=rows,
            checks=checks,
            passages=passages,
            data=script_data(run, wanted),
        )
    )


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        finalize=_spelled_out,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    templates.filters |= {"kmh": to_kmh, "fixed": lambda value, digits=1: f"{value:z.{digits}f}"}
    templates.filters |= {"headline": headline, "short_place": short_place}
    templates.globals |= {"GRID": GRID, "MODE_NAMES": MODE_NAMES}
    return templates


def _spelled_out(value: object) -> object:
    """Every text that a template prints has its control characters spelled out, and is then escaped."""
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _joined(names: Sequence[str]) -> Markup:
    folder = files(__package__) / "static"
    return Markup("\n".join((folder / name).read_text(encoding="utf-8") for name in names))


def _digest(text: str) -> str:
    """Names a style or script in the page's security policy, which lets nothing else load or run."""
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _packed(html: str) -> str:
    return base64.b64encode(gzip.compress(html.encode(errors="backslashreplace"), 6, mtime=0)).decode()
