"""Surveys a line."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from etcs_tools.files.console import Reporter
from etcs_tools.picture.features import PLACED_PACKETS
from etcs_tools.picture.line import Line
from etcs_tools.picture.messages import name_of
from etcs_tools.picture.routes import Routes
from etcs_tools.picture.versions import items_of_line
from etcs_tools.plans.axis import Chainage
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.tracks import MAIN
from etcs_tools.records.model import Entry, Item, Reading
from etcs_tools.surveying import equipment, planned
from etcs_tools.surveying.sayings import things_of
from etcs_tools.surveying.things import Thing, merged, without_replaced_margins
from etcs_tools.surveying.tracks import Extent, Tracks

_FIRST = (
    "group",
    "announced_group",
    "signal",
    "speed",
    "gradient",
    "authority",
)  # of the things at one place


@dataclass(frozen=True)
class Survey:
    things: list[Thing]
    """In rising order."""
    tracks: dict[str, Extent]
    """Those beside the main one."""
    line: Line
    plan: Plan | None
    notes: list[str]
    """What the survey leaves out or assumes."""

    @property
    def items(self) -> list[dict[str, Any]]:
        """The objects of `--format json`."""
        return [thing.as_dict() for thing in self.things]

    @property
    def chainage(self) -> Chainage | None:
        return self.plan.chainage if self.plan else None


def survey_of(read: Callable[[Reading], Iterable[Entry]], reading: Reading, reporter: Reporter) -> Survey:
    """Of an input, which may be a plan. A bad record is reported, and the rest go on."""
    plans: list[Plan] = []
    items = items_of_line(read(reading._replace(on_plan=plans.append, each_run=True)), reading, reporter)
    return survey(items, plans[0] if len(plans) == 1 else None)


def survey(items: Sequence[Item], plan: Plan | None = None) -> Survey:
    """`plan` is the one that the records were built from, if it is known."""
    runs = list(dict.fromkeys(item.siting.run for item in items if item.siting))
    line = Line([item for item in items if not item.siting or item.siting.run == runs[0]])
    zero = line.extend_by_linking()
    routes = Routes(line)
    tracks = Tracks(routes, plan)
    signals = list(planned.planned_signals(plan) if plan else equipment.signals(routes, tracks))
    for signal in signals:
        tracks.make_room(signal)
    said = [thing for part in line.parts if part.sign for thing in things_of(part, tracks.legs(part))]
    said += planned.by_radio(plan) if plan else ()
    things = [
        *equipment.groups(routes, tracks),
        *signals,
        *_aspects_joined(merged(without_replaced_margins(said))),
    ]
    things.sort(key=_order)
    notes = [f"only the first of the scenario's {len(runs)} runs is surveyed: {runs[0]}"] if runs[1:] else []
    notes += [f"the input has no positions, so they count from {name_of(zero)}, by linking"] if zero else []
    beside = {name: extent for name, extent in tracks.extents.items() if name != MAIN}
    return Survey(things, beside, line, plan, [*notes, *_left_out(line)])


def _aspects_joined(things: Iterable[Thing]) -> Iterator[Thing]:
    """What several aspects of a signal say alike is one thing."""
    alike = defaultdict(list)
    for each in things:
        if each.aspects:
            place = each.direction, each.low, each.high, each.track
            alike[each.kind, each.signal, place, each.value, each.name, repr(each.details)].append(each)
        else:
            yield each
    for first, *others in alike.values():
        for other in others:
            first.aspects += other.aspects
            first.records |= other.records
            first.features += other.features
        yield first


def _order(thing: Thing) -> tuple[Any, ...]:
    rank = _FIRST.index(thing.kind) if thing.kind in _FIRST else len(_FIRST)
    return thing.low, rank, thing.kind, -thing.direction, thing.track != MAIN, thing.high


def _left_out(line: Line) -> Iterator[str]:
    unplaced = {id(part.message): part.message for part in line.parts if not part.sign}
    groups = (each for each in line.messages if each.identity and not each.positions)
    unplaced |= {id(each): each for each in groups if each.identity not in line.origins}
    if unplaced:
        first, more = next(iter(unplaced.values())).spot, len(unplaced) - 1
        which = f"{first}{f', and {more} more' if more else ''}"
        yield f"left out, as their group has no known position or direction: {which}"
    if others := {each.packet.nid for message in line.messages for each in message.sent} - PLACED_PACKETS:
        yield f"these packets are not surveyed: {', '.join(map(str, sorted(others)))}"
    orders = {each.header["NID_MESSAGE"] for each in line.messages if each.kind == "radio" and not each.sent}
    if orders:
        yield f"these messages describe no track: {', '.join(map(str, sorted(orders)))}"
