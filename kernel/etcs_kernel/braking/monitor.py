"""Speed and distance monitoring, cycle by cycle (3.13.10)."""

import math
from collections.abc import Sequence
from operator import attrgetter

from etcs_kernel.braking.advice import Advice, advised_acceleration, advised_speed, following_speed
from etcs_kernel.braking.commands import Commands, Monitoring, Result
from etcs_kernel.braking.excess import Approach, Ceiling, Limit, approach
from etcs_kernel.braking.feedback import Feedback
from etcs_kernel.braking.inputs import End, Motion, SpeedStep, Track
from etcs_kernel.braking.line import Line
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.braking.mrsp import Mrsp
from etcs_kernel.braking.rules import Display, Indication, Outlook, Rules, Scene
from etcs_kernel.braking.rules_3_4_0 import Rules340
from etcs_kernel.braking.rules_3_6_0 import Rules360
from etcs_kernel.braking.target import Kind, Speeds, Target
from etcs_kernel.braking.target_list import TargetList
from etcs_kernel.braking.vicinity import Vicinity
from etcs_kernel.editions import Srs
from etcs_kernel.national_values import NationalValues
from etcs_kernel.train import TrainData
from etcs_kernel.units import SPEED_NOISE

_JUST_PAST = 0.001  # m
_CEILING, _TARGET, _RELEASE = Monitoring
_EXCEEDED = attrgetter("exceeded")
_RULES: dict[Srs, type[Rules]] = {Srs.V3_4_0: Rules340, Srs.V3_6_0: Rules360}


class Monitor:
    """Give it the train, the track and the targets when they change, and the motion in every cycle."""

    def __init__(self, train: TrainData, values: NationalValues) -> None:
        self._model = BrakeModel(train, values)
        self._track = Track()
        self._mrsp = Mrsp([SpeedStep(0.0, train.max_speed, "maximum train speed")])
        self._ends: tuple[End, ...] = ()
        self._ceiling = Ceiling(self._mrsp.elements[0])
        self._motion = Motion(0.0, 0.0, 0.0, 0.0)
        self._feedback = Feedback()
        self._line: Line | None = None
        self._virtual_eoas: dict[float, Target] = {}  # by their location
        self._inhibition_end = math.inf  # where the min safe front end is when the rear leaves one
        self.reset()

    def reset(self) -> None:
        """Become inactive: every command ends, and the next cycle is a first one."""
        self._targets: TargetList | None = None
        self._updated = False
        self._monitoring = _CEILING
        self._commands = Commands()
        self._approaches: list[Approach] = []
        self.shows_end = False  # the MRDT is the EOA or the SvL
        self._rules = _RULES[self._model.train.srs](self._feedback)
        self._warning_speed = 0.0
        self._vicinity: Vicinity | None = None
        # Of the last step: the highest limits exceeded, the release speed, and the next change of the MRSP.
        self._above = self._worst = Limit.NONE
        self._release_speed: float | None = None
        self._next_change = -math.inf
        self._feedback.release()

    def configure(self, train: TrainData, values: NationalValues) -> None:
        if (train, values) != (self._model.train, self._model.values):
            self._model, self._line = BrakeModel(train, values), None

    def set_track(self, track: Track) -> None:
        if track != self._track:
            self._track, self._line = track, None

    def set_targets(self, mrsp: Sequence[SpeedStep], ends: Sequence[End] = ()) -> None:
        if tuple(mrsp) != self._mrsp.elements:
            self._mrsp, self._targets = Mrsp(mrsp), None
        if tuple(ends) != self._ends:
            self._ends, self._targets = tuple(ends), None

    def locate(self, motion: Motion) -> None:
        """Let the queries answer for a motion before `step` acts on it."""
        self._motion = motion

    def step(self, motion: Motion) -> Result:
        self._motion = motion
        if self._model.feedback:
            self._rules.read_pressure(motion, self._monitoring, self._approaches)
        scene = self._scene()
        targets = scene.targets
        self._choose_monitoring(scene)
        element = self._mrsp.lowest(motion.min_safe, motion.max_safe)  # 3.13.10.2.8
        if element is not self._ceiling.element:
            self._ceiling = Ceiling(element)

        ceiling, commands = self._ceiling, self._commands
        if self._monitoring is _CEILING:
            commands.in_ceiling(self._model, motion, ceiling)
            speeds = Speeds(ceiling.permitted, ceiling.warning, ceiling.sbi)
            outlook = self._rules.outlook(scene)
            distance = _distance(scene, outlook.target) if outlook.target else None
        else:
            outlook, speeds, distance = self._brake_to_targets(scene)
        target, self._warning_speed = outlook.target, speeds.warning
        self._above, self._next_change = (
            ceiling.exceeded(motion.speed),
            self._mrsp.next_change(motion.min_safe),
        )
        self._release_speed = targets.release.speed if targets.release else None
        self.shows_end = self._monitoring is not _CEILING and target in (targets.eoa, targets.svl)
        return Result(
            monitoring=self._monitoring,
            status=commands.status,
            traction_cut_off=commands.traction_cut_off,
            service_brake=commands.service_brake,
            emergency_brake=commands.emergency_brake,
            ceiling_speed=ceiling.permitted,
            permitted_speed=speeds.permitted,
            warning_speed=speeds.warning,
            sbi_speed=speeds.sbi,
            target_speed=None if target is None else target.speed,
            target_distance=distance,
            release_speed=self._release_speed,
            target_shown=outlook.shown,
            new_target=self._rules.new_target,
            time_to_indication=outlook.time_to_indication,
        )

    def follow(self, motion: Motion) -> float | None:
        """Stands in for `step` and `distance_to_next_limit`, for a train that has run on forwards.

        None if a step might change more than the speeds and distances. Limits that are more than a second
        away may be left out.
        """
        targets = self._targets
        if (
            targets is None
            or self._line is not targets.line
            or self._model.feedback
            or motion.max_safe >= targets.valid_until
            or motion.min_safe >= self._next_change
            or motion.min_safe > self._inhibition_end
            or motion.speed <= SPEED_NOISE
            or self._ceiling.exceeded(motion.speed) is not self._above
        ):
            return None
        if release := targets.release:
            release.update(motion, None)
            if release.speed != self._release_speed:
                return None
        scene, monitoring = Scene(targets, motion, None), self._monitoring
        distances: list[float] | None
        if release and monitoring is _RELEASE:
            distances = None if motion.speed > release.speed + SPEED_NOISE else []
        elif release and release.distance_to_start(motion) < 0:
            return None
        elif monitoring is _CEILING:
            distances = self._rules.stays_in_ceiling(scene)
        else:
            distances = self._stays_in_target(scene)
        if distances is None:
            return None
        self._motion = motion
        return self._nearest(targets, distances)

    def _stays_in_target(self, scene: Scene) -> list[float] | None:
        targets, motion, _ = scene
        vicinity, approaches, worst = self._vicinity_of(targets, motion), [], 0
        for target in vicinity.awake:
            limits = target.limits(motion.speed, motion.acceleration, motion.v_ura, target.timing)
            approaches.append(each := approach(target, limits, targets.floor(target), motion))
            if each.exceeded > worst:
                worst = each.exceeded
        if worst != self._worst or not self._rules.keeps_display(scene, vicinity, approaches):
            return None
        return _distances_in_target(targets, motion, approaches)

    def leeway(self) -> tuple[float, float]:
        """After `follow`: a distance and a speed up to which no target matters to a train that speeds up."""
        targets, motion = self._targets, self._motion
        if targets is None or self._monitoring is _RELEASE or self._above or self._worst:
            return 0.0, 0.0
        vicinity = self._vicinity_of(targets, motion)
        distance, fastest = (
            vicinity.distance_left(motion),
            min(vicinity.fastest, self._ceiling.permitted + SPEED_NOISE),
        )
        if targets.release:
            distance = min(distance, targets.release.steady_for(motion))
        if distance > 0:
            distance = self._rules.steady_for(
                Scene(targets, motion, None), self._monitoring, fastest, distance
            )
        return distance, fastest

    def _vicinity_of(self, targets: TargetList, motion: Motion) -> Vicinity:
        if self._vicinity is None or not self._vicinity.holds(targets, motion):
            self._vicinity = Vicinity(targets, motion)
        return self._vicinity

    def distance_to_next_limit(self) -> float:
        """How far the train may run at its present speed until it is just past the next limit location."""
        targets, distances = self._target_list(), []
        if self._monitoring is _CEILING:
            distances = self._rules.distances_in_ceiling(Scene(targets, self._motion, self._share))
        elif self._monitoring is _TARGET:
            distances = _distances_in_target(targets, self._motion, self._approaches)
        return self._nearest(targets, distances)

    def _nearest(self, targets: TargetList, distances: list[float]) -> float:
        """Of those that lie ahead, the next change of the MRSP, and that of the targets."""
        least = self._next_change - self._motion.min_safe
        for distance in (targets.valid_until - self._motion.max_safe, *distances):
            if 0 <= distance < least:
                least = distance
        return least + _JUST_PAST

    def advice(self, acceleration: float) -> Advice:
        """The speed to aim at and the acceleration, up to the one given, at which no brake is commanded."""
        targets, motion, speed = self._target_list(), self._motion, self._speed_limit()
        top = max(speed, motion.speed + acceleration) + motion.v_ura
        among = [each for each in targets.near if each.rough_reach(top, acceleration) <= motion.max_safe]
        speed = advised_speed(targets, among, motion, speed)
        return Advice(speed, advised_acceleration(targets, among, motion, acceleration))

    def next_advice(self, acceleration: float, stop: float = math.inf) -> Advice:
        """The same, as far as it matters in the next second. `stop` is where the driver wants to stand."""
        targets, motion = self._targets, self._motion
        if targets is None or self._line is not targets.line:
            targets = self._target_list()
        vicinity = self._vicinity_of(targets, motion)
        speed = min(self._speed_limit(), vicinity.top)
        if stop < math.inf and not vicinity.is_short_of(stop, motion):
            own = self._virtual_eoa(math.floor(stop))
            vicinity.note_stop(own, motion)
            if not vicinity.is_short_of(stop, motion):
                speed = min(speed, following_speed(own, motion, 0.0))
        speed = advised_speed(targets, vicinity.awake, motion, speed, stop < math.inf)
        if speed > motion.speed:
            acceleration = advised_acceleration(targets, vicinity.awake, motion, acceleration)
        return Advice(speed, acceleration)

    def _speed_limit(self) -> float:
        if self._release_speed is not None and self._monitoring is _RELEASE:
            return min(self._ceiling.permitted, self._release_speed)
        return self._ceiling.permitted

    def distance_to_permitted_limit(self, speed: float) -> float:
        """The distance left to the Permitted limit of the EOA and SvL for a speed (3.13.9.3.5.12)."""
        scene = self._scene()
        return min(
            (
                self._rules.crossing_limits(scene, target, speed).permitted - target.front(scene.motion)
                for target in scene.targets.stop
            ),
            default=math.inf,
        )

    def distance_to_request(self, t_mar: float) -> float:
        """What is left until a new authority is due (3.8.2.3 a)."""
        return self._rules.distance_to_request(self._scene(), t_mar, self._ceiling, self._warning_speed)

    def indication(self) -> Indication | None:
        """The indication location of the planning information (3.15.10)."""
        return self._rules.indication(self._scene(), self._monitoring)

    def would_indicate(self, end: End) -> bool:
        """Whether the train is in advance of the Indication limit of a proposed end (3.8.6.1 b)."""
        motion = self._motion
        return any(
            target.front(motion) > target.limits_for(motion, self._share).indication
            for target in TargetList(self._line_ahead(), self._mrsp, [end], motion.min_safe).ends
        )

    def service_limit(self, foot: float, speed: float | None = None) -> float:
        """Where an SBD with this foot has its SBI limit, by default at the estimated speed (5.18.4.2)."""
        target = self._virtual_eoa(foot)
        speed = self._motion.speed if speed is None else speed
        return target.limits(speed, 0.0, 0.0, target.timing_with(self._share)).sbi

    def _virtual_eoa(self, foot: float) -> Target:
        line = self._line_ahead()
        if foot not in self._virtual_eoas:
            self._virtual_eoas[foot] = Target(line, Kind.EOA, foot, rear=self._motion.min_safe)
        return self._virtual_eoas[foot]

    @property
    def _share(self) -> float | None:
        """What the service brake feedback leaves of T_bs, if it is available for use."""
        return self._feedback.share if self._model.feedback else None

    def _line_ahead(self) -> Line:
        """The line without the brake inhibitions that the train has left (3.13.5.1)."""
        front, length = self._motion.min_safe, self._model.train.length
        if self._line is None or front > self._inhibition_end:
            in_use = tuple(each for each in self._track.inhibitions if front <= each.end + length)
            self._inhibition_end = min((each.end for each in in_use), default=math.inf) + length
            self._line = Line(self._model, self._track._replace(inhibitions=in_use))
            self._virtual_eoas = {}
        return self._line

    def _target_list(self) -> TargetList:
        """The list, brought up to date with the inputs and the last motion."""
        motion, targets, line = self._motion, self._targets, self._line_ahead()
        if targets is None or targets.line is not line:
            targets = self._targets = TargetList(line, self._mrsp, self._ends, motion.min_safe)
        self._updated |= targets.advance(motion.max_safe)
        if targets.release:
            targets.release.update(motion, self._share)
        return targets

    def _scene(self) -> Scene:
        return Scene(self._target_list(), self._motion, self._share)

    def _choose_monitoring(self, scene: Scene) -> None:
        before = self._monitoring
        self._monitoring = self._rules.monitoring(before, scene, self._updated)
        self._updated = False
        if self._monitoring is not before:
            self._approaches, self._worst = [], Limit.NONE
            if before is _TARGET:
                self._commands.leave_target_monitoring(self._monitoring)

    def _brake_to_targets(self, scene: Scene) -> tuple[Outlook, Speeds, float]:
        """Target and release speed monitoring: the MRDT, the speeds to display and the target distance."""
        (targets, motion, feedback), ceiling, rules = scene, self._ceiling, self._rules
        release = targets.release if self._monitoring is _RELEASE else None
        supervised = rules.displayed_in_release(targets) if release else targets.near
        permitted, warning, sbi = ceiling.permitted, ceiling.warning, ceiling.sbi
        speeds, self._approaches = {}, []
        for target in supervised:
            own = speeds[target] = target.speeds(motion, target.timing_with(feedback))
            floor = targets.floor(target)
            permitted = min(permitted, own.permitted)  # 3.13.10.4.3
            warning = min(warning, max(own.warning, floor))
            sbi = min(sbi, max(own.sbi, floor))  # 3.13.10.4.4
            if not release:
                self._approaches.append(approach(target, target.limits_for(motion, feedback), floor, motion))

        mrdt = rules.displayed_target(scene, speeds, self._approaches)
        permitted, sbi, distance = rules.hold(Display(permitted, sbi, _distance(scene, mrdt)))
        if release:
            warning = sbi = release.speed
            self._commands.in_release(self._model, motion, release.speed)
        else:
            lowest = rules.lowest_status(self._commands.status, scene, mrdt)
            worst = max(self._approaches, key=_EXCEEDED)
            self._worst = worst.exceeded
            self._commands.in_target(self._model, motion, ceiling, worst, lowest)
        return Outlook(mrdt, shown=True), Speeds(permitted, warning, sbi), distance


def _distances_in_target(targets: TargetList, motion: Motion, approaches: Sequence[Approach]) -> list[float]:
    """To the next limit of each target, and to the start of release speed monitoring."""
    distances = [targets.release.distance_to_start(motion)] if targets.release else []
    for exceeded, target, limits in approaches:
        if exceeded < len(limits) and motion.speed > targets.floor(target) + SPEED_NOISE:
            distances.append(limits[exceeded] - target.front(motion))
    return distances


def _distance(scene: Scene, target: Target) -> float:
    """The target distance (3.13.10.4.7, 3.13.10.4.8)."""
    motion, eoa, svl = scene.motion, scene.targets.eoa, scene.targets.svl
    if eoa and svl and (target is eoa or target is svl):
        return max(min(eoa.location - motion.estimated, svl.location - motion.max_safe), 0.0)
    return max(target.displayed_location(target.timing_with(scene.feedback)) - motion.max_safe, 0.0)
