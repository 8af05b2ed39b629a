"""What each edition of the SRS rules in its own way: when a target is announced, and which is displayed."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from etcs_kernel.braking.commands import Monitoring, Status
from etcs_kernel.braking.excess import Approach, Ceiling
from etcs_kernel.braking.feedback import Feedback
from etcs_kernel.braking.inputs import Motion
from etcs_kernel.braking.target import Limits, Speeds, Target
from etcs_kernel.braking.target_list import TargetList
from etcs_kernel.braking.vicinity import Vicinity


class Scene(NamedTuple):
    """The targets and the train in one cycle."""

    targets: TargetList
    motion: Motion
    feedback: float | None  # what the service brake feedback leaves of T_bs, if it is available for use

    def distance_to_release(self) -> float:
        """Negative once release speed monitoring has started (Table 16, condition 2)."""
        release = self.targets.release
        return release.distance_to_start(self.motion) if release else float("inf")


class Outlook(NamedTuple):
    """The target in ceiling speed monitoring, and what the driver is told of it."""

    target: Target | None
    shown: bool = False
    time_to_indication: float | None = None


class Indication(NamedTuple):
    distance: float
    target: float  # the location of the target that it belongs to


class Display(NamedTuple):
    """The values that the service brake feedback must not make rise."""

    permitted: float
    sbi: float
    distance: float


class Rules(ABC):
    """One is made each time that the monitoring becomes active, and remembers what is displayed."""

    def __init__(self, feedback: Feedback) -> None:
        self._feedback = feedback
        self.new_target = False  # the driver is to be told that the displayed target has changed

    @abstractmethod
    def read_pressure(self, motion: Motion, monitoring: Monitoring, approaches: Sequence[Approach]) -> None:
        """A.3.10.4"""

    @abstractmethod
    def monitoring(self, before: Monitoring, scene: Scene, updated: bool) -> Monitoring:
        """Table 16. `updated` tells whether the list of targets has been."""

    @abstractmethod
    def distances_in_ceiling(self, scene: Scene) -> list[float]:
        """How far it is to each location at which ceiling speed monitoring ends or shows more."""

    @abstractmethod
    def outlook(self, scene: Scene) -> Outlook:
        """3.13.10.3"""

    @abstractmethod
    def displayed_in_release(self, targets: TargetList) -> list[Target]:
        """The targets whose Permitted speeds count in release speed monitoring (3.13.10.5.3)."""

    @abstractmethod
    def displayed_target(
        self, scene: Scene, speeds: dict[Target, Speeds], approaches: Sequence[Approach]
    ) -> Target:
        """The MRDT among the keys of `speeds` (3.13.10.4.2). Release speed monitoring has no `approaches`."""

    @abstractmethod
    def stays_in_ceiling(self, scene: Scene) -> list[float] | None:
        """`distances_in_ceiling`, or None if a cycle might change the monitoring or the outlook."""

    @abstractmethod
    def keeps_display(self, scene: Scene, vicinity: Vicinity, approaches: Sequence[Approach]) -> bool:
        """Whether a cycle is sure to leave the MRDT and the lowest status. It need not run if so."""

    @abstractmethod
    def steady_for(self, scene: Scene, monitoring: Monitoring, fastest: float, distance: float) -> float:
        """How much of a distance, in which no target is awake, is sure to leave the display as it is."""

    @abstractmethod
    def hold(self, calculated: Display) -> Display:
        """What is displayed for the target that was just chosen."""

    @abstractmethod
    def lowest_status(self, before: Status, scene: Scene, mrdt: Target) -> Status:
        """The status of target speed monitoring while no limit is exceeded (Table 12)."""

    @abstractmethod
    def indication(self, scene: Scene, monitoring: Monitoring) -> Indication | None:
        """The indication location of the planning information (3.15.10)."""

    @abstractmethod
    def distance_to_request(self, scene: Scene, t_mar: float, ceiling: Ceiling, warning: float) -> float:
        """What is left until a new authority is due (3.8.2.3 a). `warning` is the warning speed."""

    @abstractmethod
    def crossing_limits(self, scene: Scene, target: Target, speed: float) -> Limits:
        """The limits for the speed of a level crossing (3.13.9.3.5.12)."""
