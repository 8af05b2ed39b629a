"""The results of a curves document as a table, JSON or csv."""

from etcs_kernel.editions import Srs
from etcs_kernel.train import LambdaBrakes, TrainData
from etcs_kernel.units import speed_text, to_kmh
from etcs_tools.braking_curves.calculation import Approach
from etcs_tools.braking_curves.pbd import PbdSpeed
from etcs_tools.braking_curves.results import Results
from etcs_tools.files.console import printable
from etcs_tools.files.output import csv_row, json_line


def describe_train(train: TrainData) -> str:
    brakes = train.brakes
    model = f"lambda {brakes.percentage:g} %" if isinstance(brakes, LambdaBrakes) else "gamma"
    edition = "" if train.srs is Srs.V3_4_0 else f", SRS {train.srs}"
    return (
        f"{train.length:g} m, {speed_text(train.max_speed)}, {train.brake_position.value}, {model}{edition}"
    )


def describe_target(approach: Approach) -> str:
    target, name = approach.ebd_target, approach.study.ground.name
    at = f"at {name(approach.location)}"
    if not approach.eoa:
        return f"speed decrease to {speed_text(target.speed)} {at}"
    if target.location == approach.location:
        return f"EOA and SvL {at}"
    return f"EOA {at}, SvL at {name(target.location)}"


def as_table(results: Results) -> str:
    from tabulate import tabulate

    study, approach, pbd, _ = results
    lines = [printable(study.name)] if study.name else []
    lines.append(f"Train: {describe_train(study.train)}")
    if approach:
        t_be, t_bs = approach.model.build_up_times(approach.ebd_target.speed)
        lines += [
            f"Target: {describe_target(approach)}",
            f"Build-up times: T_be {t_be:.2f} s, T_bs {t_bs:.2f} s",
        ]
        if error := study.position_error.at(approach.location):
            lines.append(f"Position error at the target: {error:.1f} m")
        name, distance = approach.announcement()
        if distance is not None:
            lines.append(
                f"{name.capitalize()} at {speed_text(study.line_speed)}: {distance:.1f} m before the target"
            )
        if release := approach.release():
            start = f"{release.start or 0:.1f} m before the target"
            lines.append(f"Release speed: {speed_text(release.speed)}, from {start}")
        limits = [name for name in approach.limits if approach.eoa or name not in ("SBD", "SBI1")]
        rows = [
            [speed, *(distances[name] for name in limits)]
            for speed, distances in approach.rows()
            if speed >= to_kmh(approach.ebd_target.speed)
        ]
        table = tabulate(rows, ["km/h", *limits], floatfmt=".1f", missingval="-", stralign="right")
        lines += ["", "Distances before the target, in m:", table]
    if pbd:
        headers = ["distance (m)", "gradient (‰)", "brake", "V_PBD (km/h)", "unrounded"]
        table = tabulate(pbd, headers, floatfmt=("g", "g", "", "", ".1f"))
        lines += ["", "Speeds that ensure a permitted braking distance:", table]
    return "\n".join(lines) + "\n"


def as_json(results: Results) -> str:
    return json_line(results.as_dict())


def as_csv(results: Results) -> str:
    """One table: the limits, or without a target the PBD speeds."""
    _, approach, pbd, _ = results
    if approach is None:
        return "".join(map(csv_row, (PbdSpeed._fields, *pbd)))
    rows = ([speed, *distances.values()] for speed, distances in approach.rows())
    return csv_row(["speed", *approach.limits]) + "".join(map(csv_row, rows))


VIEWS = {"table": as_table, "json": as_json, "csv": as_csv}
