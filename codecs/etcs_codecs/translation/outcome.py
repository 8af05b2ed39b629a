"""What a translation reports."""

from typing import Literal, NamedTuple

from etcs_codecs.records import Packet, Record

Action = Literal["unchanged", "translated", "merged", "rejected"]


class Outcome(NamedTuple):
    """What became of a packet.

    A packet for both directions has two outcomes, one for each, if the message treats them differently.
    """

    telegram: int
    """The position of the record that it came in."""
    original: Packet
    result: Packet | None
    action: Action
    notes: tuple[str, ...] = ()
    """The numbers of the notes under the table of 6.6.3.2.3 that applied."""
    reason: str = ""
    clause: str = "6.6.3.2.3"
    kept: frozenset[str] = frozenset()
    """The National Values of `result` that are placeholders, as the on-board keeps what it has stored.
    Q_NVKINT stands for all the correction factors."""
    depends: str = ""
    """What else than the message decides the result, and how."""


class Translation(NamedTuple):
    records: list[Record]
    outcomes: list[Outcome]
    header_notes: list[str]
    """What was done to anything but the content of a packet."""
