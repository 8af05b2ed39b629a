"""The acceptance tables of 4.8.3 and 4.8.4, as in SRS 3.4.0. An edition names the cells in which it differs.

A is accepted and R rejected; the numbers after it are the table's notes, so A2,4 is "A [2][4]".
A dash stands where the medium does not carry the information.
The location identity has no row: every mode that reads a balise takes it, but for SB with no active cab.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from etcs_kernel.editions import Edition
from etcs_kernel.information.kinds import Info
from etcs_kernel.information.refusal import Refusal
from etcs_kernel.terms import DEAD_MODES, Level, Mode


class Cell(NamedTuple):
    accepted: bool
    notes: tuple[int, ...]


_BY_LEVEL = """
not from the RBC | from it L0   NTC  L1   L2   L3   | L0   NTC  L1   L2     L3
NATIONAL_VALUES            A    A    A    A    A    | R2   R2   R2   A      A
LINKING                    R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
SIGNALLING_SPEED           R1   R1   A    R1   R1   | -    -    -    -      -
AUTHORITY                  R1   R1   A4   R1   R1   | R2   R2   R2   A3,4,5 A3,4,5
REPOSITIONING              R    R    A    R    R    | -    -    -    -      -
GRADIENT                   R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
SSP                        R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
AXLE_LOAD                  R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
LEVEL_ORDER                A    A    A    A    A    | A    A    A    A      A
CONDITIONAL_LEVEL_ORDER    A11  A11  A11  A11  A11  | -    -    -    -      -
SESSION_ORDER              A    A    A    A    A    | A    A    A    A      A
RADIO_NETWORK              A    A    A    A    A    | A    A    A    A      A
MA_REQUEST_PARAMETERS      -    -    -    -    -    | A    A    A    A      A
REPORT_PARAMETERS          -    -    -    -    -    | A    A    A    A      A
SR_AUTHORISATION           -    -    -    -    -    | R    R    R    A3     A3
STOP_IF_IN_SR              R    R    A    A    A    | -    -    -    -      -
SR_DISTANCE_FROM_LOOP      R    R    A    R    R    | -    -    -    -      -
TSR                        A    R1,2 A    A8   A8   | R2   R2   R2   A3     A3
TSR_REVOCATION             A    R1,2 A    A    A    | R2   R2   R2   A3     A3
TSR_INHIBITION             -    -    -    -    -    | R2   R2   R2   A      A
TSR_GRADIENT               A    R1,2 A    A    A    | -    -    -    -      -
ROUTE_SUITABILITY          R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
ADHESION                   R1   R1   A    R    R    | R2   R2   R2   A      A
PLAIN_TEXT                 A    R1,2 A    A    A    | R2   R2   R2   A12    A12
FIXED_TEXT                 A    R1,2 A    A    A    | R2   R2   R2   A12    A12
GEO_POSITION               A    R1,2 A    A    A    | R2   R2   R2   A      A
RBC_TRANSITION             R    R    R    A    A    | R    R    R    A3     A3
DANGER_FOR_SH              A13  A13  A    A    A    | -    -    -    -      -
STOP_SH_ON_DESK_OPENING    A    A    A    A    A    | -    -    -    -      -
RADIO_INFILL_AREA          R    R    A    R1   R1   | -    -    -    -      -
RIU_SESSION_ORDER          R    R    A    R    R    | -    -    -    -      -
EOLM                       A    A    A    A    A    | -    -    -    -      -
COORDINATE_SYSTEM          -    -    -    -    -    | A10  A10  A10  A10    A10
INFILL_REFERENCE           R    R    A    R1   R1   | -    -    -    -      -
TRACK_CONDITIONS           R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
TRACK_ADVICE               R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
METAL_MASSES               A    A    A    A    A    | -    -    -    -      -
EXIT_FROM_TRIP             -    -    -    -    -    | R    R    R    A      A
TRAIN_DATA_ACKNOWLEDGEMENT -    -    -    -    -    | A    A    A    A      A
SHORTENING                 -    -    -    -    -    | R    R    R    A3,4,5 A3,4,5
UNCONDITIONAL_STOP         -    -    -    -    -    | R2   R2   R2   A      A
CONDITIONAL_STOP           -    -    -    -    -    | R2   R2   R2   A      A
STOP_REVOCATION            -    -    -    -    -    | R    R    R    A      A
SH_REFUSED                 -    -    -    -    -    | R    R    R    A3     A3
SH_AUTHORISED              -    -    -    -    -    | R    R    R    A3     A3
RBC_VERSION                A    A    A    A    A    | A    A    A    A      A
VERSION_ORDER              A    A    A    A    A    | -    -    -    -      -
TRACK_AHEAD_REQUEST        -    -    -    -    -    | R    R    R    A3     A3
RUNNING_NUMBER             -    -    -    -    -    | R    R    R    A      A
SESSION_INITIATION         -    -    -    -    -    | R    R    R    A      A
SESSION_END                A    A    A    A    A    | A    A    A    A      A
TRAIN_REJECTED             -    -    -    -    -    | R    R    R    A      A
TRAIN_ACCEPTED             -    -    -    -    -    | R    R    R    A      A
POSITION_CONFIRMED         -    -    -    -    -    | R    R    R    A      A
REVERSING_AREA             R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
REVERSING_SUPERVISION      R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
DEFAULT_INFORMATION        A    A    A    A    A    | -    -    -    -      -
TRACK_AHEAD_FREE           A9   A9   A9   R    R    | -    -    -    -      -
PBD                        R1   R1   A    R1   R1   | R2   R2   R2   A3     A3
LEVEL_CROSSING             R1,2 R1,2 A    A    A    | R2   R2   R2   A3     A3
COVER_ORDER                A    A    A    A    A    | -    -    -    -      -
LS_MARKER                  A    A    A    A    A    | -    -    -    -      -
LSSMA_ON                   R1   R1   A    R1   R1   | R2   R2   R2   A3,5   A3,5
LSSMA_OFF                  R    R    A    R    R    | R    R    R    A      A
OUTSIDE_DATA               A    A    A    A    A    | A    A    A    A      A
"""

_BY_MODE = """
mode                       SB   PS SH FS LS SR OS SL NL UN TR PT   SN RV
NATIONAL_VALUES            A2   A  A  A  A  A  A  A  A  A  A  A1   A  A
LINKING                    A2,4 R  R  A  A  A  A  R  A  A  R  A1   A  R
SIGNALLING_SPEED           A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
AUTHORITY                  A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
REPOSITIONING              R    R  R  A  A  R  A  R  R  R  R  R    R  R
GRADIENT                   A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
SSP                        A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
AXLE_LOAD                  A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
LEVEL_ORDER                A2   A7 A7 A  A  A  A  A  A  A  A  A1,5 A  R
CONDITIONAL_LEVEL_ORDER    A2   A7 A7 A  A  A  A  A  A  A  A  A1,5 A  R
SESSION_ORDER              A    A3 A3 A  A  A  A  A  A  A  A  A1   A  A
RADIO_NETWORK              A2   A  A  A  A  A  A  A  A  A  A  A1   A  A
MA_REQUEST_PARAMETERS      A2   R  R  A  A  A  A  R  R  A  R  A1   A  R
REPORT_PARAMETERS          A2   R  R  A  A  A  A  R  A  A  R  A1   A  A
SR_AUTHORISATION           A2,4 R  R  R  R  A  R  R  R  R  R  A1   R  R
STOP_IF_IN_SR              R    R  R  R  R  A  R  R  R  R  R  R    R  R
SR_DISTANCE_FROM_LOOP      R    R  R  R  R  A6 R  R  R  R  R  R    R  R
TSR                        A2,4 R  R  A  A  A  A  R  R  A  A  A1   A  R
TSR_REVOCATION             A2,4 R  R  A  A  A  A  R  R  A  A  A1   A  R
TSR_INHIBITION             A2   R  R  A  A  A  A  R  R  A  A  A1   A  R
TSR_GRADIENT               A2,4 R  R  A  A  A  A  R  R  A  A  A1   A  R
ROUTE_SUITABILITY          A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
ADHESION                   A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
PLAIN_TEXT                 A2   R  R  A  A  A  A  R  A  A  A  A1   A  A
FIXED_TEXT                 A2   R  R  A  A  A  A  R  A  A  A  A1   A  A
GEO_POSITION               A2   R  R  A  A  A  A  R  A  A  A  A1   A  R
RBC_TRANSITION             A2,4 A8 A8 A  A  A  A  A  A  R  A  A1   R  R
DANGER_FOR_SH              R    R  A  R  R  R  R  R  R  R  R  R    R  R
STOP_SH_ON_DESK_OPENING    R    A  R  R  R  R  R  R  R  R  R  R    R  R
RADIO_INFILL_AREA          R    R  R  A  A  A  A  R  R  R  R  R    R  R
RIU_SESSION_ORDER          R    R  R  A  A  A  A  R  R  R  R  R    R  R
EOLM                       R    R  A  A  A  A  A  A  A  A  A  R    A  A
COORDINATE_SYSTEM          A2   R  R  R  R  A  R  R  A  A  R  A1   A  R
INFILL_REFERENCE           R    R  R  A  A  R  R  R  R  R  R  R    R  R
TRACK_CONDITIONS           A2,4 R  R  A  A  A  A  R  A  A  A  A1   A  R
TRACK_ADVICE               A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
METAL_MASSES               A2,4 A  A  A  A  A  A  A  A  A  A  A1   A  R
EXIT_FROM_TRIP             R    R  R  R  R  R  R  R  R  R  R  A    R  R
TRAIN_DATA_ACKNOWLEDGEMENT A2   R  R  A  A  A  A  R  R  A  A  A    A  A
SHORTENING                 R    R  R  A  A  R  A  R  R  R  R  R    R  R
UNCONDITIONAL_STOP         A2   R  R  A  A  A  A  R  R  A  R  R    A  R
CONDITIONAL_STOP           R    R  R  A  A  R  A  R  R  A  R  R    A  R
STOP_REVOCATION            R    R  R  A  A  R  A  R  R  R  R  A1   R  R
SH_REFUSED                 A2   R  R  A  A  A  A  R  R  R  R  A1   R  R
SH_AUTHORISED              A2   R  R  A  A  A  A  R  R  R  R  A1   R  R
RBC_VERSION                A    A  A  A  A  A  A  A  A  A  A  A    A  A
VERSION_ORDER              A    A  A  A  A  A  A  A  A  A  A  A    A  A
TRACK_AHEAD_REQUEST        A2   R  R  R  A  A  A  R  R  R  R  A1   R  R
RUNNING_NUMBER             A2   R  R  A  A  A  A  R  A  R  A  A    R  A
SESSION_INITIATION         A    R  R  A  A  A  A  A  A  R  A  A    R  A
SESSION_END                A    A  A  A  A  A  A  A  A  A  A  A    A  A
TRAIN_REJECTED             A2   R  R  R  R  R  R  R  R  R  R  R    R  R
TRAIN_ACCEPTED             A2   R  R  R  R  R  R  R  R  R  R  R    R  R
POSITION_CONFIRMED         A2   R  R  R  R  R  R  R  R  R  R  R    R  R
REVERSING_AREA             A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  A
REVERSING_SUPERVISION      A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  A
DEFAULT_INFORMATION        A2   A  A  A  A  A  A  A  A  A  A  A    A  A
TRACK_AHEAD_FREE           A2   R  R  A  A  A  A  R  R  A  A  A    A  R
PBD                        A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
LEVEL_CROSSING             A2,4 R  R  A  A  A  A  R  R  A  R  A1   A  R
COVER_ORDER                A    A  A  A  A  A  A  A  A  A  A  A    A  A
LS_MARKER                  A    A  A  A  A  A  A  A  A  A  A  A    A  A
LSSMA_ON                   R    R  R  A9 A  A9 A9 R  R  A9 R  R    A9 R
LSSMA_OFF                  R    R  R  R  A  R  R  R  R  R  R  R    R  R
OUTSIDE_DATA               A    A  A  A  A  A  A  A  A  A  A  A    A  A
"""


@cache
def _cell(text: str) -> Cell:
    return Cell(text[0] == "A", tuple(int(note) for note in text[1:].split(",") if note))


def _cells(table: str, columns: Sequence[str], edition: Edition) -> Iterator[tuple[Info, str, Cell]]:
    for line in table.strip().splitlines()[1:]:
        name, *texts = line.replace("|", "").split()
        info = Info[name]
        for column, text in zip(columns, texts, strict=True):
            if (text := edition.acceptance.get((name, column), text)) != "-":
                yield info, column, _cell(text)


@cache
def by_level(edition: Edition) -> dict[tuple[Info, bool, Level], Cell]:
    """The key tells whether the information is from the RBC. Such a column is named as in "RBC L2"."""
    columns = {
        f"RBC {level}" if rbc else str(level): (rbc, level) for rbc in (False, True) for level in Level
    }
    return {(info, *columns[name]): cell for info, name, cell in _cells(_BY_LEVEL, list(columns), edition)}


@cache
def by_mode(edition: Edition) -> dict[tuple[Info, Mode], Cell]:
    columns = {name: Mode(name) for name in _BY_MODE.strip().splitlines()[0].split()[1:]}
    return {(info, columns[name]): cell for info, name, cell in _cells(_BY_MODE, list(columns), edition)}


def mode_accepts(edition: Edition, info: Info, mode: Mode) -> bool:
    """Whatever the notes of the cell say."""
    cell = by_mode(edition).get((info, mode))
    return cell is not None and cell.accepted


def deafness(mode: Mode) -> Refusal | None:
    """Why nothing at all is read from the trackside in a mode, if that is so."""
    return Refusal(f"nothing is read in {mode}", "4.8.4") if mode in DEAD_MODES else None
