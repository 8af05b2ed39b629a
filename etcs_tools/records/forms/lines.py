"""The form that has one record in each line, and no header."""

import re
from collections.abc import Iterator

from etcs_codecs.sizes import TELEGRAM_BITS
from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import InputError, Place, Problem, fail
from etcs_tools.files.rows import Lines, is_blank
from etcs_tools.records.forms.bit_text import has_bits, hex_of_zeros_and_ones, parse_bits, parse_line
from etcs_tools.records.model import Entry, Payload, Reading
from etcs_tools.records.recognise import is_radio


def read_plain_lines(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    note_form(source, "lines")
    for entry in lines:
        if entry is None:
            yield None
            continue
        number, line = entry
        try:  # nearly every line of a long file is bare hex
            data = bytes.fromhex(line)
        except ValueError:
            data = b""
        if 2 * len(data) == len(line) and line.strip("01") and not line.startswith("0b"):
            yield Payload(Place(source, number), data, TELEGRAM_BITS.get(len(data)) or 8 * len(data))
        elif reading.hex_first and (bits := hex_of_zeros_and_ones(line)):
            yield Payload(Place(source, number), *bits)
        elif not is_blank(line):
            yield _plain_line(line, Place(source, number))


def _plain_line(line: str, place: Place) -> Entry:
    try:
        bits, label, shaped = parse_line(line)
    except ValueError as error:
        return InputError(Problem(place, str(error)))
    if label:
        note_form(place.source, "labels")
    return Payload(place, *bits, label=label, shaped_column=shaped.data if shaped else None)


def literal(text: str, place: Place, reading: Reading) -> Payload | None:
    """The record that a command-line argument spells out, unless it is more like a file name."""
    try:
        bits = (reading.hex_first and hex_of_zeros_and_ones(text)) or parse_bits(text)
    except ValueError as error:
        if ("." not in text and has_bits(text)) or re.fullmatch(r"[0-9A-Fa-f]{3,}|[0-9.,]+E\+[0-9]+", text):
            fail(place, str(error))
        return None
    like_a_path = "/" in text and len(bits.data) not in TELEGRAM_BITS and not text.endswith("=")
    return None if like_a_path and not is_radio(bits.data) else Payload(place, *bits)
