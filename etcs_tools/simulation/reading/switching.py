"""The signals of a scenario without a plan: which aspects they have, and which the scenario chooses."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from etcs_kernel.inputs import Balise
from etcs_tools.files.fields import Fields, as_text, fold
from etcs_tools.files.problems import InputError, Place, Problems, fail, quote, suggest
from etcs_tools.files.tree import Entries, Node
from etcs_tools.records.aspects import Site, sites_of
from etcs_tools.records.model import DEFAULT_READING, Item, Payload
from etcs_tools.records.recognise import item_or_error, to_item
from etcs_tools.simulation.reading.values import any_number
from etcs_tools.simulation.switched import Switched
from etcs_tools.simulation.transmissions import TrackEntry

_OTHERS = "others"

Showing = Mapping[str, str]
"""Signals, each with an aspect."""


def is_switchable(site: Site) -> bool:
    """Telegrams of one group with no names and no places may as well be a log of several passages."""
    items = [item for state in site for item in state.items]
    placed = all(item.position is not None for item in items)
    return len(site) > 1 and bool(site[0].aspects) and (placed or _are_named(items))


def _are_named(records: Sequence[Item | Payload]) -> bool:
    return any(each.aspect for each in records) or len({each.label for each in records} - {None}) > 1


def with_aspects(items: Sequence[Item]) -> Iterator[tuple[Item, Showing]]:
    """Each record in its order, with the aspects under which it is sent; none if it always is."""
    under: dict[int, list[Showing]] = {}
    for site in filter(is_switchable, sites_of(items)):
        for state in site:
            for item in state.items:
                under.setdefault(id(item), []).append(dict(state.aspects))
        under |= {id(item): [{}] for item in site[0].items if len(under[id(item)]) == len(site)}
        under |= {id(item): [] for state in site for item in state.repeats}
    return ((item, showing) for item in items for showing in under.get(id(item), [{}]))


def read_showing(node: Node) -> Showing:
    fields = Fields(node, Problems(), None)
    showing = {signal: fields.text(signal, "") for signal in fields}
    fields.problems.raise_if_any()
    return showing


def _labels_in(node: Node) -> list[tuple[Place, str]]:
    """`{S1: stop}`, `S1 stop` and `[S1 stop]` are the same, and so are `{others: stop}` and `stop`."""
    if isinstance(node, Entries):
        pairs = ((key.text if key.text != _OTHERS else "", value) for key, value in node.entries)
        return [(value.place, f"{signal} {as_text(value)}".strip()) for signal, value in pairs]
    return [(each.place, as_text(each)) for each in any_number(node)]


class Signals:
    """They become known as their telegrams are read, so a choice is judged only when all have been."""

    def __init__(self, chosen: Node | None, problems: Problems) -> None:
        self._problems = problems
        self._aspects: dict[str, dict[str, None]] = {}
        self._places: dict[str, Place] = {}
        self._choices: list[list[tuple[Place, str]]] = [[]]
        self._open: dict[str, None] = {}  # signals that had no aspect when one was needed
        with problems.collect("aspects"):
            self._choices = [_labels_in(chosen) if chosen else []]

    @property
    def known(self) -> bool:
        return bool(self._aspects)

    def offer(self, showing: Showing, place: Place) -> None:
        for signal, aspect in showing.items():
            self._aspects.setdefault(signal, {})[aspect] = None
            self._places.setdefault(signal, place)

    def change(self, node: Node) -> Showing:
        """The step `aspects`."""
        self._choices.append(_labels_in(node))
        return {signal: aspect for signal in self._aspects if (aspect := self._aspect_of(signal))}

    def shown(self, signals: Iterable[str]) -> Showing:
        """At this point of the scenario."""
        aspects = {signal: self._aspect_of(signal) for signal in signals}
        self._open |= {signal: None for signal, aspect in aspects.items() if not aspect}
        return aspects

    def _aspect_of(self, signal: str) -> str:
        """The name of an aspect alone holds for each signal that has it, and is not named beside it."""
        for choice in reversed(self._choices):
            for prefix in (f"{signal} ", ""):
                own = {fold(prefix + aspect): aspect for aspect in self._aspects[signal]}
                if named := [own[fold(label)] for _, label in choice if fold(label) in own]:
                    return named[-1]
        return ""

    def judge(self) -> None:
        labels = [f"{signal} {aspect}" for signal, own in self._aspects.items() for aspect in own]
        valid = {fold(each) for own in (labels, *self._aspects.values()) for each in own}
        unknown = [each for choice in self._choices for each in choice if fold(each[1]) not in valid]
        for place, label in unknown:
            hint = suggest(label, labels) if labels else "the scenario has no 'line' with signals"
            self._problems.add(place, f"there is no aspect {quote(label)}; {hint}")
        if self._open and not unknown:
            first = next(iter(self._open))
            example = next(iter(self._aspects[first]))
            options = "; ".join(f"{signal} has {', '.join(self._aspects[signal])}" for signal in self._open)
            self._problems.add(
                self._places[first],
                f"these telegrams are switchable, so an aspect must be chosen for each signal: {options}. "
                f'Give --set "aspects.{first}={example}", or the key "aspects: {{{first}: {example}}}"; '
                f"'{_OTHERS}' stands for all the signals that are not named",
            )


def states_of(
    payloads: Sequence[Payload], label: Node | None, place: Place
) -> list[tuple[Sequence[bytes | None], Showing]]:
    """What one group sends under each aspect; nothing if it is fixed. A `label` picks one, from any group."""
    decoded = [item_or_error(0, each, DEFAULT_READING) for each in payloads] if _are_named(payloads) else []
    sites = sites_of([each for each in decoded if isinstance(each, Item)])
    states = [state for site in sites if is_switchable(site) for state in site]
    if states and (faults := [each for each in decoded if isinstance(each, InputError)]):
        raise faults[0]
    if label:
        wanted = fold(as_text(label))
        fitting = [each for each in states if wanted in (fold(each.name), fold(each.aspects[0].name))]
        if len(fitting) != 1:
            names = [each.name for each in states]
            hint = suggest(as_text(label), names) if names else "nothing here is switchable"
            fail(label.place, f"{quote(as_text(label))} does not name one aspect of one group; {hint}")
        return [([item.data for item in fitting[0].items], {})]
    if states and len(sites) > 1:
        how = f"choose one with 'aspect: {states[0].name}', or lay them all with the key 'telegrams'"
        fail(place, f"these are {len(sites)} groups with their aspects; {how}")
    return [([item.data for item in state.items], dict(state.aspects)) for state in states]


def laid(payloads: Sequence[Payload]) -> list[Switched]:
    """The key `telegrams`, where there is no plan to say where they lie."""
    switched = []
    for item, showing in with_aspects([to_item(each, DEFAULT_READING) for each in payloads]):
        if item.position is None:
            fail(item.place, "without a 'line', each telegram needs its position")
        if item.track is None:
            switched.append(Switched(TrackEntry(item.position, Balise(item.data)), showing))
    return switched
