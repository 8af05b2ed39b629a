"""The value of one variable, from the text that a user types and back to it."""

import re
from collections.abc import Callable
from fractions import Fraction

from etcs_codecs import Bits, EncodeError, Version
from etcs_codecs.language.variable import NID_BG_BITS, Variable
from etcs_tools.files import quantities
from etcs_tools.files.problems import quote, suggest
from etcs_tools.files.quantities import parse_integer, parse_number, parse_quantity, split_quantity

_DIMENSIONS = {
    "m": quantities.LENGTH,
    "km/h": quantities.SPEED,
    "s": quantities.TIME,
    "d": quantities.TIME,
    "m/s²": quantities.ACCELERATION,
    "‰": quantities.GRADIENT,
    "A": quantities.CURRENT,
    "t": quantities.MASS,
}
_CODE = re.compile(r"(?:code|raw)\s+(\S+)|(0[xXbB][0-9A-Fa-f]+)")
_WHOLE = re.compile(r"[-+]?[0-9]+(\.0)?")
_NUMBER = re.compile(r"[-+]?[0-9][0-9.,]*")
_GROUP = re.compile(r"([0-9]{1,5})\s*/\s*([0-9]{1,6})")
_YES_AND_NO = {
    **dict.fromkeys(("yes", "true"), ("linked", "allowed", "fitted", "on")),
    **dict.fromkeys(("no", "false"), ("unlinked", "not-allowed", "not-fitted", "off")),
}
HIGHEST_X = 7
FACTOR = "factor"  # in a column of units, for a quantity that has none
_MOST_BITS = 8192  # what L_PACKET can count
_MOST_REMEMBERED = 4096
_PARSED: dict[tuple[str, str, bool], tuple[Variable, int | Fraction]] = {}  # a line repeats its values


def parse_value(variable: Variable, text: str, raw: bool) -> int | Fraction:
    """The code or, for a distance under Q_SCALE, its metres. Raises ValueError, as do the others here."""
    key = variable.name, text, raw
    known = _PARSED.get(key)
    if known is None or known[0] is not variable:
        if len(_PARSED) >= _MOST_REMEMBERED:
            _PARSED.clear()
        known = _PARSED[key] = variable, _parsed(variable, text.strip(), raw)
    return known[1]


def _parsed(variable: Variable, text: str, raw: bool) -> int | Fraction:
    if _WHOLE.fullmatch(text) and _is_code(variable, text, raw):
        return fitting(variable, parse_integer(text))
    if stated := _CODE.fullmatch(text):
        return fitting(variable, parse_integer(stated[1] or stated[2]))
    if variable.form == "bitset":
        return _members(variable, text)
    if variable.names and (code := _named(variable, text)) is not None:
        return code
    quantities.refuse_spreadsheet_number(text)
    quantities.refuse_date(text)
    try:
        return _FORMS.get(variable.form, _number)(variable, text)
    except EncodeError as error:
        raise ValueError(error.reason) from None


def physical_unit(variable: Variable) -> str:
    """That of `decode --physical`, in which every time is in seconds."""
    return "s" if variable.unit == "d" else variable.unit


def physical_value(variable: Variable, code: int, scale: int) -> int | float | str:
    """A quantity as a number in its `physical_unit`, or the name of a special value. Other codes stay."""
    if variable.form != "quantity":
        return code
    value = None if code in variable.names else variable.physical(code, scale)
    if value is None:
        return spell(variable, code, scale)
    value *= quantities.TIME.units["d"] if variable.unit == "d" else 1
    return int(value) if value.is_integer() else value


def with_unit(variable: Variable, text: str, unit: str) -> str:
    """Where a plain number is known to be physical, the text that says so."""
    return f"{text} {unit}".strip() if variable.form == "quantity" and _NUMBER.fullmatch(text) else text


def _is_code(variable: Variable, number: str, raw: bool) -> bool:
    """Even among raw values, `2.0` is a version and `0049` the start of a telephone number."""
    if variable.form == "version":
        return raw and "." not in number
    if variable.form == "digits":
        return raw and (number == "0" or not number.startswith("0"))
    return raw or variable.form != "quantity"


def fitting(variable: Variable, code: int) -> int:
    if variable.lowest <= code < 1 << variable.bits:
        return code % (1 << variable.bits)
    options = f"; {suggest('', variable.names.values())}" if variable.form == "choice" else ""
    most = (1 << variable.bits) - 1
    raise ValueError(f"{code} does not fit {variable.bits} bits ({variable.lowest} to {most}){options}")


def spare_message(variable: Variable, text: str) -> str:
    return f"{text} is a spare value ({variable.clause}); --force writes it"


def _named(variable: Variable, text: str) -> int | None:
    if text.startswith("-"):
        return None
    names = (text, *_YES_AND_NO.get(text.casefold(), ()))
    return next((code for name in names if (code := variable.code_named(name)) is not None), None)


def _unknown_name(variable: Variable, text: str, otherwise: str) -> ValueError:
    names = ", ".join(variable.names.values())
    return ValueError(f"{quote(text)} is not {otherwise}" + (f", nor one of: {names}" if names else ""))


def _number(variable: Variable, text: str) -> int:
    raise _unknown_name(variable, text, "a whole number")


def _choice(variable: Variable, text: str) -> int:
    names = list(variable.names.values())
    raise ValueError(f"{quote(text)} is not valid here; {suggest(text, names)}")


def _members(variable: Variable, text: str) -> int:
    code = 0
    for name in filter(None, map(str.strip, re.split("[,+|]", text))):
        if name.casefold() != "none":
            code |= variable.code_named(name) or _choice(variable, name)
    return code


def _quantity(variable: Variable, text: str) -> int | Fraction:
    if text[:1].isalpha():
        raise _unknown_name(variable, text, f"a number{' with its unit' if variable.unit else ''}")
    if not variable.unit:
        return variable.code_of(parse_number(text))
    number, unit = split_quantity(text)
    if not unit:
        if number:
            raise ValueError(f"{quote(text)} needs its unit: write {_readings(variable, text, number)}")
        return 0
    dimension = _DIMENSIONS[variable.unit]
    value = parse_quantity(text, dimension) / dimension.units[variable.unit.replace("²", "2")]
    return value if variable.scaled else variable.code_of(value)


def _readings(variable: Variable, text: str, number: Fraction) -> str:
    as_code = number.denominator == 1 and 0 < number < 1 << variable.bits
    if not as_code or variable.scaled or variable.physical(int(number)) == number:
        return f"'{text} {variable.unit}'"
    return f"'{text} {variable.unit}', or 'code {number}' for {variable.meaning(int(number))}"


def _digits(variable: Variable, text: str) -> int:
    """A telephone or running number, in which spaces mean nothing."""
    digits = "".join(text.split()).upper()
    if len(digits) == variable.bits // 4 and re.fullmatch("[0-9]*F+", digits):
        return int(digits, 16)
    if not (digits.isascii() and digits.isdigit()):
        raise _unknown_name(variable, text, "a row of decimal digits")
    if len(digits) > variable.bits // 4:
        raise ValueError(f"{quote(text)} has {len(digits)} digits, and {variable.bits // 4} fit")
    return variable.code_of_digits(digits)


def _group(variable: Variable, text: str) -> int:
    if not (parts := _GROUP.fullmatch(text)):
        raise _unknown_name(variable, text, "NID_C/NID_BG, such as 426/353")
    country, group = map(int, parts.groups())
    if group >> NID_BG_BITS or country >> variable.bits - NID_BG_BITS:
        raise ValueError(f"{quote(text)} does not fit: NID_C is at most 1023 and NID_BG at most 16383")
    return country << NID_BG_BITS | group


def parse_version(text: str) -> Version:
    """X.Y, or the code of M_VERSION. No X is above 7, so a greater whole number can only be a code."""
    if re.fullmatch("[01]{3} [01]{4}", text):
        text = "0b" + text.replace(" ", "")
    stated = _CODE.fullmatch(text)
    if stated or _WHOLE.fullmatch(text):
        code = parse_integer((stated[1] or stated[2]) if stated else text)
        lowest = 0 if stated else HIGHEST_X + 1
        if lowest <= code < 128:
            return Version.from_code(code)
    return Version.parse(text[:20].replace(",", "."))


_FORMS: dict[str, Callable[[Variable, str], int | Fraction]] = {
    "quantity": _quantity,
    "choice": _choice,
    "digits": _digits,
    "group": _group,
    "version": lambda _, text: parse_version(text).code,
}


def parse_opaque(text: str) -> Bits:
    """Bits without a meaning: 0 and 1, or `0x` and four bits for each hex digit."""
    digits = "".join(text.replace("_", "").split())
    if re.fullmatch("0[xX][0-9A-Fa-f]+", digits):
        bits = Bits(int(digits, 16), 4 * (len(digits) - 2))
    elif re.fullmatch("(0b)?[01]*", digits):
        bits = Bits.parse(digits.removeprefix("0b"))
    else:
        raise ValueError(f"{quote(text)} is neither a row of 0 and 1, nor hex after 0x")
    if bits.length > _MOST_BITS:
        raise ValueError(f"{bits.length} bits are more than any packet holds")
    return bits


def spell(variable: Variable, code: int, scale: int = 1) -> str:
    """The text that `parse_value` reads as this code."""
    if variable.form == "version":
        return str(Version.from_code(code))
    if variable.form == "bitset":
        return str(code) if variable.is_spare(code) else variable.meaning(code)
    if name := variable.names.get(code):
        return name
    if variable.form == "quantity":
        value = variable.physical(code, scale)
        return f"code {code}" if value is None else variable.with_unit(value)
    if variable.form == "digits":
        return variable.digits(code) if variable.digits(code).isdigit() else f"0x{code:X}"
    return variable.meaning(code) if variable.form == "group" else str(code)
