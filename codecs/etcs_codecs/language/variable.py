"""What a variable is (SRS 7.3.2): its width, and what each of its codes means."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from etcs_codecs.errors import EncodeError
from etcs_codecs.versions import Version

if TYPE_CHECKING:
    from fractions import Fraction

Form = Literal["quantity", "choice", "number", "digits", "bitset", "group", "version", "character", "bits"]

SCALES = (0.1, 1.0, 10.0)
"""Metres for each code of Q_SCALE (7.5.1.129)."""
INFINITE = ("infinite", "unlimited", "never")
"""The special values that stand for infinity."""
_SYNONYMS = {
    **dict.fromkeys(("infinite", "infinity", "inf", ".inf", "∞", "unlimited"), INFINITE),
    "true": ("yes",),
    "false": ("no",),
    "bothdirections": ("both",),
}


NID_BG_BITS = 14


def split_group(code: int) -> tuple[int, int]:
    """NID_C and NID_BG of an identity such as NID_LRBG (7.5.1.90)."""
    return divmod(code, 1 << NID_BG_BITS)


class Variable(NamedTuple):
    name: str
    bits: int
    clause: str
    title: str
    form: Form = "number"
    names: Mapping[int, str] = {}
    """The names of special values and qualifiers; in a bitset, of each bit."""
    notes: Mapping[int, str] = {}
    spare: tuple[range, ...] = ()
    unit: str = ""
    step: float = 1
    scaled: bool = False
    signed: bool = False
    table: tuple[int, ...] = ()
    """The value of each code, where the steps are uneven."""

    @property
    def lowest(self) -> int:
        """The lowest number that may be given as a code; a negative one stands for its two's complement."""
        return -(1 << self.bits - 1) if self.signed else 0

    @property
    def is_incremental(self) -> bool:
        """Whether it is a distance from the element before it in its list (3.6.3.2)."""
        return self.title.startswith("Incremental")

    def is_spare(self, code: int) -> bool:
        if self.form == "digits" and not all(digit in "0123456789F" for digit in self._nibbles(code)):
            return True
        for codes in self.spare:  # noqa: SIM110, as `any` takes three times as long
            if code in codes:
                return True
        return False

    def physical(self, code: int, scale: int = 1) -> float | None:
        """The value in `unit` under the Q_SCALE code `scale`; None if the code stands for no number."""
        if code in self.names:
            return float("inf") if self.names[code] in INFINITE else None
        if self.is_spare(code) or (self.scaled and scale >= len(SCALES)):
            return None
        if self.table:
            return float(self.table[code])
        if self.signed and code >> self.bits - 1:
            code -= 1 << self.bits
        return round(float(code * self._resolution(scale)), 6)

    def meaning(self, code: int, scale: int = 1) -> str:
        """The code in words; empty for a plain number."""
        if self.is_spare(code):
            return "spare"
        if self.form == "bitset":
            return ", ".join(name for mask, name in self.names.items() if code & mask) or "none"
        text, note = self.names.get(code) or self._plain_meaning(code, scale), self.notes.get(code)
        return f"{text} ({note})" if text and note else text or note or ""

    def _plain_meaning(self, code: int, scale: int) -> str:
        match self.form:
            case "quantity":
                value = self.physical(code, scale)
                return "no valid Q_SCALE" if value is None else self.with_unit(value)
            case "digits":
                return self.digits(code)
            case "group":
                return "{}/{}".format(*split_group(code))
            case "version":
                return str(Version.from_code(code))
            case "character":
                return f"'{chr(code)}'" if chr(code).isprintable() else f"\\x{code:02x}"
        return ""

    def code_named(self, name: str) -> int | None:
        """The code of a special value or qualifier, by its name or its note, in any case and spacing."""
        wanted = _fold(name)
        accepted = (wanted, *_SYNONYMS.get(wanted, ()))
        known = (*self.names.items(), *self.notes.items())
        return next((code for code, text in known if _fold(text) in accepted), None)

    def code_of(self, value: "Fraction | int", scale: int = 1) -> int:
        """The code of exactly this value in `unit`. Nothing is rounded."""
        if self.scaled and scale >= len(SCALES):
            raise EncodeError("Q_SCALE is spare, so a distance has no code", path=self.name)
        resolution = self._resolution(scale)
        step = int(resolution) if resolution % 1 == 0 else _exactly(resolution)
        if value.denominator == 1:
            value = value.numerator  # many times quicker to reckon with
        steps = self.plain_codes()
        low, high = (self.table[0], self.table[-1]) if self.table else (steps[0] * step, steps[-1] * step)
        if not low <= value <= high:
            limits = f"{self.with_unit(low)} to {self.with_unit(high)}"
            shown = self.with_unit(value) if -1e15 < value < 1e15 else "the value"
            raise EncodeError(f"{shown} is outside the range {limits}", path=self.name)
        below: Fraction | int
        above: Fraction | int
        if self.table:
            code = max(index for index, entry in enumerate(self.table) if entry <= value)
            below, above = self.table[code], self.table[min(code + 1, len(self.table) - 1)]
        else:
            code = value // step
            below, above = code * step, (code + 1) * step
        if below != value:
            nearest = f"{self.with_unit(below)} and {self.with_unit(above)}"
            raise EncodeError(
                f"{self.with_unit(value)} has no code; the nearest are {nearest}", path=self.name
            )
        return code % (1 << self.bits)

    def digits(self, code: int) -> str:
        """The digits of a binary coded decimal, without the filling F."""
        return self._nibbles(code).rstrip("F")

    def code_of_digits(self, digits: str) -> int:
        """The binary coded decimal of these digits, left adjusted."""
        count = self.bits // 4
        if not (digits.isascii() and digits.isdigit() and len(digits) <= count):
            raise EncodeError(f"expected 1 to {count} decimal digits", path=self.name)
        return int(digits.ljust(count, "F"), 16)

    def _nibbles(self, code: int) -> str:
        return format(code, f"0{self.bits // 4}X")

    def _resolution(self, scale: int) -> float:
        return SCALES[scale] if self.scaled else self.step

    def plain_codes(self) -> range:
        """The multiples of the resolution that have a code: special and spare codes lie above (7.3.2.3)."""
        if self.signed:
            return range(self.lowest, -self.lowest)
        return range(min((1 << self.bits, *self.names, *[codes.start for codes in self.spare])))

    def with_unit(self, value: "float | Fraction") -> str:
        return f"{float(value):.12g} {self.unit}".rstrip()


@cache
def _exactly(resolution: float) -> "Fraction":
    from fractions import Fraction

    return Fraction(str(resolution))


@lru_cache(maxsize=1024)
def _fold(name: str) -> str:
    return "".join(letter for letter in name.casefold() if letter not in " -_")
