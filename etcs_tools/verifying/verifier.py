"""Holds telegrams against a plan: first what their bits say, and then what trains do with them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from itertools import chain
from typing import NamedTuple

from etcs_kernel.train import TrainData
from etcs_tools.files.problems import InputError
from etcs_tools.jobs import batched, map_batches
from etcs_tools.picture.messages import Identity, Spot
from etcs_tools.plans.axis import BOTH, opposite
from etcs_tools.plans.entries import Group
from etcs_tools.plans.plan import Plan, met
from etcs_tools.records.model import Item
from etcs_tools.simulation.line.block import Authorities
from etcs_tools.simulation.line.programming import Programming
from etcs_tools.verifying import authorities as permits
from etcs_tools.verifying import borders, national, radio
from etcs_tools.verifying.areas import Areas
from etcs_tools.verifying.drives import run_batch
from etcs_tools.verifying.findings import Finding, Findings, each_once, in_order
from etcs_tools.verifying.fleet import Tasks, at_rest, fleet_of
from etcs_tools.verifying.groups import Groups
from etcs_tools.verifying.journey import Setup
from etcs_tools.verifying.links import links
from etcs_tools.verifying.profiles import profiles
from etcs_tools.verifying.routes import routes_of, way_of
from etcs_tools.verifying.telling import Stretch
from etcs_tools.verifying.trackside import Trackside
from etcs_tools.verifying.trials import Trials

_BATCHES = 64  # each takes the plan to another process
_NEWEST_ON_BOARD = 2  # the X of M_VERSION

Progress = Callable[[int], AbstractContextManager[Callable[[int], None]]]
"""Takes the number of runs, and gives what to call as they are done."""


class Verdict(NamedTuple):
    findings: list[Finding]
    runs: int
    notes: list[str]
    """What was not tried, and why."""


def verify(
    plan: Plan,
    telegrams: Iterable[Item | InputError],
    authorities: Authorities | None = None,
    *,
    drives: bool = True,
    jobs: int = 1,
    progress: Progress = lambda _: nullcontext(lambda _: None),
) -> Verdict:
    """`authorities` stands for the RBC of a line that has one. A record that did not decode is its error."""
    given = list(telegrams)
    unread = [
        Finding("undecodable", Spot(place), text)
        for each in given
        if isinstance(each, InputError)
        for place, text in each.problems
    ]
    programming, fleet = Programming(plan, [each for each in given if isinstance(each, Item)]), fleet_of(plan)
    groups = Groups(plan, programming, bool(unread))
    trackside = Trackside(plan, programming, groups.unsound, groups.own_packets)
    found = each_once([*unread, *groups.findings, *_in_the_bits(plan, trackside, authorities, fleet)])
    if not drives:
        return Verdict(found, 0, [])
    if plan.version.x > _NEWEST_ON_BOARD:
        return Verdict(
            found, 0, [f"no train is driven, as the on-board does not support version {plan.version}"]
        )
    bits = programming.telegrams()
    setup = Setup(plan, bits, authorities, fleet, at_rest(plan, bits))
    faulty = {(name, each.direction) for each in found if each.severity == "error" for name in each.groups}
    tasks = Tasks(setup, Trials(plan), faulty | {(name, None) for name in groups.unsound})
    driven: list[Finding] = []
    with progress(len(tasks.tasks)) as advance:
        batches = batched(tasks.tasks, len(tasks.tasks) // _BATCHES + 1)
        for count, findings in map_batches(partial(run_batch, setup), batches, jobs):
            driven += findings
            advance(count)
    return Verdict(in_order([*found, *each_once(driven)]), len(tasks.tasks), _notes(plan, tasks))


def _in_the_bits(
    plan: Plan, trackside: Trackside, authorities: Authorities | None, fleet: Mapping[str, TrainData]
) -> Findings:
    areas, longest = Areas(plan, trackside, fleet), max(train.length for train in fleet.values())
    by_identity: dict[Identity, Group] = {(group.nid_c, group.nid_bg): group for group in plan.groups}
    in_use = {kind for told in trackside for kind in permits.STOP_ORDERS if told.all(kind)}
    for told in chain(trackside, radio.tellings(plan, authorities) if authorities else ()):
        has_other_signal = (told.sender, opposite(told.direction)) in trackside.signal_at
        if not told.signal and has_other_signal and permits.is_turned(told):
            continue  # that signal's own finding tells of it
        if fault := permits.wrong_kind(told) or next(permits.at_stop(told), None):
            yield fault
        elif not told.is_rejected:
            yield from permits.stop_orders(told, in_use)
            yield from permits.authority(told)
            yield from profiles(told, longest)
            yield from links(told, by_identity)
            yield from areas.of(told)
            yield from borders.orders(told)
            yield from national.values(told)
    directions = [each for each in BOTH if any(signal.direction == each for signal in plan.signals)] or list(
        BOTH
    )
    yield from areas.outside_authorities(_within_authorities(plan), directions)
    yield from borders.Borders(plan, trackside).missing(directions)
    yield from national.missing(plan, trackside, directions)


def _within_authorities(plan: Plan) -> set[tuple[int, int]]:
    covered = set()
    for route in routes_of(plan):
        direction, start = route.signal.direction, (route.signal.group or route.signal).at
        span = way_of(plan, [route]), direction, start, route.aspect.end
        stretches: Sequence[Stretch] = [
            *met(plan.restrictions, *span),
            *met(plan.conditions, *span),
            *met(plan.crossings, *span),
        ]
        for entry in stretches:
            if (
                direction * start
                <= direction * (entry.start, entry.end)[::direction][0]
                < direction * route.aspect.end
            ):
                covered.add((id(entry), int(direction)))
    return covered


def _notes(plan: Plan, tasks: Tasks) -> list[str]:
    notes = [
        f"{name} is not driven past {plan.chainage.name(point.start)}, "
        f"where the route does not suit its {point.kind}"
        for name, point in tasks.barred.items()
    ]
    if tasks.left_out:
        notes.append(f"{tasks.left_out} runs are left out, as they lead over a fault or lack their telegrams")
    return notes
