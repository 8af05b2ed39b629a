"""The symbols of the DMI (ERA_ERTMS_015560 chapter 13), each with a glyph of our own."""

from functools import cache
from typing import NamedTuple

from etcs_kernel.boards.symbols import LEVEL_SYMBOLS, MODE_REQUESTS, MODE_SYMBOLS

MODE_NAMES = {
    "NP": "No Power",
    "SB": "Stand By",
    "PS": "Passive Shunting",
    "SH": "Shunting",
    "FS": "Full Supervision",
    "LS": "Limited Supervision",
    "SR": "Staff Responsible",
    "OS": "On Sight",
    "SL": "Sleeping",
    "NL": "Non Leading",
    "UN": "Unfitted",
    "TR": "Trip",
    "PT": "Post Trip",
    "SF": "System Failure",
    "IS": "Isolation",
    "SN": "National System",
    "RV": "Reversing",
}


class Symbol(NamedTuple):
    meaning: str
    glyph: str  # the name of a drawing in glyphs.html
    letters: str = ""
    colour: str = "grey"
    area: str = "row"  # mode, level, or the row below the dial
    asks: bool = False  # it is framed, for the driver to acknowledge


# Table 62: the grey symbol, the yellow one, and what they have in common.
_CONDITIONS = (
    ("TC01", "", "Pantograph is down", "pantograph", "down"),
    ("TC02", "TC03", "Lower the pantograph", "pantograph", "lower"),
    ("TC04", "TC05", "Raise the pantograph", "pantograph", "raise"),
    ("TC06", "TC07", "Neutral section", "neutral", ""),
    ("TC08", "TC09", "Neutral section ends", "neutral", "end"),
    ("TC10", "TC11", "Non-stopping area", "barred", "stop"),
    ("TC12", "", "Radio hole", "barred", "radio"),
    ("TC13", "TC14", "No magnetic shoe brake", "barred", "shoe"),
    ("TC15", "TC16", "No eddy current brake", "barred", "eddy"),
    ("TC17", "TC18", "No regenerative brake", "barred", "regen"),
    ("TC19", "TC21", "Close the air intake", "air", "close"),
    ("TC20", "TC22", "Open the air intake", "air", "open"),
    ("TC23", "TC24", "No traction system", "power", "none"),
    ("TC25", "TC26", "Traction AC 25 kV", "power", "25 kV"),
    ("TC27", "TC28", "Traction AC 15 kV", "power", "15 kV"),
    ("TC29", "TC30", "Traction DC 3 kV", "power", "3 kV"),
    ("TC31", "TC32", "Traction DC 1.5 kV", "power", "1.5 kV"),
    ("TC33", "TC34", "Traction DC 600/750 V", "power", "750 V"),
    ("", "TC35", "Sound the horn", "horn", ""),
    ("TC36", "TC37", "Tunnel stopping area", "tunnel", ""),
)

# The orders of the planning area, each with the symbol whose look it shares.
_PLANNED = (
    "PL02 TC03, PL04 TC05, PL06 TC07, PL08 TC09, PL09 TC11, PL10 TC12, PL12 TC14, PL14 TC16, PL16 TC18, "
    "PL19 TC21, PL20 TC22, PL24 TC35, PL26 TC24, PL28 TC26, PL30 TC28, PL32 TC30, PL34 TC32, PL36 TC34"
)

_OTHERS = {
    "MO03": Symbol("Override is active", "frame", "OVR"),
    "ST01": Symbol("Brake intervention", "brake", colour="red"),
    "ST02": Symbol("Slippery rail", "slippery"),
    "ST03": Symbol("Radio connection is up", "radio"),
    "ST04": Symbol("Radio connection is lost or not set up", "radio", "lost", "red"),
    "ST06": Symbol("Reversing is allowed", "reverse"),
    "LX01": Symbol("Level crossing is not protected", "crossing", colour="red"),
    "LS01": Symbol("Lowest supervised speed is shown", "frame", "min"),
    "DR02": Symbol("Is the track ahead free?", "frame", "TAF?", asks=True),
    "DR03": Symbol("Geographical position is known", "frame", "km"),
}


@cache
def _symbols() -> dict[str, Symbol]:
    found = dict(_OTHERS)
    for mode, code in MODE_SYMBOLS.items():
        colour = "red" if mode in ("TR", "SF") else "grey"
        found[code] = Symbol(MODE_NAMES[mode], "frame", mode.value, colour, area="mode")
    for mode, code in MODE_REQUESTS.items():
        found[code] = Symbol(f"Acknowledge {MODE_NAMES[mode]}", "frame", mode.value, "yellow", asks=True)
    for name, (current, announced, request) in LEVEL_SYMBOLS.items():
        level = name.removeprefix("L")
        found[current] = Symbol(f"Level {level}", "level", level, area="level")
        found[announced] = Symbol(f"Level {level} is announced", "level-ahead", level)
        found[request] = Symbol(f"Acknowledge level {level}", "level-ahead", level, "yellow", asks=True)
    for grey, yellow, meaning, glyph, letters in _CONDITIONS:
        colours = {grey: "grey", yellow: "yellow"}
        found |= {code: Symbol(meaning, glyph, letters, colour) for code, colour in colours.items() if code}
    return found | {code: found[like] for code, like in map(str.split, _PLANNED.split(","))}


def symbol(code: str) -> Symbol:
    """A symbol that has no glyph shows its code."""
    return _symbols().get(code, Symbol(code, "frame", code))
