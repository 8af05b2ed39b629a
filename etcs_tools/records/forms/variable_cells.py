"""The values of the rows in a table of variables."""

import re
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from etcs_codecs import EncodeError, Version, language_of
from etcs_codecs.language import ALIASES
from etcs_codecs.language.variable import Variable
from etcs_codecs.rows import Row, Value
from etcs_codecs.versions import VERSIONS
from etcs_tools.files.problems import InputError, Place, Problem, quote, suggest
from etcs_tools.files.quantities import thousands_doubt
from etcs_tools.records.documents.values import (
    FACTOR,
    HIGHEST_X,
    spare_message,
    with_unit,
)
from etcs_tools.records.forms.codes import parse_code, parse_sized_bits
from etcs_tools.records.forms.meanings import code_meant, disagreement, is_plain_code, settle, text_meant
from etcs_tools.records.seals import edited

_VARIABLE = re.compile(r"[A-Z]{1,3}_[A-Z0-9_]+|DATA|PADDING")
_WORKED_OUT = ("L_PACKET", "L_MESSAGE", "L_TEXT")
_LEFT_OPEN = ("", "-", "auto", "finite value")
_LENGTH = re.compile(r"([0-9]{1,4})(?:[.,]0+)?(?: ?bits?)?")
_MOST_ERRORS = 100


class SpareValueError(InputError):
    """The rows are of this version, but hold values that it does not allow."""


class TableRow(NamedTuple):
    place: Place
    name: str
    value: str
    length: str
    meaning: str
    offset: str = ""
    """Empty, unless the row is one of `decode`."""
    unit: str = ""
    seal: str | None = None
    """None, unless the table has that column."""

    @property
    def edits(self) -> tuple[bool, bool]:
        """Whether the value and the meaning were edited. An empty value leaves it to the meaning."""
        value, meaning = edited(self.seal or "", self.value, self.meaning)
        return (value, meaning) if self.value or not self.meaning else (False, True)

    @property
    def bits(self) -> int | None:
        return int(match[1]) if (match := _LENGTH.fullmatch(self.length)) else None


class Remark(NamedTuple):
    row: TableRow
    text: str
    is_doubtful: bool


def variable_name(cell: str) -> str:
    """Without an index such as `(k)`, and by its name in SRS 3.4.0."""
    name = "".join(re.split(r"[(\[]", cell, maxsplit=1)[0].upper().split())
    return ALIASES.get(name, name)


def is_variable(name: str) -> bool:
    return bool(_VARIABLE.fullmatch(name))


def read_cells(rows: list[TableRow], version: Version, force: bool, remarks: list[Remark]) -> list[Row]:
    """The rows for the codec. A telegram's M_VERSION takes the place of `version`.

    What is to be said about them, should they prove right, is added to `remarks`.
    """
    variables = language_of(version).variables
    values: list[Row] = []
    wrong, spare = [], []
    latest: dict[str, Value] = {}
    for at, row in enumerate(rows):
        variable = variables.get(row.name) or _of_other_version(row.name)
        try:
            value = latest[row.name] = _settled(row, variable, latest, remarks)
        except ValueError as error:
            wrong.append(Problem(row.place, f"{row.name or 'variable'}: {error}"))
            if len(wrong) == _MOST_ERRORS:
                wrong.append(Problem(row.place, "the rest of this record is not read"))
                break
            continue
        values.append((row.name, value))
        if variable and isinstance(value, int):
            if not force and row.name in variables and variable.is_spare(value):
                spare.append(Problem(row.place, f"{row.name}: {spare_message(variable, row.value)}"))
            if at == 1 and (rows[0].name, row.name) == ("Q_UPDOWN", "M_VERSION"):
                if 0 < value <= HIGHEST_X and not force:
                    advice = f"{value} is the code of version 0.{value}; for {value}.0 write {value << 4}"
                    wrong.append(Problem(row.place, f"{row.name}: {advice}"))
                variables = language_of(Version.from_code(value).language or version).variables
    if wrong or spare:
        problems = sorted(wrong + spare, key=lambda problem: problem.place or ())
        raise InputError(*problems) if wrong else SpareValueError(*problems)
    return values


def _of_other_version(name: str) -> Variable | None:
    return next(filter(None, (language_of(version).variables.get(name) for version in VERSIONS)), None)


def _settled(
    row: TableRow, variable: Variable | None, latest: dict[str, Value], remarks: list[Remark]
) -> Value:
    """The value of a row, in the light of its other cells."""
    scale = latest.get("Q_SCALE")
    scale = scale if isinstance(scale, int) else 1
    if row.seal and row.meaning and row.edits[1] and row.name in ("DATA", "PADDING", *_WORKED_OUT):
        remarks.append(
            Remark(row, f"the meaning {quote(row.meaning)} is not read here, only the value", True)
        )
    if variable is None or row.name in ("DATA", "PADDING"):
        return _value(row, variable, latest)
    if row.seal is not None and row.name == "X_TEXT":
        return _sealed_text(row)
    if row.seal is not None and row.name in _WORKED_OUT:
        return _value(row, variable, latest) if row.edits[0] else None
    if row.unit and row.offset:
        row = row._replace(value=with_unit(variable, row.value, "" if row.unit == FACTOR else row.unit))
        if row.unit == FACTOR and row.value.isdigit():
            return code_meant(variable, row.value, scale)
    if doubt := thousands_doubt(row.value) or thousands_doubt(row.meaning, variable.unit):
        remarks.append(Remark(row, doubt, True))
    if row.seal is not None:
        code = partial(_whole_code, row, variable, latest)
        settled = settle(variable, row.value, code, row.meaning, row.edits, scale)
        remarks += [Remark(row, settled.remark, settled.is_doubtful)] if settled.remark else []
        return settled.code
    value = _value(row, variable, latest)
    if isinstance(value, int) and (row.meaning or row.unit) and is_plain_code(row.value):
        meaning = f"{row.value} {row.unit}" if row.unit and variable.unit else row.meaning
        if doubt := disagreement(variable, value, meaning, scale, bool(row.offset)):
            remarks.append(Remark(row, doubt, True))
    return value


def _whole_code(row: TableRow, variable: Variable, latest: dict[str, Value]) -> int:
    code = _value(row, variable, latest)
    assert isinstance(code, int)
    return code


def _sealed_text(row: TableRow) -> str:
    """A workbook has a whole text in one row: its bytes in hex, beside the words."""
    value_edited, meaning_edited = row.edits
    words = text_meant(row.meaning)
    if meaning_edited and row.meaning and not value_edited:
        return words
    is_hex = re.fullmatch("0[xX]([0-9A-Fa-f]{2})*", row.value)
    text = bytes.fromhex(row.value[2:]).decode("latin-1") if is_hex else text_meant(row.value)
    if meaning_edited and row.meaning and text != words:
        raise ValueError(f"the two edits contradict each other: {quote(text)} and {quote(words)}")
    return text


def _value(row: TableRow, variable: Variable | None, latest: dict[str, Value]) -> Value:
    text = " ".join(row.value.split())
    if row.name in ("DATA", "PADDING"):
        return parse_sized_bits(text, row.bits)
    if variable is None:
        raise ValueError(f"unknown variable; {suggest(row.name, language_of(VERSIONS[-1]).variables)}")
    if row.name == "X_TEXT":
        return _characters(row, variable, latest.get("L_TEXT"))
    if text.casefold() in _LEFT_OPEN:
        if row.name in _WORKED_OUT:
            return None
        raise ValueError(f"{quote(text)} is no value" if text else "the value is missing")
    value = parse_code(variable, text)
    if isinstance(value, Fraction):
        scale = latest.get("Q_SCALE")
        try:
            return variable.code_of(value, scale if isinstance(scale, int) else 1)
        except EncodeError as error:
            raise ValueError(error.reason) from None
    return value


def _characters(row: TableRow, variable: Variable, count: Value) -> Value:
    """The code of one character, or a whole text."""
    is_whole = isinstance(count, int) and count == len(row.value) and row.bits != variable.bits
    if is_whole and not (row.value.isdigit() and int(row.value) < 256):
        return row.value
    try:
        return int(parse_code(variable, row.value))
    except ValueError:
        if row.value.isdigit():
            raise
        return row.value
