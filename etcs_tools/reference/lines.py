"""The commented lines of YAML for one packet or header."""

from collections import ChainMap
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from etcs_codecs import Version, language_of
from etcs_codecs.language.layout import (
    Field,
    Items,
    Layout,
    Opaque,
    Repeat,
    Text,
    When,
    are_announced,
    options_of,
)
from etcs_codecs.language.variable import Variable
from etcs_codecs.versions import V2_2
from etcs_tools.files.output import PAGE_WIDTH
from etcs_tools.records.documents.values import parse_value
from etcs_tools.reference import examples
from etcs_tools.reference.codes import condition, plain_values, unbroken, wrapped
from etcs_tools.reference.examples import Example

_COMMENT_COLUMN = 42
_WORKED_OUT = ("L_PACKET", "L_MESSAGE", "Q_SCALE", "Q_UPDOWN", "Q_MEDIA", "N_PIG", "N_TOTAL")
_BOOLEANS = ("yes", "no", "on", "off")


class Line(NamedTuple):
    text: str
    comment: str = ""

    def after(self, prefix: str) -> "Line":
        return Line(prefix + self.text, self.comment)

    @property
    def is_active(self) -> bool:
        return not self.text.lstrip().startswith("#")


def render(lines: Iterable[Line]) -> str:
    rendered = []
    for text, comment in lines:
        column = max(_COMMENT_COLUMN, len(text) + 2)
        parts = wrapped(comment, PAGE_WIDTH - column - 2)
        rendered.append(f"{text:<{column}}# {parts[0]}" if parts else text)
        rendered += (f"{' ' * column}# {part}" for part in parts[1:])
    return "\n".join(rendered) + "\n"


def remark(text: str) -> list[Line]:
    """A comment on lines of its own."""
    return [Line(f"# {part}") for part in wrapped(text, PAGE_WIDTH - 2)]


def as_entry(lines: list[Line]) -> list[Line]:
    """An element of a list. Its dash is on a line that is never a comment."""
    first = next(line for line in lines if line.is_active)
    return [first.after("  - "), *(line.after("    ") for line in lines if line is not first)]


class Writer:
    """What is not sent with the example's values is commented out, ready for use."""

    def __init__(self, layout: Layout, version: Version) -> None:
        self._layout, self._version = layout, version
        self._renamed = language_of(version).renamed if version >= V2_2 else {}

    def lines(self, example: Example) -> list[Line]:
        return list(self._items(self._layout.items, example, ChainMap()))

    def _items(self, items: Items, example: Example, codes: ChainMap[str, object]) -> Iterator[Line]:
        for item in items:
            match item:
                case Field("NID_PACKET" | "NID_MESSAGE"):
                    yield Line(
                        f"{item.key}: {self._layout.nid}", f"{self._layout.title} ({self._layout.clause})"
                    )
                case Field(_, key) if key not in _WORKED_OUT:
                    variable = self._layout.variables[key]
                    text = str(example.get(key) or examples.usual(variable, key, str(self._version)))
                    codes[key] = parse_value(variable, text.strip("[]"), raw=False)
                    if not _is_presence_flag(key, items):
                        yield Line(
                            f"{self._renamed.get(key, key)}: {_scalar(variable, text)}", _help(variable, key)
                        )
                case When():
                    yield from self._option(item, items, example, codes)
                case Repeat():
                    yield from self._list(item, example, codes)
                case Text(key):
                    yield Line(f'{key}: "{examples.TEXT}"', "Up to 255 characters of ISO 8859-1")
                case Opaque(key):
                    yield Line(
                        f'{key}: "{examples.DATA}"', "Bits that ETCS does not interpret: 0 and 1, or hex"
                    )

    def _option(
        self, option: When, siblings: Items, example: Example, codes: ChainMap[str, object]
    ) -> Iterator[Line]:
        code = codes[option.key]
        prefix = "" if isinstance(code, int) and option.holds(code) else "# "
        first, *rest = self._items(option.items, example, codes)
        if _is_presence_flag(option.key, siblings):
            others = [line.text.partition(":")[0] for line in rest if line.text[0].isalpha()]
            when = f"Optional, with {', '.join(others)}" if others else "Optional"
        else:
            called = option._replace(key=self._renamed.get(option.key, option.key))
            when = f"If {condition(called, self._layout.variables[option.key])}"
        for line in (Line(first.text, f"{when}. {first.comment}"), *rest):
            yield line.after(prefix)

    def _list(self, repeat: Repeat, example: Example, codes: ChainMap[str, object]) -> Iterator[Line]:
        """Only the first element has comments."""
        given = [each for each in example.get(repeat.name, ()) if not isinstance(each, str)]
        first, *rest = (list(self._items(repeat.items, each, codes.new_child())) for each in given or [{}])
        count = f"A list of {repeat.fewest} to {repeat.most} elements"
        lines = [Line(f"{repeat.name}:", count), *as_entry(first)]
        for element in rest:
            lines.append(Line(f"  - {{{', '.join(line.text for line in element if line.is_active)}}}"))
        return (line.after("" if given or repeat.leading else "# ") for line in lines)


def _is_presence_flag(key: str, items: Items) -> bool:
    """A flag that `encode` sets if what it announces is given."""
    is_derived = any(isinstance(item, Field) and item.key == key and item.derived for item in items)
    return is_derived and are_announced(options_of(key, items))


def _scalar(variable: Variable, text: str) -> str:
    return f'"{text}"' if text in _BOOLEANS or variable.form in ("version", "digits") else text


def _help(variable: Variable, key: str) -> str:
    """The title, and what may be written."""
    title = f"{variable.title}, at the end" if key.endswith("_END") else variable.title
    names = ", ".join(map(unbroken, variable.names.values()))
    if variable.form == "bitset":
        return f"{title}: any of {names}"
    plain = unbroken("in m or km" if variable.scaled else plain_values(variable))
    text = f"{title}: {', or '.join(filter(None, (plain, names)))}"
    return f"{text}. See `etcs explain {variable.name}`" if variable.notes.keys() - variable.names else text
