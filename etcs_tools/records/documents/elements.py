"""Reads the codes of a header or a packet from its mapping, with all of its errors."""

import unicodedata
from collections.abc import Collection, Mapping
from fractions import Fraction
from typing import NamedTuple

from etcs_codecs import EncodeError, Version
from etcs_codecs.language.layout import (
    MOST_CHARACTERS,
    MOST_ITERATIONS,
    Field,
    Items,
    Layout,
    Opaque,
    Repeat,
    Text,
    When,
    are_announced,
    member_keys,
    options_of,
)
from etcs_codecs.language.variable import Variable
from etcs_codecs.records import Values
from etcs_codecs.versions import NEWEST
from etcs_tools.files import tree
from etcs_tools.files.fields import as_integer, as_items, as_parsed, as_text, doubt_thousands
from etcs_tools.files.problems import InputError, Place, Problems, fail
from etcs_tools.files.tree import Entries, Node, Scalar
from etcs_tools.records.documents.keys import Given, match_keys, shape_of
from etcs_tools.records.documents.values import (
    parse_opaque,
    parse_value,
    physical_unit,
    spare_message,
    spell,
    with_unit,
)

_SCALES_BY_PREFERENCE = (1, 2, 0)  # 1 m, 10 m, 10 cm
_REACHES = (Fraction(32767, 10), Fraction(32767))  # m, in steps of 10 cm and of 1 m


class Rules(NamedTuple):
    """How one document is read."""

    problems: Problems
    raw: bool
    force: bool
    up_to: Version = NEWEST
    """The highest version whose language is used."""
    scaled: bool = False
    """Whether a plain number is physical, as `decode --physical` writes it."""


class _Distance(NamedTuple):
    """Metres that get their code once Q_SCALE is known."""

    metres: Fraction
    values: Values
    key: str
    place: Place


class Reader:
    """Reads one header or packet."""

    def __init__(self, layout: Layout, rules: Rules, prefix: str = "") -> None:
        self._layout = layout
        self._rules = rules
        self._prefix = prefix
        self._seen: dict[str, int | None] = {}
        self._distances: list[_Distance] = []
        self._coded_distance: str | None = None

    def keys(self, node: Entries, extra: Collection[str] = ()) -> Given:
        return match_keys(node, self._layout.items, self._rules.problems, self._prefix, extra)

    def read(self, given: Given, place: Place, defaults: Mapping[str, int] | None = None) -> Values:
        """The codes. They are not to be used if problems were added."""
        values: Values = {
            key: code for key, code in (defaults or {}).items() if key in self._layout.variables
        }
        self._items(self._layout.items, given, values, place)
        if "Q_SCALE" in self._layout.variables and ("Q_SCALE" in values or "Q_SCALE" not in given):
            self._scale(values, place)
        return values

    def _problem(self, place: Place, message: str) -> None:
        self._rules.problems.add(place, self._prefix + message)

    def _items(self, items: Items, given: Given, values: Values, place: Place) -> None:
        for item in items:
            if isinstance(item, When):
                self._option(item, given, values, place)
                continue
            try:
                match item:
                    case Field():
                        self._field(item, items, given, values, place)
                    case Repeat():
                        values[item.name] = self._list(item, given.get(item.name), place)
                        self._count(item.count_key, given, values, MOST_ITERATIONS)
                    case Text(key) if key not in given:
                        self._problem(place, f"{key} is missing")
                    case Text(key):
                        values[key] = _text(given[key])
                        self._count("L_TEXT", given, values, MOST_CHARACTERS)
                    case Opaque(key):
                        values[key] = str(as_parsed(given[key], parse_opaque)) if key in given else ""
            except InputError as error:
                key = item.name if isinstance(item, Repeat) else item.key
                for where, message in error.problems:
                    self._problem(where or place, f"{key}: {message}")

    def _count(self, key: str, given: Given, values: Values, most: int) -> None:
        if key in given:
            values[key] = as_integer(given[key], 0, most)

    def _field(self, field: Field, siblings: Items, given: Given, values: Values, place: Place) -> None:
        key, variable = field.key, self._layout.variables[field.key]
        self._seen[key] = None
        if key in given:
            value = self._value(variable, given[key])
            if not isinstance(value, int):  # metres
                self._distances.append(_Distance(value, values, key, given[key].place))
                return
            if variable.scaled and value and value not in variable.names:
                self._coded_distance = key
            values[key] = value
        elif key not in values and key not in ("Q_SCALE", "L_PACKET", "L_MESSAGE"):
            options = options_of(key, siblings)
            if (code := _implied(field, options, given)) is not None:
                values[key] = code
            elif field.derived:
                firsts = " or ".join(member_keys(option.items)[0] for option in options)
                self._problem(place, f"{firsts} is missing")
            else:
                self._problem(place, f"{key} is missing{_choices(variable)}")
        self._seen[key] = values.get(key)

    def _value(self, variable: Variable, node: Node) -> int | Fraction:
        if not isinstance(node, Scalar):
            node = _as_one_value(variable, node)
        text, (_, raw, force, _, scaled) = as_text(node), self._rules
        if force and variable.form == "quantity" and not variable.table:
            variable = variable._replace(spare=())  # 605 km/h is then the code after that of 600 km/h
        if scaled:
            text = with_unit(variable, text, physical_unit(variable))
        try:
            value = parse_value(variable, text, raw or (scaled and variable.form != "quantity"))
        except ValueError as error:
            fail(node.place, str(error))
        if not text.isdigit():
            doubt_thousands(node.place, text)
        if not force and isinstance(value, int) and variable.is_spare(value):
            fail(node.place, spare_message(variable, text))
        return value

    def _option(self, option: When, given: Given, values: Values, place: Place) -> None:
        code = self._seen.get(option.key)
        present = [key for key in member_keys(option.items) if key in given]
        is_sent = bool(present) if code is None else option.holds(code)
        if is_sent:
            self._items(option.items, given, values, place)
        elif code is not None:
            chosen = spell(self._layout.variables[option.key], code)
            for key in present:
                self._problem(
                    given[key].place, f"{key} is given, but is not sent when {option.key} is {chosen}"
                )

    def _list(self, repeat: Repeat, node: Node | None, place: Place) -> list[Values]:
        nodes = () if node is None else as_items(node)
        if repeat.leading and not nodes:
            first = ", ".join(
                item.key for item in repeat.items if isinstance(item, Field) and not item.derived
            )
            fail(node.place if node else place, f"this list needs at least one element, with {first}")
        if node and len(nodes) > repeat.most:
            fail(node.place, f"{len(nodes)} elements are given, and {repeat.most} fit")
        return [self._element(repeat, element) for element in nodes]

    def _element(self, repeat: Repeat, node: Node) -> Values:
        values: Values = {}
        if isinstance(node, Entries):
            given = match_keys(node, repeat.items, self._rules.problems, self._prefix, ())
        elif sole := shape_of(repeat.items).sole:
            given = {sole: node}
        else:
            self._problem(node.place, f"{repeat.name}: expected variables with their values")
            return values
        self._items(repeat.items, given, values, node.place)
        return values

    def _scale(self, values: Values, place: Place) -> None:
        """Give the distances their codes, in the Q_SCALE given or in one that holds them all exactly."""
        stated = values.get("Q_SCALE")
        if stated is None and self._coded_distance:
            self._problem(place, f"Q_SCALE is missing, and {self._coded_distance} is given as a code")
        for scale in _SCALES_BY_PREFERENCE if stated is None else (stated,):
            if not self._apply(scale):
                values["Q_SCALE"] = scale
                return
        why = " in the Q_SCALE given"
        if stated is None:
            longest = max(self._distances, key=lambda distance: abs(distance.metres))
            stated = _finest_scale(longest.metres)
            step = self._layout.variables["Q_SCALE"].meaning(stated)
            why = f"; with this {longest.key}, the packet's Q_SCALE is {step}" if stated else ""
        for distance, reason in self._apply(stated):
            self._problem(distance.place, f"{distance.key}: {reason}{why}")

    def _apply(self, scale: int) -> list[tuple[_Distance, str]]:
        refused = []
        for distance in self._distances:
            try:
                code = self._layout.variables[distance.key].code_of(distance.metres, scale)
            except EncodeError as error:
                refused.append((distance, error.reason))
            else:
                distance.values[distance.key] = code
        return refused


def _finest_scale(metres: Fraction) -> int:
    """The code of the finest Q_SCALE that reaches so far; of the coarsest if none does."""
    return next((scale for scale, reach in enumerate(_REACHES) if abs(metres) <= reach), len(_REACHES))


def _implied(field: Field, options: list[When], given: Given) -> int | None:
    """The code of a qualifier that is left out, where what follows it allows only one."""
    for option in options:
        if any(key in given for key in member_keys(option.items)):
            settled = len(option.codes) == 1 and not option.negated and field.key.startswith("Q_")
            return option.codes[0] if settled else None
    return 0 if field.derived and are_announced(options) else None


def _choices(variable: Variable) -> str:
    listed = variable.form == "choice" and len(variable.names) < 6
    return f" ({', '.join(variable.names.values())})" if listed else ""


def _as_one_value(variable: Variable, node: Node) -> Scalar:
    """A set may be a list of its members, and a balise group a mapping of NID_C and NID_BG."""
    if variable.form == "bitset" and isinstance(node, tree.Items):
        return Scalar(node.place, ",".join(["none", *map(as_text, node.items)]))
    if variable.form == "group" and isinstance(node, Entries) and sorted(node) == ["NID_BG", "NID_C"]:
        parts = {key.text: as_integer(value) for key, value in node.entries}
        return Scalar(node.place, f"{parts['NID_C']}/{parts['NID_BG']}")
    return Scalar(node.place, as_text(node))


def _text(node: Node) -> str:
    if isinstance(node, tree.Items):
        text = "".join(chr(as_integer(code, 0, 255)) for code in node.items)
    else:
        text = unicodedata.normalize("NFC", as_text(node))
    if foreign := [letter for letter in text if letter > "\xff"]:
        fail(node.place, f"{foreign[0]!r} (U+{ord(foreign[0]):04X}) is not in ISO 8859-1")
    if len(text) > MOST_CHARACTERS:
        fail(node.place, f"{len(text)} characters are given, and {MOST_CHARACTERS} fit")
    return text
