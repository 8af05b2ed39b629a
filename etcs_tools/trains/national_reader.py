"""The `national_values` key of a document. They are never encoded, so need not lie on the coding grid."""

import math
from typing import Any

from etcs_codecs.language import ALIASES
from etcs_kernel.national_values import NationalValues, NoMaximum
from etcs_kernel.steps import Steps
from etcs_tools.files.fields import as_choice
from etcs_tools.files.problems import fail
from etcs_tools.files.quantities import LENGTH, TIME
from etcs_tools.files.tree import Entries, Node, Scalar
from etcs_tools.trains.value_readers import (
    Reader,
    bounded,
    deceleration,
    distance,
    location_accuracy,
    mapping,
    one_of,
    or_word,
    speed,
    steps,
)

_INFINITE = dict.fromkeys(("infinite", "infinity", "unlimited", "inf", ".inf", "∞"), math.inf)
_FLAGS = {"0": False, "1": True, "false": False, "true": True, "no": False, "yes": True}
_REACTIONS = {"train-trip": 0, "trip": 0, "service-brake": 1, "apply-service-brake": 1, "no-reaction": 2}
_NO_MAXIMUM = {
    "target-information": NoMaximum.TARGET_INFORMATION,
    "time-to-indication": NoMaximum.TIME_TO_INDICATION,
    "no-limit": NoMaximum.NO_DISPLAY,
    "no-maximum": NoMaximum.NO_DISPLAY,
}
_CONFIDENCE = ("50", "90", "99", *(f"99.{'9' * nines}" for nines in range(1, 8)))

_flag = one_of(_FLAGS)
_factor = bounded(None, 0, 2.54)
_kv_steps = steps(_factor)
_kv_sets = mapping(dict.fromkeys(("freight", "passenger", "passenger_a", "passenger_b"), _kv_steps))


def _confidence(node: Node) -> int:
    names = {str(code): code for code in range(len(_CONFIDENCE))}
    for gap in (" ", ""):
        names |= {f"{level}{gap}%": code for code, level in enumerate(_CONFIDENCE)}
    return as_choice(node, names)


def _kv(node: Node) -> dict[str, Steps]:
    """One table for all the sets of Kv_int, or a table for each."""
    if not isinstance(node, Entries):
        return dict.fromkeys(("freight", "passenger_a", "passenger_b"), _kv_steps(node))
    given = _kv_sets(node)
    common = given.pop("passenger", None)
    return {"passenger_a": common, "passenger_b": common, **given} if common else given


_NAMES: dict[str, Reader[Any]] = {
    "V_NVSHUNT V_NVSTFF V_NVONSIGHT V_NVLIMSUPERV V_NVUNFIT V_NVREL V_NVALLOWOVTRP V_NVSUPOVTRP": speed,
    "D_NVROLL D_NVSTFF": or_word(distance, _INFINITE),
    "D_NVOVTRP D_NVPOTRP": distance,
    "T_NVOVTRP": bounded(TIME, 0, 255),
    "T_NVCONTACT": or_word(bounded(TIME, 0, 254), _INFINITE),
    "Q_NVSBTSMPERM Q_NVGUIPERM Q_NVSBFBPERM Q_NVINHSMICPERM M_NVDERUN": _flag,
    "Q_NVEMRRLS": one_of({**_FLAGS, "standstill": False, "permitted-speed": True}),
    "Q_NVDRIVER_ADHES": one_of({**_FLAGS, "not-allowed": False, "allowed": True}),
    "M_NVCONTACT": one_of({**_REACTIONS, "0": 0, "1": 1, "2": 2}),
    "A_NVMAXREDADH1 A_NVMAXREDADH2 A_NVMAXREDADH3": or_word(deceleration, _NO_MAXIMUM),
    "Q_NVLOCACC": location_accuracy,
    "M_NVAVADH": bounded(None, 0, 1),
    "M_NVEBCL": _confidence,
    "M_NVKVINT": _kv,
    "A_NVP12 A_NVP23": deceleration,
    "M_NVKRINT": steps(_factor, bounded(LENGTH, 0, 4095)),
    "M_NVKTINT": _factor,
}
NATIONAL_KEYS = tuple(name for names in _NAMES for name in names.split())
_read = mapping({name: read for names, read in _NAMES.items() for name in names.split()})


def read_national_values(node: Node | None) -> NationalValues:
    """The defaults of A.3.2 with the values given in their place. Raises InputError."""
    if node is None:
        return NationalValues()
    if isinstance(node, Entries):
        renamed = ((Scalar(key.place, ALIASES.get(key.text, key.text)), value) for key, value in node.entries)
        node = Entries(node.place, tuple(renamed))
    given = _read(node)
    kv = {f"m_nvkvint_{name}": table for name, table in given.pop("M_NVKVINT", {}).items()}
    values = NationalValues(**{name.lower(): value for name, value in given.items()}, **kv)
    if values.m_nvkvint_passenger_a != values.m_nvkvint_passenger_b and not values.a_nvp12 < values.a_nvp23:
        fail(node.place, "two passenger sets of M_NVKVINT need A_NVP12, and A_NVP23 above it")
    return values
