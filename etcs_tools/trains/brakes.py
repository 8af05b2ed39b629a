"""The keys of a train that describe its brakes: a brake percentage, or gamma tables."""

from dataclasses import replace
from typing import Any

from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakeSet, GammaBrakes, LambdaBrakes, NormalServiceBrake, SpecialBrake
from etcs_tools.files.console import Reporter
from etcs_tools.files.fields import Fields
from etcs_tools.files.problems import fail
from etcs_tools.files.quantities import PERCENTAGE
from etcs_tools.files.tree import Entries, Items, Node
from etcs_tools.trains.value_readers import (
    Reader,
    bounded,
    deceleration,
    duration,
    mapping,
    one_of,
    read_keys,
    several,
    steps,
)

_LEVELS = range(10)  # M_NVEBCL
_decelerations = steps(deceleration)
_factors = steps(bounded(None, 0, 1.55))
_special_brakes = several(one_of({brake.value: brake for brake in SpecialBrake}))


def special_brakes(node: Node) -> frozenset[SpecialBrake]:
    return frozenset(_special_brakes(node))


def _kdry(node: Node) -> tuple[Steps, ...]:
    """One table, or one for each M_NVEBCL. A level that is left out takes the next stricter one."""
    if not isinstance(node, Entries):
        return (_factors(node),) * len(_LEVELS)
    given = mapping({str(level): _factors for level in _LEVELS}, str(_LEVELS[-1]))(node)
    return tuple(given[min(key for key in given if int(key) >= level)] for level in _LEVELS)


# Each key with its field of BrakeSet.
_TABLES: dict[str, tuple[str, Reader[Any]]] = {
    "emergency_deceleration": ("emergency", _decelerations),
    "service_deceleration": ("service", _decelerations),
    "emergency_build_up_time": ("emergency_time", duration),
    "service_build_up_time": ("service_time", duration),
    "kdry": ("kdry", _kdry),
    "kwet": ("kwet", _factors),
}
_REQUIRED = [key for key in _TABLES if key not in ("kdry", "kwet")]  # of a gamma train
_TABLE_READERS = {key: read for key, (_, read) in _TABLES.items()}
_READERS: dict[str, Reader[Any]] = {
    "brake_percentage": bounded(PERCENTAGE, 0, 1000, default_unit="%"),
    **_TABLE_READERS,
    "with_special_brakes": several(mapping({"brakes": special_brakes, **_TABLE_READERS}, "brakes")),
}
BRAKE_KEYS = tuple(_READERS)


def read_brakes(fields: Fields, base: GammaBrakes | LambdaBrakes) -> GammaBrakes | LambdaBrakes:
    given = read_keys(fields, _READERS)
    if "brake_percentage" in given:
        percentage = given.pop("brake_percentage")
        if given:
            Reporter().warning(
                fields.place, f"with brake_percentage, these have no effect: {', '.join(given)}"
            )
        return LambdaBrakes(percentage)
    if not given:
        return base
    if isinstance(base, LambdaBrakes):
        if not fields.require(*_REQUIRED) or not all(key in given for key in _REQUIRED):
            return base
        base = GammaBrakes((BrakeSet(**_changes(given)),))

    plain = replace(base.using(frozenset()), **_changes(given))
    if "with_special_brakes" in given:
        entries = given["with_special_brakes"]
        special = [replace(plain, special_brakes=entry["brakes"], **_changes(entry)) for entry in entries]
        if len({each.special_brakes for each in (plain, *special)}) <= len(special):
            fields.error("with_special_brakes", "each entry needs a combination of brakes of its own")
    elif "emergency_deceleration" in given or "service_deceleration" in given:
        special = []  # those of the base would hide the new tables
    else:
        special = [replace(each, **_changes(given)) for each in base.sets if each.special_brakes]
    return GammaBrakes((plain, *special))


def _changes(given: dict[str, Any]) -> dict[str, Any]:
    return {field: given[key] for key, (field, _) in _TABLES.items() if key in given}


def _three_models(node: Node) -> tuple[Steps, ...]:
    if not isinstance(node, Items) or len(node.items) != 3:
        fail(node.place, "expected a list of three decelerations or tables")
    return several(_decelerations)(node)


_normal_service = mapping(
    {
        "deceleration": _decelerations,
        "in_p": _three_models,
        "in_g": _three_models,
        "a_sb01": deceleration,
        "a_sb12": deceleration,
        "kn_plus": _decelerations,
        "kn_minus": _decelerations,
    }
)


def normal_service(node: Node) -> NormalServiceBrake:
    """`deceleration` stands for every model that `in_p` and `in_g` do not give."""
    given = _normal_service(node)
    if "deceleration" in given:
        common = (given.pop("deceleration"),) * 3
        given = {"in_p": common, "in_g": common, **given}
    if not {"in_p", "in_g"} <= given.keys():
        fail(node.place, "give 'deceleration', or both 'in_p' and 'in_g'")
    return NormalServiceBrake(**given)
