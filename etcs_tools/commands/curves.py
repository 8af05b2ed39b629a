"""`etcs curves`"""

import json
import os
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

import typer

from etcs_kernel.editions import Srs
from etcs_tools.braking_curves import plot
from etcs_tools.braking_curves.options import Options, documents_in, read_request
from etcs_tools.braking_curves.results import calculate
from etcs_tools.braking_curves.views import VIEWS
from etcs_tools.commands.options import FORMAT, Output
from etcs_tools.files.console import Reporter, printable
from etcs_tools.files.output import json_line, open_output
from etcs_tools.files.problems import InputError, Place, refuse


def command(
    document: Annotated[
        str | None,
        typer.Argument(
            metavar="[INPUT]",
            help="A curves document, a folder, or - for standard input.",
            show_default=False,
        ),
    ] = None,
    train: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="passenger, freight, high-speed or a train file.")
    ] = None,
    target: Annotated[
        str | None,
        typer.Option(
            metavar="LOCATION", help="An EOA that is also the SvL, such as 5km or a signal of --line."
        ),
    ] = None,
    target_speed: Annotated[
        str | None, typer.Option(metavar="SPEED", help="Makes --target a speed decrease, such as 60km/h.")
    ] = None,
    pbd: Annotated[
        list[str] | None,
        typer.Option(
            metavar="DISTANCE", help="Give the speed for this permitted braking distance. Repeatable."
        ),
    ] = None,
    gradient: Annotated[
        str | None, typer.Option(metavar="SLOPE", help="For --pbd and --target, such as -10permille or -1%.")
    ] = None,
    position_error: Annotated[
        str | None,
        typer.Option(metavar="DISTANCE", help="How far the max safe front end is ahead, such as 40m."),
    ] = None,
    line: Annotated[
        str | None,
        typer.Option(metavar="PLAN", help="Take the gradients and National Values from a line plan."),
    ] = None,
    track: Annotated[str | None, typer.Option(metavar="NAME", help="The track of --line.")] = None,
    direction: Annotated[
        str | None, typer.Option(metavar="rising|falling", help="The way that the train runs on --line.")
    ] = None,
    picture: Annotated[
        Path | None, typer.Option("--plot", metavar="FILE", help="Draw the curves into a .png or .svg file.")
    ] = None,
    format: Annotated[Literal["table", "json", "csv"], FORMAT] = "table",
    output: Output = None,
    srs: Annotated[
        Srs | None, typer.Option(help="The edition of the train's on-board.", show_default=False)
    ] = None,
) -> None:
    """Calculate braking curves and PBD speeds.

    Gives the supervision limits of a train for a target, and the speeds that ensure a permitted braking
    distance (packet 52). Options replace the keys of the document.

    \b
    Examples:
      etcs curves samples/curves/stop.yaml --plot stop.svg
      etcs curves --train high-speed --target 8km --target-speed 160km/h
      etcs curves --train freight --pbd 800m --gradient -10permille
    """
    image_format = picture.suffix[1:].lower() if picture else ""
    if picture and image_format not in plot.FORMATS:
        refuse(Place("--plot"), "the file name must end in .png or .svg")
    options = Options(
        train, target, target_speed, pbd or (), gradient, position_error, line, track, direction
    )
    is_folder = document is not None and os.path.isdir(document)
    paths = documents_in(document) if document and is_folder else [document]
    if len(paths) > 1 and (picture or format == "csv"):
        refuse(Place(str(document)), "a plot or a csv is of one document; name one of this folder")
    reporter, texts, approach = Reporter(), [], None
    for path in paths:
        try:
            study = read_request(path, options)
        except InputError as error:
            reporter.error(error)
            continue
        if srs:
            study = replace(study, train=replace(study.train, srs=srs))
        if picture and not study.target:
            refuse(Place("--plot"), "there are no curves to draw without a target")
        results = calculate(study)
        _, approach, speeds, faults = results
        if faults:
            reporter.error(InputError(*faults))
        if format == "csv" and approach and speeds:
            reporter.note(
                study.place, "csv holds one table, so the PBD speeds are left out; use table or json"
            )
        if approach or speeds:
            text = VIEWS[format](results)
            texts.append(_with_file(text, format, str(path)) if is_folder else text)
    if texts:
        with open_output(output, reporter) as out:
            out.writelines(texts)
    if picture and approach:
        with open_output(picture) as out:
            out.buffer.write(plot.draw(approach, image_format))
    reporter.finish()


def _with_file(text: str, format: str, path: str) -> str:
    if format == "json":
        return json_line(json.loads(text) | {"file": path})
    return f"{printable(path)}\n{text}\n" if format == "table" else text
