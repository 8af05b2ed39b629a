"""Packets 3 and 203: the National Values."""

from collections.abc import Iterator
from dataclasses import fields, replace
from fractions import Fraction
from math import inf

from etcs_codecs import language_of
from etcs_codecs.versions import V1_1, V2_0
from etcs_kernel.national_values import NationalValues
from etcs_kernel.steps import Steps
from etcs_kernel.units import to_kmh
from etcs_tools.building.parts import Loss, Part, Values
from etcs_tools.building.sight import Sight, speed_text

_DEFAULTS = NationalValues()
_FACTORS = [each.name for each in fields(NationalValues) if each.name.startswith(("m_nvk", "a_nvp"))]
_PLAIN = [each.name for each in fields(NationalValues) if each.name not in _FACTORS]


def national_values(sight: Sight, given: NationalValues) -> Iterator[Part]:
    """X=1 has some of them in packet 203, and some not at all."""
    plan, language = sight.plan, language_of(sight.plan.version)
    losses: list[Loss] = []
    values = {name.upper(): _text(sight, name.upper(), getattr(given, name), losses) for name in _PLAIN}
    changed = {name.upper() for name in _PLAIN if getattr(given, name) != getattr(_DEFAULTS, name)}
    factors = _factors(given)

    def among(nid: int) -> Values:
        variables = language.packet(nid, "track-to-train").variables
        own = {key: values.pop(key) for key in list(values) if key in variables}
        return own | (factors if "Q_NVKINT" in variables else {})

    countries = [{"NID_C": each} for each in sorted({plan.nid_c, *(group.nid_c for group in plan.groups)})]
    main = {"D_VALIDNV": "0 m" if sight.is_x1 else "now", "countries": countries, **among(3)}
    braking = among(203) if plan.version == V1_1 else {}
    lacking = sorted(changed & values.keys()) + ["M_NVKVINT, M_NVKRINT, M_NVKTINT"] * bool(
        factors and plan.version < V1_1
    )
    if lacking:
        text = f"national_values: version {plan.version} cannot send {', '.join(lacking)}"
        losses.append(Loss(plan.place, text, is_grave=True))
    yield sight.part(3, main, losses=losses)
    if braking:
        yield sight.part(203, braking)


def _text(sight: Sight, key: str, value: float, losses: list[Loss]) -> str:
    """Only speeds have a safe side. The encoder refuses any other value that has no code."""
    if isinstance(value, int):  # a flag or a code
        return str(int(value))
    if value == inf:
        return "no-limit" if key.startswith("A_") else "infinite"
    if key.startswith("V_"):
        return speed_text(Fraction(f"{to_kmh(value):.6f}"), key, sight.plan.place, losses)
    return f"{value:.10g} {language_of(V2_0).variables[key].unit}".strip()


def _factors(given: NationalValues) -> Values:
    """Nothing if they are the defaults, which Q_NVKINT 0 stands for."""
    if replace(_DEFAULTS, **{name: getattr(given, name) for name in _FACTORS}) == _DEFAULTS:
        return {}
    passenger = {
        "Q_NVKVINTSET": "passenger",
        "A_NVP12": f"{given.a_nvp12:g} m/s2",
        "A_NVP23": f"{given.a_nvp23:g} m/s2",
        "kv_steps": _by_speed(
            M_NVKVINT=given.m_nvkvint_passenger_a, M_NVKVINT_HIGH=given.m_nvkvint_passenger_b
        ),
    }
    freight = {"Q_NVKVINTSET": "freight", "kv_steps": _by_speed(M_NVKVINT=given.m_nvkvint_freight)}
    by_length = zip((0, *given.m_nvkrint.edges), given.m_nvkrint.values, strict=True)
    return {
        "kv_sets": [freight, passenger],
        "kr_steps": [{"L_NVKRINT": f"{edge:g} m", "M_NVKRINT": f"{factor:g}"} for edge, factor in by_length],
        "M_NVKTINT": f"{given.m_nvktint:g}",
    }


def _by_speed(**tables: Steps) -> list[Values]:
    edges = sorted({edge for table in tables.values() for edge in table.edges})
    return [
        {"V_NVKVINT": f"{to_kmh(low):g} km/h", **{key: f"{table(high):g}" for key, table in tables.items()}}
        for low, high in zip((0, *edges), (*edges, inf), strict=True)
    ]
