"""The end of loop marker, which announces a Euroloop (3.9.2)."""

from typing import NamedTuple

from etcs_kernel.information import Data, Group, Identity, Info, Item, Message, Refusal, name_of
from etcs_kernel.information.locations import Reference
from etcs_kernel.part import Part, deletes, takes


class Marker(NamedTuple):
    identity: Identity  # of the loop
    group: Group | None
    orientation: int  # of the loop (3.6.2.4.2)


class LoopMarker(Part):
    def __post_init__(self) -> None:
        self.current: Marker | None = None
        self._main_signal: Reference | None = None  # that the loop's infill has named
        self._ended_at: Group | None = None  # the main signal group, once it has been read

    @takes(Info.EOLM)
    def take_marker(self, item: Item) -> str:
        message, view = item.message, item.view
        orientation = message.orientation if view["Q_LOOPDIR"] else -message.orientation
        old = self.current
        self.current = Marker((message.nid_c, view["NID_LOOP"]), message.reference, orientation)
        repeated = old and old.identity == self.current.identity and old.orientation == orientation
        if not repeated or self._ended_at not in (None, message.reference):
            self._main_signal = self._ended_at = None
        return f"loop {name_of(self.current.identity)}"

    def group_passed(self, message: Message) -> None:
        """A group that gives an authority of its own is at a main signal, named by the loop or not."""
        if self.current and not self._ended_at:
            gives = any(
                each.info is Info.AUTHORITY and not (each.refusal or each.infill) for each in message.items
            )
            if self._main_signal.settled if self._main_signal else gives:
                self._ended_at = message.reference

    def check_infill(self) -> None:
        if self._ended_at or (self._main_signal and self._main_signal.settled):
            raise Refusal("the main signal group of the loop has been read or missed", "3.9.2.11")

    def infill_refers_to(self, main_signal: Reference | None) -> None:
        self._main_signal = self._main_signal or main_signal

    def turning(self) -> None:
        if marker := self.current:
            self.current = marker._replace(orientation=-marker.orientation)

    @deletes(Data.EOLM)
    def delete(self, beyond: float) -> None:
        self.current = None

    def stored(self) -> dict[str, object]:
        return {"loop": name_of(self.current.identity) if self.current else None}
