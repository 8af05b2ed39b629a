"""The results of shaping and unshaping, in each format."""

from binascii import b2a_base64
from collections.abc import Iterator
from itertools import chain
from typing import Literal, NamedTuple

from etcs_tools.files.output import csv_row, json_line
from etcs_tools.records.model import Entry, Payload, all_names, carried_keys, further_keys
from etcs_tools.records.stream import further_columns

RowFormat = Literal["hex", "base64", "json", "csv"]
Row = dict[str, object]


class Printer(NamedTuple):
    """Hex and base64 show the result alone, csv its `columns`, and json the whole row."""

    format: RowFormat
    columns: tuple[str, ...]

    @property
    def header(self) -> str:
        return csv_row(self.columns) if self.format == "csv" else ""

    def line(self, result: bytes, payload: Payload, row: Row) -> bytes:
        if self.format == "hex":
            return f"{result.hex().upper()}\n".encode()
        if self.format == "base64":
            return b2a_base64(result)
        shown = {
            name: _plain(value)
            for name, value in (carried_keys(payload) | row | further_keys(payload)).items()
        }
        if self.format == "json":
            return json_line(shown).encode()
        return csv_row(_cell(shown.get(name)) for name in self.columns).encode(errors="backslashreplace")


def printer_for(
    entries: Iterator[Entry], format: RowFormat, columns: tuple[str, ...]
) -> tuple[Printer, Iterator[Entry]]:
    """The first records decide which names csv has columns for. The entries are given back whole."""
    if format != "csv":
        return Printer(format, columns), entries
    first = next(filter(None, entries), None)
    leading = tuple(carried_keys(first)) if isinstance(first, Payload) else ()
    further, entries = further_columns(chain([first], entries), all_names)
    return Printer(format, tuple(dict.fromkeys((*leading, *columns, *further)))), entries


def _plain(value: object) -> object:
    return value.hex().upper() if isinstance(value, bytes) else value


def _cell(value: object) -> object:
    return str(value).lower() if isinstance(value, bool) else value
