"""Information that no part stores, and of which the driver or the timeline is only told."""

from etcs_kernel.boards import Display
from etcs_kernel.information import Info, Item
from etcs_kernel.information.refusal import NotSimulated
from etcs_kernel.part import Part, takes


class Notices(Part):
    _display: Display

    @takes(Info.DEFAULT_INFORMATION)
    def take_default_information(self, item: Item) -> None:
        cause = f"{item.message.label} holds default information"
        self._display.announce("Trackside malfunction", cause, "3.16.2.4.9")

    @takes(Info.OUTSIDE_DATA)
    def pass_on(self, item: Item) -> None:
        raise NotSimulated("applications outside ETCS and the STM interface are not simulated", "4.8.2.4")
