"""The release speed of an EOA, and the start of release speed monitoring (3.13.9.4)."""

from collections.abc import Callable

from etcs_kernel.braking.inputs import EndOfAuthority, Motion
from etcs_kernel.braking.margins import f41
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.braking.mrsp import Mrsp
from etcs_kernel.braking.target import Target

_INTERVAL_GROWTH = 0.1  # of the distance run (Subset-041 5.3.1.1)


class Release:
    """`decreases` gives the targets of the MRSP between two locations."""

    def __init__(
        self,
        model: BrakeModel,
        end: EndOfAuthority,
        eoa: Target,
        svl: Target,
        mrsp: Mrsp,
        decreases: Callable[[float, float], list[Target]],
    ) -> None:
        self.speed = 0.0
        self.start_sbi1 = self.start_sbi2 = 0.0  # for the estimated and for the max safe front end
        self._model = model
        self._end = end
        self._eoa, self._svl = eoa, svl
        self._mrsp = mrsp
        self._decreases = decreases
        self._calculated = end.release == "calculated"
        # The confidence interval that the train will have at the EOA (3.13.9.4.8.2).
        self._predicted_interval = 2 * end.reference_accuracy + 10 + 0.1 * (end.eoa - end.reference)
        self._inputs: tuple[float, float, float | None] | None = None

    def update(self, motion: Motion, feedback: float | None) -> None:
        interval = max(self._predicted_interval, motion.max_safe - motion.min_safe)
        inputs = interval, motion.v_ura if self._calculated else 0.0, feedback
        if inputs == self._inputs:
            return
        self._inputs = inputs
        end = self._end
        trip = end.eoa + (self._model.train.antenna if end.level_1 else 0.0) + interval  # 3.13.9.4.8.2
        targets = [self._svl]
        if self._calculated:
            targets += self._decreases(trip, end.svl)
            speed = min(self._speed_at(trip, target, motion.v_ura, feedback) for target in targets)
        else:
            speed = end.release if isinstance(end.release, float | int) else self._model.values.v_nvrel
        self._place(speed, targets, feedback)
        lowest = self._mrsp.lowest(min(self.start_sbi1, self.start_sbi2), trip).speed
        if lowest < speed:  # 3.13.9.4.9
            self._place(lowest, targets, feedback)

    def distance_to_start(self, motion: Motion) -> float:
        """Negative once the start is passed (3.13.9.4.7; Table 16, condition 2)."""
        return min(self.start_sbi1 - motion.estimated, self.start_sbi2 - motion.max_safe)

    def steady_for(self, motion: Motion) -> float:
        """How far the release speed is sure to stay as it is, and its monitoring not to start."""
        spare = self._predicted_interval - (motion.max_safe - motion.min_safe)
        if self._calculated and motion.v_ura:
            return 0.0
        return min(self.distance_to_start(motion), spare / _INTERVAL_GROWTH)

    def _speed_at(self, trip: float, target: Target, v_ura: float, feedback: float | None) -> float:
        """The speed of a target's EBI at the trip location (3.13.9.4.8.2)."""
        timing = target.timing_with(feedback)
        speed = target.curve.speed_before(trip, timing.traction + timing.berem)
        if not self._model.values.q_nvinhsmicperm:
            speed = min(f41.take_off(speed), speed - v_ura)
        return max(speed, target.speed)

    def _place(self, speed: float, targets: list[Target], feedback: float | None) -> None:
        self.speed = speed
        self.start_sbi1 = self._eoa.predicted(speed, self._eoa.timing_with(feedback)).sbi
        self.start_sbi2 = min(target.predicted(speed, target.timing_with(feedback)).sbi for target in targets)
