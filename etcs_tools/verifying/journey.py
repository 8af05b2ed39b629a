"""One train on one trial: the simulator, set up and driven."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from etcs_kernel.terms import Mode
from etcs_kernel.train import OdometryAccuracy, TrainData
from etcs_kernel.units import kmh
from etcs_tools.plans.axis import Exact
from etcs_tools.plans.plan import Plan
from etcs_tools.simulation.driving import SimulatedDriver
from etcs_tools.simulation.line.block import Authorities, Block
from etcs_tools.simulation.line.entry import start_on
from etcs_tools.simulation.line.laid import Laid
from etcs_tools.simulation.line.programming import Telegrams
from etcs_tools.simulation.result import TimelineEvent
from etcs_tools.simulation.scenario import Direction, Drive, Facing, Scenario
from etcs_tools.simulation.vehicle import Aim
from etcs_tools.simulation.world import World
from etcs_tools.verifying.trials import Kind, Trial

DRIFT = 0.04
"""By which the odometry is wrong; Subset-041 allows 5 m and 5 %."""
_DRIFTS = {Kind.APPROACH: DRIFT, Kind.LOST: DRIFT, Kind.FAILED: DRIFT}
"""Reading too far is the worse for reaching a signal, and reading too short for stopping at one."""
_RUN_OUT = 3000  # m beyond the end of a trial, in which the line is laid
_FIRST_SPEED = kmh(10)
_SPEED_STEP = kmh(10)
_SHARE_OF_PERMITTED = 0.9
_MOMENT = 0.01  # s
_LOOK = 4.0  # s between two looks at how a run stands


class Setup(NamedTuple):
    """What all trials share."""

    plan: Plan
    telegrams: Telegrams
    authorities: Authorities | None
    fleet: Mapping[str, TrainData]
    at_rest: Mapping[str, str]
    """The aspects of the signals that a trial does not name."""


def extent_of(trial: Trial) -> tuple[Exact, Exact]:
    return trial.start, trial.end + trial.direction * _RUN_OUT


@dataclass(frozen=True)
class _Stretch:
    """A scenario's line for one trial."""

    setup: Setup
    trial: Trial

    @property
    def plan(self) -> Plan:
        return self.setup.plan

    def open(self) -> Laid:
        plan, telegrams, authorities, _, at_rest = self.setup
        trial = self.trial
        showing = ChainMap(dict(trial.showing), at_rest)  # type: ignore[arg-type]
        block = Block(plan, authorities, trial.direction) if authorities else None
        lost = [trial.subject] if trial.kind is Kind.LOST else []
        return Laid(plan, telegrams, showing, trial.way, trial.direction, extent_of(trial), block, lost)


class Journey:
    def __init__(self, setup: Setup, trial: Trial, train: TrainData) -> None:
        plan, way, direction = setup.plan, trial.way, trial.direction
        front = trial.start + direction * int(train.antenna)
        start = start_on(plan, way, direction, trial.start, 0)
        scenario = Scenario(
            trial.signal,
            plan.place.source,
            replace(train, odometry=OdometryAccuracy.SUBSET_041),
            replace(start, position=float(front), speed=_FIRST_SPEED),
            (),
            line=_Stretch(setup, trial),
            facing=Facing(direction),
            odometry_drift=_DRIFTS.get(trial.kind, -DRIFT),
        )
        self.world = World(scenario, trace=False, jru=False)
        self.world.begin()
        self.train = scenario.train
        self.brake: TimelineEvent | None = None
        """The first command, or the trip."""
        self._direction = direction
        self._driver = SimulatedDriver(self.world)
        self._is_under_way = False
        self._events = 0

    @property
    def position(self) -> float:
        return self.world.vehicle.position

    def left(self, place: Exact | float) -> float:
        return self._direction * (float(place) - self.position)

    def carefully(self, to: Exact) -> None:
        """Until he is there, is braked, or stands and can go no further."""
        vehicle = self.world.vehicle
        while self.left(to) > _MOMENT and not self.brake:
            before = self.position
            self._drive(None, to)
            if not vehicle.speed and abs(self.position - before) < _MOMENT:
                return

    def at_speed(self, speed: float, to: Exact) -> None:
        """For a few seconds, whatever the on-board shows."""
        self._drive(speed, to)

    def _drive(self, speed: float | None, to: Exact) -> None:
        time = _LOOK if self._is_under_way or self.world.shown.mode is not Mode.SR else _LOOK / 4
        drive = Drive(speed, speed is None, Direction.FORWARD, float(to), None, time, True, True)
        self._driver.drive(drive, drive)
        events = self.world.run.events
        new, self._events = events[self._events :], len(events)
        trips = (each for each in new if (each.key, each.value) == ("mode", "TR"))
        commands = (each for each in new if each.key in ("service_brake", "emergency_brake") and each.value)
        self.brake = self.brake or min((*trips, *commands), key=lambda each: each.moment.time, default=None)
        if not self._is_under_way and self.world.shown.end_of_authority is not None:
            self._is_under_way = True
            self._take_up_speed()

    def _take_up_speed(self) -> None:
        """With its first authority the train is put near the permitted speed, as if it came from afar."""
        world, vehicle = self.world, self.world.vehicle
        while (
            world.state.mode is Mode.FS
            and not vehicle.braked
            and vehicle.speed + _SPEED_STEP < _SHARE_OF_PERMITTED * (world.state.permitted_speed or 0)
        ):
            vehicle.speed += _SPEED_STEP
            world.advance(Aim(vehicle.speed), _MOMENT)
