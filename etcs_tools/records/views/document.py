"""A record as the document that an engineer would have written for it."""

import re
from collections.abc import Iterator, Mapping, Sequence

from etcs_codecs import View
from etcs_codecs.language.layout import (
    END_OF_INFORMATION,
    TO_TRAIN,
    Field,
    Items,
    Repeat,
    When,
    are_announced,
    members,
)
from etcs_codecs.language.variable import Variable
from etcs_codecs.records import MEDIA
from etcs_tools.files.console import printable
from etcs_tools.files.output import PAGE_WIDTH
from etcs_tools.records.documents.values import spell
from etcs_tools.records.model import Item, further_keys
from etcs_tools.records.views.fill import fill_keys

Element = dict[str, "str | list[Element]"]
"""YAML scalars, and lists."""

_USUAL = {"Q_UPDOWN": 1, "Q_SCALE": 1}  # what `encode` writes if it can
_WORKED_OUT = ("L_PACKET", "L_MESSAGE", "Q_MEDIA")
_PLAIN = re.compile(r"[\w-][\w ./%‰²-]*(?<! )")
_YAML_WORDS = ("yes", "no", "on", "off", "true", "false", "null", "y", "n", "-")
_NEEDS_ESCAPE = re.compile(r'["\\]|[^\x20-\x7e\xa1-\xac\xae-\xff]')


def yaml_of(item: Item, remarks: Sequence[str] = ()) -> str:
    record = item.record
    top: Element = {"kind": record.kind}
    if item.label is not None:
        top["label"] = _quoted(item.label)
    if item.position is not None:
        top["position"] = f"{item.position:.12g} m"
    top |= {key: _quoted(str(name)) for key, name in further_keys(item).items() if name and key != "file"}
    if record.kind not in MEDIA:
        top["version"] = _quoted(str(record.version))
    if record.kind == "packet" and record.direction != TO_TRAIN:
        top["direction"] = record.direction
    top |= _element(record.header, record.header.layout.items)
    for key, value in fill_keys(item).items():
        top[key] = _quoted(value) if isinstance(value, str) and value.isdigit() else str(value)
    title = f"  # {record.header.layout.title}" if record.kind == "radio" else ""
    lines = ["---", *(f"# {printable(remark)}" for remark in (item.file, *remarks) if remark)]
    lines += (f"{key}: {value}{title if key == 'NID_MESSAGE' else ''}" for key, value in top.items())
    ended = record.terminated and record.kind not in MEDIA
    lines.append("packets:" if record.packets or ended else "packets: []")
    for packet in record.packets:
        lines += [f"  # {packet.layout.title}", *_list_entry(_element(packet, packet.layout.items), "  ")]
    if ended:
        lines.append(f"  - {{NID_PACKET: {END_OF_INFORMATION}}}")
    return "\n".join(lines) + "\n"


def packet_in_braces(packet: View) -> str:
    """A packet as a document writes it, on one line."""
    return _in_braces(_element(packet, packet.layout.items))


def _in_braces(element: Element) -> str:
    values = (
        each if isinstance(each, str) else f"[{', '.join(map(_in_braces, each))}]"
        for each in element.values()
    )
    return f"{{{', '.join(f'{key}: {value}' for key, value in zip(element, values, strict=True))}}}"


def _element(view: View, items: Items) -> Element:
    element: Element = {}
    for item in members(items):
        if isinstance(item, Repeat):
            if elements := view.each(item.name):
                element[item.name] = [_element(each, item.items) for each in elements]
        elif item.key not in view:
            continue
        elif not isinstance(item, Field):
            element[item.key] = _quoted(view.values[item.key])
        elif not _goes_without_saying(item, view, items):
            element[item.key] = _scalar(view.variable(item.key), view[item.key], view.scale)
    return element


def _goes_without_saying(field: Field, view: View, items: Items) -> bool:
    if field.key in _WORKED_OUT or _USUAL.get(field.key) == view[field.key]:
        return True
    if not field.derived:
        return False
    options = [option for option in _options(items) if option.key == field.key]
    return any(option.holds(view[field.key]) for option in options) or are_announced(options)


def _options(items: Items) -> Iterator[When]:
    for item in items:
        if isinstance(item, When):
            yield item
            yield from _options(item.items)


def _scalar(variable: Variable, code: int, scale: int) -> str:
    """In quotes where another YAML reader would take it for something else."""
    text = spell(variable, code, scale)
    if variable.form == "bitset" and not text.isdigit() and code:
        return f"[{text}]"
    is_text = variable.form in ("version", "digits") and text[0].isdigit()
    return text if _PLAIN.fullmatch(text) and text not in _YAML_WORDS and not is_text else _quoted(text)


def _quoted(text: str) -> str:
    return f'"{_NEEDS_ESCAPE.sub(lambda match: _escaped(match[0]), text)}"'


def _escaped(letter: str) -> str:
    if letter in '"\\':
        return f"\\{letter}"
    if letter <= "\xff":
        return f"\\x{ord(letter):02x}"
    return letter if letter.isprintable() else "\ufffd"


def _list_entry(element: Element, indent: str) -> list[str]:
    """On one line if it fits and holds no list."""
    if all(isinstance(value, str) for value in element.values()):
        line = f"{indent}- {{{', '.join(f'{key}: {value}' for key, value in element.items())}}}"
        if len(line) <= PAGE_WIDTH:
            return [line]
    first, *rest = _block(element, indent + "  ")
    return [f"{indent}- {first.lstrip()}", *rest]


def _block(element: Mapping[str, "str | list[Element]"], indent: str) -> Iterator[str]:
    for key, value in element.items():
        if isinstance(value, str):
            yield f"{indent}{key}: {value}"
        else:
            yield f"{indent}{key}:"
            for each in value:
                yield from _list_entry(each, indent + "  ")
