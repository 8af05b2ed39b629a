"""How a packet, message or variable changes from one version to the next, in words."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from etcs_codecs import Version, language_of
from etcs_codecs.language.layout import TO_TRAIN, Layout
from etcs_codecs.language.variable import Variable
from etcs_codecs.versions import VERSIONS
from etcs_tools.reference.catalogue import Structure, Subject, Term, carriers, editions

_MOST_CODES = 4  # that are told one by one


def history(subject: Subject) -> Iterator[tuple[Version, str]]:
    """Each version in which something differs from the one before."""
    by_version = {each.version: each for each in editions(subject)}
    for before, version in pairwise(VERSIONS):
        old, new = by_version.get(before), by_version.get(version)
        if old and new:
            changes = list(_changes(old, new))
        else:
            changes = [("new" if new else "withdrawn") + _counterpart(subject, version)] if old or new else []
        if changes:
            yield version, "; ".join(changes)


def _counterpart(subject: Subject, version: Version) -> str:
    if isinstance(subject, Structure) and subject.group == "packet" and subject.layout.direction == TO_TRAIN:
        for old, new in language_of(version).renumbered.items():
            if subject.layout.nid == old:
                return f"; packet {new} takes its place"
            if subject.layout.nid == new:
                return f", in the place of packet {old}"
    return ""


def _changes(old: Subject, new: Subject) -> Iterator[str]:
    if isinstance(old, Term) and isinstance(new, Term):
        if old.called != new.called:
            yield f"called {new.called}"
        yield from _variable_changes(old.variable, new.variable)
    elif isinstance(old, Structure) and isinstance(new, Structure):
        yield from _layout_changes(old.layout, new.layout)
        if new.group == "packet":
            yield from _gains(carriers(old), carriers(new), "now in messages", "no longer in messages")


def _layout_changes(old: Layout, new: Layout) -> Iterator[str]:
    if old.title != new.title:
        yield f"titled '{new.title}'"
    yield from (variables := list(_gains(old.variables, new.variables, "gains", "loses")))
    if not variables and old.items != new.items:
        yield "its variables come under other conditions"
    earlier = {variable.name: variable for variable in old.variables.values()}
    for name, variable in {variable.name: variable for variable in new.variables.values()}.items():
        if changes := ", ".join(_variable_changes(earlier.get(name, variable), variable)):
            yield f"{name}: {changes}"
    if old.senders != new.senders:
        yield f"sent {'by' if new.direction == TO_TRAIN else 'to'} {', '.join(new.senders)}"
    if old.required != new.required:
        yield "needs packet " + " and ".join(" or ".join(map(str, options)) for options in new.required)
    yield from _gains(
        sorted(old.allowed_packets), sorted(new.allowed_packets), "gains packets", "loses packets"
    )


def _variable_changes(old: Variable, new: Variable) -> Iterator[str]:
    if old.bits != new.bits:
        yield f"{new.bits} bits, not {old.bits}"
    if old.title != new.title:
        yield f"means '{new.title}'"
    codes = [
        code
        for code in sorted(old.names.keys() | new.names.keys())
        if old.names.get(code) != new.names.get(code)
    ]
    if len(codes) > _MOST_CODES:
        yield "other codes"
        return
    for code in codes:
        which = f"bit {code.bit_length() - 1}" if new.form == "bitset" else str(code)
        yield f"{which} is {new.meaning(code) or 'a plain value'}"


def _gains(old: Iterable[object], new: Iterable[object], gained: str, lost: str) -> Iterator[str]:
    before, after = list(old), list(new)
    for words, these, those in ((gained, after, before), (lost, before, after)):
        if only := [str(each) for each in these if each not in those]:
            yield f"{words.removesuffix('s') if len(only) == 1 and ' ' in words else words} {', '.join(only)}"
