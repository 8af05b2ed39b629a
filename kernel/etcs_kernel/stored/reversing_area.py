"""The reversing area, and how far and how fast the train may reverse (3.15.4)."""

from math import inf

from etcs_kernel.boards import Status
from etcs_kernel.information import Data, Info, Item, Location, on_axis
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.terms import Mode
from etcs_kernel.units import kmh, metres, speed_text, to_kmh


class ReversingArea(Part):
    _status: Status
    _position: Position

    def __post_init__(self) -> None:
        self._area: tuple[Location, Location] | None = None
        self._entered = False
        self._reference: Location | None = None  # the end of the area as it was received (3.15.4.2 a)
        self._distance = inf
        self.speed: float | None = None

    @takes(Info.REVERSING_AREA)
    def take_area(self, item: Item) -> str:
        start = item.at("D_STARTREVERSE")
        self._reference = start + item.view.physical("L_REVERSEAREA")
        self._entered &= self._area is not None and self._position.same_place(start, self._area[0])  # A.3.5.1
        self._area = start, self._reference
        return self._position.extent(*self._area)

    @takes(Info.REVERSING_SUPERVISION)
    def take_supervision(self, item: Item) -> str:
        self._distance, self.speed = item.view.physical("D_REVERSE"), kmh(item.view.physical("V_REVERSE"))
        reach = "any distance" if self._distance == inf else metres(self._distance)
        if self.end > -inf:
            reach += f", back to {self._position.place(self.end)},"
        return f"{reach} at {speed_text(self.speed)}"

    @property
    def end(self) -> float:
        return -inf if self._reference is None else self._reference.x - self._distance

    @deletes(Data.REVERSING_AREA)
    def delete_area(self, beyond: float) -> None:
        if self._area and self._status.mode is not Mode.RV:
            start, end = self._area
            self._area = (start, min(end, on_axis(beyond))) if start.x <= beyond else None

    @deletes(Data.REVERSING_SUPERVISION)
    def delete_supervision(self, beyond: float) -> None:
        self._reference, self._distance, self.speed = None, inf, None

    def watch_train(self) -> bool:
        """True while the train is in the area. Neither limit is undone by a movement backwards (A.3.5.1)."""
        if self._area:
            position, (start, end) = self._position, self._area
            self._entered = self._entered or position.watch(position.front, start.x)
            if position.watch_past(position.front, end.x):
                self._area = None
        return self._entered and self._area is not None

    def stored(self) -> dict[str, object]:
        position = self._position
        supervision = None
        if self.speed is not None:
            distance = None if self._distance == inf else self._distance
            supervision = {"speed": to_kmh(self.speed), "distance": distance, "to": position.plain(self.end)}
        return {
            "reversing_area": position.span(*self._area) if self._area else None,
            "reversing_supervision": supervision,
        }
