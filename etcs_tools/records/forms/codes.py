"""A raw code in a cell, as people and spreadsheets write it. Each function raises ValueError."""

import re
from fractions import Fraction

from etcs_codecs import Bits
from etcs_codecs.language.variable import Variable
from etcs_tools.files.problems import quote
from etcs_tools.files.quantities import refuse_spreadsheet_number
from etcs_tools.files.tables import looks_rounded
from etcs_tools.records.documents.values import (
    HIGHEST_X,
    fitting,
    parse_opaque,
    parse_value,
)

_SPACED_BITS = re.compile(r"[01]+(?: [01]+)+")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[ ']?[0-9]{3})+")
_NO_DECIMALS = re.compile(r"(-?[0-9]+)[.,]00?")
_SUFFIXED = re.compile(r"([01 ]+) ?b|([0-9A-Fa-f]+) ?h")
_LONGEST_CODE = 40  # decimal digits


def parse_code(variable: Variable, text: str) -> int | Fraction:
    if text.isascii() and text.isdigit():
        return _digits(variable, text)
    if _SPACED_BITS.fullmatch(text) and len(text.replace(" ", "")) == variable.bits:
        return int(text.replace(" ", ""), 2)
    if _SPACED_BITS.fullmatch(text):
        raise ValueError(f"{quote(text)} has {len(text.replace(' ', ''))} bits, not {variable.bits}")
    if variable.form != "digits" and _THOUSANDS.fullmatch(text):
        return _digits(variable, re.sub("[ ']", "", text))
    whole = _NO_DECIMALS.fullmatch(text)
    if whole and len(text) < _LONGEST_CODE and (variable.form != "version" or int(whole[1]) > HIGHEST_X):
        return fitting(variable, int(whole[1]))
    if (marked := _SUFFIXED.fullmatch(text)) and len(text) < 2 * _LONGEST_CODE and text[0].isdigit():
        return fitting(variable, int(marked[1].replace(" ", ""), 2) if marked[1] else int(marked[2], 16))
    return parse_value(variable, text, raw=True)


def _digits(variable: Variable, text: str) -> int:
    """Decimal, unless there is a 0 or 1 for each bit and it cannot be meant as that."""
    codes = 1 << variable.bits
    if len(text) <= variable.bits and not text.strip("01") and int(text) > 1:
        if int(text) >= codes and len(text) == variable.bits:
            return int(text, 2)
        if int(text) >= codes:
            raise ValueError(f"{text} does not fit {variable.bits} bits; if it is binary, write 0b{text}")
        if len(text) == variable.bits or len(text) > len(str(codes)):
            raise ValueError(f"{quote(text)} may be binary or decimal: write {int(text, 2)} or {int(text)}")
    if len(text) > _LONGEST_CODE:
        raise ValueError(f"{quote(text)} does not fit {variable.bits} bits")
    _refuse_rounded(text)
    code = fitting(variable, int(text))
    if variable.form == "digits" and len(text) <= variable.bits // 4 and _not_meant_as_code(variable, text):
        code_of_digits = f"0x{variable.code_of_digits(text):0{variable.bits // 4}X}"
        raise ValueError(f"a table holds codes; for the digits {text} write {code_of_digits}")
    return code


def _not_meant_as_code(variable: Variable, digits: str) -> bool:
    return variable.is_spare(int(digits)) or digits != str(int(digits))


def _refuse_rounded(text: str) -> None:
    refuse_spreadsheet_number(text)
    if looks_rounded(text):
        raise ValueError(
            f"{quote(text)} looks as if a spreadsheet cut it to 15 digits; write it in hex, after 0x"
        )


def parse_sized_bits(text: str, length: int | None) -> Bits:
    digits = text.replace(" ", "")
    if length is None or (len(digits) == length and not digits.strip("01")):
        return parse_opaque(text)
    _refuse_rounded(digits)
    if not re.fullmatch(r"0[xX][0-9A-Fa-f]+|0b[01]+|0|[1-9][0-9]{0,2500}", digits):
        raise ValueError(f"{quote(text)} is not a whole number")
    return Bits(int(digits, 0), length)
