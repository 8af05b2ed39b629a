"""Packets 12 and 15, and what goes with an authority: 5, 80, 132, 136 and 137."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, floor

from etcs_tools.building.parts import Loss, Part, Values
from etcs_tools.building.rounding import Grid, figure, gaps, increments, length, speed_below
from etcs_tools.building.sight import Sight, speed_text
from etcs_tools.files.problems import fail
from etcs_tools.plans.axis import Exact
from etcs_tools.plans.entries import STOP, Aspect, Group, Signal
from etcs_tools.plans.rules import Rules
from etcs_tools.plans.tracks import Way

OF_A_SIGNAL = (12, 132, 137)
_MOST_LINKS = 30  # Subset-040 4.3.2.1 i
_LONGEST_TIMER = 1022  # s
_AT_THE_SIGNAL = 100  # m


def ending_at(signal: Signal, way: Way, name: str = STOP) -> Aspect:
    """An authority up to a signal."""
    return Aspect(signal.place, name, way, signal.at, signal.name, signal.rules)


def supervised(sight: Sight, aspect: Aspect) -> Exact:
    """The distance of the SvL or the LOA (3.8.4.5). No train may count on track that is not there."""
    rules = aspect.rules
    beyond = 0 if speed_below(aspect.end_speed) else max(rules.danger_point, rules.overlap or 0)
    return min(sight.distance(aspect.end) + beyond, sight.edge)


def reach_of(sight: Sight, aspect: Aspect) -> Exact:
    """How far its profiles go."""
    return min(supervised(sight, aspect) + aspect.rules.profile_margin, sight.edge)


def authority(sight: Sight, aspect: Aspect) -> Part:
    end, rules = sight.distance(aspect.end), aspect.rules
    grid = Grid(end, supervised(sight, aspect) - end)
    losses: list[Loss] = []
    values: Values = {} if sight.medium == "radio" else {"V_MAIN": _signalled_speed(sight, aspect, losses)}
    values["V_LOA"] = speed_text(aspect.end_speed, "the speed at the end", aspect.place, losses)
    values |= {"T_LOA": "infinite", "L_ENDSECTION": length(grid.nearer(end))}

    def beyond_end(distance: Exact) -> str:
        return length(grid.nearer(min(end + distance, sight.edge)) - grid.nearer(end))

    if not speed_below(aspect.end_speed):
        release = _release_speed(sight, aspect, losses)
        values |= {"D_DP": beyond_end(rules.danger_point), "V_RELEASEDP": release}
        if rules.overlap is not None and rules.overlap > rules.danger_point:
            values |= _overlap_timer(grid, end, aspect, losses)
            values |= {"D_OL": beyond_end(rules.overlap), "V_RELEASEOL": release}
    return sight.part(15 if sight.medium == "radio" else 12, values, grid, losses)


def _signalled_speed(sight: Sight, aspect: Aspect, losses: list[Loss]) -> str:
    """V_MAIN. Unless the aspect has a speed, it takes nothing from the line speed."""
    if aspect.name == STOP:
        return "0 km/h"
    speed = aspect.speed or speed_below(sight.top_speed(0, reach_of(sight, aspect)))
    if not speed_below(speed):
        fail(
            aspect.place,
            f"{aspect.name}: the speed would be sent as 0 km/h, which is a trip order (3.11.6.4)",
        )
    return speed_text(speed, "the aspect's speed", aspect.place, losses)


def _release_speed(sight: Sight, aspect: Aspect, losses: list[Loss]) -> str:
    speed = aspect.rules.release_speed
    if isinstance(speed, str):
        return speed
    place = sight.plan.signal_named[aspect.to].place if aspect.to else aspect.place
    return speed_text(speed, "the release speed", place, losses)


def _overlap_timer(grid: Grid, end: Exact, aspect: Aspect, losses: list[Loss]) -> Values:
    time = aspect.rules.overlap_time
    if time is None:
        return {"D_STARTOL": "0 m", "T_OL": "infinite"}
    sent = min(floor(time), _LONGEST_TIMER)
    if sent != time:
        losses.append(Loss(aspect.place, f"the overlap time of {figure(time)} s is sent as {sent} s"))
    start = max(end - aspect.rules.overlap_start, 0)
    return {"D_STARTOL": length(grid.nearer(end) - grid.nearer(start)), "T_OL": f"{sent} s"}


def linking(sight: Sight, aspect: Aspect) -> Iterator[Part]:
    """Every linked group up to the end, whichever way it faces (3.4.4.4.2)."""
    near = sight.meets(sight.plan.groups, 0, sight.distance(aspect.end))
    groups = [group for group in near if group.linked and group.at != sight.origin]
    if sight.medium == "radio":
        groups = groups[:_MOST_LINKS]
    if not groups:
        return
    distances = [sight.distance(group.at) for group in groups]
    grid = Grid(*gaps(distances))
    places = list(map(grid.nearest, distances))
    # The first country counts as that of the sender, but infill stands for another group's message.
    countries = [{sight.sender.nid_c} | {each.nid_c for each in near if each.at == sight.origin}]
    countries += ({group.nid_c} for group in groups)
    links = [
        {
            "D_LINK": step,
            **sight.identity(group, *before),
            "Q_LINKORIENTATION": "nominal" if group.orientation == sight.direction else "reverse",
            "Q_LINKREACTION": group.rules.link_reaction,
            "Q_LOCACC": _accuracy(group, place, distance),
        }
        for group, step, before, place, distance in zip(
            groups, increments(places), countries, places, distances, strict=False
        )
    ]
    yield sight.part(5, {"links": links}, grid)


def _accuracy(group: Group, place: int, distance: Exact) -> str:
    error = 0 if place == 10 * distance else abs(Fraction(place, 10) - distance)
    return f"{ceil(group.rules.link_accuracy + error)} m"


def mode_profile(sight: Sight, routes: Sequence[tuple[Signal, Aspect]]) -> Iterator[Part]:
    """An area from each signal to the end of its aspect, unless that is for full supervision."""
    areas = [(signal, aspect) for signal, aspect in routes if aspect.mode != "FS"]
    if not areas:
        return
    losses: list[Loss] = []
    starts = [_start_of_mode(sight, signal, aspect, losses) for signal, aspect in areas]
    grid = Grid(
        *(sight.distance(aspect.end) for _, aspect in areas),
        *(s.rules.mode_acknowledgement for s, _ in areas),
    )
    places = list(map(grid.nearer, starts))
    modes = []
    for (signal, aspect), step, start, following in zip(
        areas, increments(places), places, [*places[1:], None], strict=True
    ):
        if aspect.mode == "LS" and sight.is_x1:
            fail(
                aspect.place,
                f"{aspect.name}: version {sight.plan.version} has no mode LS; it needs 2.0 or later",
            )
        end = grid.further(sight.distance(aspect.end))
        speed = aspect.speed and speed_text(aspect.speed, "the aspect's speed", aspect.place, losses)
        mode = {
            "D_MAMODE": step,
            "M_MAMODE": aspect.mode,
            "V_MAMODE": speed or "national",
            "L_MAMODE": length(min(end, following or end) - start),
            "L_ACKMAMODE": length(grid.further(signal.rules.mode_acknowledgement)),
        }
        modes.append(mode if sight.is_x1 else mode | {"Q_MAMODE": "EOA"})
        if aspect.mode == "SH":  # nothing may follow (Subset-040 4.2.4.6.3)
            break
    yield sight.part(80, {"modes": modes}, grid, losses)


def _start_of_mode(sight: Sight, signal: Signal, aspect: Aspect, losses: list[Loss]) -> Exact:
    """In X=1 it is an SvL with no release speed (6.6.3.2.3 [7]); a train at the group is too near."""
    distance = max(sight.distance(signal.at), 0)
    if not (sight.is_x1 and sight.medium != "radio" and 0 < distance <= _AT_THE_SIGNAL):
        return distance
    text = f"{aspect.mode} begins at the group, {figure(distance)} m before {signal.name}"
    losses.append(Loss(aspect.place, f"{text}, as version {sight.plan.version} would else brake the train"))
    return 0


def stop_orders(sight: Sight, rules: Rules, aspect: Aspect) -> Iterator[Part]:
    """For trains that have no authority: in SR, and in SH."""
    if rules.stop_in_sr:
        yield sight.part(137, {"Q_SRSTOP": "stop" if aspect.name == STOP else "go"})
    if rules.stop_in_sh:
        yield sight.part(132, {"Q_ASPECT": "go" if aspect.mode == "SH" else "stop"})


def infill_reference(sight: Sight, main: Group) -> Part:
    return sight.part(136, sight.identity(main, sight.sender.nid_c))
