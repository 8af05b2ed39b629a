"""The values of the rows in a table of variables."""

import re
from collections.abc import Mapping
from contextlib import suppress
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
from etcs_tools.records.seals import edited, seal_of

_VARIABLE = re.compile(r"[A-Z]{1,3}_[A-Z0-9_]+|DATA|PADDING")
_WORKED_OUT = ("L_PACKET", "L_MESSAGE", "L_TEXT")
_LEFT_OPEN = ("", "-", "auto", "finite value")
_LENGTH = re.compile(r"([0-9]{1,4})(?:[.,]0+)?(?: ?bits?)?")
_MOST_ERRORS = 100
_NEW_SCALE = ("Q_SCALE", "NID_PACKET")
_SCALES = (1, 2, 0)  # 1 m, 10 m and 10 cm
_HEX_TEXT = re.compile("0[xX]([0-9A-Fa-f]{2})*")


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

    def unedited(self, code: int, meaning: str) -> "TableRow":
        return self._replace(value=str(code), meaning=meaning, seal=seal_of(str(code), meaning))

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
    rows = list(rows)
    for at, row in enumerate(rows):
        if row.name == "Q_SCALE" and row.seal and not any(row.edits):
            rows[at:] = _rescaled(rows[at:], variables, remarks)
            row = rows[at]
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


def _rescaled(
    rows: list[TableRow], variables: Mapping[str, Variable], remarks: list[Remark]
) -> list[TableRow]:
    """The rows from a Q_SCALE on, with another scale if only that holds a distance that was typed."""
    end = next((at for at, row in enumerate(rows) if at and row.name in _NEW_SCALE), len(rows))
    scaled = {at: variables[row.name] for at, row in enumerate(rows[:end]) if _is_scaled(row, variables)}
    if not any(any(rows[at].edits) for at in scaled) or not rows[0].value.isdigit():
        return rows
    old = int(rows[0].value)
    meant = {at: _distance(rows[at], variable, old) for at, variable in scaled.items()}
    for scale in (old, *_SCALES):
        with suppress(ValueError):
            codes = {at: code_meant(variable, meant[at], scale) for at, variable in scaled.items()}
            break
    else:
        return rows
    if scale == old:
        return rows
    rows, step = list(rows), variables["Q_SCALE"].meaning(scale)
    remarks.append(Remark(rows[0], f"it becomes {step} to hold the edit; the other distances stay", False))
    rows[0] = rows[0].unedited(scale, step)
    for at, code in codes.items():
        rows[at] = rows[at] if any(rows[at].edits) else rows[at].unedited(code, meant[at])
    return rows


def _is_scaled(row: TableRow, variables: Mapping[str, Variable]) -> bool:
    return row.name in variables and variables[row.name].scaled


def _distance(row: TableRow, variable: Variable, scale: int) -> str:
    """In words. Empty for a code that was typed, which holds only for the scale that its author saw."""
    value_edited, meaning_edited = row.edits
    if value_edited:
        return "" if is_plain_code(row.value) else row.value
    if meaning_edited and row.meaning:
        return row.meaning
    return variable.meaning(int(row.value), scale) if row.value.isdigit() else ""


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
        text = _sealed_text(row)
        if row.seal and (row.edits[0] or (row.edits[1] and row.meaning)):
            remarks.append(Remark(row, f"the edit is taken: the text is now {quote(text)}", False))
        return text
    if row.name == "X_TEXT" and _HEX_TEXT.fullmatch(row.value) and len(row.value) > len("0x00"):
        text = _text(row.value)
        if row.bits == 8 * len(text):  # the row of a workbook that has lost its seal
            if row.meaning and text_meant(row.meaning) != text:
                said = f"value and meaning disagree: {quote(text)} is used, and not {row.meaning}"
                remarks.append(Remark(row, said, True))
            return text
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
    text = _text(row.value)
    if meaning_edited and row.meaning and text != words:
        raise ValueError(f"the two edits contradict each other: {quote(text)} and {quote(words)}")
    return text


def _text(value: str) -> str:
    return bytes.fromhex(value[2:]).decode("latin-1") if _HEX_TEXT.fullmatch(value) else text_meant(value)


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
