"""The list of the balise groups that a train may pass in Shunting or in Staff Responsible."""

from math import inf

from etcs_kernel.boards import Status
from etcs_kernel.information import Data, Identity, Info, Item, Message, name_of
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.mode_profile import ModeProfile
from etcs_kernel.terms import Mode


class BaliseList:
    def __init__(self) -> None:
        self.groups: list[Identity] | None = None  # without a list, any group may be passed

    def take(self, item: Item) -> str:
        self.groups = list(item.identities(item.view.each("groups")))
        return ", ".join(map(name_of, self.groups)) or "no group may be passed"

    def names(self, message: Message) -> bool:
        return message.reference is not None and message.reference.identity in (self.groups or ())

    def forbids(self, message: Message) -> bool:
        return self.groups is not None and not self.names(message)

    def plain(self) -> dict[str, object] | None:
        return None if self.groups is None else {"groups": [name_of(each) for each in self.groups]}


class ShuntingList(Part):
    _status: Status
    _mode_profile: ModeProfile

    def __post_init__(self) -> None:
        self.list = BaliseList()

    @takes(Info.SH_LIST)
    def take_list(self, item: Item) -> str:
        return self.list.take(item)

    @deletes(Data.SH_LIST)
    def delete_list(self, beyond: float) -> None:
        """The list has no location, so any shortening deletes all of it, except in SH (A.3.4, note [9])."""
        if beyond == -inf or self._status.mode is not Mode.SH:
            self.list.groups = None

    def profile_replaced(self) -> None:
        """A list lasts no longer than the Shunting area that it came with (3.12.4.4)."""
        if not self._mode_profile.leads_to_shunting:
            self.list.groups = None

    def stored(self) -> dict[str, object]:
        return {"sh_list": self.list.plain()}
