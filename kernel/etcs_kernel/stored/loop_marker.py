"""The end of loop marker, which announces a Euroloop (3.9.2)."""

from typing import NamedTuple

from etcs_kernel.information import Data, Group, Identity, Info, Item, name_of
from etcs_kernel.part import Part, deletes, takes


class Marker(NamedTuple):
    identity: Identity  # of the loop
    group: Group | None
    orientation: int  # of the loop (3.6.2.4.2)


class LoopMarker(Part):
    def __post_init__(self) -> None:
        self.current: Marker | None = None

    @takes(Info.EOLM)
    def take_marker(self, item: Item) -> str:
        message, view = item.message, item.view
        orientation = message.orientation if view["Q_LOOPDIR"] else -message.orientation
        self.current = Marker((message.nid_c, view["NID_LOOP"]), message.reference, orientation)
        return f"loop {name_of(self.current.identity)}"

    @deletes(Data.EOLM)
    def delete(self, beyond: float) -> None:
        self.current = None

    def stored(self) -> dict[str, object]:
        return {"loop": name_of(self.current.identity) if self.current else None}
