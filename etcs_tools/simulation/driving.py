"""The driver: what he does at the desk, and how he carries out `drive` and `wait`."""

import math

from etcs_kernel.clock import TOLERANCE
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.terms import Mode
from etcs_kernel.units import kmh
from etcs_tools.simulation.observation import number
from etcs_tools.simulation.scenario import (
    MAX_SIMULATED_TIME,
    TIME_LIMIT,
    Direction,
    Drive,
    StepAction,
    starting_direction,
)
from etcs_tools.simulation.sight import Lookout
from etcs_tools.simulation.until import Until
from etcs_tools.simulation.vehicle import Aim
from etcs_tools.simulation.world import LimitError, StepError, World

_CONTROLLER = {
    Action.DIRECTION_FORWARD: Direction.FORWARD,
    Action.DIRECTION_REVERSE: Direction.REVERSE,
    Action.DIRECTION_NEUTRAL: None,
}
_SETS_CONTROLLER = {direction: action for action, direction in _CONTROLLER.items()}
_CREEP = 0.05  # m/s; a careful driver stops rather than go slower
_UNSUPERVISED_SPEED = kmh(100)  # of a careful driver where no speed is permitted, such as in SN
_MOST_ACKNOWLEDGEMENTS = 32  # at one moment


class SimulatedDriver:
    def __init__(self, world: World) -> None:
        self._world = world
        self._lookout = Lookout(world)
        self._controller: Direction | None = starting_direction(world.run.scenario.start.mode)
        self._follows = True  # the controller follows the drives, until the scenario sets it
        self._drives_on = False
        if world.vehicle.speed:
            self._point(world.vehicle.heading)

    def act(self, action: Driver) -> None:
        if action.action in _CONTROLLER:
            self._controller, self._follows = _CONTROLLER[action.action], False
        cab = self._world.shown.cab
        self._world.give(action)
        if self._world.shown.cab != cab:
            self._controller, self._follows = Direction.FORWARD, True

    def wait(self, duration: float) -> None:
        vehicle = self._world.vehicle
        end = vehicle.time + duration
        while end - vehicle.time > TOLERANCE:
            self._world.advance(Aim(vehicle.speed), end - vehicle.time)

    def drive(self, drive: Drive, following: StepAction | None) -> None:
        """`following` is the next step that does anything."""
        self._drives_on = isinstance(following, Drive) and following.careful
        until = Until(drive.until, self._world) if drive.until else None
        self._drive(drive, until)
        unbounded = drive.to is None and drive.distance is None and drive.duration is None
        if drive.until and until and unbounded and not until.holds():
            place = drive.until.expectations[0].place
            self._world.run.notes.append(f"{place}: the train came to a stand before 'until' held")

    def _drive(self, drive: Drive, until: Until | None) -> None:
        world, vehicle = self._world, self._world.vehicle
        direction = self._direction(drive)
        course = direction * vehicle.facing
        to = drive.to if drive.distance is None else vehicle.position + course * drive.distance
        end = math.inf if drive.duration is None else vehicle.time + drive.duration
        speed = drive.speed
        if speed is None:
            speed = world.run.scenario.train.max_speed if drive.careful else vehicle.speed
        if to is not None:
            self._check_reach(to, direction, speed, drive)
        ends_at_speed = to is None and drive.duration is None and not until
        stays = drive.duration is not None or (until is not None and not speed)  # a stand does not end it
        heedless = Aim(speed)
        interventions = int(vehicle.braked)
        while not (until and until.holds()):
            if world.shown.acknowledgements and self._acknowledge(drive) and until and until.holds():
                return
            if not vehicle.speed and speed:
                self._point(direction)
                vehicle.heading = direction
            on_course = vehicle.heading is direction
            aim = self._careful_aim(speed, drive, to) if drive.careful else heedless
            wanted = aim.speed if on_course else 0.0
            left = math.inf if to is None else (to - vehicle.position) * course
            if left < NEARNESS or end - vehicle.time < TOLERANCE:
                return
            if not vehicle.speed and vehicle.held and not (until and not speed):
                return
            awaits_answer = drive.careful and not wanted and world.network.is_answering
            if vehicle.speed == wanted and (ends_at_speed or not wanted) and not (stays or awaits_answer):
                return
            was_braked, was_moving = vehicle.braked, bool(vehicle.speed)
            time = min(end - vehicle.time, until.longest_step()) if until else end - vehicle.time
            if on_course:
                world.advance(aim, time, left, is_kept=until is None)
            else:
                world.advance(Aim(0.0, aim.acceleration), time)
            if vehicle.braked and not was_braked:
                interventions += 1
            if was_braked and was_moving and not vehicle.speed and on_course and (speed or not until):
                if not (until and until.holds()):
                    self._acknowledge(drive)
                return
            if ends_at_speed and interventions > 1 and wanted > vehicle.speed:
                return  # the on-board will never let him reach this speed

    def _direction(self, drive: Drive) -> Direction:
        vehicle = self._world.vehicle
        if drive.direction:
            return drive.direction
        if drive.to is not None and abs(drive.to - vehicle.position) > NEARNESS:
            return (
                Direction.FORWARD if (drive.to - vehicle.position) * vehicle.facing > 0 else Direction.REVERSE
            )
        return vehicle.heading if vehicle.speed else self._controller or vehicle.heading

    def _check_reach(self, to: float, direction: Direction, speed: float, drive: Drive) -> None:
        vehicle = self._world.vehicle
        distance = (to - vehicle.position) * direction * vehicle.facing
        goal = f"to drive {direction.name.lower()} to {number(to)} m"
        if distance < -NEARNESS:
            raise StepError(goal, f"the train beyond it, at {number(vehicle.position)} m")
        if drive.speed is None and not speed:
            raise StepError(goal, "the train at a stand, and no speed given")
        if speed and not drive.until and distance / speed > MAX_SIMULATED_TIME:
            raise LimitError(goal, f"that it would take too long; {TIME_LIMIT}")

    def _careful_aim(self, speed: float, drive: Drive, to: float | None) -> Aim:
        world, vehicle = self._world, self._world.vehicle
        if drive.speed is None and world.shown.permitted_speed is None:
            speed = min(speed, _UNSUPERVISED_SPEED)
        stop_in, goes_on = self._lookout.look() if vehicle.heading > 0 else (math.inf, True)
        end = world.shown.end_of_authority
        if not self._drives_on and to is not None and end is not None and (end - to) * vehicle.facing >= 0:
            goes_on = True  # an LOA is the affair of the steps that follow
        if (advice := world.onboard.advice(stop_in, goes_on)) is None:
            return Aim(speed)
        advised, acceleration = advice
        if advised <= _CREEP:
            speed = 0.0
        elif advised < speed:
            speed = advised
        return Aim(speed, acceleration) if acceleration else Aim(min(speed, vehicle.speed))

    def _point(self, direction: Direction) -> None:
        if self._follows and self._controller is not direction:
            self._controller = direction
            self._world.give(Driver(_SETS_CONTROLLER[direction]))

    def _acknowledge(self, drive: Drive) -> bool:
        """Whether he has done anything."""
        first = self._world.state
        for _ in range(_MOST_ACKNOWLEDGEMENTS if drive.acknowledge else 0):
            before = self._world.shown
            if not before.acknowledgements or (drive.stays_tripped and before.mode is Mode.TR):
                break
            self._world.give(Driver(Action.ACKNOWLEDGE, subject=before.acknowledgements[0]))
            if self._world.shown == before:
                break
        return self._world.shown is not first
