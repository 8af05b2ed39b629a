"""The DMI symbols of the modes and the levels (ERA_ERTMS_015560 tables 59 and 60)."""

from typing import NamedTuple

from etcs_kernel.terms import Level, Mode

MODE_SYMBOLS = {
    Mode.SH: "MO01",
    Mode.TR: "MO04",
    Mode.PT: "MO06",
    Mode.OS: "MO07",
    Mode.SR: "MO09",
    Mode.FS: "MO11",
    Mode.NL: "MO12",
    Mode.SB: "MO13",
    Mode.RV: "MO14",
    Mode.UN: "MO16",
    Mode.SF: "MO18",
    Mode.SN: "MO19",
    Mode.LS: "MO21",
}
# The requests to acknowledge a mode.
MODE_REQUESTS = {
    Mode.SH: "MO02",
    Mode.TR: "MO05",
    Mode.OS: "MO08",
    Mode.SR: "MO10",
    Mode.RV: "MO15",
    Mode.UN: "MO17",
    Mode.SN: "MO20",
    Mode.LS: "MO22",
}


class LevelSymbols(NamedTuple):
    current: str
    announced: str
    request: str  # to acknowledge the transition


LEVEL_SYMBOLS = {
    Level.L0: LevelSymbols("LE01", "LE06", "LE07"),
    Level.NTC: LevelSymbols("LE02", "LE08", "LE09"),
    Level.L1: LevelSymbols("LE03", "LE10", "LE11"),
    Level.L2: LevelSymbols("LE04", "LE12", "LE13"),
    Level.L3: LevelSymbols("LE05", "LE14", "LE15"),
}
