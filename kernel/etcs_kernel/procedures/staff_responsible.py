"""Staff Responsible: the RBC's authorisation, and the groups that stop the train (4.4.11)."""

from math import inf

from etcs_kernel.boards import Acknowledgements, Condition, Outbox, Status
from etcs_kernel.information import Info, Item, Message
from etcs_kernel.part import Part, takes
from etcs_kernel.procedures.mission import Mission
from etcs_kernel.procedures.override import Override
from etcs_kernel.stored import SrLimits
from etcs_kernel.terms import Mode
from etcs_kernel.units import metres


class StaffResponsible(Part):
    _status: Status
    _outbox: Outbox
    _acks: Acknowledgements
    _sr_limits: SrLimits
    _override: Override
    _mission: Mission

    def __post_init__(self) -> None:
        self._proposed = False  # on the RBC's authorisation

    @takes(Info.SR_AUTHORISATION)
    def take_authorisation(self, item: Item) -> str:
        distance = item.view.physical("D_SR")
        self._sr_limits.authorise(distance)
        self._outbox.stop_asking()
        if self._status.mode is not Mode.SR:
            self._mission.propose(Mode.SR, "the RBC authorises Staff Responsible")
            self._proposed = True
        return f"the distance is {metres(distance)}"

    def cycle(self) -> None:
        """An authorisation lapses with its proposal (4.4.11.1.6.2)."""
        if self._proposed and not self._acks.pending(Mode.SR):
            self._proposed = False
            if self._status.mode is not Mode.SR:
                self._sr_limits.delete(-inf)

    @takes(Info.STOP_IF_IN_SR)
    def take_stop(self, item: Item) -> str:
        if item.view["Q_SRSTOP"]:
            return "go"
        self._override.forget_former_end()  # 5.8.3.1.3
        if self._sr_limits.list.names(item.message) and self._status.version.x > 1:  # 6.6.2.2.2
            self._override.finish(f"{item.message.label} says stop if in SR", "d")
            return "stop, but the group is in the list for SR"
        self._override.stop(
            Condition.STOP_IF_IN_SR, f"{item.message.label} says stop if in SR", "d", item.message
        )
        return "stop"

    def group_passed(self, message: Message) -> None:
        if self._status.mode is Mode.SR and self._sr_limits.list.forbids(message):
            self._override.stop(Condition.NOT_IN_SR_LIST, f"{message.label} is not in the list", "g", message)
