"""What sets the on-board of one edition of the SRS apart from that of another."""

from enum import StrEnum


class Srs(StrEnum):
    """The edition of SUBSET-026 that an on-board is built to."""

    V3_4_0 = "3.4.0"
    V3_6_0 = "3.6.0"
