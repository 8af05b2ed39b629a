"""`--set`, `--sweep` and `--find`: changing any key of a scenario, or of what it refers to."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from etcs_codecs.language import ALIASES
from etcs_codecs.versions import V2_0, Version
from etcs_tools.files.fields import fold
from etcs_tools.files.problems import Place, quote, refuse, suggest
from etcs_tools.files.tree import Entries, Items, Node, Scalar, is_null
from etcs_tools.files.yaml_tree import parse_document
from etcs_tools.records.model import VERSION_NAMES
from etcs_tools.simulation.reading.ranges import EXAMPLE, Range, lacks_step, parse_range
from etcs_tools.simulation.reading.references import opened
from etcs_tools.simulation.reading.transmissions import OPTIONS
from etcs_tools.simulation.reading.words import SCENARIO_KEYS
from etcs_tools.simulation.scenario import MAX_RUNS

_VARIABLE = re.compile(r"[A-Z]+_[A-Z0-9_]+")
_NESTING = {"[": 1, "{": 1, "]": -1, "}": -1}
_NOT_SENT = ("expect", "until", "when", "driver", "on_message")


class Setting(NamedTuple):
    key: str
    value: Node


class Search(NamedTuple):
    key: str
    values: Range

    def setting(self, index: int) -> Setting:
        return parse_setting(f"{self.key}={self.values.value(index)}", "--find")


def parse_setting(text: str, option: str = "--set") -> Setting:
    key, value = _split(text, option)
    return Setting(key, _value(value, Place(f"{option} {key}")))


def parse_sweeps(texts: Iterable[str]) -> list[list[Setting]]:
    sweeps: dict[str, list[Setting]] = {}
    for text in texts:
        key, values = _split(text, "--sweep")
        if key in sweeps:
            refuse(Place(f"--sweep {key}"), "given twice; list all its values in one option")
        listed = (value for part in _comma_separated(values) for value in _swept(key, part))
        sweeps[key] = [parse_setting(f"{key}={value}", "--sweep") for value in listed]
    return list(sweeps.values())


def _swept(key: str, text: str) -> Iterable[str]:
    """A range without a step is one value, which an expectation takes, and perhaps a name of the matrix."""
    place, path = Place(f"--sweep {key}"), path_of(key)
    if values := _range(text, place):
        if values.size > MAX_RUNS:
            refuse(place, f"too many runs: {values.size:,}, and the limit is {MAX_RUNS:,} for a scenario")
        return map(values.value, range(values.size))
    if lacks_step(text) and (len(path) > 1 or key.isupper()) and set(path).isdisjoint(_NOT_SENT):
        refuse(place, f"a range needs its step, as in {EXAMPLE}")
    return [text]


def parse_search(text: str) -> Search:
    key, spelled = _split(text, "--find")
    place = Place(f"--find {key}")
    values = _range(spelled, place)
    if values is None:
        refuse(place, f"expected a range with its step, as in {EXAMPLE}, not {quote(spelled)}")
    if values.size < 2:
        refuse(place, "the range holds only one value")
    return Search(key, values)


def _range(text: str, place: Place) -> Range | None:
    try:
        return parse_range(text)
    except ValueError as error:
        refuse(place, str(error))


def version_set(settings: Iterable[Setting]) -> Version | None:
    """The starting version, if one of the settings names it."""
    values = [value for key, value in settings if key in ("start.version", "version")]
    return _version(values[-1]) if values else None


def _version(node: Node | None) -> Version | None:
    return VERSION_NAMES.get(node.text) if isinstance(node, Scalar) else None


def _split(text: str, option: str) -> tuple[str, str]:
    key, _, value = (part.strip() for part in text.partition("="))
    if not all(path_of(key)) or not value:
        refuse(Place(option), f"expected KEY=VALUE, as in start.mode=SR, not {quote(text)}")
    return key, value


def _value(text: str, place: Place) -> Node:
    """A list, a mapping or a quoted text is YAML; anything else is taken as typed."""
    return parse_document(text, place.source) if text[0] in "[{\"'" else Scalar(place, text)


def _comma_separated(text: str) -> list[str]:
    parts, depth = [""], 0
    for character in text:
        depth += _NESTING.get(character, 0)
        if character == "," and not depth:
            parts.append("")
        else:
            parts[-1] += character
    return parts


def path_of(key: str) -> list[str]:
    """`steps.0.drive` and `steps[0].drive` are the same path."""
    return re.sub(r"\[(-?[0-9]+)\]", r".\1", key).split(".")


def assign(document: Entries, key: str, value: Node, folder: Path) -> Entries:
    """The document with `key` set. A path that ends in an SRS variable sets it wherever it is below."""
    start = document.get("start")
    version = _version(start.get("version") if isinstance(start, Entries) else None)
    path = path_of(key)
    if document.get("line") and path[1:] and path[0] not in SCENARIO_KEYS:
        path.insert(0, "line")
    changed = _Assignment(value, folder, version or V2_0).into(document, path, "")
    assert isinstance(changed, Entries)
    return changed


def _name(member: Node) -> Node | None:
    return member.get("name") if isinstance(member, Entries) else None


class _Assignment(NamedTuple):
    value: Node
    folder: Path
    version: Version  # of radio messages and packets given as hex

    def into(self, node: Node | None, path: list[str], under: str) -> Node:
        """`node`, which is the value of the key `under`, with the value at `path`."""
        if not path:
            return self.value
        step, *rest = path
        if node is None or is_null(node):
            node = Entries(self.value.place, ())
        elif step != "file":
            node = opened(node, under, self.folder, self.version)
        if not rest and _VARIABLE.fullmatch(step):
            if isinstance(node, Entries) and node.get(step):
                return node.replace(step, self.value)
            if (changed := self._everywhere(node, step, under)) is not node:
                return changed
            if not under and "_NV" in step:
                return self.into(node, ["start", "national_values", step], under)
            if under in ("", "steps", "track") or isinstance(node, Items):
                refuse(self.value.place, f"no {step} is there to change; give the whole path to add one")
        if isinstance(node, Items):
            return self._into_list(node, step, rest, under)
        if not isinstance(node, Entries):
            refuse(self.value.place, f"'{under}' is a single value, with no {quote(step)} in it")
        kinds = [kind for kind in OPTIONS if node.get(kind)] if under in ("steps", "track") else []
        if rest and kinds and node.get(step) is None:
            refuse(
                self.value.place, f"the entry on line {node.place.line} is '{kinds[0]}', not {quote(step)}"
            )
        return node.replace(step, self.into(node.get(step), rest, step))

    def _into_list(self, node: Items, step: str, rest: list[str], under: str) -> Node:
        if (under, step) == ("balise_group", "balises"):  # a group that is given as a list of telegrams
            return self.into(node, rest, under)
        items = list(node.items)
        names = [name.text if isinstance(name := _name(item), Scalar) else "" for item in items]
        if step in names and not step.isdigit():
            step = str(names.index(step))
        if not re.fullmatch("-?[0-9]{1,9}", step) or not -len(items) <= int(step) < len(items):
            refuse(
                self.value.place,
                f"'{under}' is a list of {len(items)}, counted from 0, and has no {quote(step)}"
                + (f"; {suggest(step, filter(None, names))}" if any(names) and not step.isdigit() else ""),
            )
        items[int(step)] = self.into(items[int(step)], rest, under)
        return Items(node.place, tuple(items))

    def _everywhere(self, node: Node, name: str, under: str) -> Node:
        """The same node if the variable is nowhere in it. One that is set directly hides those below.

        The end of a profile stays its end.
        """
        inner = opened(node, under, self.folder, self.version, strict=False)
        if isinstance(inner, Items):
            items = tuple(self._everywhere(item, name, under) for item in inner.items)
            same = all(new is old for new, old in zip(items, inner.items, strict=True))
            return node if same else Items(inner.place, items)
        if isinstance(inner, Scalar):
            return node
        if given := [key for key in inner if ALIASES.get(key, key) == ALIASES.get(name, name)]:
            old = inner.get(given[0])
            ends_profile = isinstance(old, Scalar) and fold(old.text) == "end"
            return node if ends_profile else inner.replace(given[0], self.value)
        entries = tuple(
            (key, value if key.text in _NOT_SENT else self._everywhere(value, name, key.text))
            for key, value in inner.entries
        )
        same = all(new[1] is old[1] for new, old in zip(entries, inner.entries, strict=True))
        return node if same else Entries(inner.place, entries)
