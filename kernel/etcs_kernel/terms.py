"""Modes and levels, named as the SRS names them."""

from enum import StrEnum
from typing import NamedTuple


class Mode(StrEnum):
    """The modes of 4.3.2, in the column order of the tables of chapter 4."""

    NP = "NP"
    SB = "SB"
    PS = "PS"
    SH = "SH"
    FS = "FS"
    LS = "LS"
    SR = "SR"
    OS = "OS"
    SL = "SL"
    NL = "NL"
    UN = "UN"
    TR = "TR"
    PT = "PT"
    SF = "SF"
    IS = "IS"
    SN = "SN"
    RV = "RV"


class Level(StrEnum):
    """The levels, in the order of their M_LEVEL codes."""

    L0 = "L0"
    NTC = "NTC"
    L1 = "L1"
    L2 = "L2"
    L3 = "L3"

    @property
    def code(self) -> int:
        return list(Level).index(self)

    @classmethod
    def from_code(cls, code: int) -> "Level":
        return list(cls)[code]


class System(NamedTuple):
    level: Level
    nid_ntc: int | None = None

    def __str__(self) -> str:
        return str(self.level) if self.nid_ntc is None else f"NTC {self.nid_ntc}"


class Peer(NamedTuple):
    """The other end of a communication session."""

    nid_c: int
    number: int  # NID_RBC or NID_RIU
    infill: bool = False  # it is a radio infill unit

    @property
    def identity(self) -> tuple[int, int]:
        return self.nid_c, self.number


def modes(names: str) -> frozenset[Mode]:
    """The modes in a row of a table, such as "FS LS OS"."""
    return frozenset(Mode(name) for name in names.split())


# M_MODE (7.5.1.72). NP has no code.
MODE_CODES = {
    Mode(name): code
    for code, name in enumerate(
        ("FS", "OS", "SR", "SH", "UN", "SL", "SB", "TR", "PT", "SF", "IS", "NL", "LS", "SN", "RV", "PS")
    )
}

RADIO_LEVELS = frozenset({Level.L2, Level.L3})
FITTED_LEVELS = frozenset({Level.L1, Level.L2, Level.L3})

# The modes that supervise a movement authority (4.5.2).
AUTHORITY_MODES = modes("FS LS OS")
MISSION_MODES = modes("FS LS SR OS NL UN SN")  # 5.4.6.1

# The modes in which the on-board reads nothing from the track (4.8.4).
DEAD_MODES = modes("NP SF IS")
# The modes in which the train may only run backwards.
BACKWARD_MODES = modes("PT RV")
_ONLY_IN = {
    **dict.fromkeys(modes("FS LS SR OS PT RV"), FITTED_LEVELS),
    Mode.UN: frozenset({Level.L0}),
    Mode.SN: frozenset({Level.NTC}),
}


def levels_of(mode: Mode) -> frozenset[Level]:
    """The levels in which a mode is used (4.4)."""
    return _ONLY_IN.get(mode, frozenset(Level))
