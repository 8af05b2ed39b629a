"""Reads the `rbc` of a scenario: the version and the delay of each RBC, and its scripted answers."""

from collections.abc import Mapping
from functools import partial

from etcs_codecs.versions import Version
from etcs_tools.files.fields import Fields, as_choice
from etcs_tools.files.problems import Problems
from etcs_tools.files.quantities import TIME
from etcs_tools.files.tree import Entries, Node
from etcs_tools.records.model import VERSION_NAMES
from etcs_tools.simulation.patterns import Null
from etcs_tools.simulation.reading.conditions import Conditions
from etcs_tools.simulation.reading.matching import request
from etcs_tools.simulation.reading.transmissions import Transmissions
from etcs_tools.simulation.reading.values import any_number, as_amount, as_rbc
from etcs_tools.simulation.scenario import Answer, RbcBehaviour, RbcChange, RbcScript
from etcs_tools.simulation.transmissions import Radio, RbcName

_CONTENTS = ("radio", "packets")
_ANSWER_KEYS = ("on_message", *_CONTENTS, "keep_stamp", "delay", "times", "instead", "when", "name")
_BEHAVIOURS = {behaviour.value: behaviour for behaviour in RbcBehaviour}
_as_time = partial(as_amount, TIME)


def read_scripts(
    node: Node | None, problems: Problems, conditions: Conditions, transmissions: Transmissions
) -> dict[RbcName | None, RbcScript]:
    """One mapping, or a list of them. One without an `id` holds for every RBC that has none of its own."""
    scripts: dict[RbcName | None, RbcScript] = {}
    for item in any_number(node) if node else ():
        fields = Fields(item, problems, ("id", "version", "delay", "releases", "answers"))
        name = fields.read("id", as_rbc, None)
        if name in scripts:
            fields.error("id", f"RBC {name} is given twice" if name else "only one RBC may have none")
        version = fields.choice("version", VERSION_NAMES, None)
        if version:
            transmissions.rbc_versions[name] = version
        entries = [Fields(each, problems, _ANSWER_KEYS) for each in fields.read("answers", any_number, ())]
        answers = (
            _answer(each, transmissions, name) for each in entries if each.read("when", conditions.hold, True)
        )
        scripts[name] = RbcScript(
            fields.read("delay", _as_time, 0.0), tuple(answers), version, fields.boolean("releases", False)
        )
    return scripts


def with_versions(
    scripts: Mapping[RbcName | None, RbcScript], versions: Mapping[RbcName | None, Version]
) -> dict[RbcName | None, RbcScript]:
    """The scripts, and one for each RBC whose version the scenario tells only by a message."""
    default = scripts.get(None, RbcScript())
    return {
        **scripts,
        **{name: scripts.get(name, default)._replace(version=v) for name, v in versions.items()},
    }


def read_changes(node: Node) -> list[RbcChange]:
    """`silent` for all, or `{1/2: silent}` for one."""
    if not isinstance(node, Entries):
        return [RbcChange(as_choice(node, _BEHAVIOURS))]
    return [RbcChange(as_choice(value, _BEHAVIOURS), as_rbc(name)) for name, value in node.entries]


def _answer(fields: Fields, transmissions: Transmissions, rbc: RbcName | None) -> Answer:
    fields.require("on_message")
    kinds = [kind for kind in _CONTENTS if kind in fields]
    if len(kinds) > 1 or not (kinds or "instead" in fields):
        fields.problems.add(fields.place, "an answer has either 'radio' or 'packets'")
    messages: list[Radio] = []
    for kind in kinds:
        with fields.problems.collect(kind):
            messages += transmissions.by_radio(kind, fields, rbc)
    return Answer(
        request=fields.read("on_message", request, Null()),
        messages=tuple(messages),
        delay=fields.read("delay", _as_time, None),
        times=fields.integer("times", None, 1),
        instead=fields.boolean("instead", False),
    )
