"""Drives a train through a trial, and judges what happens."""

from collections.abc import Hashable
from math import ceil
from typing import NamedTuple

from etcs_kernel.outputs import State
from etcs_kernel.terms import Mode
from etcs_kernel.units import kmh, to_kmh
from etcs_tools.picture.messages import Spot
from etcs_tools.plans.axis import Exact
from etcs_tools.plans.entries import Aspect, Group, Signal
from etcs_tools.plans.plan import met
from etcs_tools.simulation.world import StepError
from etcs_tools.verifying.braking import notice
from etcs_tools.verifying.findings import Finding, Findings
from etcs_tools.verifying.journey import Journey, Setup
from etcs_tools.verifying.links import REACTIONS
from etcs_tools.verifying.routes import Route, span_of
from etcs_tools.verifying.telling import amount
from etcs_tools.verifying.trials import Kind, Trial, is_stopping

_SIGHT = 100  # m, and a tenth of the run from the last group: so near, a train has reached its signal
_PAST = 5  # m beyond a signal, at which a train has passed it
_OVERRUN = 2000  # m beyond the danger point, at which a run is given up
_NEAR_MISS = 10  # m of overrun, which a real train with other brakes than a built-in one may not need
_CREEPING = kmh(10)
_MOST_STOPS = 4  # of a driver who goes on each time that he is braked to a stand
_EXTENSION = 20  # m; an end that moves by less has only been relocated


class Task(NamedTuple):
    trial: Trial
    train: str


def run_batch(setup: Setup, tasks: list[Task]) -> tuple[int, list[Finding]]:
    return len(tasks), [finding for task in tasks for finding in _Drive(setup, *task).findings()]


class _Drive:
    def __init__(self, setup: Setup, trial: Trial, train: str) -> None:
        self._plan = setup.plan
        self._trial = trial
        self._name = train
        self._train = setup.fleet[train]
        self._journey = Journey(setup, trial, self._train)
        self._world = self._journey.world
        self._signal = self._plan.signal_named[trial.signal]

    def findings(self) -> list[Finding]:
        judges = {
            Kind.THROUGH: self._through,
            Kind.APPROACH: self._approach,
            Kind.IGNORED: self._ignored,
            Kind.ROLLING: self._ignored,
        }
        try:
            return list(judges.get(self._trial.kind, self._failure)())
        except StepError as error:
            text = (
                f"the run of {self._name} cannot be finished: expected {error.args[0]}, found {error.args[1]}"
            )
            return [self._finding("signal-not-reached", self._signal, text, self._journey.position)]

    @property
    def _aspect(self) -> Aspect:
        return self._signal.aspects[self._trial.aspect]

    def _km(self, position: float) -> str:
        return self._plan.chainage.name(round(position))

    def _finding(
        self,
        rule: str,
        at: Signal | Group,
        text: str,
        *places: float,
        cause: Hashable = None,
        weight: float = 0,
    ) -> Finding:
        group = at.group if isinstance(at, Signal) else at
        signal = at if isinstance(at, Signal) else self._signal_of(at)
        aspect = self._trial.showing.get(signal.name, "stop") if signal else None
        state = f" {aspect}" if at is signal else f" ({signal.name} {aspect})" if signal else ""
        return Finding(
            rule,
            Spot(at.place, at.name + state),
            text,
            round(min(places), 1),
            round(max(places), 1),
            self._trial.direction,
            (group.name,) if group else (),
            signal.name if signal else None,
            aspect,
            (self._name,),
            cause=(at.name, cause),
            weight=weight,
        )

    def _signal_of(self, group: Group) -> Signal | None:
        near = self._plan.signals.touching(group.at - 5000, group.at + 5000)
        own = (each for each in near if each.group is group or each.name == group.infill)
        return next((each for each in own if each.direction == self._trial.direction), None)

    def _last_group(self, position: float) -> Group | Signal:
        """The last that the train has met."""
        trial, antenna = self._trial, position - self._trial.direction * self._train.antenna
        near = met(
            self._plan.groups, trial.way, trial.direction, trial.start, round(antenna) + trial.direction * 100
        )
        reached = [
            each for each in near if trial.direction * (antenna - span_of(each, trial.direction)[0]) > -0.1
        ]
        return reached[-1] if reached else self._signal

    def _braked(self) -> Findings:
        if event := self._journey.brake:
            at, what = event.moment, "tripped" if event.key == "mode" else "braked"
            text = (
                f"{self._name} is {what} at {self._km(at.position)} and {to_kmh(at.speed):.0f} km/h: "
                f"{event.cause}"
            )
            finding = self._finding(
                "braked", self._last_group(at.position), text + self._rejection(), at.position
            )
            yield finding._replace(own_clause=f"SRS {event.clause}")

    def _rejection(self) -> str:
        """Why the last authority was not taken, if it was not."""
        offered = [
            each for each in self._world.run.events if each.key == "packet" and each.nid_packet in (12, 15)
        ]
        if not offered:
            return "; it has been given no authority"
        return (
            f"; it has rejected {offered[-1].cause} ({offered[-1].clause})"
            if offered[-1].value == "rejected"
            else ""
        )

    def _stranded(self, goal: float, name: str) -> Finding:
        position = self._journey.position
        text = (
            f"{self._name} stands at {self._km(position)}, "
            f"{amount(round(abs(goal - position)), 'm')} before {name}"
        )
        return self._finding(
            "signal-not-reached", self._last_group(position), text + self._rejection(), position, goal
        )

    def _through(self) -> Findings:
        journey, world = self._journey, self._world
        held: list[tuple[State, float]] = []
        before = world.state

        def watch() -> None:
            nonlocal before
            old, new = before.end_of_authority, world.state.end_of_authority
            if old is not None and new is not None and self._trial.direction * (new - old) > _EXTENSION:
                held.append((before, journey.position))
            before = world.state

        world.watcher = watch
        journey.carefully(self._trial.end)
        for state, position in held:
            yield from self._late(state, position)
        if journey.brake:
            yield from self._braked()
        elif journey.left(self._trial.end) > _PAST:
            yield self._stuck()

    def _late(self, state: State, position: float) -> Findings:
        """Whether the last authority held the train below the line speed when the next one came."""
        plan, trial, end, speed = self._plan, self._trial, state.end_of_authority, state.ceiling_speed
        if end is None or speed is None or state.target_speed != 0 or (state.permitted_speed or 0) >= speed:
            return
        signals = met(plan.signals, trial.way, trial.direction, round(end) - 100, round(end) + 100)
        if not (signal := min(signals, key=lambda each: abs(each.at - end), default=None)):
            return
        beyond = float(max(signal.rules.danger_point, signal.rules.overlap or 0))
        needed = notice(plan, self._train, trial.way, trial.direction, signal.at, speed, 0, beyond).permitted
        if (late := round(needed - abs(signal.at - position))) > 0:
            text = (
                f"the authority beyond {signal.name} comes at {self._km(position)}, {late} m too late "
                f"for {self._name} to keep {to_kmh(speed):.0f} km/h"
            )
            places = position - trial.direction * late, position
            finding = self._finding("late-authority", self._last_group(position), text, *places, weight=late)
            yield finding._replace(cause=signal.name)

    def _approach(self) -> Findings:
        journey, trial, aspect = self._journey, self._trial, self._aspect
        is_to_stop = is_stopping(self._plan, Route(self._signal, aspect))
        journey.carefully(aspect.end if aspect.mode != "SH" else self._signal.at + trial.direction * _PAST)
        if not journey.brake and is_to_stop and trial.clearing and self._is_at(aspect.end):
            self._world.show(trial.clearing)
            self._trial = trial._replace(showing={**trial.showing, **trial.clearing})
            journey.carefully(aspect.end + trial.direction * _PAST)
            if not journey.brake and journey.left(aspect.end) > 0:
                yield self._stuck()
        elif not journey.brake and aspect.mode != "SH" and not self._is_at(aspect.end):
            yield self._stranded(float(aspect.end), aspect.to or "the end of its route")
        yield from self._braked()

    def _is_at(self, end: Exact) -> bool:
        signal = self._plan.signal_named.get(self._aspect.to or "")
        place = span_of(signal.group, signal.direction)[0] if signal and signal.group else end
        run = abs(float(place - self._last_group(self._journey.position).at))
        return self._journey.left(place) < _SIGHT + run / 10

    def _stuck(self) -> Finding:
        """The train stands before a signal that lets it pass."""
        trial, position, state = self._trial, self._journey.position, self._world.state
        ahead = met(
            self._plan.signals,
            trial.way,
            trial.direction,
            round(position),
            trial.end + trial.direction * _PAST,
        )
        signal = ahead[0] if ahead else self._signal
        finding = self._stranded(float(signal.at), signal.name)
        end = state.end_of_authority
        if end is None or abs(end - signal.at) > _EXTENSION or (state.release_speed or 0) > kmh(1):
            return finding
        text = (
            f"{self._name} cannot reach the group of {signal.name} once it has had to stop: "
            "it is unsure of its position and has no release speed. A fixed release speed, "
            "a longer danger point or infill would help"
        )
        finding = self._finding("signal-not-reached", signal, text, position, float(signal.at))
        return finding._replace(
            settled=False, cause="no release speed", weight=-signal.direction * float(signal.at)
        )

    def _ignored(self) -> Findings:
        """One keeps the line speed until he is stopped; the other slows to the release speed first."""
        journey, world, aspect, direction = self._journey, self._world, self._aspect, self._trial.direction
        limit = aspect.end + direction * max(aspect.rules.danger_point, aspect.rules.overlap or 0)
        journey.carefully(self._signal.at + direction * _PAST)
        if journey.brake or journey.left(self._signal.at) > 0:
            return  # the careful driver's own run tells of this
        stops = 0
        while journey.left(limit) > -_OVERRUN + 1 and stops < _MOST_STOPS:
            state = world.shown
            is_warned = state.monitoring == "target" and state.target_speed == 0
            is_slowed = self._trial.kind is Kind.ROLLING and is_warned
            is_near = state.monitoring == "release" or stops or is_slowed
            most = state.ceiling_speed or _CREEPING
            speed = min(state.release_speed or _CREEPING, most) if is_near else most
            journey.at_speed(speed, limit + direction * _OVERRUN)
            if not world.vehicle.speed:
                stops = _MOST_STOPS if world.state.mode is Mode.TR else stops + 1
        if (beyond := -journey.left(limit)) > 0:
            trip, name = world.run.trip, aspect.to or f"the end of {self._signal.name} {aspect.name}"
            how = (
                f"is tripped at {self._km(trip.moment.position)} and {to_kmh(trip.moment.speed):.0f} km/h, "
                "and "
                if trip
                else ""
            )
            text = f"{self._name} ignores {name}, {how}runs {ceil(10 * beyond) / 10} m past the danger point"
            at = self._plan.signal_named.get(aspect.to or "", self._signal)
            places = float(limit), journey.position
            is_settled = bool(self._plan.trains) or beyond > _NEAR_MISS
            text += "" if is_settled else " (a built-in train; the plan's own `trains` would settle it)"
            finding = self._finding("overrun", at, text, *places, cause=aspect.end, weight=beyond)
            yield finding._replace(settled=is_settled)

    def _failure(self) -> Findings:
        """A train that stops by itself before it can tell needs no reaction."""
        journey, trial, world = self._journey, self._trial, self._world
        failed = self._plan.signal_named[trial.subject] if trial.kind is Kind.FAILED else None
        near = self._plan.groups.touching(min(trial.start, trial.end), max(trial.start, trial.end))
        group = (failed and failed.group) or next(each for each in near if each.name == trial.subject)
        planned: str = group.rules.link_reaction
        if failed is self._signal and len(trial.showing) == 1:  # it is met with no authority and no linking
            planned = "trip" if self._signal.rules.default_telegram == "stop" else "service-brake"
            while journey.left(trial.end) > 1 and not journey.brake and world.vehicle.speed:
                journey.at_speed(_CREEPING, trial.end)
        else:
            journey.carefully(trial.end)
        found = "trip" if world.run.trip else "service-brake" if journey.brake else "none"
        subject = f"the default telegram of {trial.subject}" if failed else f"the loss of {trial.subject}"
        is_past = journey.left(trial.end) <= 1 or (journey.brake and journey.left(group.at) <= 0)
        if is_past and REACTIONS.index(found) < REACTIONS.index(planned):
            text = f"the reaction of {self._name} to {subject} is '{found}', and the plan has '{planned}'"
            yield self._finding("reaction", group, text, float(group.at), cause=subject)
        elif is_past and found == "none":
            text = f"{subject} stops no train, as the plan has it rejected and gives no reaction to that"
            yield self._finding("reaction", group, text, float(group.at), cause=subject)._replace(
                settled=False
            )
