"""The signalling related speed restriction, V_MAIN, and its trip order (3.11.6)."""

from collections.abc import Iterator
from math import inf

from etcs_kernel.boards import Condition, Happenings, Status
from etcs_kernel.information import Data, Info, Item, on_axis
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.restrictions import Restriction
from etcs_kernel.stored.stretches import Element, Stretches
from etcs_kernel.units import kmh, speed_text, to_kmh


class Signalling(Part):
    _status: Status
    _happened: Happenings
    _position: Position

    def __post_init__(self) -> None:
        self._speeds: Stretches[float] = Stretches(self._position)

    @takes(Info.SIGNALLING_SPEED)
    def take(self, item: Item) -> str:
        if item.view["V_MAIN"]:
            start = item.origin if item.infill else on_axis(-inf)
            speed = kmh(item.view.physical("V_MAIN"))
            self._speeds.replace(start, [Element(start, on_axis(inf), speed)])
            return speed_text(speed)
        if item.infill:
            return "a trip order in infill is ignored"
        if not self._status.override:
            self._happened.meet(Condition.TRIP_ORDER, item.message.label)
            if self._happened.level_switched:
                self._happened.meet(Condition.ENTRY_WITH_TRIP_ORDER, item.message.label)
        return "a trip order"

    @deletes(Data.SIGNALLING_SPEED)
    def delete(self, beyond: float) -> None:
        """The speed that is kept holds until another is received (3.11.6.3)."""
        self._speeds.cut(beyond)
        self._speeds.leave_open()

    def forget(self, behind: float) -> float:
        return self._speeds.forget(behind)

    def restrictions(self) -> Iterator[Restriction]:
        return (Restriction(*each, "signalling related speed") for each in self._speeds.safe)

    def stored(self) -> dict[str, object]:
        span = self._position.span
        return {"signalling_speed": [{**span(a, b), "speed": to_kmh(speed)} for a, b, speed in self._speeds]}
