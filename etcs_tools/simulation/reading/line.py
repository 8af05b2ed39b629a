"""Reads the `line` of a scenario, with its `telegrams` and `aspects`, and what it implies for the start."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from etcs_kernel.inputs import Start
from etcs_kernel.terms import AUTHORITY_MODES, FITTED_LEVELS, Level, Mode
from etcs_kernel.train import TrainData
from etcs_kernel.units import kmh
from etcs_tools.building.builder import build
from etcs_tools.building.radio import RadioBlock
from etcs_tools.building.reading import warn_of_losses
from etcs_tools.files.fields import Fields
from etcs_tools.files.problems import Place, Problems, blaming_options
from etcs_tools.files.tree import Entries, Node, from_value, is_null
from etcs_tools.plans.axis import DIRECTIONS, RISING, exact
from etcs_tools.plans.entries import DEFAULT, STOP
from etcs_tools.plans.plan import Plan
from etcs_tools.plans.reading.document import read_plan
from etcs_tools.plans.showing import shown, way_set
from etcs_tools.plans.tracks import MAIN
from etcs_tools.records.model import DEFAULT_READING, Payload
from etcs_tools.records.recognise import to_item
from etcs_tools.simulation.line.entry import as_lrbg, start_on
from etcs_tools.simulation.line.planned import CLEAR, PlannedLine, renamed
from etcs_tools.simulation.line.programming import Programming, Shown, Telegrams
from etcs_tools.simulation.reading.encoding import Encoder
from etcs_tools.simulation.reading.references import plan_document
from etcs_tools.simulation.reading.start import START_KEYS, read_start
from etcs_tools.simulation.reading.values import as_position
from etcs_tools.simulation.reading.words import LEVELS
from etcs_tools.simulation.scenario import Aspects, Drive, Step


class Lines:
    """Reads and builds each plan once, however many runs use it."""

    def __init__(self, encoder: Encoder) -> None:
        self._encoder = encoder
        self._last: tuple[tuple[Node, Node | None], PlannedLine] | None = None

    def place(self, fields: Fields, train: TrainData) -> "OnLine":
        """Nothing else of a scenario can be judged without its line, so a faulty one raises InputError."""
        node = fields.node("line")
        assert node is not None
        with blaming_options():
            return OnLine(self._read(node, fields.node("telegrams")), fields, train, self._encoder)

    def _read(self, line: Node, telegrams: Node | None) -> PlannedLine:
        """For a rising train at the start of the line."""
        if self._last is None or self._last[0] != (line, telegrams):
            document = plan_document(line, self._encoder.folder)
            is_beside = document.place.source == line.place.source
            plan = read_plan(
                document, self._encoder.folder if is_beside else Path(document.place.source).parent
            )
            given = telegrams and self._encoder.payloads(telegrams, "balise", plan.version)
            bits = _sorted(plan, given or _built(plan))
            block = RadioBlock(plan) if plan.has_rbc else None
            self._last = (line, telegrams), PlannedLine(plan, bits, block, {}, plan.start, RISING, MAIN)
        return self._last[1]


def _built(plan: Plan) -> list[Payload]:
    built = build(plan)
    warn_of_losses(built)
    return built.telegrams


def _sorted(plan: Plan, payloads: Iterable[Payload]) -> Telegrams:
    programming = Programming(plan, [to_item(payload, DEFAULT_READING) for payload in payloads])
    problems = Problems()
    for site in programming.strangers:
        item = site[0].items[0]
        problems.add(item.place, f"telegrams: the plan has no group for {item.subject}")
    problems.raise_if_any()
    return programming.telegrams()


def read_aspects(node: Node, plan: Plan) -> Shown:
    fields = Fields(node, Problems(), plan.signal_named)
    named = {
        name: fields.word(name, (*plan.signal_named[name].aspects, STOP, DEFAULT, CLEAR), STOP)
        for name in fields
    }
    fields.problems.raise_if_any()
    return named


class OnLine:
    """A scenario's train on its line."""

    def __init__(self, line: PlannedLine, fields: Fields, train: TrainData, encoder: Encoder) -> None:
        plan, given = line.plan, fields.node("start")
        keys = Fields(given or Entries(fields.place, ()), Problems(), None)  # its errors are told below
        direction = keys.choice("facing", DIRECTIONS, RISING)
        track = keys.word("track", plan.layout.tracks, MAIN)
        self._way = way = plan.layout.way(track, direction)
        own = plan.layout.tracks[track]
        first = float(own.start if direction == RISING else own.end)
        front = exact(Fraction(keys.read("position", as_position, first)))
        named = fields.read("aspects", lambda node: read_aspects(node, plan), {})
        self.line = replace(line, named=named, start=front, direction=direction, track=track)
        usual = start_on(plan, way, direction, front, train.antenna)
        self.fields = Fields(_with_level(given, usual, fields.place), fields.problems, START_KEYS)
        self.fields.word("track", plan.layout.tracks, MAIN)
        self.start = self._completed(read_start(self.fields, encoder), usual, train)
        if track != MAIN and not own.start <= front <= own.end:
            self.fields.error("position", f"the track '{track}' lies from {own.start} m to {own.end} m")

    def _completed(self, start: Start, usual: Start, train: TrainData) -> Start:
        """What the scenario leaves open is as the line has it."""
        line, plan = self.line, self.line.plan
        open_keys = [key for key in ("position", "lrbg", "national_values", "rbc") if key not in self.fields]
        start = replace(start, nid_c=usual.nid_c, **{key: getattr(usual, key) for key in open_keys})
        if (lrbg := start.lrbg) and lrbg.location is None:
            groups = (each for each in plan.groups if (each.nid_c, each.nid_bg) == (lrbg.nid_c, lrbg.nid_bg))
            start = replace(start, lrbg=next(map(as_lrbg, groups), lrbg))
        here = plan.speeds_on(self._way, line.direction, line.start, line.start + line.direction)
        if here and start.mode in AUTHORITY_MODES and start.line_speed is None:
            start = replace(start, line_speed=kmh(float(here[0].of(train.cant_deficiency, train.categories))))
        return start

    def aspects(self, node: Node) -> Shown:
        return read_aspects(node, self.line.plan)

    def completed_steps(self, steps: tuple[Step, ...], fields: Fields) -> tuple[Step, ...]:
        """A scenario without `steps` drives as far as the line and its signals allow."""
        line = self.line
        if "telegrams" in fields and (lacking := self._lacking(steps)):
            fields.error("telegrams", f"there are none for the group {lacking}")
        if "steps" in fields:
            return steps
        showing = shown(line.plan, renamed(line.plan, {}, line.named))
        edge = way_set(line.plan, showing, line.start, line.direction, line.track).edge(line.direction)
        drive = Drive(careful=True, to=float(edge), acknowledge=True, stays_tripped=True)
        return (Step(drive, str(fields.place)),)

    def _lacking(self, steps: Sequence[Step]) -> str | None:
        """A list of telegrams need not have every aspect, but it must have those that are shown."""
        line, plan, named = self.line, self.line.plan, dict[str, str]()
        for changes in (
            line.named,
            *(step.action.shown for step in steps if isinstance(step.action, Aspects)),
        ):
            named = renamed(plan, named, changes)
            showing = shown(plan, named)
            for group in plan.groups:
                if line.telegrams.of(group, showing) is None:
                    signals = [signal.name for signal in plan.signals if signal.group is group]
                    state = " and ".join(f"{name} at {showing[name]}" for name in signals)
                    return group.name + (state and f" with {state}")
        return None


def _with_level(given: Node | None, usual: Start, place: Place) -> Node:
    """The key `start`, with the level, the mode and the version of the line where it has none."""
    if given is None or is_null(given):
        given = Entries(place, ())
    if not isinstance(given, Entries):
        return given
    defaults: dict[str, object] = {"version": str(usual.version)}
    if not given.get("level"):
        defaults |= {"level": usual.level.value, "mode": usual.mode.value}
        if usual.level is Level.NTC:
            defaults["NID_NTC"] = usual.nid_ntc
    elif Fields(given, Problems(), None).choice("level", LEVELS, None) in FITTED_LEVELS:
        defaults["mode"] = Mode.SR.value
    for key, value in defaults.items():
        if not given.get(key):
            given = given.replace(key, from_value(value, given.place))
    return given
