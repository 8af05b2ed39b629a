"""Reads a scenario document into the scenarios of its runs, with all of its errors at once."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from etcs_kernel.information.kinds import Info
from etcs_kernel.information.tables import mode_accepts
from etcs_kernel.inputs import Start
from etcs_kernel.terms import AUTHORITY_MODES, Level
from etcs_kernel.train import TrainData
from etcs_tools.files.fields import Fields
from etcs_tools.files.problems import Problems, blaming_options, fail, refuse
from etcs_tools.files.tree import Entries, Node
from etcs_tools.simulation.reading.conditions import Conditions
from etcs_tools.simulation.reading.encoding import Encoder
from etcs_tools.simulation.reading.matrix import Variant, spelling, variants
from etcs_tools.simulation.reading.rbc import read_scripts, with_versions
from etcs_tools.simulation.reading.settings import Setting
from etcs_tools.simulation.reading.start import START_KEYS, Trains, read_start
from etcs_tools.simulation.reading.steps import StepReader
from etcs_tools.simulation.reading.switching import Signals, laid
from etcs_tools.simulation.reading.transmissions import Transmissions
from etcs_tools.simulation.reading.values import as_share
from etcs_tools.simulation.reading.words import FACINGS, SCENARIO_KEYS
from etcs_tools.simulation.scenario import (
    MAX_SIMULATED_TIME,
    TIME_LIMIT,
    Aspects,
    Drive,
    Facing,
    Scenario,
    Wait,
)
from etcs_tools.simulation.switched import Switched, SwitchedLine
from etcs_tools.simulation.wayside import Line

if TYPE_CHECKING:
    from etcs_tools.simulation.reading.line import Lines


def read_scenarios(
    document: Node, settings: Sequence[Setting] = (), sweeps: Sequence[Sequence[Setting]] = ()
) -> list[Scenario]:
    """A file that the document names is found beside the document."""
    if not isinstance(document, Entries):
        fail(document.place, "a scenario is a mapping that starts with 'kind: scenario'")
    source = document.place.source
    encoder = Encoder(Path(source).parent, document.get("values"))
    problems, lines = Problems(), cache(partial(_lines, encoder))
    scenarios = [
        _read_variant(variant, encoder, problems, lines)
        for variant in variants(document, encoder.folder, settings, sweeps)
    ]
    with blaming_options():
        problems.raise_if_any()
    for scenario in scenarios:
        timed = (step.action for step in scenario.steps if isinstance(step.action, Wait | Drive))
        if sum(action.duration or 0 for action in timed) > MAX_SIMULATED_TIME:
            refuse(document.place, f"the steps take too long: {TIME_LIMIT}")
    return scenarios


def _lines(encoder: Encoder) -> "Lines":
    """Imported only for a scenario that has a line, so that the others start sooner."""
    from etcs_tools.simulation.reading.line import Lines

    return Lines(encoder)


def _read_variant(
    variant: Variant, encoder: Encoder, problems: Problems, lines: Callable[[], "Lines"]
) -> Scenario:
    fields = Fields(variant.document, problems, SCENARIO_KEYS)
    fields.word("kind", ("scenario",), None)
    fields.word("values", ("raw", "physical"), None)
    trains = Trains(fields, encoder.folder)
    on_line = lines().place(fields, trains.train) if "line" in fields else None
    start_fields = on_line.fields if on_line else fields.fields("start", START_KEYS)
    start = on_line.start if on_line else read_start(start_fields, encoder)
    if "track" in start_fields and not on_line:
        start_fields.error("track", "the scenario has no 'line'")
    signals = Signals(None if on_line else fields.node("aspects"), problems)
    conditions, transmissions = Conditions(variant, start), Transmissions(encoder, start)
    reader = StepReader(
        problems, conditions, transmissions, trains, signals, on_line.aspects if on_line else None
    )
    scripts = read_scripts(fields.node("rbc"), problems, conditions, transmissions)
    track = list(reader.track(fields.items("track")))
    if not on_line:
        track += fields.read("telegrams", lambda node: _telegrams(node, encoder, start, signals), [])
    switched = tuple(each for each in track if each.showing)
    shown = signals.shown(signal for each in switched for signal in each.showing)
    steps = tuple(reader.steps(fields.items("steps")))
    line: Line | None = SwitchedLine(switched, shown) if switched else None
    if on_line:
        steps, line = on_line.completed_steps(steps, fields), on_line.line
        if signals.known:
            fields.error("line", "only its own signals switch telegrams; choose the others with 'aspect'")
    else:
        signals.judge()
        if not switched:  # the steps that send have already been chosen
            steps = tuple(step for step in steps if not isinstance(step.action, Aspects))
    notes = encoder.take_notes()
    if not variant.possible:  # in a matrix, a key may be meant for the other runs
        notes += _keys_without_effect(start_fields, start, trains.train)
    return Scenario(
        name=fields.text("name", Path(fields.place.source).stem) + variant.label,
        source=fields.place.source,
        train=trains.train,
        start=start,
        track=tuple(entry for entry, showing in track if not showing),
        steps=steps,
        description=fields.text("description", ""),
        notes=tuple(notes),
        line=line,
        facing=start_fields.choice("facing", FACINGS, Facing.RISING),
        odometry_drift=start_fields.read("odometry_drift", as_share, 0.0),
        rbc_scripts=with_versions(scripts, transmissions.rbc_versions),
        session_on_demand=start_fields.boolean("session", True),
        values={name: spelling(value) for name, value in variant.values.items()},
        swept=variant.swept,
    )


def _telegrams(node: Node, encoder: Encoder, start: Start, signals: Signals) -> list[Switched]:
    switched = laid(encoder.payloads(node, "balise", start.version))
    for each in switched:
        signals.offer(each.showing, node.place)
    return switched


def _keys_without_effect(fields: Fields, start: Start, train: TrainData) -> list[str]:
    effects = (
        ("authority", start.mode in AUTHORITY_MODES, start.mode),
        ("line_speed", mode_accepts(train.edition, Info.SSP, start.mode), start.mode),
        ("line_speed", start.profiles, "a start without profiles"),
        ("NID_NTC", start.level is Level.NTC, start.level),
    )
    return [
        f"start.{key} has no effect in {state}" for key, acts, state in effects if key in fields and not acts
    ]
