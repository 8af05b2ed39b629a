"""Finds the telegrams that repeat in a captured stretch of the bit stream from a balise (4.3.4.1)."""

import re
from collections.abc import Iterator

from bitstring import Bits

from etcs_codecs.shaping.formats import LONG, SHORT, Format


def repeating_windows(capture: bytes) -> Iterator[tuple[int, Format, int]]:
    """The first telegram's worth of bits in each stretch that repeats, with its format and its offset."""
    stream = Bits(capture)
    starts = [(at, form) for form in (SHORT, LONG) for at in _starts(stream, form)]
    for at, form in sorted(starts):
        yield stream[at : at + form.bits].uint, form, at


def _starts(stream: Bits, form: Format) -> list[int]:
    """One for each stretch, as the later windows in it are rotations of the first."""
    if len(stream) <= form.bits:
        return []
    differences = stream[: -form.bits] ^ stream[form.bits :]
    enough_zeros = "0" * form.extra_bits + "0*"
    return [run.start() for run in re.finditer(enough_zeros, differences.bin)]
