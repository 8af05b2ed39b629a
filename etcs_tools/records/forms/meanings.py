"""A row of a table of variables may give its value twice: as a code, and as what that means."""

import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from etcs_codecs import EncodeError
from etcs_codecs.language.variable import Variable
from etcs_tools.files.problems import quote
from etcs_tools.files.quantities import split_quantity
from etcs_tools.records.documents.values import parse_value, spell, with_unit

_REMARK = re.compile(r"\s*\(.*\)$")
_ESCAPE = re.compile(r"\\x([0-9a-f]{2})")

is_plain_code = re.compile(r"[0-9][0-9 ]*([.,]0+)?|0[xXbB][0-9A-Fa-f]+").fullmatch


class Settled(NamedTuple):
    code: int
    remark: str = ""
    is_doubtful: bool = False


def code_meant(variable: Variable, meaning: str, scale: int) -> int:
    """The code of a meaning as `decode` words it, or as it is typed over that. Raises ValueError."""
    text = with_unit(variable, _REMARK.sub("", meaning) or meaning, variable.unit)
    if variable.form == "character" and len(text) == 1:
        return ord(text)
    if variable.form == "version" and len(text) == 1:  # a spreadsheet makes 3 of 3.0
        text += ".0"
    if (code := variable.code_named(text)) is not None and not text.startswith("-"):
        return code
    if variable.form == "number" and len(variable.notes) > 1:  # N_PIG 0 is "balise 1"
        raise ValueError(f"{quote(text)} is not such as '{variable.meaning(1)}'")
    value = parse_value(variable, text, raw=False)
    try:
        return variable.code_of(value, scale) if isinstance(value, Fraction) else value
    except EncodeError as error:
        raise ValueError(error.reason) from None


def text_meant(meaning: str) -> str:
    is_quoted = len(meaning) > 1 and meaning[0] == meaning[-1] == '"'
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), meaning[1:-1] if is_quoted else meaning)


def settle(
    variable: Variable,
    value: str,
    code: Callable[[], int],
    meaning: str,
    edits: tuple[bool, bool],
    scale: int,
) -> Settled:
    """The code of a row of a workbook, given which of its two cells were edited. Raises ValueError."""
    if not meaning:
        edits = edits[0], False
    if edits == (False, False) and not variable.scaled:
        return Settled(code())
    if edits == (False, False):
        if _agree(variable, code(), meaning, scale):
            return Settled(code())
        meant = code_meant(variable, meaning, scale)
        return Settled(meant, f"Q_SCALE was edited, and {meaning} is kept, now as the code {meant}", True)
    if edits == (True, False):
        said = _spoken(variable, code(), scale)
        if not (variable.unit and is_plain_code(value)):
            return Settled(code(), f"the edit is taken: the code is now {code()}{said}")
        physical = _as_physical(variable, code(), scale)
        advice = f"; if {physical} is meant, type that" if physical else ""
        return Settled(code(), f"the edited value {code()} is taken as a code{said}{advice}", bool(physical))
    meant = code_meant(variable, meaning, scale)
    if edits == (True, True) and code() != meant:
        said = _spoken(variable, code(), scale)
        raise ValueError(
            f"the two edits contradict each other: the value is the code {code()}{said}, "
            f"and the meaning is {quote(meaning)}; empty one of the cells"
        )
    return Settled(meant, f"the edit is taken: the code is now {meant}{_spoken(variable, meant, scale)}")


def disagreement(variable: Variable, code: int, meaning: str, scale: int, is_ours: bool) -> str | None:
    """What to say if a meaning belies the code beside it. Free text does so only in a table from `decode`."""
    if _agree(variable, code, meaning, scale, is_ours):
        return None
    typed = [_as_physical(variable, code, scale)]
    with suppress(ValueError):
        typed.append(spell(variable, code_meant(variable, meaning, scale), scale))
    advice = " or ".join(f"'{text}'" for text in dict.fromkeys(typed) if text)
    return (
        f"value and meaning disagree: {code} is a code{_spoken(variable, code, scale)}, and is used, "
        f"but the meaning is {quote(meaning)}; {advice or 'what is meant'} may be written as the value"
    )


def _agree(variable: Variable, code: int, meaning: str, scale: int, is_ours: bool = False) -> bool:
    expected = variable.meaning(code, scale)
    if meaning.strip(" '") in ("", expected.strip(" '"), str(code)) and not (
        variable.unit and meaning.isdigit()
    ):
        return True
    if variable.form == "digits":  # a spreadsheet drops leading zeros, and the digits after the 15th
        return not meaning.isdigit() or meaning.lstrip("0")[:15] == expected.lstrip("0")[:15]
    with suppress(ValueError):
        return code_meant(variable, meaning, scale) == code
    if variable.form == "quantity":
        with suppress(ValueError):
            return float(split_quantity(meaning)[0]) == variable.physical(code, scale)
    is_worded = bool(variable.unit) or code in variable.names
    return not (is_ours and is_worded) or _REMARK.sub("", meaning) == _REMARK.sub("", expected)


def _spoken(variable: Variable, code: int, scale: int) -> str:
    return f" for {meaning}" if (meaning := variable.meaning(code, scale)) else ""


def _as_physical(variable: Variable, code: int, scale: int) -> str | None:
    """The number of the code with the variable's unit, if that is another value and may be meant."""
    if variable.scaled and variable.physical(code, scale) not in (None, code, float("inf")):
        return f"{code} {variable.unit}"
    with suppress(ValueError):
        if variable.unit and code_meant(variable, str(code), scale) != code:
            return f"{code} {variable.unit}"
    return None
