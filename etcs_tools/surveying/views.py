"""A survey as text."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from etcs_tools.files.console import printable
from etcs_tools.files.output import csv_row, json_line
from etcs_tools.plans.axis import kilometre_point
from etcs_tools.surveying.survey import Survey

_KEYS = (
    "kind",
    "direction",
    "from",
    "to",
    "value",
    "name",
    "track",
    "signal",
    "aspects",
    "details",
    "records",
)
_HEADINGS = ("From", "To", "Direction", "Track", "Kind", "Value", "What", "Records")
_USUAL = {"delayed": True, "linked": True, "end_speed": 0, "conditional": False, "immediate": False}
_IN_THE_NAME = ("NID_C", "NID_BG")
_UNITS = {
    **dict.fromkeys(("spacing", "accuracy", "danger_point", "overlap", "acknowledgement", "stop"), "m"),
    **dict.fromkeys(("end_speed", "release_speed", "overlap_release_speed"), "km/h"),
    "overlap_time": "s",
}


def json_text(found: Survey) -> Iterator[str]:
    return map(json_line, found.items)


def csv_text(found: Survey) -> Iterator[str]:
    yield csv_row(_KEYS)
    for item in found.items:
        lists = {key: "; ".join(item[key]) for key in ("aspects", "records")}
        yield csv_row((item | lists | {"details": ", ".join(_words(item["details"]))}).values())


def table_text(found: Survey) -> Iterator[str]:
    place = found.chainage.name if found.chainage else kilometre_point
    rows = [_HEADINGS, *(_row(item, place) for item in _both_ways_once(found.items))]
    shown = [index for index, name in enumerate(_HEADINGS) if name != "Track" or found.tracks]
    widths = {index: min(max(len(row[index]) for row in rows), 60) for index in shown}
    for row in rows if found.things else ():
        yield printable("  ".join(row[index].ljust(widths[index]) for index in shown).rstrip()) + "\n"


def _both_ways_once(items: Iterable[dict[str, Any]]) -> Iterable[dict[str, Any]]:
    kept: dict[str, dict[str, Any]] = {}
    for number, item in enumerate(items):
        same = repr(item | {"direction": item["kind"] == "gradient" and number, "records": None})
        if (first := kept.setdefault(same, item))["direction"] != item["direction"]:
            first |= {"direction": "both", "records": list(dict.fromkeys(first["records"] + item["records"]))}
    return kept.values()


def _row(item: Mapping[str, Any], place: Callable[[float], str]) -> tuple[str, ...]:
    low, high = ("no end" if item[key] is None else place(item[key]) for key in ("from", "to"))
    unit = "‰" if item["kind"] == "gradient" else "km/h"
    value = "" if item["value"] is None else f"{item['value']} {unit}"
    details = {
        key: each
        for key, each in item["details"].items()
        if key not in _IN_THE_NAME and _USUAL.get(key) != each
    }
    signal = "" if item["kind"] == "signal" else item["signal"] or ""
    what = filter(None, (item["name"], f"{signal} {'/'.join(item['aspects'])}".strip(), *_words(details)))
    first, *more = item["records"] or [""]
    records = f"{first} and {len(more)} more" if more else first
    extent = low, "" if low == high else high
    return *extent, item["direction"] or "", item["track"], item["kind"], value, ", ".join(what), records


def _words(details: Mapping[str, Any]) -> Iterable[str]:
    for key, value in details.items():
        name = key if key.isupper() else key.replace("_", " ")
        if isinstance(value, dict):
            yield from (f"{speed} km/h for {category}" for category, speed in value.items())
        elif isinstance(value, bool):
            yield name if value else f"not {name}"
        elif isinstance(value, list):
            yield f"{name} {' > '.join(value)}"
        elif value is not None:
            yield f"{name} {value} {'' if isinstance(value, str) else _UNITS.get(key, '')}".rstrip()
