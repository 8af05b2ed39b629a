"""Fills a template, and writes it as a page that needs no other file and no network."""

import base64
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
from etcs_tools.report.drawing import GRID, spaced
from etcs_tools.simulation.wording import headline, short_place


def render_page(
    path: str, template: str, styles: Sequence[str], scripts: Sequence[str], **values: object
) -> None:
    style, script = _joined(styles), _joined(scripts)
    policy = f"default-src 'none'; style-src '{_digest(style)}'; script-src '{_digest(script)}'"
    page = _templates().get_template(template)
    with open_output(path) as out:
        out.writelines(
            page.generate(style=style, script=script, policy=policy, version=__version__, **values)
        )


def render_part(template: str, **values: object) -> Markup:
    return Markup(_templates().get_template(template).render(**values))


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
    templates.globals |= {"GRID": GRID, "spaced": spaced}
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
