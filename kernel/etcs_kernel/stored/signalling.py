"""The signalling related speed restriction, V_MAIN, and its trip order (3.11.6)."""

from collections.abc import Iterator
from math import inf

from etcs_kernel.boards import Condition, Happenings, Status
from etcs_kernel.information import Data, Info, Item, Stretch, Stretches
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.restrictions import Restriction, plain_restrictions
from etcs_kernel.units import kmh, speed_text


class Signalling(Part):
    _status: Status
    _happened: Happenings
    _position: Position

    def __post_init__(self) -> None:
        self._speeds: Stretches[float] = Stretches()

    @takes(Info.SIGNALLING_SPEED)
    def take(self, item: Item) -> str:
        if item.view["V_MAIN"]:
            start = item.origin if item.infill else -inf
            speed = kmh(item.view.physical("V_MAIN"))
            self._speeds.replace(start, [Stretch(start, inf, speed)])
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
        if self._speeds:
            self._speeds.all[-1] = self._speeds.all[-1]._replace(end=inf)

    def restrictions(self) -> Iterator[Restriction]:
        return (Restriction(*each, "signalling related speed") for each in self._speeds)

    def stored(self) -> dict[str, object]:
        return {"signalling_speed": plain_restrictions(self._position, self.restrictions())}
