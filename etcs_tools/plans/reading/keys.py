"""The keys of a plan and of the entries of its lists."""

from etcs_codecs.language.qualifiers import CATEGORIES
from etcs_kernel.train import CANT_DEFICIENCIES
from etcs_tools.plans.reading.rules import OF_AN_END, RULES

COMMENT = "comment"
"""Free text, which any entry may have."""
FREIGHT = "freight"
"""Stands for both categories of freight train."""
CANTS = {f"{cant} mm": cant for cant in CANT_DEFICIENCIES}
AREA = ("level", "NID_NTC", "NID_RBC", "NID_RADIO", "NID_MN")
_STRETCH = ("from", "to", "direction", "track")
_CODES = ("M_VOLTAGE", "NID_CTRACTION", "M_AXLELOADCAT", "M_LINEGAUGE")

LISTS: dict[str, tuple[str, ...]] = {
    "speeds": ("speed", *_STRETCH, "Q_FRONT", "categories", FREIGHT, *CATEGORIES, *CANTS),
    "gradients": ("from", "gradient", "track"),
    "groups": (
        *("name", "NID_BG", "NID_C", "at", "orientation", "balises", "track", "linked", "infill", "packets"),
        *("rules", *RULES),
    ),
    "signals": ("name", "at", "direction", "group", "track", "aspects", "rules", *RULES),
    "aspects": ("signal", "name", "to", "via", "mode", "speed", "end_speed", "rules", *OF_AN_END),
    "restrictions": ("name", "NID_TSR", *_STRETCH, "length", "speed", "Q_FRONT"),
    "conditions": ("name", "kind", "M_TRACKCOND", "at", *_STRETCH, "length", *_CODES),
    "level_crossings": ("name", "NID_LX", "at", "length", *_STRETCH, "protected", "speed", "stop"),
    "borders": ("name", "at", "direction", "track", *AREA, "NID_C", "conditional", "acknowledgement"),
    "tracks": ("name", "from", "to", "leaves", "joins", "speed", "points_speed"),
    "chainage": ("at", "becomes", "name", "counting", "from", "to", "length"),
}
EXAMPLES = {
    "speeds": "{from: 11 km, speed: 160 km/h}",
    "gradients": "{from: 11 km, gradient: -8.4 ‰}",
    "groups": "{name: G1, NID_BG: 101, at: 11.98 km}",
    "signals": "{name: S1, at: 12 km, group: G1}",
    "aspects": "{name: clear-1, to: S2}",
    "restrictions": "{NID_TSR: 7, from: 15.6 km, to: 16 km, speed: 60 km/h}",
    "conditions": "{kind: lower-pantograph, from: 13 km, to: 13.2 km}",
    "level_crossings": "{NID_LX: 1, at: 14 km, length: 12 m, speed: 20 km/h}",
    "borders": "{at: 16 km, level: L0}",
    "tracks": "{name: loop, from: 13.6 km, to: 14.4 km, points_speed: 60 km/h}",
    "chainage": "{at: 12 km, becomes: 12.1 km}",
}
HEAD = ("kind", "name", COMMENT, "M_VERSION", "NID_C", "from", "to", *AREA)
MAPPINGS = ("rules", "national_values")
PLAN = (*HEAD, *LISTS, *MAPPINGS, "trains")
