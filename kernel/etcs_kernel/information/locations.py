"""A location as the trackside gives it: a distance from a reference group (3.6.2, 3.6.4)."""

from dataclasses import dataclass


@dataclass(eq=False, slots=True)
class Reference:
    """Where a reference group is taken to lie on the axis. When it moves, all of its data moves with it.

    That of an LRBG is settled. That of an unlinked group, and that of infill, may move until a later LRBG
    relocates the data (3.6.4.3).
    """

    x: float
    settled: bool = True
    margin: float = 0.0  # by how much its confidence interval exceeds that of the LRBG (3.6.4.7)


@dataclass(slots=True)
class Location:
    """A distance from a reference, along the axis."""

    reference: Reference
    distance: float = 0.0

    @property
    def x(self) -> float:
        """Where it lies on the axis now."""
        return self.reference.x + self.distance

    @property
    def for_max(self) -> float:
        """To be compared with the max safe front end."""
        return self.x - self.reference.margin

    @property
    def for_min(self) -> float:
        """To be compared with a min safe end."""
        return self.x + self.reference.margin

    def __float__(self) -> float:
        return self.x

    def __add__(self, length: float) -> "Location":
        return Location(self.reference, self.distance + length)

    def __sub__(self, length: float) -> "Location":
        return Location(self.reference, self.distance - length)

    def __lt__(self, other: "Location") -> bool:
        return self.x < other.x


_AXIS = Reference(0.0)


def on_axis(x: float) -> Location:
    """A location that counts from the LRBG, such as one of the train itself."""
    return Location(_AXIS, x)
