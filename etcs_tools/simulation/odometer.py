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

    def read(self, vehicle: Vehicle) -> Odometry:
        """It follows cab A, whichever cab leads."""
        cab, facing, speed = vehicle.position, self._facing, vehicle.speed * vehicle.heading
        if vehicle.facing is not facing:
            cab, speed = cab + self._cab_distance * facing, -speed
        position = cab * facing + self._error(cab) if self._drift else cab * facing
        return Odometry(vehicle.time, position, speed, vehicle.acceleration)

    def chart(self, vehicle: Vehicle) -> Chart:
        behind = 0.0 if vehicle.facing is self._facing else self._cab_distance * self._facing
        return Chart(self._facing, self._error(vehicle.position + behind))

    def _error(self, cab: float) -> float:
        return (cab - self._start.position) * self._facing * self._drift

    def at_front(self, reading: Odometry, vehicle: Vehicle) -> float:
        """What the on-board makes of a reading, on the axis of the cab that leads."""
        return reading.position if vehicle.facing is self._facing else self._cab_distance - reading.position

    def true_distance(self, measured: float) -> float:
        return measured / (1 + self._drift)

    def measured(self, true_distance: float) -> float:
        return true_distance * (1 + self._drift)
