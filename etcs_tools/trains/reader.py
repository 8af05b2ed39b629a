"""The `train` key of a document: a built-in name, a train file, or keys over a base."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from etcs_codecs.language.qualifiers import AXLE_LOADS, CATEGORIES
from etcs_kernel.braking.conversion import BrakingError, check_range
from etcs_kernel.editions import Srs
from etcs_kernel.train import (
    CANT_DEFICIENCIES,
    LOADING_GAUGES,
    VOLTAGES,
    BrakePosition,
    LambdaBrakes,
    OdometryAccuracy,
    TractionSystem,
    TrainData,
)
from etcs_kernel.units import to_kmh
from etcs_tools.files.fields import Fields, as_boolean, as_integer, as_quantity, as_text
from etcs_tools.files.problems import Problems, fail, quote
from etcs_tools.files.quantities import LENGTH, PERCENTAGE
from etcs_tools.files.tree import Entries, Node, Scalar, is_null
from etcs_tools.files.yaml_tree import load_document
from etcs_tools.trains.brakes import BRAKE_KEYS, normal_service, read_brakes, special_brakes
from etcs_tools.trains.value_readers import (
    Reader,
    bounded,
    duration,
    mapping,
    named,
    one_of,
    or_word,
    read_keys,
    running_speed,
    several,
)

BUILT_IN = ("passenger", "freight", "high-speed")
_MAX_FILE_DEPTH = 8


def _max_speed(node: Node) -> float:
    speed = running_speed(node)
    if over := to_kmh(speed) % 5:  # A.3.11
        below = to_kmh(speed) - over
        fail(
            node.place, f"{quote(as_text(node))} is not a step of 5 km/h; use {below:g} or {below + 5:g} km/h"
        )
    return speed


def _cant_deficiency(node: Node) -> int:
    millimetres = as_quantity(node, LENGTH) * 1000
    if millimetres not in CANT_DEFICIENCIES:
        categories = ", ".join(map(str, CANT_DEFICIENCIES))
        fail(node.place, f"{quote(as_text(node))} is not a category; expected one of {categories} mm")
    return int(millimetres)


def _traction_system(node: Node) -> TractionSystem:
    voltages = {name: code for code, name in enumerate(VOLTAGES)}
    voltages |= {str(code): code for code in voltages.values()}
    readers = {"M_VOLTAGE": one_of(voltages), "NID_CTRACTION": lambda value: as_integer(value, 0, 1023)}
    given = mapping(readers, "M_VOLTAGE")(node)
    if given["M_VOLTAGE"] and "NID_CTRACTION" not in given:
        fail(node.place, "the key 'NID_CTRACTION' is missing")
    return TractionSystem(given["M_VOLTAGE"], given.get("NID_CTRACTION", 0))


def _listed(read: Reader[Any]) -> Reader[tuple[Any, ...]]:
    """A list that packet 11 can carry."""

    def read_list(node: Node) -> tuple[Any, ...]:
        found = several(read)(node)
        if len(found) > 31:
            fail(node.place, f"{len(found)} entries are more than the 31 that N_ITER can count")
        return found

    return read_list


def _running_number(node: Node) -> str:
    text = as_text(node).strip()
    if not (text.isascii() and text.isdigit() and len(text) <= 8):
        fail(node.place, f"{quote(text)} is not a number of one to eight digits")
    return text


# In lower case, each key is a field of TrainData.
_READERS: dict[str, Reader[Any]] = {
    "length": bounded(LENGTH, 1, 4095),
    "max_speed": _max_speed,
    "antenna": bounded(LENGTH, 0, 4095),
    "brake_position": one_of({position.value: position for position in BrakePosition}),
    "normal_service": or_word(normal_service, {"none": None}),
    "rotating_mass": or_word(bounded(PERCENTAGE, 0, 100, default_unit="%"), {"unknown": None}),
    "traction_cut_off_time": duration,
    "special_brakes": special_brakes,
    "regenerative_needs_catenary": as_boolean,
    "adhesion_independent_brake": as_boolean,
    "service_brake": as_boolean,
    "service_brake_feedback": as_boolean,
    "traction_cut_off": as_boolean,
    "odometry": one_of({odometry.value: odometry for odometry in OdometryAccuracy}),
    "cant_deficiency": _cant_deficiency,
    "categories": lambda node: frozenset(several(named(CATEGORIES))(node)),
    "axle_load": named(AXLE_LOADS),
    "loading_gauge": named(LOADING_GAUGES),
    "traction_systems": _listed(_traction_system),
    "airtight": as_boolean,
    "axles": lambda node: as_integer(node, 1, 1022),
    "national_systems": or_word(_listed(lambda node: as_integer(node, 0, 255)), {"all": None}),
    "NID_ENGINE": lambda node: as_integer(node, 0, 2**24 - 1),
    "running_number": _running_number,
    "srs": one_of({srs.value: srs for srs in Srs}),
    "radios": lambda node: as_integer(node, 1, 2),
    "radio_infill": as_boolean,
    "engine_length": bounded(LENGTH, 1, 4095),
    "cold_movement_detector": as_boolean,
}
TRAIN_KEYS = ("kind", "name", "base", "file", *_READERS, *BRAKE_KEYS)


@cache
def built_in(name: str = BUILT_IN[0]) -> TrainData:
    """A built-in train; the first is the default."""
    document = load_document(Path(__file__).with_name(f"{name}.yaml"))
    return read_train(document, base=TrainData(0.0, 0.0, LambdaBrakes(0.0)))


def read_train(node: Node | None, folder: Path | None = None, base: TrainData | None = None) -> TrainData:
    """Read a train, or raise InputError with all that is wrong.

    A file is looked for in `folder`, by default that of the document. Keys that name no base of their own
    lie over `base`, by default the default train.
    """
    if node is None or is_null(node):
        return base or built_in()
    train = _read(node, folder or Path(node.place.source).parent, base, depth=0)
    if train.antenna > train.length:
        fail(node.place, f"the antenna, {train.antenna:g} m from the front, is beyond the train's length")
    try:
        check_range(train)
    except BrakingError as error:
        fail(node.place, f"{error}; change that, or give gamma tables in place of brake_percentage")
    return train


def _read(node: Node, folder: Path, base: TrainData | None, depth: int) -> TrainData:
    if isinstance(node, Scalar):
        if node.text.casefold().endswith((".yaml", ".yml", ".json")):
            return _read_file(node, folder, depth)
        return built_in(named(BUILT_IN)(node))
    problems = Problems()
    fields = Fields(node, problems, TRAIN_KEYS)
    fields.word("kind", ["train"], None)
    if "base" in fields and "file" in fields:
        fields.error("file", "a train has either a base or a file")
    if (file := fields.node("file")) is not None:
        base = _read_file(file, folder, depth)
    base = fields.read("base", lambda name: _read(name, folder, None, depth), base) or built_in()
    changes = {key.lower(): value for key, value in read_keys(fields, _READERS).items()}
    train = replace(base, brakes=read_brakes(fields, base.brakes), **changes)
    problems.raise_if_any()
    return train


def _read_file(name: Node, folder: Path, depth: int) -> TrainData:
    if depth >= _MAX_FILE_DEPTH:
        fail(name.place, f"train files refer to each other in a circle, or more than {_MAX_FILE_DEPTH} deep")
    path = folder / as_text(name).replace("\\", "/")
    document = load_document(path)
    if not isinstance(document, Entries):
        fail(document.place, "a train file holds keys with values")
    return _read(document, path.parent, None, depth + 1)
