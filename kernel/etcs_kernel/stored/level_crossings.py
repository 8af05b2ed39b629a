"""Level crossings that are not protected (3.12.5, 5.16)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from etcs_kernel.information import Data, Info, Item, Location
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.movement_authority import Stop
from etcs_kernel.stored.restrictions import Restriction
from etcs_kernel.units import kmh, speed_text, to_kmh


@dataclass
class Crossing:
    """A level crossing that is not protected."""

    name: str
    start: Location
    end: Location
    speed: float
    stop_from: Location | None  # the start of the stopping area, if the train must stop
    restricted_from: Location | None = None  # set once the speed restriction has replaced the EOA
    shown: bool = False
    passed: bool = False


class LevelCrossings(Part):
    _position: Position

    def __post_init__(self) -> None:
        self.all: dict[int, Crossing] = {}

    @takes(Info.LEVEL_CROSSING)
    def take(self, item: Item) -> str:
        view, start = item.view, item.at("D_LX")
        nid, name = view["NID_LX"], f"level crossing {view['NID_LX']}"
        if not view["Q_LXSTATUS"]:
            self.all.pop(nid, None)
            return f"{name} is protected"
        stop_from = start - view.physical("L_STOPLX") if view["Q_STOPLX"] else None
        new = Crossing(name, start, start + view.physical("L_LX"), kmh(view.physical("V_LX")), stop_from)
        if (old := self.all.get(nid)) and self._repeats(new, old):  # A.3.5.1
            new.restricted_from, new.shown = old.restricted_from, old.shown
            new.passed = old.passed and self._position.same_place(new.end, old.end)
        self.all[nid] = new
        manner = ("" if stop_from is None else "stop, then ") + speed_text(new.speed)
        return f"{name} {self._position.extent(new.start, new.end)} is not protected: {manner}"

    def _repeats(self, new: Crossing, old: Crossing) -> bool:
        alike = new.speed == old.speed and (new.stop_from is None) == (old.stop_from is None)
        same = self._position.same_place
        rest_of_it = old.start < new.start and same(new.end, old.end)  # from a group on the crossing
        return alike and (rest_of_it or same(new.start, old.start))

    def forget(self, behind: float) -> float:
        self.all = {nid: each for nid, each in self.all.items() if each.end.x >= behind}
        return min((each.end.x for each in self.all.values()), default=inf)

    @deletes(Data.LEVEL_CROSSINGS)
    def delete(self, beyond: float) -> None:
        self.all.clear()

    def stops(self) -> Iterator[Stop]:
        for each in self.all.values():
            if each.restricted_from is None:
                yield Stop(each.start, True, f"the start of {each.name}")

    def restrictions(self) -> Iterator[Restriction]:
        for each in self.all.values():
            if each.restricted_from is not None:
                yield Restriction(
                    each.restricted_from.for_max, each.end.for_min, each.speed, f"speed of {each.name}"
                )

    def stored(self) -> dict[str, object]:
        span = self._position.span
        return {
            "level_crossings": [
                {"NID_LX": nid, **span(each.start, each.end), "speed": to_kmh(each.speed)}
                for nid, each in self.all.items()
            ]
        }
