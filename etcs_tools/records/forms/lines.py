"""The form that has one record in each line, and no header."""

import re
from collections.abc import Iterator

from etcs_codecs.sizes import SHAPED_BITS, TELEGRAM_BITS, USER_BITS
from etcs_tools.files.doubts import note
from etcs_tools.files.guard import note_form
from etcs_tools.files.problems import InputError, Place, Problem, fail, quote
from etcs_tools.files.rows import Lines, is_blank
from etcs_tools.records.forms.bit_text import (
    bits_in,
    doubt_comment,
    has_bits,
    hex_of_zeros_and_ones,
    parse_bits,
    parse_line,
    rest_of_base64,
    split_comment,
)
from etcs_tools.records.forms.dumps import unwrapped
from etcs_tools.records.model import Entry, Payload, Reading
from etcs_tools.records.recognise import is_radio

_PAGE_WIDTHS = range(57, 134)
_IF_WRAPPED = "; if a record is wrapped over several lines, join them"


def read_plain_lines(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    note_form(source, "lines")
    is_any_bytes = reading.hex_first or reading.record_length or reading.kind == "packet"
    entries = _entries(lines, source, reading)
    return entries if is_any_bytes else unwrapped(entries, reading)


def _entries(lines: Lines, source: str, reading: Reading) -> Iterator[Entry]:
    above = ""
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
            yield Payload(Place(source, number), data, bits_in(data))
        elif bits := (reading.hex_first and hex_of_zeros_and_ones(line)) or rest_of_base64(above, line):
            yield Payload(Place(source, number), *bits)
        elif is_blank(line):
            doubt_comment(line, Place(source, number))
            line = ""
        else:
            yield from _plain_line(line, Place(source, number))
        above = line


def _plain_line(line: str, place: Place) -> list[Entry]:
    try:
        bits, label, second, unread = parse_line(line)
    except ValueError as error:
        is_cut = str(error).startswith("an odd number") and len(line) in _PAGE_WIDTHS
        return [InputError(Problem(place, f"{error}{_IF_WRAPPED if is_cut else ''}"))]
    before, comment = split_comment(line)
    if comment and has_bits(before):
        doubt_comment(comment, place)
    if label or unread:
        note_form(place.source, "labels")
    if unread:
        message = (
            f"{quote(unread[0])} is not read: without a header, only the bits and a label before them are"
        )
        note(place, message, "cells", most=1)
    first = Payload(place, *bits, label=label)
    if second and _are_alike(bits.data, second.data):
        return [first, Payload(place, *second, label=label)]
    return [first._replace(shaped_column=second.data) if second else first]


def _are_alike(*columns: bytes) -> bool:
    """Whether they are two records, and not user data beside its shaped telegram."""
    return all(len(data) in SHAPED_BITS for data in columns) or all(
        len(data) in USER_BITS or is_radio(data) for data in columns
    )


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
