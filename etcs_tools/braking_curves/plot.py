"""The curves as a picture: speed over location, with the gradients underneath."""

import io
from collections.abc import Callable
from typing import TYPE_CHECKING

from etcs_kernel.braking.margins import dv_ebi, dv_sbi, dv_warning
from etcs_kernel.units import to_kmh
from etcs_tools.braking_curves.calculation import Approach
from etcs_tools.braking_curves.views import describe_target, describe_train
from etcs_tools.files.console import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMATS = ("png", "svg")
_SAMPLES = 400
_STYLES = {
    "EBD": ("#1f3b73", "--"),
    "SBD": ("#2e8b57", "--"),
    "EBI": ("#bf0002", "-"),
    "SBI1": ("#7b3294", "-."),
    "SBI2": ("#7b3294", "-"),
    "W": ("#ea9100", "-"),
    "P": ("#444444", "-"),
    "I": ("#c9b400", "-"),
    "GUI": ("#17a2b8", ":"),
}
# The limits that continue as ceiling limits, with their margins above the line speed and the target speed.
_MARGINS: dict[str, Callable[[float], float]] = {
    "EBI": dv_ebi,
    "SBI1": dv_sbi,
    "SBI2": dv_sbi,
    "W": dv_warning,
    "P": lambda speed: 0.0,
}


def draw(approach: Approach, image_format: str) -> bytes:
    import matplotlib
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 6.5), layout="constrained")
    speeds, slopes = figure.subplots(2, 1, sharex=True, height_ratios=(5, 1))
    span = _span(approach)
    _draw_limits(speeds, approach, span)
    _draw_gradients(slopes, approach, span)
    study = approach.study
    title = f"{describe_target(approach)}; train: {describe_train(study.train)}"
    speeds.set_title(f"{printable(study.name)}\n{title}" if study.name else title, parse_math=False)
    image = io.BytesIO()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "etcs"}):
        figure.savefig(image, format=image_format, dpi=120, metadata={"Date": None})
    return image.getvalue()


def _span(approach: Approach) -> tuple[float, float]:
    distances = [approach.announcement()[1], *approach.distances(approach.study.line_speed).values()]
    reach = max(100.0, *(distance or 0.0 for distance in distances))
    return approach.location - 1.08 * reach, approach.ebd_target.curve.foot + 0.04 * reach


def _draw_limits(axes: "Axes", approach: Approach, span: tuple[float, float]) -> None:
    target, line_speed = approach.ebd_target, approach.study.line_speed
    top = max(line_speed, target.speed)
    for name in approach.limits:
        margin = _MARGINS.get(name)
        low = target.speed + (margin(target.speed) if margin and not target.is_stop else 0.0)
        high = top if name == "I" else top + (margin or dv_ebi)(top)
        samples = (low + (high - low) * i / _SAMPLES for i in range(_SAMPLES + 1))
        points = [
            (approach.location - distance, speed)
            for speed in samples
            if (distance := approach.distances(speed)[name]) is not None
        ]
        if not points:
            continue
        if margin:
            left, right = span
            _, highest = points[-1]
            points.append((left, highest))
            if not target.is_stop:
                points.insert(0, (right, low))
        colour, dashes = _STYLES[name]
        axes.plot([x for x, _ in points], [to_kmh(v) for _, v in points], dashes, color=colour, label=name)
    name, distance = approach.announcement()
    if distance is not None:
        axes.axvline(approach.location - distance, color="grey", linestyle=":", label=name)
    if release := approach.release():
        start = approach.location - (release.start or 0.0)
        axes.hlines(to_kmh(release.speed), start, approach.location, "#1e90ff", label="release speed")
    _mark_targets(axes, approach)
    axes.set(xlim=span, ylim=(0, None), ylabel="Speed (km/h)")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _mark_targets(axes: "Axes", approach: Approach) -> None:
    eoa, svl = approach.location, approach.ebd_target.location
    names = {eoa: "EOA, SvL" if approach.eoa else "target"}
    if svl > eoa:
        names = {eoa: "EOA", svl: "SvL"}
    for location, name in names.items():
        axes.axvline(location, color="black", linewidth=0.8)
        side = "right" if location == eoa else "left"
        axes.text(location, 0.98, name, transform=axes.get_xaxis_transform(), rotation=90, ha=side, va="top")


def _draw_gradients(axes: "Axes", approach: Approach, span: tuple[float, float]) -> None:
    track, line = approach.study.track, approach.line
    locations = [span[0] + (span[1] - span[0]) * i / _SAMPLES for i in range(_SAMPLES + 1)]
    given = [next((g.value for g in track.gradients if g.start <= x < g.end), 0.0) for x in locations]
    axes.fill_between(locations, given, step="post", color="#b8c4d6", label="track")
    axes.step(locations, [line.gradient(x) for x in locations], where="post", label="lowest under\nthe train")
    axes.set(xlabel="Location of the front end (m)", ylabel="Gradient (‰)")
    if (ground := approach.study.ground).plan:
        axes.xaxis.set_major_formatter(lambda location, _: ground.name(location))
        axes.set_xlabel("Kilometre point of the front end")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
