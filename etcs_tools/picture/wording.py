"""Features in words."""

from etcs_tools.picture.features import Category, Feature

SAME_PLACE = 1.0
"""Metres by which locations from two messages may differ, as positions and distances are rounded."""

_NOUNS = {
    "restriction": "TSR {}",
    "level_crossing": "level crossing {}",
    "condition": "the track condition {}",
    "suitability": "the route suitability for {}",
    "border": "the border to {}",
    "rbc_border": "the border to RBC {}",
}


def noun_of(feature: Feature) -> str:
    if feature.kind == "authority":
        return "the LOA" if feature.details["end_speed"] else "the EOA"
    return _NOUNS[feature.kind].format(feature.name)


def categories_of(speed: Feature) -> tuple[Category, ...]:
    categories = speed.details.get("categories")
    return categories if isinstance(categories, tuple) else ()


def value_of(feature: Feature) -> str:
    """What it says of its place. Two features agree if their words do."""
    if feature.value is None:
        variables = (f"{key} {value}" for key, value in feature.details.items() if key.isupper())
        return ", ".join(variables) or feature.name
    if feature.kind == "gradient":
        return f"{feature.value:+g} ‰" if feature.value else "0 ‰"
    others = ", ".join(f"{each.speed:g} for {each.name}" for each in categories_of(feature))
    return f"{feature.value:g} km/h" + (f" ({others})" if others else "")
