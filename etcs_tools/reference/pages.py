"""The pages of `etcs explain`."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from etcs_codecs import Version, language_of
from etcs_codecs.language import ALIASES
from etcs_codecs.language.layout import TO_TRAIN, Field, Items, Layout, Opaque, Repeat, Text, When, members
from etcs_codecs.language.variable import Variable
from etcs_tools.files.output import PAGE_WIDTH
from etcs_tools.reference.catalogue import (
    Structure,
    Subject,
    Term,
    carriers,
    editions,
    packets_of,
    structures,
)
from etcs_tools.reference.codes import condition, named_codes, plain_values, unbroken, wrapped
from etcs_tools.reference.history import history
from etcs_tools.reference.lookup import second_keys

_NAME_WIDTH = 30
_NAMED_BY_PAGE = ("NID_PACKET", "NID_MESSAGE")


def page(subject: Subject) -> str:
    lines = _variable_page(subject) if isinstance(subject, Term) else _layout_page(subject)
    changes = [line for version, text in history(subject) for line in _hanging(f"    {version}  ", text)]
    return "\n".join([*lines, *(["\n  Changes from the version before", *changes] if changes else [])]) + "\n"


def index(subjects: Iterable[Subject]) -> str:
    """One line for each subject, under the heading of its group."""
    sections = []
    for heading, group in groupby(subjects, _heading):
        lines = [heading]
        for each in group:
            clause = each.variable.clause if isinstance(each, Term) else each.layout.clause
            lines.append(f"  {each.name:<22} {clause:<14} {each.title}")
        sections.append("\n".join(lines) + "\n")
    return "\n".join(sections)


def _heading(subject: Subject) -> str:
    if isinstance(subject, Term):
        return f"Variables, version {subject.version}"
    direction = "" if subject.group == "header" else f" {subject.layout.direction.replace('-', ' ')}"
    return f"{subject.group.capitalize()}s{direction}, version {subject.version}"


def _fact(label: str, text: str) -> list[str]:
    return _hanging(f"  {label:<14}", text)


def _hanging(start: str, text: str) -> list[str]:
    margin = " " * len(start)
    return [
        (margin if at else start) + line for at, line in enumerate(wrapped(text, PAGE_WIDTH - len(start)))
    ]


def _joined(values: Iterable[object]) -> str:
    return ", ".join(map(str, values))


def _versions(subject: Subject) -> str:
    same: list[Version] = []
    different: list[Version] = []
    for each in editions(subject):
        if each.version != subject.version:
            (same if _content(each) == _content(subject) else different).append(each.version)
    remarks = (("the same in", same), ("different in", different))
    return "; ".join([str(subject.version), *(f"{words} {_joined(some)}" for words, some in remarks if some)])


def _content(subject: Subject) -> object:
    if isinstance(subject, Term):
        return subject.variable._replace(clause="")
    layout = subject.layout
    variables = [variable._replace(clause="") for variable in layout.variables.values()]
    return layout.items, layout.senders, layout.required, layout.optional, variables


def _layout_page(subject: Structure) -> Iterator[str]:
    layout = subject.layout
    yield layout.title if subject.group == "header" else f"{subject.name.capitalize()}: {layout.title}"
    yield from _fact("Clause", layout.clause)
    yield from _fact("Version", _versions(subject))
    yield from _fact("Exists in", _joined(each.version for each in editions(subject)))
    yield from _fact("Direction", layout.direction.replace("-", " "))
    yield from _fact("Sent by" if layout.direction == TO_TRAIN else "Sent to", _joined(layout.senders))
    if subject.group == "packet":
        yield from _fact("In messages", _joined(carriers(subject)))
    yield from _fact("Template", f"etcs new {subject.call} --system-version {subject.version}")
    yield ""
    yield _row("Variable", "Bits") + "Meaning"
    yield from _rows(layout.items, subject, "")
    if subject.group != "packet":
        yield from _packets(subject)


def _row(name: str, bits: object) -> str:
    return f"  {name:<{_NAME_WIDTH}} {bits:>4}  "


def _rows(items: Items, subject: Structure, indent: str) -> Iterator[str]:
    layout, renamed = subject.layout, language_of(subject.version).renamed
    for item in items:
        match item:
            case Field(name, key) if name in _NAMED_BY_PAGE:
                yield _row(indent + key, layout.variables[key].bits) + str(layout.nid)
            case Field(name, key):
                called = renamed.get(name, name)
                yield from _field(indent + called, layout.variables[key], "" if key == called else key)
            case When():
                codes = " or ".join(map(str, item.codes))
                option = item._replace(key=renamed.get(item.key, item.key))
                yield f"  {indent}if {condition(option, layout.variables[item.key])} ({codes}):"
                yield from _rows(item.items, subject, indent + "  ")
            case Repeat(name, inner, leading):
                if leading:
                    yield f"  {indent}list '{name}', first element:"
                    yield from _rows(inner, subject, indent + "  ")
                counted = "further elements like the first" if leading else f"elements of the list '{name}':"
                yield _row(f"{indent}N_ITER", layout.dictionary["N_ITER"].bits) + f"0 to 31 {counted}"
                if not leading:
                    yield from _rows(inner, subject, indent + "  ")
            case Text():
                yield from _field(f"{indent}L_TEXT", layout.variables["L_TEXT"])
                yield _row(f"{indent}  X_TEXT", 8) + "L_TEXT characters of ISO 8859-1"
            case Opaque(key):
                yield (
                    _row(indent + key, "") + "Bits up to the end of the packet, which ETCS does not interpret"
                )


def _field(name: str, variable: Variable, key: str = "") -> Iterator[str]:
    title = f"{variable.title} (in a document: {key})" if key else variable.title
    yield from _hanging(_row(name, variable.bits), title)
    values = [plain_values(variable)] if variable.form != "number" else []
    values += (f"{code} = {meaning}" for code, meaning in named_codes(variable))
    yield from _hanging(_row("", "") + "  ", "; ".join(unbroken(text) for text in values if text))


def _packets(subject: Structure) -> Iterator[str]:
    """What follows the header."""
    layout = subject.layout
    packets = packets_of(subject.version, layout.direction)
    if subject.group == "header":
        optional = [nid for nid, packet in packets.items() if subject.name in packet.layout.senders]
    else:
        optional = [nid for nid in packets if nid in layout.optional]
    for heading, rows in (
        ("Required packets", layout.required),
        ("Optional packets", [(n,) for n in optional]),
    ):
        if rows:
            yield f"\n  {heading}"
        for options in rows:
            yield "    " + ", or ".join(f"{nid:>3} {packets[nid].title}" for nid in options)


def _variable_page(term: Term) -> Iterator[str]:
    variable = term.variable
    yield f"{term.called}: {variable.title}"
    yield from _fact("Clause", variable.clause)
    yield from _fact("Version", _versions(term))
    yield from _fact("Exists in", _joined(each.version for each in editions(term)))
    yield from _fact("Length", f"{variable.bits} bit{'s' if variable.bits > 1 else ''}")
    yield from _fact("Values", plain_values(variable))
    yield from _fact("Coding", _coding(variable))
    names = (term.name, *(other for other, name in ALIASES.items() if name == term.name))
    yield from _fact("Other names", _joined(name for name in names if name != term.called))
    yield from _fact("Second key", _joined(key for key, name in second_keys().items() if name == term.name))
    for heading, users in groupby(_users(term), _heading):
        used = (each.name if each.layout.nid is None else each.layout.nid for each in users)
        yield from _fact("Used in", f"{heading.rpartition(',')[0].lower()}: {_joined(used)}")
    if codes := list(named_codes(variable)):
        width = max(len("Code"), *(len(code) for code, _ in codes))
        yield ""
        yield from (f"  {code:>{width}}  {meaning}" for code, meaning in [("Code", "Meaning"), *codes])


def _coding(variable: Variable) -> str:
    if variable.signed:
        return "two's complement"
    return {
        "digits": "binary coded decimal, adjusted to the left and filled with F",
        "group": "NID_C in the first 10 bits, NID_BG in the other 14",
        "version": "X in the first 3 bits, Y in the other 4",
        "bitset": "a set, with one bit for each member; bit 0 is the least significant",
    }.get(variable.form, "")


def _users(term: Term) -> Sequence[Structure]:
    def uses(layout: Layout) -> bool:
        if term.name == "N_ITER":
            return _has_list(layout.items)
        return any(variable.name == term.name for variable in layout.variables.values())

    return [each for each in structures(term.version) if uses(each.layout)]


def _has_list(items: Items) -> bool:
    return any(isinstance(item, Repeat) for item in members(items))
