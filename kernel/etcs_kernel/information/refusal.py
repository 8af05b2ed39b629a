"""The ways in which a piece of information or a driver's action is not used."""


class Refusal(Exception):
    """Raised by a part that does not accept a piece of information or a driver's action."""

    outcome = "rejected"

    def __init__(self, cause: str, clause: str) -> None:
        super().__init__(cause)
        self.cause = cause
        self.clause = clause


class Buffered(Refusal):
    """Raised for information that waits in the transition buffer."""

    outcome = "buffered"


class NotSimulated(Refusal):
    """Raised for information that an on-board accepts, but that has no effect in this one."""

    outcome = "not simulated"
