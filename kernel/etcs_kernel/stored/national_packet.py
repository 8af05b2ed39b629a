"""Reads packet 3 into the fields of `NationalValues`."""

from collections.abc import Callable
from dataclasses import fields
from math import inf
from typing import Any

from etcs_codecs import View
from etcs_kernel.editions import Edition
from etcs_kernel.national_values import NationalValues, NoMaximum
from etcs_kernel.steps import Steps
from etcs_kernel.units import kmh

NEW_IN_VERSION_2 = frozenset({"Q_NVLOCACC", "V_NVLIMSUPERV"})

_DEFAULTS = NationalValues()
_CORRECTION_FACTORS = [
    each.name for each in fields(NationalValues) if each.name.startswith(("m_nvk", "a_nvp"))
]
_PASSENGER_TRAINS = 1  # Q_NVKVINTSET
_ADHESION_LIMITS = ("A_NVMAXREDADH1", "A_NVMAXREDADH2", "A_NVMAXREDADH3")
_NO_MAXIMUM = {code.value: code for code in NoMaximum}


def _quantity(view: View, key: str) -> float:
    """A code with a name instead of a number sets no limit."""
    value = view.variable(key).physical(view[key], view.scale)
    return inf if value is None else value


def _reader(name: str) -> Callable[[View, str], Any]:
    default = getattr(_DEFAULTS, name)
    if isinstance(default, int):  # a flag or a code
        return lambda view, key: type(default)(view[key])
    return (lambda view, key: kmh(view.physical(key))) if name.startswith("v_") else _quantity


_READERS = {
    each.name: _reader(each.name) for each in fields(NationalValues) if each.name not in _CORRECTION_FACTORS
}


def read_values(view: View, kept: frozenset[str], edition: Edition) -> dict[str, Any]:
    """Without the variables that are `kept` as stored. There, Q_NVKINT stands for the correction factors."""
    values = {name: read(view, name.upper()) for name, read in _READERS.items() if name.upper() not in kept}
    for key in _ADHESION_LIMITS if edition.knows_no_maximum else ():
        if key not in kept and view[key] in _NO_MAXIMUM:
            values[key.lower()] = _NO_MAXIMUM[view[key]]
    if "Q_NVKINT" not in kept:
        values |= {name: getattr(_DEFAULTS, name) for name in _CORRECTION_FACTORS}
        if view["Q_NVKINT"]:
            values |= _correction_factors(view)
    return values


def _correction_factors(view: View) -> dict[str, Any]:
    lengths = [(each.physical("L_NVKRINT"), each.physical("M_NVKRINT")) for each in view.each("kr_steps")]
    values: dict[str, Any] = {"m_nvkrint": Steps.of(lengths), "m_nvktint": view.physical("M_NVKTINT")}
    for kv_set in view.each("kv_sets"):
        if kv_set["Q_NVKVINTSET"] == _PASSENGER_TRAINS:
            values["a_nvp12"], values["a_nvp23"] = kv_set.physical("A_NVP12"), kv_set.physical("A_NVP23")
            values["m_nvkvint_passenger_a"] = _speed_steps(kv_set, "M_NVKVINT")
            values["m_nvkvint_passenger_b"] = _speed_steps(kv_set, "M_NVKVINT_HIGH")
        else:
            values["m_nvkvint_freight"] = _speed_steps(kv_set, "M_NVKVINT")
    return values


def _speed_steps(kv_set: View, key: str) -> Steps:
    return Steps.of((kmh(each.physical("V_NVKVINT")), each.physical(key)) for each in kv_set.each("kv_steps"))
