"""Which telegrams each group of a plan sends under which aspects, whether or not the input names them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from etcs_kernel.terms import Level
from etcs_tools.files.fields import fold
from etcs_tools.picture.features import Feature, features_of
from etcs_tools.picture.messages import Message, Part
from etcs_tools.plans.entries import DEFAULT, STOP, Aspect, Group, Signal
from etcs_tools.plans.plan import Plan, met
from etcs_tools.records.aspects import Site, State, sites_of
from etcs_tools.records.groups import number_of
from etcs_tools.records.model import Item

_AUTHORITY, _DEFAULT_INFORMATION = 12, 254
_OTHER_NAMES = {"danger": STOP, "red": STOP, "failed": DEFAULT}

Shown = Mapping[str, str]
"""The aspects of signals, by their names."""


def gives_by_balise(plan: Plan, signal: Signal) -> bool:
    """Whether a signal switches its group: in level 1, or as the last signal before it."""
    if signal.group is None:
        return False
    direction, way = signal.direction, plan.layout.way(signal.track, signal.direction)
    nearest = min((direction * each.end for each in signal.aspects.values()), default=direction * signal.at)
    borders = met(plan.borders, way, direction, signal.at, direction * nearest)
    entered = (border.beyond for border in borders if direction * border.at < nearest)
    areas = (*(plan.area_at(at, direction, way) for at in (signal.group.at, signal.at)), *entered)
    return any(level is Level.L1 for area in areas for level, _ in area.levels)


class Setting:
    """One state of a group, and the aspects of the plan that it stands for."""

    def __init__(self, plan: Plan, group: Group, signals: Sequence[Signal], state: State, site: Site) -> None:
        self.group = group
        self.state = state
        self._shared_site = site if len(signals) > 1 else []
        self.named = {signal.name: name for signal in signals if (name := _named(signal, state))}
        """The aspects that the input gives; the others follow from the content."""
        self.shown: Shown = {
            signal.name: self.named.get(signal.name) or self._by_content(plan, signal) for signal in signals
        }

    @cached_property
    def message(self) -> Message:
        return Message(self.state)

    def parts(self, direction: int) -> list[Part]:
        """For trains that run in a direction, as the group lies in the plan."""
        return [part for part in self.message.parts if part.heading * self.group.orientation == direction]

    def _switched_by(self, signal: Signal) -> set[int]:
        """N_PIG of the balises that give its authorities, in a group that it shares with another signal."""
        parts = (part for state in self._shared_site for part in Message(state).parts)
        own = (part for part in parts if part.heading * self.group.orientation == signal.direction)
        return {number_of(sent.item) for part in own for sent in part.all(_AUTHORITY)}

    def _by_content(self, plan: Plan, signal: Signal) -> str:
        is_main, parts = signal.group is self.group, self.parts(signal.direction)
        failed = {number_of(sent.item) for part in parts for sent in part.all(_DEFAULT_INFORMATION)}
        if failed and failed & (self._switched_by(signal) or failed):
            return DEFAULT
        origin = float((signal.group or self.group).at)
        own = (part for part in parts if is_main == (part.reference is None))
        features = [feature for part in own for feature in features_of(part, origin, signal.direction)]
        authority = next((each for each in features if each.kind == "authority"), None)
        if authority is None or not signal.aspects:
            return STOP
        return min(
            signal.aspects.values(), key=lambda each: _misfit(plan, signal, each, authority, features)
        ).name


def _named(signal: Signal, state: State) -> str | None:
    """By the input's `aspect`, or else by the end of a label."""
    names = {fold(name): name for name in (*signal.aspects, STOP, DEFAULT)}
    names = _OTHER_NAMES | names
    own = [each for each in state.aspects if fold(each.signal) == fold(signal.name)]
    if not own and signal.group and len(state.aspects) == 1 and not any(item.signal for item in state.items):
        words = fold(state.aspects[0].signal).split("-")
        is_of_group = words[0].count("/") or fold(state.aspects[0].signal) == fold(signal.group.name)
        own = list(state.aspects) if is_of_group else []
    labels = (fold(item.label or "").removeprefix(f"{fold(signal.name)}-") for item in state.items)
    spelled = [fold(each.name) for each in own] or [
        label for label, item in zip(labels, state.items, strict=True) if label != fold(item.label or "")
    ]
    return next((names[each] for each in spelled if each in names), None)


def _misfit(
    plan: Plan, signal: Signal, aspect: Aspect, authority: Feature, features: Sequence[Feature]
) -> tuple[float, ...]:
    """How unlike an aspect a message is: in its end, its route, its mode and its speed."""
    linked = {each.element["NID_BG"] for each in features if each.kind == "link"}
    origin = (signal.group or signal).at
    on_route = met(plan.groups, aspect.way, signal.direction, origin, aspect.end)
    planned = {group.nid_bg for group in on_route if group.linked and group.at != origin}
    mode = next((each.name for each in features if each.kind == "mode"), "FS")
    speeds = plan.speeds_on(aspect.way, signal.direction, signal.at, aspect.end)
    sent = min((each.value or 0 for each in features if each.kind == "speed"), default=0)
    planned_speeds = [float(each.basic) for each in speeds] or [0.0]
    return (
        round(abs(authority.end - aspect.end) / 100),
        len(linked ^ planned),
        mode != aspect.mode,
        abs(authority.end - aspect.end) // 2,
        abs(min(planned_speeds) - sent) // 5,
        abs((authority.value or 0) - float(aspect.speed or max(planned_speeds))),
    )


class Option(NamedTuple):
    shown: Shown
    balises: tuple[tuple[int, bytes], ...]
    """N_PIG and user data."""


class Telegrams(NamedTuple):
    """The bits alone, which is all that a run needs."""

    options: Mapping[str, Sequence[Option]]
    """By the name of the group."""

    def of(self, group: Group, showing: Shown) -> Option | None:
        """An infill group that has nothing for an aspect says what it does at stop."""
        options = self.options.get(group.name, ())
        for wanted in ({}, {group.infill: STOP}):
            for option in options:
                if all(wanted.get(name, showing[name]) == aspect for name, aspect in option.shown.items()):
                    return option
        return None


class Programming:
    """Telegrams, sorted onto the groups of a plan."""

    def __init__(self, plan: Plan, items: Sequence[Item]) -> None:
        self.signals: dict[Group, list[Signal]] = defaultdict(list)
        """Those that switch each group."""
        for signal in plan.signals:
            if signal.group and gives_by_balise(plan, signal):
                self.signals[signal.group].append(signal)
        for group in plan.groups:
            if group.infill and gives_by_balise(plan, plan.signal_named[group.infill]):
                self.signals[group].append(plan.signal_named[group.infill])
        self.settings: dict[Group, list[Setting]] = {group: [] for group in plan.groups}
        self.strangers: list[Site] = []
        """Groups that the plan does not have, and records that are no balises."""
        planned = {(group.nid_c, group.nid_bg): group for group in plan.groups}
        for site in sites_of(items):
            identity = site[0].items[0].identity
            if identity and (own := planned.get(identity)):
                self.settings[own] += (Setting(plan, own, self.signals[own], state, site) for state in site)
            else:
                self.strangers.append(site)

    def telegrams(self) -> Telegrams:
        return Telegrams(
            {
                group.name: [
                    Option(each.shown, tuple((number_of(item), item.data) for item in each.state.items))
                    for each in settings
                ]
                for group, settings in self.settings.items()
            }
        )
