"""Reads the `rbc` of a scenario: the delay of each RBC, and its scripted answers."""

from functools import partial

from etcs_tools.files.fields import Fields
from etcs_tools.files.problems import Problems
from etcs_tools.files.quantities import TIME
from etcs_tools.files.tree import Node
from etcs_tools.simulation.patterns import Null
from etcs_tools.simulation.reading.conditions import Conditions
from etcs_tools.simulation.reading.matching import request
from etcs_tools.simulation.reading.transmissions import Transmissions
from etcs_tools.simulation.reading.values import any_number, as_amount, as_rbc
from etcs_tools.simulation.scenario import Answer, RbcScript
from etcs_tools.simulation.transmissions import Radio, RbcName

_CONTENTS = ("radio", "packets")
_ANSWER_KEYS = ("on_message", *_CONTENTS, "keep_stamp", "delay", "times", "instead", "when", "name")
_as_time = partial(as_amount, TIME)


def read_scripts(
    node: Node | None, problems: Problems, conditions: Conditions, transmissions: Transmissions
) -> dict[RbcName | None, RbcScript]:
    """One mapping, or a list of them. One without an `id` holds for every RBC that has none of its own."""
    scripts: dict[RbcName | None, RbcScript] = {}
    for item in any_number(node) if node else ():
        fields = Fields(item, problems, ("id", "delay", "answers"))
        name = fields.read("id", as_rbc, None)
        if name in scripts:
            fields.error("id", f"RBC {name} is given twice" if name else "only one RBC may have none")
        entries = [Fields(each, problems, _ANSWER_KEYS) for each in fields.read("answers", any_number, ())]
        answers = (
            _answer(each, transmissions) for each in entries if each.read("when", conditions.hold, True)
        )
        scripts[name] = RbcScript(fields.read("delay", _as_time, 0.0), tuple(answers))
    return scripts


def _answer(fields: Fields, transmissions: Transmissions) -> Answer:
    fields.require("on_message")
    kinds = [kind for kind in _CONTENTS if kind in fields]
    if len(kinds) > 1 or not (kinds or "instead" in fields):
        fields.problems.add(fields.place, "an answer has either 'radio' or 'packets'")
    messages: list[Radio] = []
    for kind in kinds:
        with fields.problems.collect(kind):
            messages += transmissions.by_radio(kind, fields)
    return Answer(
        request=fields.read("on_message", request, Null()),
        messages=tuple(messages),
        delay=fields.read("delay", _as_time, None),
        times=fields.integer("times", None, 1),
        instead=fields.boolean("instead", False),
    )
