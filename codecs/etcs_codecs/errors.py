"""The errors of the codecs."""

from etcs_codecs.versions import NEWEST, VERSIONS, Version


class CodecError(ValueError):
    """Bits or values that cannot be read or written, with the place as far as it is known."""

    def __init__(
        self, reason: str, *, packet: int | None = None, path: str | None = None, offset: int | None = None
    ) -> None:
        super().__init__(reason)
        self.reason = reason
        self.packet = packet
        self.path = path
        self.offset = offset

    @property
    def place(self) -> str:
        """Such as "packet 27, V_STATIC(2), bit 131"; empty if unknown."""
        parts = (
            None if self.packet is None else f"packet {self.packet}",
            self.path,
            None if self.offset is None else f"bit {self.offset}",
        )
        return ", ".join(filter(None, parts))

    def __str__(self) -> str:
        return f"{self.place}: {self.reason}" if self.place else self.reason


class DecodeError(CodecError):
    """Bits that are no telegram or message."""


class EncodeError(CodecError):
    """Values that cannot, or may not, be written."""


class UnsupportedVersionError(CodecError):
    """A system version whose X has no known language."""

    def __init__(self, version: Version, *, offset: int | None = None, up_to: Version = NEWEST) -> None:
        known = ", ".join(str(each) for each in VERSIONS if each <= up_to)
        super().__init__(
            f"system version {version} is not supported (known: {known})", path="M_VERSION", offset=offset
        )
        self.version = version

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.version,), self.__dict__
