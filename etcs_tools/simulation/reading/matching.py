"""Reads the patterns for lists, records and stored data."""

from collections.abc import Callable, Collection, Mapping
from functools import partial

from etcs_codecs import language_of
from etcs_codecs.language import ALIASES
from etcs_codecs.versions import V2_0
from etcs_kernel.information.refusal import Buffered, NotSimulated, Refusal
from etcs_tools.files.fields import Fields, as_choice, as_text
from etcs_tools.files.problems import Problems, fail, quote, suggest
from etcs_tools.files.tree import Entries, Items, Node, Scalar, is_null
from etcs_tools.simulation.keys import JRU_KEYS
from etcs_tools.simulation.patterns import (
    Count,
    Flag,
    ListPattern,
    MappingPattern,
    Null,
    Order,
    Pattern,
    Value,
)
from etcs_tools.simulation.reading.measures import any_value
from etcs_tools.simulation.reading.values import any_number
from etcs_tools.simulation.variables import variable_names

Reader = Callable[[Node], Pattern]

_TRUTHS = {"false": 0, "true": 1}
_FROM_TRAIN = range(129, 160)  # 8.5.2
_ORDERS = {"in_order": False, "exactly": True}
_OUTCOMES = ("accepted", Buffered.outcome, Refusal.outcome, NotSimulated.outcome)


def one_of(read: Reader, node: Node) -> Pattern:
    """For a key with one value: that value, null, or a list of which any will do."""
    if isinstance(node, Items):
        return ListPattern(tuple(one_of(read, item) for item in node.items))
    return Null() if is_null(node) else read(node)


def list_of(read: Reader, node: Node) -> Pattern:
    return ListPattern(tuple(map(read, any_number(node))))


def word_of(words: Collection[str] | Mapping[str, object]) -> Reader:
    options = words if isinstance(words, Mapping) else {str(word): word for word in words}
    return lambda node: Value(str(as_choice(node, options)))


def history_of(read: Reader, node: Node) -> Pattern:
    """For a list of records: members, one member with its `count`, or all under `in_order` or `exactly`."""
    if isinstance(node, Entries) and (word := next((key for key in node if key in _ORDERS), None)):
        fields = Fields(node, Problems(), (word,))
        members = fields.read(word, lambda members: tuple(map(read, any_number(members))), ())
        fields.problems.raise_if_any()
        return Order(members, exact=_ORDERS[word])
    match any_number(node):
        case (Entries() as member,) if count := member.get("count"):
            number = any_value(as_text(count))
            if not number.bounds or number.has_unit or number.bounds[1] < 0:
                fail(count.place, f"count: {quote(number.text)} is no number or range, such as 2 or 1 .. 3")
            return Count(read(member.without("count")), number)
    return list_of(read, node)


def _data(keys: Collection[str], name: str, node: Node) -> Pattern:
    """A pattern for the on-board's data under the key `name`. A mapping in it may have these `keys`."""
    if isinstance(node, Items):
        return list_of(partial(_data, keys, name), node)
    if isinstance(node, Entries):
        fields = Fields(node, Problems(), keys)
        found = {ALIASES.get(key, key): fields.read(key, partial(_data, keys, key), Null()) for key in fields}
        fields.problems.raise_if_any()
        return MappingPattern(found)
    if node.is_null:
        return Null()
    truth = None if node.quoted else _TRUTHS.get(node.text.lower())
    if truth is not None:
        return Value(node.text, (truth, truth)) if name.startswith(("Q_", "M_")) else Flag(bool(truth))
    value = any_value(node.text)
    variable = language_of(V2_0).variables.get(name)
    if value.bounds or not variable or variable.form != "choice":
        return value
    if (code := variable.code_named(node.text)) is None:
        fail(
            node.place, f"{quote(node.text)} is not valid here; {suggest(node.text, variable.names.values())}"
        )
    return Value(node.text, (code, code))


def _record(keys: Collection[str], first_key: str, node: Node) -> Pattern:
    """A record's variables, or for short the value of its first."""
    pattern = _data(keys, first_key, node)
    return MappingPattern({first_key: pattern}) if isinstance(node, Scalar) else pattern


def jru_record(node: Node) -> Pattern:
    return _record(variable_names() | JRU_KEYS, "NID_MESSAGE_JRU", node)


def sent_message(node: Node) -> Pattern:
    return _record({*variable_names(), "to"}, "NID_MESSAGE", node)


def request(node: Node) -> Pattern:
    """A message that a train can send, or a list of which any will do."""
    if isinstance(node, Items):
        return ListPattern(tuple(map(request, node.items)))
    number = node.get("NID_MESSAGE") if isinstance(node, Entries) else node
    if isinstance(number, Scalar) and not any(map(any_value(number.text).matches, _FROM_TRAIN)):
        fail(node.place, f"{quote(number.text)} is not the number of a message from a train, such as 132")
    return _record(variable_names(), "NID_MESSAGE", node)


def packet_event(node: Node) -> Pattern:
    if isinstance(node, Entries) and (outcome := node.get("outcome")):
        one_of(word_of(_OUTCOMES), outcome)
    return _record(("NID_PACKET", "NID_MESSAGE", "outcome", "clause"), "NID_PACKET", node)


def keyed_data(keys: Mapping[str, Collection[str]], node: Node) -> Pattern:
    """`keys` gives each key with those that its members have."""
    if not isinstance(node, Entries):
        fail(node.place, "expected keys with values")
    fields = Fields(node, Problems(), keys)
    found = {key: fields.read(key, partial(_data, keys[key], key), Null()) for key in fields}
    fields.problems.raise_if_any()
    return MappingPattern(found)
