"""Joins the on-board to the train, the track and the RBC, and keeps the record of a run."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from etcs_kernel.braking.vicinity import BRISKEST
from etcs_kernel.clock import TOLERANCE
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.inputs import Balise, BaliseGroup, Input, LoopMessage, RadioMessage
from etcs_kernel.onboard import OnBoard
from etcs_kernel.outputs import Event, JruRecord, Send, State
from etcs_kernel.terms import AUTHORITY_MODES, Mode
from etcs_tools.simulation.assumed import AUTHORITY_PACKETS, holds_assumed, note_on_assumed
from etcs_tools.simulation.network import Network
from etcs_tools.simulation.observation import plain
from etcs_tools.simulation.odometer import Odometer
from etcs_tools.simulation.result import Exchange, Moment, Run, Sample, TimelineEvent
from etcs_tools.simulation.scenario import (
    MAX_SIMULATED_TIME,
    TIME_LIMIT,
    Facing,
    RbcChange,
    Scenario,
    starting_direction,
)
from etcs_tools.simulation.track import Track
from etcs_tools.simulation.transmissions import Radio
from etcs_tools.simulation.vehicle import STEADY_STEP, Aim, Vehicle
from etcs_tools.simulation.wayside import ShownSignal

# A step goes this far past the on-board's next event, so that the event has happened and no step is empty.
_MARGIN_DISTANCE = 1e-3
_MARGIN_TIME = 1e-3
_SPARE_DISTANCE, _SPARE_TIME = 1.0, 0.01  # by which unseen steps keep clear of any limit
_STORING = ("packet", "stored", "mode", "level")  # the events that come with a change of the stored data
_MOST_ANSWERS_AT_ONCE = 100
# A simulated RBC does not know its area, so the clause of a report tells it that the train has left.
_EXIT_REPORTS = ("3.6.5.1.4 e", "3.6.5.1.4 f")
_TOWING_SPEED = 5.0  # m/s
_ONE_WAY = "the driver changed cab, but the routes and the RBC of the line serve the direction of the start"


class StepError(Exception):
    """A step cannot be carried out. The arguments are what was expected, and what was found."""


class LimitError(StepError):
    """A step goes past what the simulator does."""


class World:
    def __init__(self, scenario: Scenario, *, trace: bool, jru: bool) -> None:
        start, train = scenario.start, scenario.train
        self.run = Run(scenario, notes=list(scenario.notes))
        heading = starting_direction(start.mode, start.speed)
        self.vehicle = Vehicle(train, start.position, abs(start.speed), heading, scenario.facing)
        self.track = Track(scenario.track, train.antenna * scenario.facing, start.position)
        self._wayside = scenario.line.open() if scenario.line else None
        if self._wayside:
            self.track.lay(self._wayside.entries(), start.position)
        self._odometer = Odometer(scenario)
        self.onboard = OnBoard(train, self._odometer.start(), record_jru=jru)
        self.network = Network(scenario)
        self.jru: list[JruRecord] = []
        self.watcher: Callable[[], None] | None = None  # called after each cycle
        self.every_step = False  # has a cycle, even in a lull
        self._heard: list[bytes] = []  # from the train, and not yet told to the wayside
        self._passed_signals: set[str] = set()
        self._tracing = trace
        self._cab = "A"
        self._quiet = 0.0, 0.0  # the distance and the time
        self._rbc_due = math.inf
        self._followed = False  # the on-board has followed the last step without a cycle
        self._assumes = start.profiles and start.line_speed is None and start.mode in AUTHORITY_MODES
        # The inputs are kept, so that no other object can take the identity of one.
        self._carriers: dict[int, tuple[Input, int]] = {}
        self._cycle(None)
        self.run.start_events = len(self.run.events)

    @property
    def moment(self) -> Moment:
        return Moment(self.vehicle.time, self.vehicle.position, self.vehicle.speed)

    @property
    def state(self) -> State:
        """As of now. `shown` is that of the last cycle, and differs only in its speeds and distances."""
        self.catch_up()
        return self.shown

    def catch_up(self) -> None:
        """Run the cycle that the last step was spared."""
        if self._followed:
            self._cycle(None)

    def give(self, item: Input | Radio) -> None:
        """Give the on-board one input now, and let the RBC answer whatever follows."""
        if isinstance(item, Radio):
            rbc = self.network.sender_of(item, self.state)
            if before := self.network.prepare(rbc, item):
                self._cycle(before)
            item = rbc.message(item, self.vehicle.time, self.state.lrbg)
        elif isinstance(item, BaliseGroup) and self.vehicle.facing is Facing.FALLING:
            item = replace(item, reverse=not item.reverse)
        self._cycle(item)
        self._hear_rbc()

    def begin(self) -> None:
        """Let the RBC of a line answer the state at the start."""
        if self._wayside:
            self._hear_rbc()

    def tow(self, to: float) -> None:
        vehicle = self.vehicle
        if self.state.mode is not Mode.NP or vehicle.speed:
            found = "one that still moves" if self.state.mode is Mode.NP else f"one in {self.state.mode}"
            raise StepError("a standing train without power to tow", found)
        vehicle.time += abs(to - vehicle.position) / _TOWING_SPEED
        vehicle.position = to
        self._place()
        self._cycle(None)

    def set_rbc(self, change: RbcChange) -> None:
        self.catch_up()
        self.network.behave(change, self.vehicle.time)
        self._hear_rbc()

    def show(self, aspects: Mapping[str, str]) -> None:
        if self._wayside is None:
            raise StepError("a line with signals", "none")
        self.note_signals()
        self._wayside.show(aspects, self.vehicle.position)
        self.track.lay(self._wayside.entries(), self.vehicle.position)
        self._hear_rbc()

    def signals(self) -> list[ShownSignal]:
        """As they stand now."""
        return list(self._wayside.signals()) if self._wayside else []

    def note_signals(self) -> None:
        """Record the aspects. A signal that was passed at the last call keeps the one that was met."""
        if self._wayside:
            kept = {each.name: each for each in self.run.signals if each.name in self._passed_signals}
            self.run.signals = [kept.get(each.name, each) for each in self.signals()]
            ahead = self.vehicle.facing
            antenna = self.vehicle.position * ahead - self.run.scenario.train.antenna
            self._passed_signals |= {each.name for each in self.run.signals if antenna > each.at * ahead}

    def advance(
        self, aim: Aim, max_time: float = math.inf, max_distance: float = math.inf, *, is_kept: bool = False
    ) -> None:
        """Let one step of time pass. It may be several if the aim `is_kept` until there is news."""
        vehicle = self.vehicle
        if vehicle.time > MAX_SIMULATED_TIME:
            raise LimitError("the step to end", f"that it goes on; {TIME_LIMIT}")
        position_before, speed_before, course = vehicle.position, vehicle.speed, vehicle.course
        if not self._followed or self._wayside:
            self._rbc_due = self.network.next_time(self._contact_time())
        quiet_distance, quiet_time = self._quiet
        until_rbc = self._rbc_due - vehicle.time
        to_entry = self.track.distance_to_next(position_before, course)
        time = min(
            max_time, quiet_time + _MARGIN_TIME, until_rbc if until_rbc > _MARGIN_TIME else _MARGIN_TIME
        )
        distance = min(
            max_distance,
            self._odometer.true_distance(quiet_distance) + _MARGIN_DISTANCE,
            to_entry if to_entry > NEARNESS else _MARGIN_DISTANCE,
        )
        if not (is_kept and self._followed and self._run_unseen(aim, time, distance)):
            vehicle.move(aim, 0.0 if vehicle.keeps_speed(aim) else self._gradient(), time, distance)
        self._followed = False
        if speed_before and not vehicle.speed:
            self.run.stops.append(self.moment)
        moved = abs(vehicle.position - position_before)
        met = list(self.track.passed(vehicle.position, course)) if moved and moved > to_entry - 1 else ()
        # A watcher sees the state in which the train meets an entry.
        is_seen = self._tracing or self.every_step or (self.watcher and to_entry - moved < vehicle.speed + 1)
        if not (met or is_seen) and (quiet := self.onboard.follow(self._odometer.read(vehicle))):
            self._quiet, self._followed = quiet, True
            if self._rbc_due > vehicle.time + TOLERANCE and not (self._wayside and self.shown.session):
                return
        elif not met or isinstance(met[0].transmission, Radio):
            self._cycle(None)
        for entry in met:
            self.give(entry.transmission)
        self._hear_rbc()

    def _run_unseen(self, aim: Aim, time: float, distance: float) -> bool:
        """Take whole steps within the on-board's leeway, if it has any."""
        vehicle, odometer = self.vehicle, self._odometer
        if aim.speed < vehicle.speed or self.watcher or (self._wayside and self.shown.session):
            return False
        if (leeway := self.onboard.leeway()) is None:
            return False
        start, run = vehicle.position, 0.0
        room = min(distance, leeway.distance, odometer.true_distance(leeway.distance)) - _SPARE_DISTANCE
        end = min(vehicle.time + time, MAX_SIMULATED_TIME) - STEADY_STEP - _SPARE_TIME
        is_steady = vehicle.keeps_speed(aim)
        while vehicle.time < end and run + vehicle.speed * STEADY_STEP < room:
            vehicle.move(
                aim, 0.0 if is_steady else self._gradient(odometer.measured(run)), math.inf, math.inf
            )
            run = abs(vehicle.position - start)
            if not (is_steady or (0 < vehicle.acceleration <= BRISKEST and vehicle.speed < leeway.fastest)):
                break
        return run > 0

    def _contact_time(self) -> float:
        return self.onboard.contact_time() if self.shown.session else math.inf

    def _gradient(self, unseen: float = 0.0) -> float:
        """Uphill going forward: that of the line, or else what the on-board knows."""
        if self._wayside:
            front, facing = self.vehicle.position, self.vehicle.facing
            gradient = self._wayside.gradient(front, front - self.run.scenario.train.length * facing)
            if gradient is not None:
                return gradient * facing
        return self.onboard.gradient(unseen)

    def _hear_rbc(self) -> None:
        now = self.vehicle.time
        for _ in range(_MOST_ANSWERS_AT_ONCE):
            state = self.shown
            if self._wayside and state.session and self.network.supervising(state).listens:
                heard, self._heard = self._heard, []
                for radio in self._wayside.messages(state, self.vehicle.position, heard):
                    if (rbc := self.network.sender_of(radio, state)).listens:
                        rbc.send(radio, now, state.lrbg)
            delivery = self.network.poll(now, self._contact_time(), state.lrbg)
            if delivery is None:
                return
            self._cycle(delivery.item, routine=delivery.routine)
        found = (
            f"that it and the train answer each other; the limit is {_MOST_ANSWERS_AT_ONCE} answers at once"
        )
        raise LimitError("the RBC to fall silent", found)

    def _cycle(self, item: Input | None, *, routine: bool = False) -> None:
        if item is not None:
            self.catch_up()
            self._record_input(item, routine)
        odometry, chart = self._odometer.read(self.vehicle), self._odometer.chart(self.vehicle)
        outputs = self.onboard.cycle(odometry, () if item is None else (item,), chart)
        self.shown: State = outputs.state
        self._quiet, self._followed = (max(outputs.quiet_distance, 0), max(outputs.quiet_time, 0)), False
        if self.shown.cab != self._cab:
            self._turn()
        self.vehicle.obey(self.shown)
        sent: dict[bytes, int] = {}
        for output in outputs.radio:
            if isinstance(output, Send):
                sent[output.data] = len(self.run.exchanges)
                self._record_sent(output)
            self.network.hear(output, self.vehicle.time, self.shown.lrbg)
        for event in outputs.events:
            if not (routine and event.key == "packet" and event.value == "accepted"):
                self._record_event(event, sent)
            if event.nid_packet in AUTHORITY_PACKETS and event.value == "accepted":
                self._note_assumed_profiles()
            if event.key == "radio_sent" and event.clause in _EXIT_REPORTS:
                rbc = self.network.at(event.peer)
                if self._wayside or rbc.script.releases:
                    rbc.release(self.vehicle.time, self.shown.lrbg)
        self.jru += outputs.jru
        if self._tracing:
            self._trace(self._odometer.at_front(odometry, self.vehicle), outputs.events)
        if self.watcher:
            self.watcher()

    def _turn(self) -> None:
        self._cab = self.shown.cab
        self.vehicle.turn()
        self._place()
        if self._wayside and _ONE_WAY not in self.run.notes:
            self.run.notes.append(_ONE_WAY)

    def _place(self) -> None:
        self.track.place(self.run.scenario.train.antenna * self.vehicle.facing, self.vehicle.position)

    def _note_assumed_profiles(self) -> None:
        """Once in a run."""
        scenario, vehicle = self.run.scenario, self.vehicle
        if self._assumes:
            known_to = scenario.start.position + (scenario.start.authority or 0.0) * scenario.facing
            stored = self.onboard.stored()
            note = note_on_assumed(stored, vehicle.position, vehicle.facing, known_to)
            self.run.notes += [note] if note else []
            self._assumes = not note and holds_assumed(stored)

    def _trace(self, reading: float, events: list[Event]) -> None:
        run, onboard = self.run, self.onboard
        changed = not run.trace or any(event.key in _STORING for event in events)
        held = onboard.planning(), onboard.stored() if changed else None
        counts = len(run.events), len(run.exchanges)
        run.trace.append(Sample(self.moment, self.shown, *counts, reading, self.vehicle.facing, *held))

    def _record_sent(self, sent: Send) -> None:
        rbc = self.network.at(sent.peer)
        exchange = Exchange(self.moment, "radio", (sent.data,), sent.version, from_train=True, rbc=rbc.name)
        self.run.exchanges.append(exchange)
        if self._wayside and rbc.listens:
            self._heard.append(sent.data)

    def _record_input(self, item: Input, routine: bool) -> None:
        match item:
            case Balise(data):
                exchange = Exchange(self.moment, "balise", (data,))
            case BaliseGroup(telegrams):
                exchange = Exchange(self.moment, "balise", telegrams)
            case LoopMessage(data):
                exchange = Exchange(self.moment, "loop", (data,))
            case RadioMessage(data, peer):
                rbc = self.network.at(peer)
                exchange = Exchange(self.moment, "radio", (data,), rbc.version, routine=routine, rbc=rbc.name)
            case _:
                return
        self._carriers[id(item)] = item, len(self.run.exchanges)
        self.run.exchanges.append(exchange)

    def _record_event(self, event: Event, sent: dict[bytes, int]) -> None:
        carriers = [self._carriers[id(source)][1] for source in event.sources if id(source) in self._carriers]
        if event.data in sent:
            carriers.append(sent[event.data])
        self.run.events.append(
            TimelineEvent(
                self.moment,
                event.key,
                plain(event.key, event.value),
                event.cause,
                event.clause,
                nid_packet=event.nid_packet,
                nid_message=event.nid_message,
                data=event.data,
                exchanges=tuple(carriers),
                rbc=self.network.at(event.peer).name if event.key == "radio_sent" else None,
            )
        )
