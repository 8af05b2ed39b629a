"""The key `rules`, and the same keys on a signal, an aspect or a group."""

from collections.abc import Collection
from typing import Any

from etcs_tools.files.fields import Fields, as_boolean
from etcs_tools.files.quantities import LENGTH
from etcs_tools.plans.reading.other_names import respelled
from etcs_tools.plans.reading.values import distance, duration, measure, running_speed, whole
from etcs_tools.trains.value_readers import Reader, named, or_word, read_keys

# Each key is a field of Rules.
RULES: dict[str, Reader[Any]] = {
    "look_ahead": whole(1, 30),
    "danger_point": distance,
    "release_speed": or_word(running_speed, {"calculated": "calculated", "national": "national"}),
    "overlap": or_word(distance, {"none": None}),
    "overlap_time": or_word(duration, {"infinite": None}),
    "overlap_start": distance,
    "profile_margin": distance,
    "mode_acknowledgement": distance,
    "announcement_time": duration,
    "connection_time": duration,
    "link_reaction": named(("trip", "service-brake", "none")),
    "link_accuracy": measure(LENGTH, 0, 63),
    "default_telegram": named(("stop", "inconsistent")),
    "stop_in_sr": as_boolean,
    "stop_in_sh": as_boolean,
    "geographical_position": as_boolean,
    "join_speeds": as_boolean,
    "balise_spacing": measure(LENGTH, 1, 12),
    "telegram_size": named(("long", "short")),
    "points_length": measure(LENGTH, 1, 1000),
}
OF_AN_END = ("danger_point", "release_speed", "overlap", "overlap_time", "overlap_start", "profile_margin")
OF_A_GROUP = (
    *("link_reaction", "link_accuracy", "geographical_position", "join_speeds", "balise_spacing"),
    *("telegram_size", "announcement_time", "connection_time"),
)


def nested_rules(entry: Fields, keys: Collection[str] = tuple(RULES)) -> dict[str, Any]:
    """Those under the key `rules`."""
    if (node := entry.node("rules")) is None:
        return {}
    return read_keys(Fields(respelled(node, keys), entry.problems, keys), {key: RULES[key] for key in keys})


def overrides(entry: Fields, keys: Collection[str] = tuple(RULES)) -> dict[str, Any]:
    """The rules that an entry gives, among its own keys or under `rules`."""
    own, nested = read_keys(entry, {key: RULES[key] for key in keys}), nested_rules(entry, keys)
    for key in own.keys() & nested.keys():
        entry.error(key, "is given under 'rules' too")
    return nested | own
