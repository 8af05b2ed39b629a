"""Between the line's metres and the axis of the on-board, which grows forwards and may drift."""

from dataclasses import replace

from etcs_kernel.inputs import Odometry, Start
from etcs_kernel.outputs import State
from etcs_tools.simulation.scenario import Facing, Scenario
from etcs_tools.simulation.vehicle import Vehicle


class Odometer:
    """The drift is in the distance alone: the speed is measured rightly."""

    def __init__(self, scenario: Scenario) -> None:
        self._facing = scenario.facing
        self._drift = scenario.odometry_drift
        self._start = scenario.start
        self._lrbg: str | None = None
        self._error_at_lrbg = 0.0

    def start(self) -> Start:
        start, lrbg = self._start, self._start.lrbg
        if self._facing is Facing.RISING:
            return start
        if lrbg:
            location = None if lrbg.location is None else -lrbg.location
            lrbg = replace(lrbg, location=location, nominal=not lrbg.nominal)
        return replace(start, position=-start.position, lrbg=lrbg)

    def read(self, vehicle: Vehicle) -> Odometry:
        position = vehicle.position * self._facing + self._error(vehicle.position)
        return Odometry(vehicle.time, position, vehicle.speed * vehicle.heading, vehicle.acceleration)

    def true_distance(self, measured: float) -> float:
        return measured / (1 + self._drift)

    def on_the_line(self, state: State, position: float) -> State:
        """The state with its locations measured from where the LRBG truly lies."""
        if self._facing is Facing.RISING and not self._drift:
            return state
        if state.lrbg != self._lrbg:
            self._lrbg, self._error_at_lrbg = state.lrbg, self._error(position)
        end, svl = (
            None if location is None else (location - self._error_at_lrbg) * self._facing
            for location in (state.end_of_authority, state.supervised_location)
        )
        return state._replace(end_of_authority=end, supervised_location=svl)

    def _error(self, position: float) -> float:
        return (position - self._start.position) * self._facing * self._drift
