"""The transitions table of 4.6.2."""

from typing import NamedTuple

from etcs_kernel.boards import Condition
from etcs_kernel.terms import Mode

# From the mode before the colon: "new mode, conditions, priority".
_TABLE = """
NP: IS 1 p1; SB 4 p2
SB: IS 1 p1; NP 29 p2; SF 13 p3; TR 20 p4; SL 14 p5; NL 46 p6; SH 5,6,50 p7; FS 10 p7; LS 70 p7
SB: SR 8,37 p7; OS 15 p7; UN 60 p7; SN 58 p7
PS: IS 1 p1; NP 29 p2; SF 13 p3; SB 22 p4; SH 23 p4; SL 14 p4
SH: IS 1 p1; NP 29 p2; SF 13 p3; TR 49,52,65 p4; SB 19,27,30 p5; PS 26 p5; NL 46 p5
FS: IS 1 p1; NP 29 p2; SF 13 p3; TR 12,16,17,18,20,41,65,66,69 p4; SB 28 p5; SH 5,6,50,51 p6
FS: LS 70,72 p6; SR 37 p6; OS 15,40 p6; NL 46 p6; UN 21 p6; SN 56 p6; RV 59 p6
LS: IS 1 p1; NP 29 p2; SF 13 p3; TR 12,16,17,18,20,41,65,66,69 p4; SB 28 p5; SH 5,6,50,51 p6
LS: FS 31,32 p6; SR 37 p6; OS 15,73 p6; NL 46 p6; UN 21 p6; SN 56 p6; RV 59 p6
SR: IS 1 p1; NP 29 p2; SF 13 p3; TR 18,20,42,43,36,54,65 p4; SB 28 p5; SH 5,6,51 p6; FS 31,32 p6
SR: LS 72 p6; OS 40 p6; NL 46 p6; UN 21 p6; SN 56 p6
OS: IS 1 p1; NP 29 p2; SF 13 p3; TR 12,16,17,18,20,41,65,66,69 p4; SB 28 p5; SH 5,6,50,51 p6
OS: FS 31,32 p6; LS 70,74 p6; SR 37 p6; NL 46 p6; UN 21 p6; SN 56 p6; RV 59 p6
SL: IS 1 p1; NP 29 p2; SB 2,3 p3
NL: IS 1 p1; NP 29 p2; SB 28,47 p3
UN: IS 1 p1; NP 29 p2; SF 13 p3; SR 44,45 p4; TR 67,39,20 p5; SB 28 p6; SH 5,61 p7; FS 25 p7
UN: LS 71 p7; OS 34 p7; SN 56 p7
TR: IS 1 p1; NP 29 p2; SF 13 p3; SH 68 p4; UN 62 p4; PT 7 p4; SN 63 p4
PT: IS 1 p1; NP 29 p2; SF 13 p3; SB 28 p4; SH 5,6,50 p5; FS 31 p5; LS 70 p5; SR 8,37 p5; OS 15 p5
SF: IS 1 p1; NP 29 p2
SN: IS 1 p1; NP 29 p2; SF 13 p3; SR 44,45 p4; TR 67,39,38,35,20 p5; SB 28 p6; SH 5,61 p7; FS 25 p7
SN: LS 71 p7; OS 34 p7; UN 21 p7
RV: IS 1 p1; NP 29 p2; SF 13 p3; SB 28 p4
"""


class Transition(NamedTuple):
    priority: int
    to: Mode
    condition: Condition


def _read(table: str) -> dict[Mode, list[Transition]]:
    transitions: dict[Mode, list[Transition]] = {mode: [] for mode in Mode}
    for line in table.strip().splitlines():
        source, cells = line.split(":")
        for cell in cells.split(";"):
            to, conditions, priority = cell.split()
            transitions[Mode(source)] += [
                Transition(int(priority[1:]), Mode(to), Condition(int(number)))
                for number in conditions.split(",")
            ]
    return {mode: sorted(row, key=lambda t: t.priority) for mode, row in transitions.items()}


# For each mode, its ways out, the highest priority first.
TRANSITIONS = _read(_TABLE)
