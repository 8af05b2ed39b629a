"""SRS 3.4.0: a target is announced at its pre-indication location, and the most restrictive is displayed."""

import math
from collections.abc import Sequence

from etcs_kernel.braking.commands import Monitoring, Status
from etcs_kernel.braking.excess import Approach, Ceiling
from etcs_kernel.braking.feedback import Feedback
from etcs_kernel.braking.inputs import Motion
from etcs_kernel.braking.margins import f41
from etcs_kernel.braking.rules import Display, Indication, Outlook, Rules, Scene
from etcs_kernel.braking.target import Limits, Speeds, Target
from etcs_kernel.braking.target_list import Mark, TargetList
from etcs_kernel.braking.vicinity import BRISKEST, Vicinity
from etcs_kernel.units import SPEED_NOISE

_FORESIGHT = 300.0  # m


class Rules340(Rules):
    def __init__(self, feedback: Feedback) -> None:
        super().__init__(feedback)
        self._mrdt: Mark | None = None
        self._displayed: list[Target] = []  # those with that mark
        self._floor = 0.0
        self._changed = self._reached = False
        self._display = Display(math.inf, math.inf, math.inf)

    def read_pressure(self, motion: Motion, monitoring: Monitoring, approaches: Sequence[Approach]) -> None:
        if self._mrdt and motion.max_safe >= self._mrdt.location:
            self._feedback.release()
        else:
            self._feedback.step(motion, may_start=any(each.exceeded for each in approaches))

    def monitoring(self, before: Monitoring, scene: Scene, updated: bool) -> Monitoring:
        """Only an update of the list leads back to an earlier type."""
        monitoring = Monitoring.CEILING if updated else before
        if scene.distance_to_release() < 0:
            monitoring = Monitoring.RELEASE
        elif monitoring is Monitoring.CEILING and scene.targets.distance_to_pre_indication(scene.motion) < 0:
            monitoring = Monitoring.TARGET
        if monitoring is not before:
            self._mrdt = None
            self._feedback.release()
        return monitoring

    def distances_in_ceiling(self, scene: Scene) -> list[float]:
        return [scene.targets.distance_to_pre_indication(scene.motion)]

    def outlook(self, scene: Scene) -> Outlook:
        return Outlook(scene.targets.next)

    def displayed_in_release(self, targets: TargetList) -> list[Target]:
        return targets.stop

    def displayed_target(
        self, scene: Scene, speeds: dict[Target, Speeds], approaches: Sequence[Approach]
    ) -> Target:
        mrdt = min(speeds, key=lambda target: speeds[target].permitted)
        mark = scene.targets.mark(mrdt)
        self._changed, self._mrdt = mark != self._mrdt, mark
        self._displayed = [target for target in speeds if scene.targets.mark(target) == mark]
        self._floor = scene.targets.floor(mrdt)
        self._reached = scene.motion.speed <= self._floor + SPEED_NOISE
        return mrdt

    def stays_in_ceiling(self, scene: Scene) -> list[float] | None:
        distance = scene.targets.distance_to_pre_indication(scene.motion)
        return [distance] if distance >= 0 else None

    def keeps_display(self, scene: Scene, vicinity: Vicinity, approaches: Sequence[Approach]) -> bool:
        targets, motion, _ = scene
        if self._changed or self._reached != (motion.speed <= self._floor + SPEED_NOISE):
            return False
        shown = self._displayed
        if len(shown) == len(targets.near):
            return True
        permitted = min([each.permitted_speed(motion) for each in shown])
        for each in vicinity.awake if permitted < vicinity.top else targets.near:
            if each not in shown and each.permitted_speed(motion) <= permitted:
                return False
        return True

    def steady_for(self, scene: Scene, monitoring: Monitoring, fastest: float, distance: float) -> float:
        targets, motion, _ = scene
        if monitoring is Monitoring.CEILING or len(self._displayed) == len(targets.near):
            return distance
        # Each Permitted speed falls as the train runs on and speeds up.
        distance = min(distance, _FORESIGHT)
        fronts = motion.estimated + distance, motion.min_safe, motion.max_safe + distance
        worst = Motion(*fronts, fastest, BRISKEST, f41(fastest) if motion.v_ura else 0.0)
        permitted = min(each.permitted_speed(motion._replace(acceleration=0.0)) for each in self._displayed)
        rivals = (each.permitted_speed(worst) for each in targets.near if each not in self._displayed)
        return distance if min(rivals) > permitted else 0.0

    def hold(self, calculated: Display) -> Display:
        if self._feedback.active and not self._changed:  # 3.13.10.4.2.1, 3.13.10.4.7.1
            permitted, _, distance = map(min, calculated, self._display)
            calculated = Display(permitted, calculated.sbi, distance)
        self._display = calculated
        return calculated

    def lowest_status(self, before: Status, scene: Scene, mrdt: Target) -> Status:
        revoked = self._reached or self._changed  # r1, r2
        return Status.INDICATION if before is Status.INDICATION and not revoked else Status.NORMAL

    def indication(self, scene: Scene, monitoring: Monitoring) -> Indication | None:
        """The next Indication limit at the speed of the MRSP (3.13.10.4.11)."""
        targets, motion, _ = scene

        def distance(target: Target) -> float:
            ends = targets.stop if target in targets.stop else [target]
            left = min(targets.foreseen(each).location - each.front(motion) for each in ends)
            return left if left >= 0 else math.inf

        target, left = targets.nearest(motion, distance)
        return Indication(left, targets.mark(target).location) if target else None

    def distance_to_request(self, scene: Scene, t_mar: float, ceiling: Ceiling, warning: float) -> float:
        targets, motion, _ = scene
        left = (targets.pre_indication(end) - end.front(motion) for end in targets.authority_ends)
        return min(left, default=math.inf) - t_mar * warning

    def crossing_limits(self, scene: Scene, target: Target, speed: float) -> Limits:
        return target.predicted(speed, target.timing_with(scene.feedback))
