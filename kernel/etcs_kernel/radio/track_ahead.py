"""The RBC's request that the driver confirm the track ahead as free (3.15.5)."""

from math import inf

from etcs_kernel.boards import Display
from etcs_kernel.information import Data, Info, Item, Refusal, ToRbc
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, offers, takes
from etcs_kernel.radio.sender import Sender


class TrackAhead(Part):
    _display: Display
    _position: Position
    _sender: Sender

    def __post_init__(self) -> None:
        self._area: tuple[float, float] | None = None
        self._shown = False

    @takes(Info.TRACK_AHEAD_REQUEST)
    def take(self, item: Item) -> str:
        start = item.at("D_TAFDISPLAY").x
        self.delete(-inf)
        self._area = start, start + item.view.physical("L_TAFDISPLAY")
        return self._position.extent(*self._area)

    @deletes(Data.TRACK_AHEAD_REQUEST)
    def delete(self, beyond: float) -> None:
        self._area, self._shown = None, False
        self._display.symbols.clear(self)

    @offers(Action.TRACK_AHEAD_FREE)
    def confirm(self, driver: Driver) -> None:
        if not self._shown:
            raise Refusal("the RBC does not ask for it here", "3.15.5.3")
        self.delete(-inf)
        self._sender.send(ToRbc.TRACK_AHEAD_FREE, "the driver confirmed it", "3.15.5.4")

    def show(self) -> None:
        if self._area is None:
            return
        position = self._position
        start, end = self._area
        if position.watch_past(position.front, end):
            self.delete(-inf)
        elif position.watch(position.front, start):
            self._shown = True
            self._display.symbols.set(
                self, "DR02", "the RBC asks whether the track ahead is free", "3.15.5.2"
            )

    def stored(self) -> dict[str, object]:
        return {"track_ahead_request": self._position.span(*self._area) if self._area else None}
