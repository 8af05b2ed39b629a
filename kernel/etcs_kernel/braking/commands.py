"""The commands and the supervision status of speed and distance monitoring (3.13.10, Tables 5 to 15)."""

from enum import StrEnum
from typing import NamedTuple

from etcs_kernel.braking.excess import Approach, Ceiling, Limit
from etcs_kernel.braking.inputs import Motion
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.units import SPEED_NOISE, speed_text


class Monitoring(StrEnum):
    CEILING = "ceiling"
    TARGET = "target"
    RELEASE = "release"


class Status(StrEnum):
    NORMAL = "normal"
    INDICATION = "indication"
    OVERSPEED = "overspeed"
    WARNING = "warning"
    INTERVENTION = "intervention"


class Command(NamedTuple):
    cause: str
    clause: str


class Result(NamedTuple):
    """The outcome of one cycle. In ceiling speed monitoring the target is the next one."""

    monitoring: Monitoring
    status: Status
    traction_cut_off: Command | None
    service_brake: Command | None
    emergency_brake: Command | None
    ceiling_speed: float
    permitted_speed: float
    warning_speed: float
    sbi_speed: float
    target_speed: float | None
    target_distance: float | None
    release_speed: float | None
    target_shown: bool
    new_target: bool  # the driver is told that the displayed target has changed (3.13.10.4.5)
    time_to_indication: float | None  # while it is shown


_CEILING_CLAUSE, _TARGET_CLAUSE, _RELEASE_CLAUSE = "3.13.10.3.3", "3.13.10.4.10", "3.13.10.5.4"


class Commands:
    """Holds each command from its trigger to its revocation (3.13.10.2.2)."""

    def __init__(self) -> None:
        self.status = Status.NORMAL
        self.traction_cut_off: Command | None = None
        self.service_brake: Command | None = None
        self._emergency_brake: Command | None = None
        self._stand_in: Command | None = None  # the emergency brake in place of the service brake

    @property
    def emergency_brake(self) -> Command | None:
        return self._emergency_brake or self._stand_in

    def leave_target_monitoring(self, entered: Monitoring) -> None:
        self.traction_cut_off = None  # 3.13.10.6.3
        if entered is Monitoring.RELEASE:  # 3.13.10.6.4
            self.service_brake = self._stand_in = None

    def in_ceiling(self, model: BrakeModel, motion: Motion, ceiling: Ceiling) -> None:
        """Tables 5 to 7."""
        exceeded = ceiling.exceeded(motion.speed)
        if not exceeded:  # r0, r1
            self._revoke(model, motion)
            self._settle(Status.NORMAL)
            return
        if exceeded >= Limit.SBI:  # t4
            self._brake(model.train.service_brake, ceiling, motion, _CEILING_CLAUSE)
        if exceeded is Limit.EBI and not self._emergency_brake:  # t5
            self._emergency_brake = Command(ceiling.explain(Limit.EBI, motion), _CEILING_CLAUSE)
        self._escalate(exceeded)

    def in_target(
        self, model: BrakeModel, motion: Motion, ceiling: Ceiling, worst: Approach, lowest: Status
    ) -> None:
        """Tables 8 to 12. `worst` is the target whose highest limit is exceeded.

        `lowest` is the status if none is.
        """
        above = ceiling.exceeded(motion.speed)
        exceeded = max(above, worst.exceeded)
        if exceeded <= Limit.INDICATION:  # r0 to r3, t1 to t3
            self._revoke(model, motion)
            self._settle(Status.INDICATION if exceeded else lowest)
            return

        def trigger(limit: Limit) -> Ceiling | Approach | None:
            if above < limit:  # t7, t10, t13
                return worst if worst.exceeded >= limit else None
            return ceiling if above is limit and worst.exceeded <= limit else None  # t8, t9, t11 to t15

        if model.train.traction_cut_off and not self.traction_cut_off and (by := trigger(Limit.WARNING)):
            self.traction_cut_off = Command(by.explain(Limit.WARNING, motion), _TARGET_CLAUSE)
        if by := trigger(Limit.SBI):
            self._brake(model.service_brake, by, motion, _TARGET_CLAUSE)
        if not self._emergency_brake and (by := trigger(Limit.EBI)):
            self._emergency_brake = Command(by.explain(Limit.EBI, motion), _TARGET_CLAUSE)
        self._escalate(exceeded)

    def in_release(self, model: BrakeModel, motion: Motion, release_speed: float) -> None:
        """Tables 13 to 15."""
        if motion.speed <= SPEED_NOISE:  # r0
            self._revoke(model, motion)
        elif motion.speed > release_speed + SPEED_NOISE and not self._emergency_brake:  # t2
            cause = f"{speed_text(motion.speed)} is above the release speed of {speed_text(release_speed)}"
            self._emergency_brake = Command(cause, _RELEASE_CLAUSE)
        self._settle(Status.INDICATION)

    def _brake(self, available: bool, by: Ceiling | Approach, motion: Motion, clause: str) -> None:
        if available:
            self.service_brake = self.service_brake or Command(by.explain(Limit.SBI, motion), clause)
        elif not self._stand_in:
            cause = f"{by.explain(Limit.SBI, motion)}, and the service brake is not available"
            self._stand_in = Command(cause, "3.13.10.2.3")

    def _revoke(self, model: BrakeModel, motion: Motion) -> None:
        self.traction_cut_off = self.service_brake = self._stand_in = None  # 3.13.10.2.4
        if model.values.q_nvemrrls or motion.speed <= SPEED_NOISE:
            self._emergency_brake = None

    def _escalate(self, exceeded: Limit) -> None:
        """Above the permitted speed the status never falls."""
        warned = exceeded >= Limit.WARNING or self.status is Status.WARNING
        self._settle(Status.WARNING if warned else Status.OVERSPEED)

    def _settle(self, status: Status) -> None:
        braking = self.service_brake or self._emergency_brake or self._stand_in
        self.status = Status.INTERVENTION if braking else status  # 3.13.10.2.5
