"""The line's axis: exact metres along the track, and the kilometre points that name them."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

Exact = int | Fraction
"""A plan's numbers are in m, km/h, ‰ and s. A whole one is an int, which is quicker."""

Direction = Literal[1, -1]
RISING: Direction = 1
FALLING: Direction = -1
BOTH = (RISING, FALLING)
DIRECTIONS = {"rising": RISING, "falling": FALLING}
DIRECTION_NAMES: dict[int, str] = {direction: name for name, direction in DIRECTIONS.items()}


def opposite(direction: Direction) -> Direction:
    return FALLING if direction == RISING else RISING


def exact(number: Exact) -> Exact:
    return number.numerator if number.denominator == 1 else number


def kilometre_point(metres: Exact | float) -> str:
    """As in `12+345`, to the centimetre."""
    kilometres, centimetres = divmod(round(abs(float(metres)) * 100), 100_000)
    decimals = f".{centimetres % 100:02}".rstrip("0").rstrip(".")
    return f"{'-' if metres < 0 else ''}{kilometres}+{centimetres // 100:03}{decimals}"


class Piece(NamedTuple):
    """A part of the axis over which the kilometre points, in m, run evenly from `first` to `last`."""

    stretch: str
    first: Exact
    last: Exact
    start: Exact
    end: Exact

    def holds(self, point: Exact) -> bool:
        return min(self.first, self.last) <= point <= max(self.first, self.last)

    def position(self, point: Exact) -> Exact:
        if self.end - self.start == self.last - self.first:
            return exact(self.start + point - self.first)
        scale = Fraction(self.end - self.start) / (self.last - self.first)
        return exact(self.start + (point - self.first) * scale)

    def point(self, position: float) -> float:
        return self.first + (position - self.start) * (self.last - self.first) / (self.end - self.start)


class Chainage:
    """The axis equals the kilometre point at the line's `from`, and runs on through every break."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self.pieces = tuple(pieces)
        self.stretches = tuple(dict.fromkeys(piece.stretch for piece in pieces))
        self._starts = [piece.start for piece in pieces]

    def positions(self, point: Exact) -> dict[str, Exact]:
        """The position of a kilometre point in each stretch that has it."""
        return {piece.stretch: piece.position(point) for piece in self.pieces if piece.holds(point)}

    def name(self, position: Exact | float) -> str:
        """The kilometre point of a position, with its stretch where that is needed."""
        piece = self.pieces[max(bisect_right(self._starts, position) - 1, 0)]
        point = piece.point(float(position))
        others = (other for other in self.pieces if other.stretch != piece.stretch)
        twice = any(other.holds(Fraction(point)) for other in others)
        return kilometre_point(point) + (f" {piece.stretch}" if twice else "")
