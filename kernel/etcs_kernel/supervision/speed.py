"""Feeds speed and distance monitoring, and carries out its commands (3.13)."""

from collections.abc import Iterator
from math import inf
from operator import attrgetter

from etcs_kernel.boards import Brake, Brakes, Happenings, Journal, Status
from etcs_kernel.braking.commands import Command, Monitoring, Result
from etcs_kernel.braking.inputs import End, Motion, SpeedStep, Track
from etcs_kernel.braking.margins import speed_inaccuracy
from etcs_kernel.braking.monitor import Monitor
from etcs_kernel.braking.mrsp import Mrsp
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.stored import Adhesion, Authority, BrakingDistances, Profiles, TrackConditions, Tsrs
from etcs_kernel.stored.movement_authority import MovementAuthority
from etcs_kernel.stored.restrictions import Restriction, most_restrictive
from etcs_kernel.supervision.limits import SUPERVISED_MODES, Ends, SpeedLimits, Supervised
from etcs_kernel.terms import AUTHORITY_MODES, Mode
from etcs_kernel.units import speed_text, to_kmh

_MONITORING_CAUSES = {
    Monitoring.CEILING: "no target is near",
    Monitoring.TARGET: "the train has passed the {edition.target_monitoring_from}",
    Monitoring.RELEASE: "the train has passed the start of release speed monitoring",
}
_STATUS_CLAUSES = dict(zip(Monitoring, ("3.13.10.3.4", "3.13.10.4.15", "3.13.10.5.5"), strict=True))


_discrete_values = attrgetter(
    "monitoring",
    "status",
    "traction_cut_off",
    "service_brake",
    "emergency_brake",
    "target_speed",
    "release_speed",
)


class Supervision(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _happened: Happenings
    _brakes: Brakes
    _position: Position
    _adhesion: Adhesion
    _track_conditions: TrackConditions
    _profiles: Profiles
    _tsrs: Tsrs
    _braking_distances: BrakingDistances
    _authority: Authority
    _speed_limits: SpeedLimits
    _ends: Ends

    def __post_init__(self) -> None:
        self.monitor = Monitor(self._status.train, self._status.nv)
        self.result: Result | None = None
        self.end: float | None = None  # the EOA or LOA in use
        self.supervised_location: float | None = None
        self.mrsp: list[SpeedStep] = []
        self.quiet = inf  # the distance to the next limit
        self._supervised = Supervised([])
        self._inverted: list[tuple[float, bool]] = []  # the end of each, and whether it is passed
        self._replanned = False

    @property
    def ends(self) -> list[End]:
        return self._supervised.ends

    @property
    def new_target(self) -> bool:
        return self.result is not None and self.result.new_target

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self._happened.outdate_plan()
        if new not in SUPERVISED_MODES:
            self.monitor.reset()

    def _plan(self) -> None:
        if not self._happened.plan_outdated:
            return
        self._happened.plan_outdated = False
        self._supervised, self.mrsp, self._inverted = Supervised([]), [], []
        self._replanned = True
        if self._status.mode in SUPERVISED_MODES:
            self.mrsp = most_restrictive(self._restrictions())
            self._supervised = self._ends.supervised()
            self.monitor.configure(self._status.train, self._status.nv)
            self.monitor.set_track(self._track())
            self.monitor.set_targets(self.mrsp, self._supervised.ends)
        _, end, svl, _ = self._supervised
        self.end, self.supervised_location = end.x if end else None, svl.x if svl else None

    def _restrictions(self) -> Iterator[Restriction]:
        """A confidence interval below the LRBG's can put the end of one in rear of its start (3.6.4.7).

        That one is a point in the MRSP until the min safe front end has passed its end.
        """
        for each in self._speed_limits.restrictions():
            if each.end < each.start:
                passed = self._position.min_front >= each.end + NEARNESS
                self._inverted.append((each.end, passed))
                if passed:
                    continue
            yield each

    def _track(self) -> Track:
        gradients = self._profiles.gradients() if self._status.mode in AUTHORITY_MODES else ()
        return Track(
            gradients,
            tsr_gradient=self._tsrs.gradient,
            reduced_adhesion=self._adhesion.areas(),
            slippery=self._adhesion.slippery,
            inhibitions=self._track_conditions.inhibitions(),
        )

    def end_location(self) -> float:
        self._plan()
        return inf if self.end is None else self.end

    def watch_end(self, point: float) -> str | None:
        """Says which end a point of the train has passed, if any (3.13.10.2.6, 3.13.10.2.7)."""
        position, end = self._position, self.end_location()
        if not position.watch_past(point, self._supervised.end.for_min if self._supervised.end else inf):
            return None
        return f"{self._supervised.name or 'it lies'} at {position.place(end)}"

    def lowest_speed(self, start: float, end: float) -> float:
        return Mrsp(self.mrsp).lowest(start, end).speed

    def would_indicate(self, authority: MovementAuthority) -> bool:
        self._plan()
        return self.monitor.would_indicate(self._ends.end_of(authority))

    def distance_to_permitted_limit(self, speed: float) -> float:
        """What is left to that limit of the EOA and the SvL, for a given speed (3.13.9.3.5.12)."""
        self._plan()
        self.monitor.locate(self._motion())
        return self.monitor.distance_to_permitted_limit(speed)

    def _motion(self) -> Motion:
        position = self._position
        speed, v_ura = position.speed, speed_inaccuracy(self._status.train, position.speed)
        fronts = position.front, position.min_front, position.max_front
        return Motion(*fronts, speed, position.acceleration, v_ura, self._clock.now, None, position.on_line)

    def follow(self) -> bool:
        """Stands in for `cycle` if that would change nothing but the speeds and distances of the result."""
        if self.result is None:
            return True
        distance = self.monitor.follow(self._motion())
        if distance is None:
            return False
        self.quiet = self._position.run_for(distance)
        return True

    def cycle(self) -> None:
        position = self._position
        self._plan()
        for end, passed in self._inverted:
            if position.watch_past(position.min_front, end) != passed:
                self._happened.outdate_plan()
        self._plan()
        if self._replanned and self._status.mode in AUTHORITY_MODES:
            self._braking_distances.tell_changes()
        self._replanned = False
        before, result, self.quiet = self.result, None, inf
        if self.mrsp:
            result = self.monitor.step(self._motion())
            if position.speed and position.heading > 0:
                self.quiet = position.run_for(self.monitor.distance_to_next_limit())
        self.result = result
        if result and result.new_target and before and before.monitoring is not Monitoring.CEILING:
            self._journal.add(
                "stored", "the displayed target changes", self._target_text(result), "3.13.10.4.5"
            )
        if result is None or before is None:
            if result is not before:
                self._changed(result)
        elif _discrete_values(result) != _discrete_values(before):
            self._changed(result)

    def _changed(self, result: Result | None) -> None:
        explain = self._journal.explain
        cause, clause = f"{self._status.mode} does not supervise the speed", "4.5.2"
        if result:
            speed, permitted = speed_text(self._position.speed), speed_text(result.permitted_speed)
            cause = f"the speed is {speed} with {permitted} permitted"
            clause = _STATUS_CLAUSES[result.monitoring]
        for key in ("monitoring", "status", "target_speed", "release_speed", "traction_cut_off"):
            explain(key, cause, clause)
        if result:
            explain(
                "monitoring",
                _MONITORING_CAUSES[result.monitoring].format(edition=self._status.edition),
                "3.13.10.6.1",
            )
            explain("target_speed", self._target_text(result), "3.13.8.2")
            explain("release_speed", self._release_text(result), "3.13.9.4")
            if result.traction_cut_off:
                explain("traction_cut_off", *result.traction_cut_off)
        self._command(Brake.EMERGENCY, result.emergency_brake if result else None, cause, clause)
        self._command(Brake.SERVICE, result.service_brake if result else None, cause, clause)

    def _command(self, brake: Brake, command: Command | None, cause: str, clause: str) -> None:
        brakes, reason = self._brakes, (self, brake)
        if command is None:
            brakes.release(reason, cause, clause)
        elif brake is Brake.SERVICE and self._status.mode is Mode.RV:
            brakes.command(reason, Brake.EMERGENCY, f"{command.cause}, in RV", "4.4.18.1.6")
        else:
            brakes.command(reason, brake, *command)

    def _target_text(self, result: Result) -> str:
        if result.target_speed is None or result.target_distance is None:
            return "there is no target ahead"
        position, end = self._position, self.end
        stop_before = any(
            not step.speed and position.max_front < step.start < (end or 0) for step in self.mrsp
        )
        if result.target_speed or end is None or stop_before:
            return f"the next target is {result.target_distance:.0f} m ahead"
        return f"{self._supervised.name or 'the EOA'} is at {position.place(end)}"

    def _release_text(self, result: Result) -> str:
        authority = self._authority.current
        if result.release_speed is None or authority is None:
            return "there is none"
        sources: dict[object, str] = {"national": "V_NVREL", "calculated": "calculated on board"}
        return sources.get(authority.margin.release, "given with the authority")

    def stored(self) -> dict[str, object]:
        plain = self._position.plain
        return {
            "mrsp": [
                {"from": plain(s.start), "speed": to_kmh(s.speed), "source": s.source} for s in self.mrsp
            ]
        }
