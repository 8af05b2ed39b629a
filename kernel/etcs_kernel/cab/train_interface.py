"""The signals from the train and its equipment, and the faults that they tell of (3.15.7, 4.4.5)."""

from etcs_kernel.boards import Brakes, Status
from etcs_kernel.fixed_values import METAL_IMMUNITY
from etcs_kernel.inputs import Signal, TrainSignal
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.radio import Integrity, Reports
from etcs_kernel.stored import MetalMasses
from etcs_kernel.terms import FITTED_LEVELS, modes
from etcs_kernel.units import metres

_DEAF_MODES = modes("RV NP IS")  # 4.4.18.1.11


class TrainInterface(Part):
    _status: Status
    _brakes: Brakes
    _position: Position
    _metal_masses: MetalMasses
    _integrity: Integrity
    _reports: Reports

    def __post_init__(self) -> None:
        self._alarm_since: float | None = None  # the distance run by then

    def signal(self, change: TrainSignal) -> None:
        if change.on:
            self._status.signals.add(change.signal)
        else:
            self._status.signals.discard(change.signal)
        if change.signal is Signal.FAULT and change.on:
            self._report_fault("reported by the equipment")
        elif change.signal is Signal.INTEGRITY:
            self._integrity.monitored(change.on)
        elif change.signal is Signal.SERVICE_BRAKE_FAILED:
            self._brakes.update("the service brake works again", "3.14.1.2")

    def _report_fault(self, what: str) -> None:
        if not self._status.fault:
            self._status.fault = what
            self._reports.safety_fault()

    def power_off(self) -> None:
        self._status.fault = ""

    def cycle(self) -> None:
        position = self._position
        if (
            Signal.METAL_ALARM not in self._status.signals
            or self._status.mode in _DEAF_MODES
            or self._metal_masses.watch_antenna()
        ):
            self._alarm_since = None
        elif self._status.level in FITTED_LEVELS:
            self._report_fault("the balise antenna gives an alarm outside any announced metal mass")
        else:
            if self._alarm_since is None:
                self._alarm_since = position.travelled
            if position.watch_past(position.travelled, self._alarm_since + METAL_IMMUNITY):
                self._report_fault(f"the balise antenna has given an alarm for {metres(METAL_IMMUNITY)}")
