"""The train's motion under its driver, the commanded brakes and the slope."""

import math
from typing import NamedTuple

from etcs_kernel.braking.model import gradient_deceleration, nominal_brakes
from etcs_kernel.outputs import State
from etcs_kernel.train import BrakePosition, TrainData
from etcs_kernel.units import SPEED_NOISE
from etcs_tools.simulation.scenario import Direction, Facing

STEADY_STEP = 1.0  # s, at a constant speed
CHANGING_STEP = 0.2  # s, while the speed changes or a brake builds up
SHORTEST_STEP = 1e-3  # s, towards the speed that the driver wants

PASSENGER_ACCELERATION = 0.7  # m/s2, from a stand
FREIGHT_ACCELERATION = 0.35
FULL_EFFORT_SHARE = 0.4  # of the maximum speed; above it the power is constant
TRACTION_DELAY = 3.0  # s from the end of a command until a moving train has traction again
LEAST_CONTROL = 0.1  # m/s2 that traction and brakes keep on any slope, so that every drive ends


class Aim(NamedTuple):
    """The speed that the driver wants, and the most that he accelerates to reach it."""

    speed: float
    acceleration: float = math.inf


class Vehicle:
    """`speed` is never negative; `heading` is the way that the train runs, or last ran."""

    def __init__(
        self,
        train: TrainData,
        position: float,
        speed: float,
        heading: Direction,
        facing: Facing = Facing.RISING,
    ) -> None:
        self.time = 0.0
        self.position = position
        self.speed = speed
        self.heading = heading
        self.facing = facing
        self.acceleration = 0.0
        self.braked = False
        self._train = train
        self._brakes = nominal_brakes(train)
        passenger = train.brake_position is BrakePosition.PASSENGER_P
        self._full_effort = PASSENGER_ACCELERATION if passenger else FREIGHT_ACCELERATION
        # Since when each command has been in force.
        self._service = self._emergency = self._cut_off = math.inf
        self._coasts_until = 0.0

    @property
    def held(self) -> bool:
        """Whether the train stands, and the on-board does not let it move off."""
        return self.speed == 0 and self._cut_off < math.inf

    @property
    def course(self) -> int:
        """1 towards rising positions, and -1 towards falling ones."""
        return self.heading * self.facing

    def turn(self) -> None:
        """The other cab becomes the front end."""
        self.position -= self._train.cab_distance * self.facing
        self.facing, self.heading = Facing(-self.facing), Direction.FORWARD

    def obey(self, state: State) -> None:
        """Take the commands of the on-board. Either brake cuts the traction too."""
        self._service = min(self._service, self.time) if state.service_brake else math.inf
        self._emergency = min(self._emergency, self.time) if state.emergency_brake else math.inf
        self.braked = state.service_brake or state.emergency_brake
        cut_off = state.traction_cut_off or self.braked
        if not self.speed:
            self._coasts_until = 0.0
        elif self._cut_off < math.inf and not cut_off:
            self._coasts_until = self.time + TRACTION_DELAY
        self._cut_off = min(self._cut_off, self.time) if cut_off else math.inf

    def keeps_speed(self, aim: Aim) -> bool:
        """Whether the next step is at a constant speed, on any slope."""
        return aim.speed == self.speed and self._cut_off == math.inf and self.time >= self._coasts_until

    def move(self, aim: Aim, gradient: float, max_time: float, max_distance: float) -> None:
        """Run one step towards the `aim`, on a `gradient` that is positive uphill going forward."""
        slope = gradient_deceleration(self._train, gradient * self.heading) if gradient else 0.0
        acceleration = 0.0 if self.keeps_speed(aim) else self._acceleration_for(aim, slope)
        step = CHANGING_STEP if acceleration or (self.speed and self.braked) else STEADY_STEP
        time = step if step < max_time else max_time
        if acceleration < 0:
            # Under a brake command his aim may fall with the speed, and the steps towards it would never end.
            next_mark = aim.speed if self.speed - aim.speed > -acceleration * SHORTEST_STEP else 0.0
            time = min(time, (self.speed - next_mark) / -acceleration)
        distance = (self.speed + acceleration * time / 2) * time
        if distance > max_distance:
            distance = max_distance
            arrival = math.sqrt(max(0.0, self.speed**2 + 2 * acceleration * distance))
            time = 2 * distance / (self.speed + arrival)
        self.time += time
        self.position += distance * self.course
        self.speed += acceleration * time
        self.acceleration = acceleration
        if self.speed < SPEED_NOISE:
            self.speed = self.acceleration = 0.0
        elif -SPEED_NOISE < self.speed - aim.speed < SPEED_NOISE:
            self.speed, self.acceleration = aim.speed, 0.0

    def _acceleration_for(self, aim: Aim, slope: float) -> float:
        if self.held:
            return 0.0
        acceleration = min((aim.speed - self.speed) / CHANGING_STEP, aim.acceleration)
        if acceleration > 0:
            effort = self._full_effort * min(
                1.0, FULL_EFFORT_SHARE * self._train.max_speed / (self.speed or 1)
            )
            acceleration = min(acceleration, max(effort - slope, LEAST_CONTROL))
        elif acceleration < 0:
            acceleration = max(acceleration, -max(self._brakes.service(self.speed) + slope, LEAST_CONTROL))
        if self.time < self._coasts_until:
            acceleration = min(acceleration, -slope)
        if self._cut_off == math.inf:
            return acceleration
        braking = max(
            self._brakes.service(self.speed) * self._built_up(self._service, self._brakes.service_time),
            self._brakes.emergency(self.speed) * self._built_up(self._emergency, self._brakes.emergency_time),
        )
        if braking:
            return min(acceleration, 0.0, -braking - slope)
        if self.time + CHANGING_STEP > self._cut_off + self._train.traction_cut_off_time:
            return min(acceleration, -slope)
        return acceleration

    def _built_up(self, since: float, build_up_time: float) -> float:
        """The share of a brake's force: none for half of its build-up time, and all of it at the end."""
        elapsed = self.time + CHANGING_STEP / 2 - since
        if elapsed >= build_up_time:
            return 1.0
        return 2 * elapsed / build_up_time - 1 if 2 * elapsed > build_up_time else 0.0
