"""The states of switchable balise groups: which telegrams go together, and which replace each other."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice, product, takewhile
from typing import NamedTuple

from etcs_tools.files.fields import fold
from etcs_tools.files.problems import Problems, quote, suggest
from etcs_tools.records.groups import FITS_ALL, GREATEST_SPACING, is_whole, number_of
from etcs_tools.records.model import Item

_Telegrams = list[Item]
_AUTHORITY = 12  # NID_PACKET
_MOST_STATES = 256  # of a group whose balises switch with several signals


class Aspect(NamedTuple):
    signal: str
    """Where the input names no signal, the group stands for it."""
    name: str

    def __str__(self) -> str:
        return f"{self.signal} {self.name}"


class State(NamedTuple):
    """What a train reads at one time: a telegram of each balise of a group by N_PIG, or any other record."""

    items: list[Item]
    aspects: tuple[Aspect, ...] = ()
    """One for each signal that switches the group; none if it is fixed."""
    repeats: tuple[Item, ...] = ()
    """Rows that only list one of the telegrams again."""

    @property
    def name(self) -> str:
        return ", ".join(map(str, self.aspects))


Site = list[State]
"""The states of a group at one place, of which one holds at a time; or a record that is no balise."""


def sites_of(items: Sequence[Item]) -> list[Site]:
    """In the input's order. A group's balises may lie anywhere in it, and a wrongly numbered one stays in."""
    order = {id(item): index for index, item in enumerate(items)}
    by_identity = defaultdict(list)
    sites = []
    for item in items:
        if item.identity is None:
            sites.append([State([item])])
        else:
            by_identity[item.identity].append(item)
    for balises in by_identity.values():
        sites += (_states(sorted(here, key=lambda item: order[id(item)])) for here in _places(balises))
    return sorted(sites, key=lambda site: min(order[id(item)] for item in site[0].items))


def aspects_of(sites: Iterable[Site]) -> dict[str, list[str]]:
    """The names of each signal's aspects."""
    names: dict[str, dict[str, None]] = defaultdict(dict)
    for signal, name in (aspect for site in sites for state in site for aspect in state.aspects):
        names[signal][name] = None
    return {signal: list(own) for signal, own in names.items()}


def showing(site: Site, names: Iterable[str]) -> State | None:
    """The state of a group under these aspects, such as `S1 stop`; None if they do not decide it."""
    wanted = set(map(fold, names))
    fitting = [state for state in site if all(wanted & _spellings(each, state) for each in state.aspects)]
    return site[0] if len(site) == 1 else fitting[0] if fitting else None


def choose(items: Sequence[Item], names: Iterable[str]) -> list[Item]:
    """The records that are sent under these aspects, in the input's order.

    A name is a label, or a signal and its aspect. It is an error if one is unknown, if two are of one
    signal, or if a switchable group is left open.
    """
    sites, names, problems = sites_of(items), list(names), Problems()
    known: dict[str, set[Aspect]] = defaultdict(set)
    for state in (state for site in sites for state in site):
        for aspect in state.aspects:
            for spelling in _spellings(aspect, state):
                known[spelling].add(aspect)
    shown: dict[str, Aspect] = {}
    for name in names:
        if fold(name) not in known:
            valid = (f"{signal} {each}" for signal, own in aspects_of(sites).items() for each in own)
            problems.add(items[0].place, f"there is no aspect {quote(name)}; {suggest(name, valid)}")
        for aspect in known.get(fold(name), ()):
            if (other := shown.setdefault(aspect.signal, aspect)) != aspect:
                problems.add(items[0].place, f"'{other}' and '{aspect}' cannot be shown together")
    problems.raise_if_any()
    sent: set[int] = set()
    for site in sites:
        chosen = showing(site, (str(shown[signal]) for signal in aspects_of([site]) if signal in shown))
        if chosen:
            states = [chosen] if chosen.aspects else site
            sent.update(id(item) for state in states for item in state.items)
        else:
            first, options = site[0].items[0], ", ".join(f"'{state.name}'" for state in site)
            text = f"{_group_name(first)} is switchable, so one of its aspects must be chosen: {options}"
            problems.add(first.place, text)
    problems.raise_if_any()
    return [item for item in items if id(item) in sent]


def _spellings(aspect: Aspect, state: State) -> set[str]:
    """A label that names no signal, such as `stop`, chooses the aspect too."""
    bare = any(item.label == aspect.name for item in state.items)
    return {fold(str(aspect)), *([fold(aspect.name)] if bare else [])}


def _group_name(balise: Item) -> str:
    return "group {}/{}".format(*balise.identity or ())


def _places(balises: _Telegrams) -> Iterator[_Telegrams]:
    """Balises that lie far apart are of one group only as long as no N_PIG comes again."""
    here: _Telegrams = []
    numbers: set[int] = set()
    for cluster in _clusters(balises):
        if not numbers.isdisjoint(map(number_of, cluster)):
            yield here
            here, numbers = [], set()
        here += cluster
        numbers.update(map(number_of, cluster))
    yield here


def _clusters(balises: _Telegrams) -> Iterable[_Telegrams]:
    placed = [(balise.position, balise) for balise in balises if balise.position is not None]
    if len(placed) < len(balises):
        return [balises]
    clusters: list[_Telegrams] = []
    before = -float("inf")
    for position, balise in sorted(placed, key=lambda pair: pair[0]):
        if position - before > GREATEST_SPACING:
            clusters.append([])
        clusters[-1].append(balise)
        before = position
    return clusters


def _states(rows: _Telegrams) -> Site:
    """What the input says of the aspects counts first, then the counters, then the order of the rows."""
    if any(row.aspect for row in rows):
        return _by_aspect(rows)
    balises, rounds = _split(rows, number_of), _rounds(rows)
    if len(balises) == len(rows) or len({(number_of(row), row.position) for row in rows}) > len(balises):
        return [_state(each) for each in rounds or [rows]]
    distinct = [same[0] for same in _split(rows, lambda row: row.data)]
    if len(distinct) == len(balises):
        repeats = tuple(row for row in rows if not any(row is each for each in distinct))
        return [_state(each) for each in rounds] or [_state(distinct)._replace(repeats=repeats)]
    alternatives = [own for own in balises if len({row.data for row in own}) > 1]
    switched = [row for own in alternatives for row in own]
    fixed = [own[0] for own in balises if len({row.data for row in own}) == 1]
    by_label = [own + fixed for own in _split(switched, lambda row: row.label)]
    by_counter = [own + fixed for own in _split(switched, _counter)]
    by_order = [[*own, *fixed] for own in zip(*alternatives, strict=False)]
    even = len(set(map(len, alternatives))) == 1
    if not (rounds or switched[0].label) and (site := _of_two_signals(alternatives, fixed)):
        return site
    for reading in (by_label, by_counter, rounds, by_order if even else []):
        if reading and all(map(is_whole, reading)):
            return _named([_state(each) for each in reading], switched)
    for reading in (by_label, by_counter):  # the input lacks a telegram
        if all(len(_split(each, number_of)) == len(each) for each in reading):
            return _named([_state(each) for each in reading], switched)
    return [_state(rows)]


def _of_two_signals(alternatives: list[_Telegrams], fixed: _Telegrams) -> Site:
    """Where balises with counters give an authority, and so do others that fit every message."""
    free = [own for own in alternatives if FITS_ALL in map(_counter, own)]
    counted = [row for own in alternatives if FITS_ALL not in map(_counter, own) for row in own]
    if len(set(map(len, free))) != 1 or not all(map(_gives_authority, (counted, chain(*free)))):
        return []
    signal = _signal(counted[0])
    ones = [(own, Aspect(signal, f"M_MCOUNT {_counter(own[0])}")) for own in _split(counted, _counter)]
    others = [
        (own, Aspect(f"{signal} #{number_of(own[0])}", f"state {number}"))
        for number, own in enumerate(zip(*free, strict=True), 1)
    ]
    pairs = islice(product(ones, others), _MOST_STATES)
    states = [_state([*one, *other, *fixed], (first, second)) for (one, first), (other, second) in pairs]
    return states if all(is_whole(state.items) for state in states) else []


def _gives_authority(rows: Iterable[Item]) -> bool:
    return any(packet.nid == _AUTHORITY for row in rows for packet in row.record.packets)


def _state(telegrams: Iterable[Item], aspects: Iterable[Aspect] = ()) -> State:
    return State(sorted(telegrams, key=number_of), tuple(aspects))


def _split(rows: _Telegrams, key: Callable[[Item], Hashable]) -> list[_Telegrams]:
    parts = defaultdict(list)
    for row in rows:
        parts[key(row)].append(row)
    return list(parts.values())


def _counter(balise: Item) -> int:
    return balise.record.header["M_MCOUNT"]


def _rounds(rows: _Telegrams) -> list[_Telegrams]:
    """Whole groups, one after the other."""
    rounds = []
    start = 0
    while start < len(rows):
        rounds.append(rows[start : start + rows[start].record.header["N_TOTAL"] + 1])
        start += len(rounds[-1])
    return rounds if all(map(is_whole, rounds)) else []


def _by_aspect(rows: _Telegrams) -> Site:
    """Signals that switch different balises of a group combine freely."""
    listed = _split(rows, lambda row: (row.signal, row.aspect, row.data, row.position))
    rows, repeats = [same[0] for same in listed], tuple(row for same in listed for row in same[1:])
    fixed = [row for row in rows if not row.aspect]
    families: dict[frozenset[int], list[_Telegrams]] = {}
    for own in _split([row for row in rows if row.aspect], lambda row: row.signal):
        numbers, options = frozenset(map(number_of, own)), _split(own, lambda row: row.aspect)
        for shared in [other for other in families if other & numbers]:
            numbers, options = numbers | shared, families.pop(shared) + options
        families[numbers] = options
    states = []
    for _, shown in zip(range(_MOST_STATES), product(*families.values()), strict=False):
        aspects = (Aspect(own[0].signal or _signal(own[0]), own[0].aspect or "") for own in shown)
        states.append(_state([*fixed, *(row for own in shown for row in own)], aspects))
    return [states[0]._replace(repeats=repeats), *states[1:]]


def _signal(balise: Item) -> str:
    return balise.group or _group_name(balise).removeprefix("group ")


def _named(states: Site, switched: _Telegrams) -> Site:
    """By the labels, whose common first words are the signal; else by the counters, or by number."""
    own = set(map(id, switched))
    firsts = [next((row for row in state.items if id(row) in own), state.items[0]) for state in states]
    signal, labels = _signal(firsts[0]), [" ".join((row.label or "").split()) for row in firsts]
    if all(labels) and len(set(labels)) == len(states):
        columns = zip(*(label.split()[:-1] for label in labels), strict=False)
        shared = " ".join(words[0] for words in takewhile(lambda words: len(set(words)) == 1, columns))
        signal, names = shared or signal, [label.removeprefix(shared).strip() for label in labels]
    elif len(set(map(_counter, firsts)) - {FITS_ALL}) == len(states):
        names = [f"M_MCOUNT {_counter(row)}" for row in firsts]
    else:
        names = [f"state {number + 1}" for number in range(len(states))]
    return [
        state._replace(aspects=(Aspect(signal, name),)) for state, name in zip(states, names, strict=True)
    ]
