"""SRS 3.6.0: a target is announced at its Indication limit, and the most relevant is displayed."""

import math
from collections.abc import Sequence
from functools import partial

from etcs_kernel.braking.commands import Monitoring, Status
from etcs_kernel.braking.excess import Approach, Ceiling
from etcs_kernel.braking.feedback import Feedback
from etcs_kernel.braking.inputs import Motion
from etcs_kernel.braking.rules import Display, Indication, Outlook, Rules, Scene
from etcs_kernel.braking.target import Limits, Speeds, Target
from etcs_kernel.braking.target_list import Mark, TargetList
from etcs_kernel.braking.vicinity import Vicinity
from etcs_kernel.fixed_values import T_TTI_SHOWN
from etcs_kernel.national_values import NoMaximum
from etcs_kernel.units import SPEED_NOISE

_UNLOCKED = (False, False, False)
_OUTLOOKS = NoMaximum.TARGET_INFORMATION, NoMaximum.TIME_TO_INDICATION


class Rules360(Rules):
    def __init__(self, feedback: Feedback) -> None:
        super().__init__(feedback)
        self._mrdt: Mark | None = None
        self._former: list[Mark] = []  # the targets that the MRDT has replaced
        self._display = Display(math.inf, math.inf, math.inf)
        self._locked: tuple[bool, ...] = _UNLOCKED  # for each value of the display

    def read_pressure(self, motion: Motion, monitoring: Monitoring, approaches: Sequence[Approach]) -> None:
        share = self._feedback.share
        self._feedback.step(motion, may_start=monitoring is not Monitoring.CEILING)
        if self._feedback.share < share:
            self._locked = (True, True, True)

    def monitoring(self, before: Monitoring, scene: Scene, updated: bool) -> Monitoring:
        targets, monitoring = scene.targets, before
        self.new_target = False
        if updated and self._mrdt and not targets.keep(self._mrdt, scene.motion.max_safe):
            self._mrdt = None
        if scene.distance_to_release() < 0:  # [2], [5]
            monitoring = Monitoring.RELEASE
        elif updated or before is Monitoring.CEILING:
            if _distance_to_entry(scene) < 0:  # [1], [4]
                monitoring = Monitoring.TARGET
            elif self._mrdt is None:  # [3]
                monitoring, self._former = Monitoring.CEILING, []
            elif not targets.release:
                monitoring = Monitoring.TARGET
        if monitoring is not before and (before, monitoring) != (Monitoring.TARGET, Monitoring.RELEASE):
            self._feedback.release()  # A.3.10.4
            self._locked = _UNLOCKED
        return monitoring

    def distances_in_ceiling(self, scene: Scene) -> list[float]:
        distances = [_distance_to_entry(scene), scene.distance_to_release()]
        if scene.targets.line.model.a_maxredadh is NoMaximum.TIME_TO_INDICATION:
            distances.append(_first_indication(scene)[1] - T_TTI_SHOWN * scene.motion.speed)
        return distances

    def outlook(self, scene: Scene) -> Outlook:
        requested, speed = scene.targets.line.model.a_maxredadh, scene.motion.speed
        if requested is NoMaximum.TARGET_INFORMATION:  # 3.13.10.3.9
            if target := _first_indication(scene)[0]:
                return Outlook(target, shown=True)
        elif requested is NoMaximum.TIME_TO_INDICATION:  # 3.13.10.3.10
            _, distance = _first_indication(scene)
            if distance < T_TTI_SHOWN * speed:
                return Outlook(scene.targets.next, time_to_indication=distance / speed)
        return Outlook(scene.targets.next)

    def displayed_in_release(self, targets: TargetList) -> list[Target]:
        return list(dict.fromkeys([*targets.stop, *targets.near]))

    def displayed_target(
        self, scene: Scene, speeds: dict[Target, Speeds], approaches: Sequence[Approach]
    ) -> Target:
        mark = scene.targets.mark
        candidates = _concerned(scene, approaches) if approaches else scene.targets.stop
        chosen = _most_relevant(scene, candidates, speeds) if candidates else None
        current = next((each for each in speeds if self._mrdt and self._mrdt.matches(mark(each))), None)
        if current and (chosen is None or any(map(mark(chosen).matches, [mark(current), *self._former]))):
            self._mrdt = mark(current)
            return current  # 3.13.10.4.5
        assert chosen is not None  # 3.13.10.4.2.2
        if self._mrdt:
            self._former.append(self._mrdt)
        self._mrdt, self._locked, self.new_target = mark(chosen), _UNLOCKED, True
        return chosen

    def stays_in_ceiling(self, scene: Scene) -> list[float] | None:
        if scene.targets.line.model.a_maxredadh in _OUTLOOKS:
            return None
        distances = self.distances_in_ceiling(scene)
        return distances if min(distances) >= 0 else None

    def keeps_display(self, scene: Scene, vicinity: Vicinity, approaches: Sequence[Approach]) -> bool:
        mrdt, mark = self._mrdt, scene.targets.mark
        return mrdt is not None and all(mrdt == mark(each) for each in _concerned(scene, approaches))

    def steady_for(self, scene: Scene, monitoring: Monitoring, fastest: float, distance: float) -> float:
        return distance

    def hold(self, calculated: Display) -> Display:
        """3.13.10.4.8.1, A.3.10.4"""
        if any(self._locked):
            values = list(zip(self._locked, calculated, self._display, strict=True))
            self._locked = tuple(locked and new >= old for locked, new, old in values)
            calculated = Display(*(min(new, old) if locked else new for locked, new, old in values))
        self._display = calculated
        return calculated

    def lowest_status(self, before: Status, scene: Scene, mrdt: Target) -> Status:
        return Status.INDICATION  # 3.13.10.4.17

    def indication(self, scene: Scene, monitoring: Monitoring) -> Indication | None:
        target, distance = _first_indication(scene)
        if target is None or monitoring is not Monitoring.CEILING:
            return None
        return Indication(distance, scene.targets.mark(target).location)

    def distance_to_request(self, scene: Scene, t_mar: float, ceiling: Ceiling, warning: float) -> float:
        """3.13.11.8"""
        targets, motion, _ = scene
        left = (targets.perturbation(end) - end.front(motion) for end in targets.authority_ends)
        return min(left, default=math.inf) - t_mar * ceiling.warning

    def crossing_limits(self, scene: Scene, target: Target, speed: float) -> Limits:
        return _limits_at(scene, target, speed)


def _limits_at(scene: Scene, target: Target, speed: float) -> Limits:
    """The limits with another speed in place of the estimated one."""
    _, motion, feedback = scene
    return target.limits(speed, motion.acceleration, motion.v_ura, target.timing_with(feedback))


def _counts(target: Target, motion: Motion) -> bool:
    return motion.speed >= target.speed - SPEED_NOISE


def _concerned(scene: Scene, approaches: Sequence[Approach]) -> list[Target]:
    return [
        target
        for _, target, limits in approaches
        if _counts(target, scene.motion) and target.front(scene.motion) > limits.indication
    ]


def _below_release_speed(scene: Scene) -> bool:
    release = scene.targets.release
    return release is not None and scene.motion.speed < release.speed - SPEED_NOISE


def _distance_to_indication(scene: Scene, target: Target) -> float:
    _, motion, feedback = scene
    if not _counts(target, motion):
        return math.inf
    return target.limits_for(motion, feedback).indication - target.front(motion)


def _distance_to_entry(scene: Scene) -> float:
    """Negative if condition 1 of Table 16 is fulfilled."""
    if not scene.targets.near or _below_release_speed(scene):
        return math.inf
    return min(_distance_to_indication(scene, target) for target in scene.targets.near)


def _first_indication(scene: Scene) -> tuple[Target | None, float]:
    """The distance to the first Indication location, and the target that it belongs to (3.13.10.3.8)."""
    if _below_release_speed(scene):
        return scene.targets.eoa, scene.distance_to_release()
    return scene.targets.nearest(scene.motion, partial(_distance_to_indication, scene))


def _most_relevant(scene: Scene, concerned: Sequence[Target], speeds: dict[Target, Speeds]) -> Target:
    """The steps of 3.13.10.4.2."""
    mrdt = min(concerned, key=lambda target: speeds[target].permitted)
    while slower := [target for target in concerned if target.speed < mrdt.speed - SPEED_NOISE]:
        indications = {target: _limits_at(scene, target, mrdt.speed).indication for target in slower}
        masked = min(indications, key=indications.__getitem__)
        if indications[masked] >= mrdt.displayed_location(mrdt.timing_with(scene.feedback)):
            break
        mrdt = masked
    return mrdt
