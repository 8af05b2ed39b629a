"""The options of the command, in the place of the keys of a document."""

import sys
from collections.abc import Sequence
from typing import NamedTuple

from etcs_tools.braking_curves.document import Study, read_study
from etcs_tools.braking_curves.ground import FARTHEST
from etcs_tools.files.folders import documents_of_kind
from etcs_tools.files.problems import Place, blaming_options, refuse
from etcs_tools.files.tree import Entries, Scalar, from_value
from etcs_tools.files.yaml_tree import load_document

_OPTIONS = Place("<options>")


class Options(NamedTuple):
    train: str | None
    target: str | None
    target_speed: str | None
    pbd: Sequence[str]
    gradient: str | None
    position_error: str | None = None
    line: str | None = None
    track: str | None = None
    direction: str | None = None


def documents_in(folder: str) -> list[str | None]:
    """The files that say `kind: curves`, at any depth."""
    found: list[str | None] = [*documents_of_kind(folder, "curves")]
    if not found:
        refuse(Place(folder), "this folder holds no document with 'kind: curves'")
    return found


def read_request(path: str | None, options: Options) -> Study:
    """Without a path the document is standard input, unless the options say what to calculate."""
    keys = _keys(options)
    complete = "target" in keys or "pbd" in keys
    if path is None and not complete and sys.stdin.isatty():
        refuse(None, "give a curves document, --target or --pbd; see 'etcs curves --help'")
    node = Entries(_OPTIONS, ()) if path is None and complete else load_document(path or "-")
    if isinstance(node, Entries):
        for key, value in keys.items():
            node = node.replace(key, from_value(value, _OPTIONS))
    with blaming_options():
        return read_study(node)


def _keys(options: Options) -> dict[str, object]:
    train, target, target_speed, pbd, gradient, position_error, line, track, direction = options
    if gradient is not None and target is None and not pbd:
        refuse(Place("--gradient"), "needs --pbd or --target; a document has the key 'gradients'")
    if gradient is not None and line is not None and not pbd:
        refuse(Place("--gradient"), "the gradients come from --line; give one or the other")
    if target_speed is not None and target is None:
        refuse(Place("--target-speed"), "needs --target")
    keys: dict[str, object] = {
        **_given("train", "--train", train),
        **_given("position_error", "--position-error", position_error),
        **_given("line", "--line", line),
        **_given("track", "--track", track),
        **_given("direction", "--direction", direction),
    }
    slope = _given("gradient", "--gradient", gradient)
    if target is not None:
        keys["target"] = _given("at", "--target", target) | _given("speed", "--target-speed", target_speed)
        if slope and line is None:
            keys["gradients"] = [{"from": f"{-FARTHEST} m", **slope}]
    if pbd:
        keys["pbd"] = [_given("distance", "--pbd", distance) | slope for distance in pbd]
    return keys


def _given(key: str, option: str, text: str | None) -> dict[str, Scalar]:
    return {} if text is None else {key: Scalar(Place(option), text, quoted=True)}
