"""What has happened in this cycle, for a part above to act on."""

from typing import NamedTuple

from etcs_kernel.boards.conditions import Condition
from etcs_kernel.information import Error, Identity


class Mishap(NamedTuple):
    error: Error
    group: Identity | None = None
    brake: tuple[str, str] | None = None  # the cause and the clause, if it calls for the service brake


class Happenings:
    """Each note is cleared by the part that the comment names."""

    def __init__(self) -> None:
        self.met: dict[Condition, str] = {}  # Modes
        self.level_switched = False  # Modes
        self.plan_outdated = True  # Supervision
        self.mission_ended = False  # Reports
        self.mishaps: list[Mishap] = []  # Errors
        self.groups_missed: list[Identity] = []  # RadioInfill

    def meet(self, condition: Condition, detail: str = "") -> None:
        """Notes an event that meets a condition of 4.6.3."""
        self.met.setdefault(condition, detail)

    def outdate_plan(self) -> None:
        """Notes a change to something that the speed profile or the targets are built from."""
        self.plan_outdated = True
