"""The changes between two inputs: groups by identity, their aspects by label, and each change once."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

from etcs_tools.compare.elements import Change
from etcs_tools.compare.messages import Found, lone, message_changes, name_of, said
from etcs_tools.compare.pairing import by_keys
from etcs_tools.files.fields import fold
from etcs_tools.picture.messages import label_of
from etcs_tools.records.aspects import Site, State, sites_of
from etcs_tools.records.model import Item

TELEGRAM = "telegram"
"""The variable of a change that puts one whole telegram in the place of another."""
_TAKEN_OUT = "taken out"


class Comparison(NamedTuple):
    changes: list[Change]
    telegrams: list[Item]
    """Those of the new input that must be programmed, in its order, and those of aspects that are gone."""


def compare(old: Sequence[Item], new: Sequence[Item]) -> Comparison:
    mixed_up = {id(item): (meant, found) for item, meant, found in _mixed_up(old, new)}
    righted = [mixed_up[id(item)][0] if id(item) in mixed_up else item for item in new]
    per_site = [[found] for _, found in mixed_up.values()]
    per_site += (list(_site_changes(*pair)) for pair in _paired(sites_of(old), sites_of(righted)))
    changed = {id(item) for own in per_site for found in own for item in found.telegrams if item.identity}
    telegrams = [meant for item, meant in zip(new, righted, strict=True) if {id(item), id(meant)} & changed]
    telegrams += (
        item for own in per_site for found in own for item in found.telegrams if _TAKEN_OUT in item.notes
    )
    return Comparison([change for own in per_site for change in _each_once(own)], telegrams)


def _by_label(items: Sequence[Item]) -> dict[Hashable, Item]:
    """The telegrams that a label tells apart, with their N_PIG where a group shares one."""
    labelled = [(fold(label), item) for item in items if item.identity and (label := label_of(item))]
    keyed = [
        ((label, item.record.header["N_PIG"], item.aspect and item.group), item) for label, item in labelled
    ]
    counts = Counter(key for key, _ in keyed)
    return {key: item for key, item in keyed if counts[key] == 1}


def _values(item: Item) -> str:
    return repr((item.record.header, item.record.packets))


def _mixed_up(old: Sequence[Item], new: Sequence[Item]) -> Iterator[tuple[Item, Item, Found]]:
    """Each record that holds what the old input has under another label, with what it should hold."""
    before, after = _by_label(old), _by_label(new)
    suspects = [
        (before[key], item) for key, item in after.items() if key in before and before[key].data != item.data
    ]
    owners = {_values(item): item for item in before.values()} if suspects else {}
    for meant, item in suspects:
        owner = owners.get(_values(item))
        same_balise = meant.subject == item.subject or (
            item.position is not None and item.position == meant.position
        )
        if owner and same_balise and _values(meant) != _values(item):
            own, other = (f'the telegram of "{label_of(each)}"' for each in (meant, owner))
            change = Change(
                "changed", variable=TELEGRAM, old=own, new=other, remark=f'"{label_of(item)}" holds {other}'
            )
            righted = item._replace(data=meant.data, size=meant.size, record=meant.record)
            yield item, righted, Found(change, meant.subject, label_of(item), (righted,))


def _items(site: Site) -> list[Item]:
    return list({id(item): item for state in site for item in state.items}.values())


def _paired(old: list[Site], new: list[Site]) -> list[tuple[Site | None, Site | None]]:
    def first(site: Site) -> Item:
        return site[0].items[0]

    def name(site: Site) -> str:
        return name_of(first(site))

    repeated = {each for side in (old, new) for each, count in Counter(map(name, side)).items() if count > 1}
    keys: list[Callable[[Site], Hashable]] = [
        lambda site: id(site) if name(site) in repeated else name(site),
        lambda site: tuple((item.data, item.position) for item in _items(site)),
        lambda site: (name(site), *map(said, _items(site))),
        lambda site: (name(site), first(site).label or id(site)),
        lambda site: (name(site), *map(first(site).record.header.get, ("T_TRAIN", "NID_LRBG"))),
        lambda site: (name(site), first(site).record.header.get("NID_LRBG")),
        name,
        lambda site: (first(site).identity and (first(site).group or first(site).label)) or id(site),
    ]
    if len(old) == len(new) == 1:  # nothing else could be meant
        keys.append(lambda site: first(site).kind)
    return by_keys(old, new, keys)


_STATE_KEYS: tuple[Callable[[State], Hashable], ...] = (
    lambda state: fold(state.name) if state.aspects and any(map(label_of, state.items)) else id(state),
    lambda state: tuple(item.data for item in state.items),
    lambda state: tuple(map(said, state.items)),
    lambda state: tuple(map(label_of, state.items)) if any(map(label_of, state.items)) else id(state),
    lambda state: tuple(item.record.header.get("M_MCOUNT") for item in state.items),
    lambda state: None,
)


def _site_changes(old: Site | None, new: Site | None) -> Iterator[Found]:
    if not (old and new):
        first = (old or new or [])[0].items[0]
        yield lone(_items(old) if old else None, _items(new) if new else None, name_of(first), first.group)
        return
    for left, right in by_keys(old, new, _STATE_KEYS[-1:] if len(old) == len(new) == 1 else _STATE_KEYS):
        if left and right:
            yield from message_changes(left.items, right.items)
        else:
            gone, come = (state and _own(state, site) for state, site in ((left, old), (right, new)))
            found = lone(gone, come, name_of(new[0].items[0]))
            yield found._replace(telegrams=tuple(map(_taken_out, gone))) if gone and old[1:] else found


def _taken_out(item: Item) -> Item:
    """The telegram of an aspect that the group no longer has, which its encoder must lose."""
    return item._replace(label=f"without {label_of(item) or 'one of its aspects'}", notes=(_TAKEN_OUT,))


def _own(state: State, site: Site) -> list[Item]:
    """Its telegrams without those of fixed balises."""
    shared = {id(item) for other in site if other is not state for item in other.items}
    return [item for item in state.items if id(item) not in shared] or state.items


def _each_once(found: list[Found]) -> Iterator[Change]:
    """What has changed alike under several aspects of a group is one change, with all their labels."""
    alike = defaultdict(list)
    for each in found:
        alike[each.subject, each.change._replace(remark=None)].append(each)
    by_record = defaultdict(list)
    for (subject, _), same in alike.items():
        change = max((each.change for each in same), key=lambda each: bool(each.remark))
        labels = ", ".join(dict.fromkeys(each.label for each in same if each.label))
        balises = (item.subject for each in same for item in each.telegrams if item.identity)
        program = tuple(balise.removeprefix("balise ") for balise in dict.fromkeys(balises))
        record = f"{subject} ({labels})" if labels else subject
        by_record[record].append(change._replace(record=record, program=program))
    return (change for own in by_record.values() for change in own)
