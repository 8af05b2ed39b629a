"""Numbers and units as people type them: read exactly, and written for messages."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from etcs_tools.files import limits
from etcs_tools.files.problems import quote


class Dimension(NamedTuple):
    """A kind of quantity: its units, each with its size in the base unit. The first is the usual one."""

    name: str
    units: Mapping[str, Fraction]


def _dimension(name: str, sizes: Mapping[str, str]) -> Dimension:
    return Dimension(name, {unit: Fraction(size) for units, size in sizes.items() for unit in units.split()})


# The base units are m, m/s, s, m/s2, per mille, per cent, A and t.
LENGTH = _dimension(
    "distance", {"m metre metres meter meters": "1", "km": "1000", "dm": ".1", "cm": ".01", "mm": ".001"}
)
SPEED = _dimension("speed", {"km/h kmh kph kmph km/hr": "5/18", "m/s": "1"})
TIME = _dimension(
    "time",
    {
        "s sec second seconds": "1",
        "ms": ".001",
        "min minute minutes": "60",
        "h": "3600",
        "d day days": "86400",
    },
)
ACCELERATION = _dimension("acceleration", {"m/s2 m/s^2 m/s/s": "1"})
GRADIENT = _dimension("gradient", {"‰ permille promille o/oo mm/m": "1", "%": "10"})
PERCENTAGE = _dimension("percentage", {"% percent": "1"})
CURRENT = _dimension("current", {"A": "1", "kA": "1000"})
MASS = _dimension("mass", {"t": "1", "kg": ".001"})

KM_H_PER_M_S = 3.6

_TYPOGRAPHY = str.maketrans("−–\u00a0\u202f\u2009\u2019²", "--   '2")
_QUANTITY = re.compile(
    r"([-+]?) ?([0-9.,](?:[0-9.,_']| (?=[0-9]))*)(?:[eE]([-+]?[0-9]{1,2})(?![0-9]))? *(.*)"
)
_DECIMAL = re.compile(r"([0-9]*)(?:[.,]([0-9]*))?")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ _'.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_KILOMETRE_MARK = re.compile(r"(?:km|kp|pk)[.:]? *(?=[-+0-9])", re.IGNORECASE)
_KM_PLUS_M = re.compile(
    r"(-?) ?([0-9]+(?:[.,][0-9]+)?) ?\+ ?([0-9]+(?:[.,][0-9]+)?) ?(?:km|m)?", re.IGNORECASE
)
_FEW_METRES = re.compile(r"[A-Za-z ]*(-?[0-9]{1,4}) ?\+ ?(0?[1-9]|[1-9][0-9])")
_DOT_OR_THOUSANDS = re.compile(r"\s*([-+]?[1-9][0-9]{0,2})\.([0-9]{3}) ?([A-Za-z]*)\s*")
_COUNTED_IN_THOUSANDS = (
    "m",
    "metre",
    "metres",
    "meter",
    "meters",
    "dm",
    "cm",
    "mm",
    "s",
    "ms",
    "A",
    "t",
    "kg",
)
_MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d([ T].*)?|\d\d?([./-])\d\d?\2(\d\d)?\d\d|\d\d?[.-] ?{_MONTH}.*|{_MONTH}[ -]\d\d",
    re.IGNORECASE,
)
_INTEGER = re.compile(r"[-+]?(?:0[xX][0-9a-fA-F]+|0[bB][01]+|[0-9]+)")
_SPREADSHEET_NUMBER = re.compile(r"[0-9]([.,][0-9]+E[-+]?|E[-+])[0-9]+", re.IGNORECASE)


def split_quantity(text: str) -> tuple[Fraction, str]:
    """The number and the unit, which may be empty. Raises ValueError, as do the functions below."""
    typed = text.translate(_TYPOGRAPHY).strip()
    refuse_date(typed)
    match = _QUANTITY.fullmatch(typed) if len(typed) <= limits.NUMBER_CHARACTERS else None
    if not match:
        raise ValueError(f"{quote(text)} is not a number")
    sign, digits, exponent, unit = match.groups()
    if _AMBIGUOUS.fullmatch(digits):
        thousands, decimal = digits.replace(",", ""), digits.replace(",", ".").rstrip("0").rstrip(".")
        raise ValueError(f"{quote(text)} is ambiguous: write {sign}{thousands} or {sign}{decimal}")
    if plain := _DECIMAL.fullmatch(digits):
        whole, decimals = plain[1], plain[2] or ""
    elif grouped := _GROUPED.fullmatch(digits):
        whole, decimals = grouped[1].replace(grouped[2], ""), grouped[3] or ""
    else:
        whole = decimals = ""
    if not whole + decimals:
        raise ValueError(f"{quote(text)} is not a number")
    return int(sign + whole + decimals) * Fraction(10) ** (int(exponent or 0) - len(decimals)), unit


def parse_number(text: str) -> Fraction:
    """A number without a unit."""
    number, unit = split_quantity(text)
    if unit:
        raise ValueError(f"{quote(text)} is not a plain number")
    return number


def parse_quantity(text: str, dimension: Dimension, default_unit: str | None = None) -> Fraction:
    """A quantity in the base unit of `dimension`. It needs its unit unless there is a `default_unit`."""
    number, typed_unit = split_quantity(text)
    usual = next(iter(dimension.units))
    unit = typed_unit.replace(" ", "").casefold() or (default_unit or "").casefold()
    if not unit:
        raise ValueError(f"{quote(text)} needs its unit, as in '{text.strip()} {usual}'")
    for name, size in dimension.units.items():
        if name.casefold() == unit:
            return number * size
    raise ValueError(
        f"{quote(typed_unit or unit)} is not a unit of {dimension.name}; use {usual}, for example"
    )


def parse_place(text: str, default_unit: str | None = None) -> Fraction:
    """A place on a line, in metres: `12+345`, `km 12.345`, `12.345 km` or `12345 m`."""
    typed = text.translate(_TYPOGRAPHY).strip()
    if mark := _KILOMETRE_MARK.match(typed):  # no kilometre point has thousands, so a comma is decimal
        typed, default_unit = typed[mark.end() :].replace(",", "."), "km"
    if len(typed) <= limits.NUMBER_CHARACTERS and (parts := _KM_PLUS_M.fullmatch(typed)):
        kilometres, more = (Fraction(part.replace(",", ".")) for part in parts.group(2, 3))
        return (1000 * kilometres + more) * (-1 if parts[1] else 1)
    return parse_quantity(typed if mark else text, LENGTH, default_unit)


def parse_integer(text: str) -> int:
    """A whole number: decimal (so `010` is ten), `0x` hex or `0b` binary."""
    if text.isdigit() and text.isascii() and len(text) <= limits.NUMBER_CHARACTERS:
        return int(text)
    typed = text.translate(_TYPOGRAPHY).strip()
    refuse_spreadsheet_number(typed)
    typed = typed.removesuffix(".0")
    if len(typed) <= 2 * limits.NUMBER_CHARACTERS and _INTEGER.fullmatch(typed):
        return int(typed, 10 if typed.lstrip("+-").isdigit() else 0)
    refuse_date(typed)
    raise ValueError(f"{quote(text)} is not a whole number")


def thousands_doubt(text: str, default_unit: str | None = None) -> str | None:
    """Both readings of a quantity such as `1.500 m`, whose dot may set off thousands, or of `12+45`."""
    if "+" in text and (short := _FEW_METRES.fullmatch(text)):
        read, other = f"{short[1]}+{short[2]:0>3}", f"{short[1]}+{short[2]:0<3}"
        return f"{quote(text)} is read as {read}, not as {other}; write three digits to leave no doubt"
    match = _DOT_OR_THOUSANDS.fullmatch(text.translate(_TYPOGRAPHY)) if "." in text else None
    if not match or (unit := match[3] or default_unit) not in _COUNTED_IN_THOUSANDS:
        return None
    decimal = f"{match[1]}.{match[2]}".rstrip("0").rstrip(".")
    plain = f"{decimal}0" if len(decimal.partition(".")[2]) == 3 else decimal
    return (
        f"{quote(text)} is read as {decimal} {unit}, not as {match[1]}{match[2]} {unit}; "
        f"write {match[1]}{match[2]} or {plain} to leave no doubt"
    )


def is_date(text: str) -> bool:
    return len(text) < limits.NUMBER_CHARACTERS and bool(_DATE.fullmatch(text))


def refuse_date(text: str) -> None:
    if is_date(text):
        raise ValueError(
            f"{quote(text)} is a date, which a spreadsheet may have made of a number; "
            "format the column as text and enter the value again"
        )


def refuse_spreadsheet_number(text: str) -> None:
    if _SPREADSHEET_NUMBER.fullmatch(text):
        raise ValueError(
            f"{quote(text)} is a number that a spreadsheet has rounded, so its digits are lost; "
            "format the column as text and enter the value again"
        )


def metres(distance: float) -> str:
    return f"{round(distance, 2) + 0:.12g} m"  # adding 0 drops the sign of -0.0


def km_h(speed: float) -> str:
    """`speed` is in m/s."""
    return f"{speed * KM_H_PER_M_S:.4g} km/h"
