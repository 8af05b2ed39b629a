"""Whether the telegrams of a balise group fit together, and whether it has enough balises."""

from collections import Counter, defaultdict

from etcs_tools.files.quantities import metres
from etcs_tools.picture.features import length_of
from etcs_tools.picture.messages import Message, Sent, spot_of
from etcs_tools.records.groups import FITS_ALL, number_of
from etcs_tools.records.model import Item
from etcs_tools.rules.blame import listed
from etcs_tools.rules.findings import Finding, Findings

_SHARED = {"N_TOTAL": "group-total", "Q_LINK": "group-link", "M_VERSION": "group-version"}
_NEVER_FITS = 254
_DEFAULT_INFORMATION = 254
_PARTNERS = {"next": (1, "previous"), "previous": (-1, "next")}  # by M_DUP: the step, and the answer
_VITAL = {3: "National Values", 6: "a virtual balise cover order", 65: "a TSR", 88: "a level crossing"}
"""The examples of Subset-091 8.3.2.1. The start of a linking chain is judged with the line."""
_RESTRICTIVE = _VITAL | {
    5: "linking",
    12: "a movement authority",
    132: "a shunting aspect",
    137: "an order for Staff Responsible",
}
_MOST_LISTED = 8
_STOP_NAMES = frozenset(("stop", "danger", "default"))
_TO_THE_SIGNAL = 150.0  # m, the most that is taken to lie between a signal and its group


def consistency(group: Message) -> Findings:
    for key, rule in _SHARED.items():
        if len({balise.record.header[key] for balise in group.items}) > 1:
            yield Finding(rule, group.spot, f"the balises disagree on {key}: {_listed(group.items, key)}")
    yield from _numbering(group)
    yield from _counters(group)
    by_number = {number_of(balise): balise for balise in group.items}
    for balise in group.items:
        if fault := _duplicate_fault(balise, by_number):
            yield Finding("group-duplicate", spot_of(balise), fault)


def _listed(balises: list[Item], key: str) -> str:
    values = (f"#{number_of(balise)} has {balise.record.header[key]}" for balise in balises[:_MOST_LISTED])
    return ", ".join(values) + (", ..." if balises[_MOST_LISTED:] else "")


def _numbering(group: Message) -> Findings:
    counts = Counter(map(number_of, group.items))
    totals = {balise.record.header["N_TOTAL"] for balise in group.items}
    if repeats := group.state.repeats:
        numbers = listed(str(number_of(balise)) for balise in repeats)
        text = f"the input lists the same telegram again for N_PIG {numbers}; each counts once"
        yield Finding("group-numbering", group.spot, text, settled=False)
    for number, count in counts.items():
        if count > 1:
            yield Finding("group-numbering", group.spot, f"{count} balises have N_PIG {number}")
        if number > max(totals):
            yield Finding("group-numbering", group.spot, f"N_PIG {number} is above N_TOTAL {max(totals)}")
    if missing := [str(number) for number in range(min(totals) + 1) if number not in counts]:
        text = f"N_TOTAL gives it {min(totals) + 1} balises, but the input lacks N_PIG {', '.join(missing)}"
        yield Finding("group-incomplete", group.spot, text, settled=bool(group.positions))


def _is_default(balise: Item) -> bool:
    return any(packet.nid == _DEFAULT_INFORMATION for packet in balise.record.packets)


def _counters(group: Message) -> Findings:
    if len(group.counters - {FITS_ALL, _NEVER_FITS}) > 1:
        text = f"the balises disagree on M_MCOUNT: {_listed(group.items, 'M_MCOUNT')}"
        yield Finding("group-counter", group.spot, text)
    for balise in group.items:
        # In a default telegram that can be the aim, and beside the other aspects of its balise it is.
        if balise.record.header["M_MCOUNT"] == _NEVER_FITS and not (group.is_aspect and _is_default(balise)):
            text = "M_MCOUNT 254 fits no message, so a train rejects the group"
            yield Finding("group-counter", spot_of(balise), text, settled=not _is_default(balise))


def aspects(site: list[Message]) -> Findings:
    """A train notices by the counters that a group was switched while it passed (SRS 3.16.2.4.7)."""
    by_counter = defaultdict(list)
    for group in site:
        if group.is_aspect and len(group.items) > 1 and not any(map(_is_default, group.items)):
            by_counter[frozenset(group.counters - {FITS_ALL})].append(group)
    switched = {number_of(item) for group in site for item in group.items if item.signal}
    if len({each.signal for group in site for each in group.state.aspects}) > 1 and len(switched) != 1:
        return  # the telegrams of two signals must fit in every combination
    for counters, same in by_counter.items():
        if len(counters) < 2 and len({tuple(item.data for item in group.items) for group in same}) > 1:
            names = listed(f"'{group.state.name}'" for group in same)
            text = f"each aspect needs its own M_MCOUNT, but {names} have {min(counters, default=FITS_ALL)}"
            yield Finding("aspect-counter", same[0].spot, text)


def stop_aspects(site: list[Message]) -> Findings:
    for group in site:
        ordering = [
            item
            for item in group.items
            if _STOP_NAMES & {item.aspect, *(item.label or "").lower().split()[-1:]}
        ]
        own = [sent for part in group.parts if not part.reference for sent in part.all(12)]
        stops = any(not sent.packet["V_MAIN"] for sent in own)
        for sent in own if group.is_aspect and not stops else ():
            if any(sent.item is item for item in ordering) and _reaches_on(sent):
                text = f"'{group.state.name}' is no trip order: V_MAIN is {sent.packet.meaning('V_MAIN')}"
                yield Finding(
                    "stop-aspect-proceeds", sent.spot, f"{text}, for {metres(length_of(sent.packet))}"
                )


def _reaches_on(authority: Sent) -> bool:
    return length_of(authority.packet) > _TO_THE_SIGNAL


def _duplicate_fault(balise: Item, by_number: dict[int, Item]) -> str | None:
    header = balise.record.header
    side = header.special("M_DUP")
    if side not in _PARTNERS:
        return None
    step, answer = _PARTNERS[side]
    number = number_of(balise) + step
    claim = f"M_DUP makes it a duplicate of the {side} balise"
    if not 0 <= number <= header["N_TOTAL"]:
        return f"{claim}, but there is none"
    partner = by_number.get(number)
    if partner is None:
        return None
    if partner.record.header.special("M_DUP") != answer:
        return f"{claim}, but #{number} has M_DUP {partner.record.header['M_DUP']}"
    if step > 0 and _content(balise) != _content(partner) and _is_default(balise) == _is_default(partner):
        return f"{claim}, but #{number} has other packets"  # for default information: SRS 3.16.2.4.8.1
    return None


def _content(balise: Item) -> list[str]:
    return sorted(repr(packet.values) for packet in balise.record.packets)


def make_up(group: Message) -> Findings:
    if len(group.items) == 1 and group.header["N_TOTAL"] == 0:
        if not group.is_linked:
            yield Finding("unlinked-single-balise", group.spot, "an unlinked group needs two balises or more")
        if vital := _named({sent.packet.nid for sent in group.sent}, _VITAL):
            text = f"a single balise gives {vital}; if losing that is hazardous, the group needs two"
            yield Finding("vital-single-balise", group.spot, text)
    for part in group.parts:
        inhibition = part.first(145)
        if inhibition and (vital := _named(set(part.sent), _RESTRICTIVE)):
            text = f"is forbidden if losing this is hazardous: {vital}"
            yield Finding("inhibited-reaction", inhibition.spot, text)


def _named(nids: set[int], names: dict[int, str]) -> str:
    return " and ".join(name for nid, name in names.items() if nid in nids)
