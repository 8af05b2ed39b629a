"""Reads the `train` and the `start` of a scenario."""

from functools import partial
from pathlib import Path

from etcs_codecs.versions import V2_0, Version
from etcs_kernel.inputs import Start, StartGroup
from etcs_kernel.terms import RADIO_LEVELS, Level, Mode, levels_of
from etcs_kernel.train import TrainData
from etcs_tools.files.fields import Fields, as_choice, fold
from etcs_tools.files.problems import Problems, fail
from etcs_tools.files.quantities import LENGTH, SPEED
from etcs_tools.files.tree import Node, Scalar
from etcs_tools.records.model import VERSION_NAMES
from etcs_tools.simulation.reading.encoding import Encoder
from etcs_tools.simulation.reading.stored import read_stored
from etcs_tools.simulation.reading.values import as_amount, as_position, as_rbc, spelled_out
from etcs_tools.simulation.reading.words import DIRECTIONS, IS_NOMINAL, LEVELS, MODES
from etcs_tools.simulation.scenario import starting_direction
from etcs_tools.simulation.transmissions import peer_named
from etcs_tools.trains.national_reader import read_national_values
from etcs_tools.trains.reader import built_in, read_train

START_KEYS = (
    "level",
    "NID_NTC",
    "mode",
    "version",
    "position",
    "speed",
    "direction",
    "lrbg",
    "national_values",
    "stored",
    "authority",
    "line_speed",
    "profiles",
    "session",
    "rbc",
    "facing",
    "odometry_drift",
    "track",
)
_PROFILES = {"assumed": True, "none": False, "true": True, "false": False}
_USUAL_MODE = {Level.L0: Mode.UN, Level.NTC: Mode.SN}
_USUAL_LEVEL = {mode: level for level, mode in _USUAL_MODE.items()}


class Trains:
    """The scenario's train, and the Train Data that a driver enters over it."""

    def __init__(self, fields: Fields, folder: Path) -> None:
        self._folder = folder
        self.train = fields.read("train", lambda node: read_train(node, folder), built_in())

    def changed(self, node: Node) -> TrainData:
        return read_train(node, self._folder, self.train)


def read_start(fields: Fields, encoder: Encoder) -> Start:
    level, mode = _level_and_mode(fields)
    version = fields.read("version", _as_operated_version, V2_0)
    direction = fields.choice("direction", DIRECTIONS, starting_direction(mode))
    return Start(
        level=level,
        mode=mode,
        nid_ntc=fields.integer("NID_NTC", 1, 0, 255),
        version=version,
        position=fields.read("position", as_position, 0.0),
        speed=fields.read("speed", partial(as_amount, SPEED), 0.0) * direction or 0.0,  # never -0.0
        lrbg=fields.read("lrbg", _lrbg, StartGroup()),
        national_values=fields.read("national_values", read_national_values, None),
        stored=fields.read("stored", lambda node: read_stored(node, version, encoder), ()),
        authority=fields.read("authority", partial(as_amount, LENGTH), None),
        line_speed=fields.read("line_speed", partial(as_amount, SPEED), None),
        profiles=fields.choice("profiles", _PROFILES, True),
        session=fields.boolean("session", level in RADIO_LEVELS),
        rbc=peer_named(fields.read("rbc", as_rbc, None)),
    )


def read_outline(node: Node, problems: Problems) -> Start:
    """As much of the start as decides what the scenario sends."""
    fields, lenient = Fields(node, problems, None), Fields(node, Problems(), None)
    level, mode = _level_and_mode(lenient)
    return Start(
        level=level,
        mode=mode,
        version=fields.choice("version", VERSION_NAMES, V2_0),
        lrbg=lenient.read("lrbg", _lrbg, StartGroup()),
        line_speed=fields.read("line_speed", partial(as_amount, SPEED), None),
    )


def _as_operated_version(node: Node) -> Version:
    version = as_choice(node, VERSION_NAMES)
    if version.x > V2_0.x:
        advice = "send it a telegram or a message 32 of that version to see what it does"
        fail(
            node.place, f"the on-board does not support version {version}, so it cannot start in it; {advice}"
        )
    return version


def _level_and_mode(fields: Fields) -> tuple[Level, Mode]:
    level, mode = fields.choice("level", LEVELS, None), fields.choice("mode", MODES, None)
    mode = mode or _USUAL_MODE.get(level or Level.L1, Mode.FS)
    level = level or _USUAL_LEVEL.get(mode, Level.L1)
    if level not in levels_of(mode):
        fitting = ", ".join(each for each in Level if each in levels_of(mode))
        fields.error("mode", f"{mode} is not used in {level}, only in {fitting} (4.4)")
    return level, mode


def _lrbg(node: Node) -> StartGroup | None:
    if isinstance(node, Scalar) and (node.is_null or fold(node.text) in ("unknown", "none")):
        return None
    fields = Fields(spelled_out(node, "NID_BG"), Problems(), ("NID_C", "NID_BG", "at", "orientation"))
    group = StartGroup(
        nid_c=fields.integer("NID_C", 1, 0, 1023),
        nid_bg=fields.integer("NID_BG", 1, 0, 16382),
        location=fields.read("at", as_position, None),
        nominal=fields.choice("orientation", IS_NOMINAL, True),
    )
    fields.problems.raise_if_any()
    return group
