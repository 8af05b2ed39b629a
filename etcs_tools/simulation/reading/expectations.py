"""Reads an `expect` step."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import partial

from etcs_kernel.braking.commands import Monitoring, Status
from etcs_kernel.inputs import Subject
from etcs_tools.files.fields import Fields, as_boolean, as_text
from etcs_tools.files.problems import Problems, fail, quote
from etcs_tools.files.quantities import LENGTH, SPEED, TIME
from etcs_tools.files.tree import Entries, Items, Node, Scalar, is_null
from etcs_tools.records.model import VERSION_NAMES
from etcs_tools.simulation.keys import PLANNING_KEYS, STATUS_MESSAGES, STORED_KEYS
from etcs_tools.simulation.observation import DISTANCES, SPEEDS, TIMES
from etcs_tools.simulation.observer import HISTORIES
from etcs_tools.simulation.patterns import (
    Flag,
    Pattern,
    StatusMessage,
    Value,
)
from etcs_tools.simulation.reading.matching import (
    Reader,
    history_of,
    jru_record,
    keyed_data,
    list_of,
    one_of,
    packet_event,
    sent_message,
    word_of,
)
from etcs_tools.simulation.reading.measures import as_measure
from etcs_tools.simulation.reading.words import ACTIONS, LEVELS, MODES
from etcs_tools.simulation.scenario import Expect, Expectation

_THROUGHOUT = {"always": False, "never": True}  # and whether it negates
_SYMBOL = re.compile(r"(MO|LE|ST|TC|PL|LX|LS|DR)[0-9]{2}")


def read_expect(node: Node, problems: Problems) -> Expect:
    fields = Fields(node, problems, (*_READERS, "not", *_THROUGHOUT))
    if is_null(node):
        problems.add(node.place, "expect: name what is expected, as in {mode: FS}")
    found = list(_expectations(fields, negated=False))
    for word, negated in _THROUGHOUT.items():
        if word not in fields:
            continue
        if not isinstance(fields.node(word), Entries) or _is_empty(fields.node(word)):
            fields.error(word, "name what is meant, as in {mode: TR, service_brake: true}")
            continue
        watched = fields.fields(word, (*_READERS, "not"))
        for each in _expectations(watched, negated=negated):
            if each.key in HISTORIES and not each.negated:
                watched.error(each.key, "it lists what has happened, so it cannot hold at every moment")
            found.append(each._replace(throughout=True))
    return Expect(tuple(found))


def read_until(node: Node) -> Expect:
    if _is_empty(node):
        fail(node.place, "name what ends the drive, as in {mode: TR}")
    problems = Problems()
    expect = Expect(tuple(_expectations(Fields(node, problems, (*_READERS, "not")), negated=False)))
    problems.raise_if_any()
    return expect


def _is_empty(node: Node | None) -> bool:
    return is_null(node) or (isinstance(node, Entries) and not node.entries)


def _expectations(fields: Fields, *, negated: bool) -> Iterator[Expectation]:
    for key in fields:
        if key not in _READERS or (node := fields.node(key)) is None:
            continue
        parts = [(node, negated)]
        if isinstance(node, Entries) and (inverse := node.get("not")):
            parts = [(inverse, not negated)]
            if len(node.entries) > 1:
                parts.append((node.without("not"), negated))
        for whole, inverted in parts:
            for part in _members(key, whole):
                with fields.problems.collect(key):
                    yield Expectation(key, _READERS[key](part), str(part.place), inverted)
    if "not" in fields:
        yield from _expectations(fields.fields("not", _READERS), negated=not negated)


def _members(key: str, node: Node) -> list[Node]:
    """Each member of a list, and each key of `stored` or `planning`, is judged by itself."""
    if key in (*_LISTS, *HISTORIES) and isinstance(node, Items) and node.items:
        return [Items(item.place, (item,)) for item in node.items]
    if key in ("stored", "planning") and isinstance(node, Entries):
        return [Entries(entry[0].place, (entry,)) for entry in node.entries]
    return [node]


def _text(node: Node) -> Pattern:
    return Value(as_text(node))


def _symbol(node: Node) -> Pattern:
    code = as_text(node).upper()
    if not _SYMBOL.fullmatch(code):
        fail(node.place, f"{quote(code)} is not the code of a DMI symbol, such as MO14 or ST01")
    return Value(code)


def _flag(node: Node) -> Pattern:
    return Flag(as_boolean(node))


def _refused(node: Node) -> Pattern:
    """Actions, or whether there was any."""
    is_flag = isinstance(node, Scalar) and node.text.lower() in ("true", "false")
    return _flag(node) if is_flag else list_of(word_of(ACTIONS), node)


def _status_message(node: Node) -> Pattern:
    """A text that is nearly one of the on-board's is a slip. Any other may be of another SRS edition."""
    pattern = StatusMessage(as_text(node))
    known = any(map(pattern.matches, STATUS_MESSAGES))
    if not known and (close := get_close_matches(pattern.text, STATUS_MESSAGES, 1, 0.8)):
        fail(node.place, f"{quote(pattern.text)} is no system status message; did you mean '{close[0]}'?")
    return pattern


_FLAGS = (
    "service_brake",
    "emergency_brake",
    "traction_cut_off",
    "override_available",
    "session",
    "limits_shown",
    "target_shown",
)
_SINGLES: dict[str, Reader] = {
    "mode": word_of(MODES),
    "level": word_of(LEVELS),
    "version": word_of(VERSION_NAMES),
    "lrbg": _text,
    "direction": word_of(("forward", "reverse")),
    "monitoring": word_of(list(Monitoring)),
    "status": word_of(list(Status)),
    **dict.fromkeys(TIMES, partial(as_measure, TIME)),
    **dict.fromkeys(SPEEDS, partial(as_measure, SPEED)),
    **dict.fromkeys(DISTANCES, partial(as_measure, LENGTH)),
}
_LISTS: dict[str, Reader] = {
    "symbols": _symbol,
    "texts": _text,
    "messages": _status_message,
    "acknowledgements": word_of(list(Subject)),
}
_RECORDS: dict[str, Reader] = {"jru": jru_record, "sent": sent_message, "packets": packet_event}
_READERS: dict[str, Reader] = {
    **{key: partial(one_of, read) for key, read in _SINGLES.items()},
    **dict.fromkeys(_FLAGS, _flag),
    **{key: partial(list_of, read) for key, read in _LISTS.items()},
    **{key: partial(history_of, read) for key, read in _RECORDS.items()},
    "refused": _refused,
    "stored": partial(keyed_data, STORED_KEYS),
    "planning": partial(one_of, partial(keyed_data, PLANNING_KEYS)),
}
