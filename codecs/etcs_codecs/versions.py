"""System versions (SRS 3.17, 7.5.1.79)."""

from typing import NamedTuple


class Version(NamedTuple):
    """A system version X.Y. Versions with the same X are compatible."""

    x: int
    y: int

    def __str__(self) -> str:
        return f"{self.x}.{self.y}"

    @property
    def code(self) -> int:
        """The value of M_VERSION."""
        return self.x << 4 | self.y

    @classmethod
    def from_code(cls, code: int) -> "Version":
        """The version that a value of M_VERSION stands for."""
        return cls(code >> 4, code & 15)

    @classmethod
    def parse(cls, text: str) -> "Version":
        """Read "2.0"; raise ValueError for anything that M_VERSION cannot hold."""
        x, _, y = text.strip().partition(".")
        if not all(part.isascii() and part.isdigit() and len(part) < 3 for part in (x, y)):
            raise ValueError(f"{text!r} is no system version; write it as X.Y, such as 2.0")
        if int(x) > 7 or int(y) > 15:
            raise ValueError(f"{text!r} is no system version: X is at most 7 and Y at most 15")
        return cls(int(x), int(y))

    @property
    def language(self) -> "Version | None":
        """The known version whose language this one is read in (3.17.3.11); None for an unsupported X."""
        return self.language_up_to(NEWEST)

    def language_up_to(self, highest: "Version") -> "Version | None":
        """The same for a receiver that knows no version above `highest`."""
        limit = min(self, highest)
        return max((known for known in VERSIONS if known.x == self.x and known <= limit), default=None)


V1_0 = Version(1, 0)
V1_1 = Version(1, 1)
V2_0 = Version(2, 0)
V2_1 = Version(2, 1)
V2_2 = Version(2, 2)
V2_3 = Version(2, 3)
V3_0 = Version(3, 0)
VERSIONS = (V1_0, V1_1, V2_0, V2_1, V2_2, V2_3, V3_0)
NEWEST = VERSIONS[-1]
