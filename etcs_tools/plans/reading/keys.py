"""The keys of a plan and of the entries of its lists."""

from etcs_codecs.language.qualifiers import CATEGORIES
from etcs_kernel.train import CANT_DEFICIENCIES
from etcs_tools.plans.reading.rules import OF_AN_END, RULES

COMMENT = "comment"
"""Free text, which any entry may have."""
CANTS = {f"{cant} mm": cant for cant in CANT_DEFICIENCIES}
AREA = ("level", "NID_NTC", "NID_RBC", "NID_RADIO", "NID_MN")
_STRETCH = ("from", "to", "direction", "track")
_CODES = ("M_VOLTAGE", "NID_CTRACTION", "M_AXLELOADCAT", "M_LINEGAUGE")

LISTS: dict[str, tuple[str, ...]] = {
    "speeds": ("speed", *_STRETCH, "Q_FRONT", "categories", *CATEGORIES, *CANTS),
    "gradients": ("from", "gradient", "track"),
    "groups": (
        *("name", "NID_BG", "NID_C", "at", "orientation", "balises", "track", "linked", "infill", "packets"),
        *("rules", *RULES),
    ),
    "signals": ("name", "at", "direction", "group", "track", "aspects", "rules", *RULES),
    "aspects": ("signal", "name", "to", "via", "mode", "speed", "end_speed", "rules", *OF_AN_END),
    "restrictions": ("name", "NID_TSR", *_STRETCH, "speed", "Q_FRONT"),
    "conditions": ("name", "kind", "M_TRACKCOND", "at", *_STRETCH, *_CODES),
    "level_crossings": ("name", "NID_LX", "at", "length", *_STRETCH, "protected", "speed", "stop"),
    "borders": ("name", "at", "direction", "track", *AREA, "NID_C", "conditional", "acknowledgement"),
    "tracks": ("name", "from", "to", "leaves", "joins", "speed", "points_speed"),
    "chainage": ("at", "becomes", "name", "counting", "from", "to", "length"),
}
HEAD = ("kind", "name", COMMENT, "M_VERSION", "NID_C", "from", "to", *AREA)
MAPPINGS = ("rules", "national_values")
PLAN = (*HEAD, *LISTS, *MAPPINGS, "trains")
