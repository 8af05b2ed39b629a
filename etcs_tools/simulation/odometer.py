"""Between the line's metres and the axis of the on-board, which grows forwards and may drift."""

from dataclasses import replace

from etcs_kernel.inputs import Chart, Odometry, Start
from etcs_tools.simulation.scenario import Facing, Scenario
from etcs_tools.simulation.vehicle import Vehicle


class Odometer:
    """The drift is in the distance alone: the speed is measured rightly."""

    def __init__(self, scenario: Scenario) -> None:
        self._facing = scenario.facing
        self._drift = scenario.odometry_drift
        self._start = scenario.start
        self._cab_distance = scenario.train.cab_distance

    def start(self) -> Start:
        start, lrbg = self._start, self._start.lrbg
        if self._facing is Facing.RISING:
            return start
        if lrbg:
            location = None if lrbg.location is None else -lrbg.location
            lrbg = replace(lrbg, location=location, nominal=not lrbg.nominal)
        return replace(start, position=-start.position, lrbg=lrbg)

    def read(self, vehicle: Vehicle) -> tuple[Odometry, Chart]:
        """It follows cab A, whichever cab leads."""
        cab = vehicle.position + (
            0.0 if vehicle.facing is self._facing else self._cab_distance * self._facing
        )
        error = (cab - self._start.position) * self._facing * self._drift
        position, speed = cab * self._facing + error, vehicle.speed * vehicle.course * self._facing
        return Odometry(vehicle.time, position, speed, vehicle.acceleration), Chart(self._facing, error)

    def at_front(self, reading: Odometry, vehicle: Vehicle) -> float:
        """What the on-board makes of a reading, on the axis of the cab that leads."""
        return reading.position if vehicle.facing is self._facing else self._cab_distance - reading.position

    def true_distance(self, measured: float) -> float:
        return measured / (1 + self._drift)
