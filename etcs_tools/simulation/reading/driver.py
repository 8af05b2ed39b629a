"""Reads what the driver does: the steps `driver` and `drive`."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from etcs_kernel.inputs import Action, Driver, Subject
from etcs_tools.files.fields import Fields, as_choice, as_text, fold
from etcs_tools.files.problems import Problems, fail
from etcs_tools.files.quantities import LENGTH, SPEED, TIME
from etcs_tools.files.tree import Entries, Node, Scalar, from_value, is_null
from etcs_tools.simulation.reading.expectations import read_until
from etcs_tools.simulation.reading.start import Trains
from etcs_tools.simulation.reading.values import as_amount, as_position, one_or_more
from etcs_tools.simulation.reading.words import ACTIONS, DIRECTIONS, LEVELS
from etcs_tools.simulation.scenario import Drive

_SUBJECTS = {subject.value: subject for subject in Subject}

# What an action needs, and what else it takes. The first key may follow the action, as in {level: L2}.
_VALUES: Mapping[Action, tuple[tuple[str, ...], tuple[str, ...]]] = {
    Action.ACKNOWLEDGE: ((), ("subject",)),
    Action.LEVEL: (("level",), ("NID_NTC",)),
    Action.TRAIN_DATA: ((), ("train",)),
    Action.RUNNING_NUMBER: (("number",), ()),
    Action.SR_LIMITS: ((), ("speed", "distance")),
    Action.SET_COVER: (("NID_C", "NID_VBCMK", "duration"), ()),
    Action.REMOVE_COVER: (("NID_C", "NID_VBCMK"), ()),
}
_CHANGE_OF_CAB = ("change-cab", "change-ends", "change-desk")
_NUMBERS = {"NID_NTC": 255, "NID_VBCMK": 63, "number": 99_999_999}


def read_driver(node: Node, problems: Problems, trains: Trains) -> list[Driver]:
    """One action, or a list of them."""
    actions = []
    for item in one_or_more(node):
        if any(_is_word(item, word) for word in _CHANGE_OF_CAB):
            actions += [Driver(Action.CLOSE_DESK), Driver(Action.OPEN_OTHER_DESK)]
        else:
            actions.append(_read_action(_in_full(item), problems, trains))
    return actions


def _in_full(node: Node) -> Node:
    """The form with the key `action`, of `override`, `acknowledge-text`, `{level: L2}` and the like."""
    if isinstance(node, Entries) and node.entries and not node.get("action"):
        name, value = node.entries[0]
        if fold(name.text) == "direction":
            return node.without(name.text).replace(
                "action", Scalar(name.place, f"direction-{as_text(value)}")
            )
        action = as_choice(name, ACTIONS)
        rest = node.without(name.text).replace("action", name)
        keys = [key for part in _VALUES.get(action, ()) for key in part]
        if is_null(value) or _is_word(value, "true"):
            return rest
        if isinstance(value, Entries) and action is not Action.TRAIN_DATA:
            return Entries(node.place, rest.entries + value.entries)
        if not keys:
            fail(value.place, f"'{action}' takes no value")
        return rest.replace(keys[0], value)
    if isinstance(node, Entries):
        return node
    name = Scalar(node.place, fold(as_text(node)).removeprefix("select-"))
    verb, _, subject = name.text.partition("-")
    if verb in ("acknowledge", "ack") and subject:
        return from_value({"action": verb, "subject": subject}, node.place)
    return from_value({"action": name}, node.place)


def _read_action(node: Node, problems: Problems, trains: Trains) -> Driver:
    name = node.get("action") if isinstance(node, Entries) else None
    if name is None:
        fail(node.place, "name an action, such as 'acknowledge'")
    action = as_choice(name, ACTIONS)
    needed, optional = _VALUES.get(action, ((), ()))
    fields = Fields(node, problems, ("action", *needed, *optional))
    fields.require(*needed)
    numbers = [fields.integer(key, None, 0, most) for key, most in _NUMBERS.items() if key in fields]
    return Driver(
        action,
        subject=fields.choice("subject", _SUBJECTS, None),
        level=fields.choice("level", LEVELS, None),
        train=fields.read("train", trains.changed, None),
        nid_c=fields.integer("NID_C", None, 0, 1023),
        number=numbers[0] if numbers else None,
        speed=fields.read("speed", partial(as_amount, SPEED), None),
        distance=fields.read("distance", partial(as_amount, LENGTH), None),
        duration=fields.read("duration", partial(as_amount, TIME), None),
    )


def read_drive(node: Node, problems: Problems) -> Drive:
    if isinstance(node, Scalar) and not node.is_null:
        node = from_value({"speed": node}, node.place)
    fields = Fields(node, problems, ("speed", "max_speed", "direction", "to", "for", "until", "acknowledge"))
    careful = _is_word(fields.node("speed"), "permitted")
    stays_tripped = _is_word(fields.node("acknowledge"), "except-trip")
    if "max_speed" in fields and not careful:
        fields.error("max_speed", "goes with 'speed: permitted'")
    if "to" in fields and "for" in fields:
        fields.error("for", "give 'to' or 'for', not both")
    if not {"to", "for", "until"} & set(fields):
        fields.require("speed")
    drive = Drive(
        speed=fields.read("max_speed" if careful else "speed", partial(as_amount, SPEED), None),
        careful=careful,
        direction=fields.choice("direction", DIRECTIONS, None),
        to=fields.read("to", as_position, None),
        acknowledge=stays_tripped or fields.boolean("acknowledge", False),
        stays_tripped=stays_tripped,
        until=fields.read("until", read_until, None),
    )
    return fields.read("for", partial(_lasting, drive), drive)


def _is_word(node: Node | None, word: str) -> bool:
    return isinstance(node, Scalar) and fold(node.text) == word


def _lasting(drive: Drive, node: Node) -> Drive:
    """`for` is a time or a distance, as its unit says."""
    if as_text(node).lstrip("0123456789.,+-eE _'\u00a0\u202f").casefold() in LENGTH.units:
        return replace(drive, distance=as_amount(LENGTH, node))
    return replace(drive, duration=as_amount(TIME, node))
